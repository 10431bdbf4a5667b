/* The sky's light against a sum over all its pixels; its background and its bake; fog. */
#include "check/reference/pbr.h"
#include "reference/random_scene.h"
#include "reference/reference.h"

enum { SKY_WIDTH = 256, SKY_HEIGHT = 128 };

static float sky_pixels[SKY_HEIGHT][SKY_WIDTH][3];

static vec direction_of(int column, int row) {
    const double turn = radians(360 * ((column + 0.5) / SKY_WIDTH - 0.5));
    const double from_top = radians(180 * (row + 0.5) / SKY_HEIGHT);
    return xyz(sin(from_top) * cos(turn), cos(from_top), sin(from_top) * sin(turn));
}

static double solid_angle_of(int row) {
    return radians(360.0 / SKY_WIDTH) * radians(180.0 / SKY_HEIGHT) *
           sin(radians(180 * (row + 0.5) / SKY_HEIGHT));
}

static void set_picture(sconce_scene *scene, bool dynamic) {
    sconce_sky_desc desc = sconce_sky_defaults();
    desc.pixels = sky_pixels[0][0];
    desc.width = SKY_WIDTH;
    desc.height = SKY_HEIGHT;
    desc.dynamic = dynamic;
    OK(sconce_scene_set_sky(scene, &desc));
}

/* A dim sky with five soft clouds of different colours. */
static void paint_clouds(dice *random) {
    vec centers[5], colors[COUNT(centers)];
    for (size_t i = 0; i < COUNT(centers); i++) {
        centers[i] = unit(widen(within(random, -1, 1)));
        colors[i] = widen(within(random, 0.1, 0.7));
    }
    for (int i = 0; i < SKY_WIDTH * SKY_HEIGHT; i++) {
        const vec direction = direction_of(i % SKY_WIDTH, i / SKY_WIDTH);
        vec color = xyz(0.1, 0.1, 0.1);
        for (size_t k = 0; k < COUNT(centers); k++)
            color = plus(color, scaled(colors[k], exp(8 * (dot(direction, centers[k]) - 1))));
        const sconce_vec3 pixel = XYZ(color.x, color.y, color.z);
        memcpy(sky_pixels[i / SKY_WIDTH][i % SKY_WIDTH], &pixel, sizeof pixel);
    }
}

/* One pixel, which gives a surface that faces it this much light. */
static void paint_sun(int column, int row, double strength) {
    for (int i = 0; i < 3; i++)
        sky_pixels[row][column][i] += (float)(strength * acos(-1) / solid_angle_of(row));
}

#define EDIT_ENVIRONMENT(scene, ...)                                                               \
    do {                                                                                           \
        sconce_environment environment = sconce_environment_defaults();                            \
        OK(sconce_scene_get_environment(scene, &environment));                                     \
        __VA_ARGS__;                                                                               \
        OK(sconce_scene_set_environment(scene, &environment));                                     \
    } while (0)

/* It shows a ball of unit size as high as the picture, so each pixel's normal is known. */
static sconce_camera_desc ball_camera(void) {
    sconce_camera_desc camera = camera_at(XYZ(0, 0, 5), GREY(0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = 1;
    return camera;
}

static bool normal_at(int x, int y, vec *normal) {
    *normal = xyz((2 * x + 1.0 - WIDTH) / HEIGHT, (HEIGHT - 2 * y - 1.0) / HEIGHT, 0);
    const double off_center2 = dot(*normal, *normal);
    normal->z = sqrt(fmax(1 - off_center2, 0));
    return off_center2 < 0.9;
}

static sconce_scene *ball_scene(const sconce_material_desc *material) {
    sconce_scene *scene = raw_scene(0);
    sconce_object_desc ball =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_SPHERE, 128));
    ball.material = add_material(scene, material);
    OK(RESULT_OF(sconce_scene_add_object(scene, &ball)));
    return scene;
}

static sconce_material_desc white(sconce_material_model model) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = model;
    material.diffuse = GREY(1);
    return material;
}

/* Each pixel of the sky is a directional light. Gives the green that is shown, from 0 to 255. */
static double sum_over_sky(const sconce_material_desc *material, vec normal) {
    const bool is_pbr = material->model == SCONCE_MODEL_PBR;
    const pbr_point point = make_pbr_point(material, normal, normal, xyz(0, 0, 1));
    double sum = 0;
    for (int row = 0; row < SKY_HEIGHT; row++) {
        const double weight = solid_angle_of(row) / acos(-1);
        for (int column = 0; column < SKY_WIDTH; column++) {
            const vec to_light = direction_of(column, row);
            const double facing = dot(normal, to_light);
            if (facing > 0)
                sum +=
                    weight * sky_pixels[row][column][1] *
                    (is_pbr ? point.diffuse.y * facing + pbr_specular(&point, to_light).y : facing);
        }
    }
    return 255 * fmin(sum, 1);
}

typedef struct errors {
    double mean, worst; /* in levels */
} errors;

static errors compare_ball(const picture *image, const sconce_material_desc *material) {
    errors found = {0};
    int count = 0;
    for (int y = 4; y < HEIGHT; y += 13) {
        for (int x = 2; x < WIDTH; x += 13) {
            vec normal;
            if (!normal_at(x, y, &normal))
                continue;
            const double error = fabs(image->at[y][x][1] - sum_over_sky(material, normal));
            found.mean += (error - found.mean) / ++count;
            found.worst = fmax(found.worst, error);
        }
    }
    return found;
}

TEST(a_matte_ball_shows_the_integral_of_seeded_skies_with_suns) {
    const sconce_material_desc matte = white(SCONCE_MODEL_LAMBERT);
    const sconce_camera_desc camera = ball_camera();
    sconce_scene *scene = ball_scene(&matte);
    for (uint64_t seed = 0; seed < 3; seed++) {
        dice random = {.state = seed};
        paint_clouds(&random);
        for (uint64_t sun = 0; sun <= seed; sun++) {
            const int row = 20 + (int)below(&random, 88);
            paint_sun((int)below(&random, SKY_WIDTH), row, 0.6 / (double)(seed + 1));
        }
        set_picture(scene, seed == 2);
        const picture image = draw_fresh(scene, &camera);
        NEAR(compare_ball(&image, &matte).worst, 0, 2);
    }
    sconce_scene_destroy(scene);
}

/* The prefiltered sky assumes N = V, while the true lobe stretches at grazing angles. */
TEST(a_pbr_ball_shows_the_integral_of_a_seeded_sky) {
    const sconce_camera_desc camera = ball_camera();
    sconce_material_desc material = white(SCONCE_MODEL_PBR);
    sconce_scene *scene = ball_scene(&material);
    dice random = {.state = 11};
    paint_clouds(&random);
    set_picture(scene, false);
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    for (int i = 0; i < 8; i++) {
        material.metallic = (float)(i % 2);
        material.roughness = 0.25F * (float)(1 + (i >> 1));
        material.diffuse = within(&random, 0.5, 1);
        OK(sconce_scene_set_material(scene, sconce_scene_next_material(scene, (sconce_material){0}),
                                     &material));
        const picture image = draw(canvas, scene, &camera);
        const errors found = compare_ball(&image, &material);
        NEAR(found.mean, 0, 2);
        NEAR(found.worst, 0, 8);
        const uint8_t middle = image.at[HEIGHT / 2][WIDTH / 2][1];
        NEAR(middle, sum_over_sky(&material, xyz(0, 0, 1)), 2);
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(a_sun_in_a_black_sky_leaves_no_ring_and_no_speckles) {
    memset(sky_pixels, 0, sizeof sky_pixels);
    paint_sun(SKY_WIDTH / 2, SKY_HEIGHT / 2, 20); /* toward +X */
    const sconce_material_desc matte = white(SCONCE_MODEL_LAMBERT);
    sconce_scene *scene = ball_scene(&matte);
    set_picture(scene, false);
    sconce_camera_desc camera = ball_camera();
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    const picture ball = draw(canvas, scene, &camera);
    for (int i = 0; i < (WIDTH / 2 - 3) * HEIGHT; i++)
        assert_int_equal(ball.at[i % HEIGHT][i / HEIGHT][1], 0);
    assert_int_equal(ball.at[HEIGHT / 2][WIDTH / 2 + 10][1], UINT8_MAX);

    /* At any blur, the sun must fade monotonically from its centre. */
    const vec sun = direction_of(SKY_WIDTH / 2, SKY_HEIGHT / 2);
    camera = camera_at(XYZ(2, 0, 0), XYZ(2 + sun.x, sun.y, sun.z));
    for (int step = 1; step <= 5; step++) {
        const float blur = 0.2F * (float)step;
        EDIT_ENVIRONMENT(scene, environment.sky_blur = blur;
                         environment.exposure = 0.04F * blur * blur);
        const picture glow = draw(canvas, scene, &camera);
        assert_true(glow.at[HEIGHT / 2][WIDTH / 2][1] > 100);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = WIDTH / 2 + 4; x + 1 < WIDTH; x++) {
                assert_true(glow.at[y][x + 1][1] <= glow.at[y][x][1] + 1);
                assert_true(glow.at[y][WIDTH - x - 2][1] <= glow.at[y][WIDTH - x - 1][1] + 1);
            }
        }
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(seeded_scenes_match_the_reference_in_a_turned_sky_and_in_fog) {
    dice random = {.state = 21};
    paint_clouds(&random);
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    for (int round = 0; round < 4; round++) {
        const scene_params params = {.scale = 1, .objects = 3, .lights = 2};
        sconce_scene *scene = random_scene(&random, &params);
        for (sconce_material each = {0}; (each = sconce_scene_next_material(scene, each)).id;)
            EDIT(scene, material, each, desc.specular = GREY(0);
                 desc.model = desc.model == SCONCE_MODEL_2D ? SCONCE_MODEL_UNLIT : desc.model);
        if (round > 0)
            set_picture(scene, false);
        EDIT_ENVIRONMENT(
            scene, environment.sky_rotation = between(&random, -400, 400);
            environment.sky_intensity = between(&random, 0.4, 0.8);
            environment.sky_visible = round != 1;
            environment.tonemap = round == 3 ? SCONCE_TONEMAP_ACES_FITTED : SCONCE_TONEMAP_NONE;
            environment.fog = round % 2 ? SCONCE_FOG_LINEAR : SCONCE_FOG_EXPONENTIAL;
            environment.fog_start = 8; environment.fog_end = 20; environment.fog_density = 0.1F);
        const sconce_camera_desc camera = random_camera(&random, &params);
        const picture image = draw(canvas, scene, &camera);
        char label[32];
        snprintf(label, sizeof label, "round %d", round);
        check_against_reference(&image, scene, &camera, label);
        sconce_scene_destroy(scene);
    }
    sconce_canvas_destroy(canvas);
}

TEST(a_phong_ball_mirrors_the_sky_as_sharply_as_its_shininess_says) {
    dice random = {.state = 31};
    paint_clouds(&random);
    sconce_material_desc phong = sconce_material_defaults(), metal = white(SCONCE_MODEL_PBR);
    phong.diffuse = GREY(0);
    phong.specular = GREY(1);
    metal.metallic = 1;
    sconce_scene *scene = ball_scene(&phong);
    const sconce_material ball = sconce_scene_next_material(scene, (sconce_material){0});
    set_picture(scene, false);
    const sconce_camera_desc camera = ball_camera();
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    picture sharper = {0};
    for (int power = 2000; power > 1; power /= 30) {
        phong.shininess = (float)power;
        metal.roughness = powf(2 / (phong.shininess + 2), 0.25F);
        OK(sconce_scene_set_material(scene, ball, &phong));
        const picture image = draw(canvas, scene, &camera);
        const uint8_t middle = image.at[HEIGHT / 2][WIDTH / 2][1];
        NEAR(middle, sum_over_sky(&metal, xyz(0, 0, 1)), 2);
        assert_true(differences(&image, &sharper, 3) > 1000);
        sharper = image;
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

static float baked_constant(const sconce_scene *scene, const char *name) {
    sconce_shaders *shaders;
    sconce_shader_options options = sconce_shader_options_defaults();
    options.compile = false;
    OK(sconce_shaders_build(scene, &options, &shaders));
    const sconce_shader *fragment = sconce_shaders_get(shaders, 1);
    float value = -1;
    for (uint32_t i = 0; i < fragment->constant_count; i++)
        if (strcmp(fragment->constants[i].name, name) == 0)
            value = fragment->constants[i].value.f;
    sconce_shaders_destroy(shaders);
    return value;
}

TEST(a_static_sky_is_baked_and_turning_it_builds_nothing) {
    const sconce_material_desc matte = white(SCONCE_MODEL_LAMBERT);
    sconce_scene *scene = ball_scene(&matte);
    sconce_sky_desc desc = sconce_sky_defaults();
    desc.zenith = desc.horizon = desc.ground = XYZ(0.2, 0.4, 0.6);
    desc.dynamic = true;
    OK(sconce_scene_set_sky(scene, &desc));
    NEAR(baked_constant(scene, "irradiance_0_y"), 0, 0);
    desc.dynamic = false;
    OK(sconce_scene_set_sky(scene, &desc));
    NEAR(baked_constant(scene, "irradiance_0_y"), 0.4, 1e-4);

    const sconce_camera_desc camera = ball_camera();
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    draw(canvas, scene, &camera);
    const sconce_renderer_stats before = stats_of(canvas);
    EDIT_ENVIRONMENT(scene, environment.sky_rotation = 30; environment.sky_intensity = 0.5F;
                     environment.sky_blur = 0.5F);
    const picture dimmed = draw(canvas, scene, &camera);
    PIXEL_IS(dimmed, WIDTH / 2, HEIGHT / 2, 26, 51, 76);
    PIXEL_IS(dimmed, 2, 2, 26, 51, 76);
    assert_int_equal(stats_of(canvas).pipelines_built, before.pipelines_built);

    OK(sconce_scene_set_sky(scene, NULL));
    const picture dark = draw(canvas, scene, &camera);
    PIXEL_IS(dark, WIDTH / 2, HEIGHT / 2, 0, 0, 0);
    PIXEL_IS(dark, 2, 2, 0, 0, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(a_bad_sky_is_refused_and_the_old_one_stays) {
    sconce_scene *scene = raw_scene(0);
    sconce_sky_desc desc = sconce_sky_defaults();
    REFUSED(sconce_scene_get_sky(scene, &desc), SCONCE_ERROR_ARGUMENT, "no sky");
    OK(sconce_scene_set_sky(scene, &desc));
    desc.pixels = (const float[]){1, NAN, 1};
    desc.width = desc.height = 1;
    REFUSED(sconce_scene_set_sky(scene, &desc), SCONCE_ERROR_ARGUMENT, "sky.pixels");
    desc.width = SCONCE_MAX_SKY_WIDTH + 1;
    REFUSED(sconce_scene_set_sky(scene, &desc), SCONCE_ERROR_LIMIT, "sky.width");
    OK(sconce_scene_get_sky(scene, &desc));
    assert_null(desc.pixels);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matte_ball_shows_the_integral_of_seeded_skies_with_suns),
        cmocka_unit_test(a_pbr_ball_shows_the_integral_of_a_seeded_sky),
        cmocka_unit_test(a_sun_in_a_black_sky_leaves_no_ring_and_no_speckles),
        cmocka_unit_test(seeded_scenes_match_the_reference_in_a_turned_sky_and_in_fog),
        cmocka_unit_test(a_phong_ball_mirrors_the_sky_as_sharply_as_its_shininess_says),
        cmocka_unit_test(a_static_sky_is_baked_and_turning_it_builds_nothing),
        cmocka_unit_test(a_bad_sky_is_refused_and_the_old_one_stays),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
