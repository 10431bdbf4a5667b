/* The pbr model, its maps and their transforms. */
#include "reference/random_scene.h"
#include "reference/reference.h"

static sconce_material_desc pbr(sconce_vec3 color, double metallic, double roughness) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_PBR;
    material.diffuse = color;
    material.metallic = (float)metallic;
    material.roughness = (float)roughness;
    return material;
}

static sconce_material_desc random_pbr(dice *random) {
    sconce_material_desc material = pbr(within(random, 0.1, 0.9), 0, 0);
    material.metallic = below(random, 2) ? between(random, 0, 1) : (float)below(random, 2);
    material.roughness = between(random, 0.2, 1);
    material.ior = below(random, 6) ? between(random, 1, 2.5) : 0;
    material.specular_strength = between(random, 0.3, 1);
    material.specular_tint = within(random, 0.1, 1);
    material.emission = within(random, 0, 0.05);
    if (below(random, 2)) {
        material.clearcoat = between(random, 0.2, 1);
        material.clearcoat_roughness = between(random, 0.15, 0.6);
    }
    if (below(random, 2)) {
        material.sheen = within(random, 0, 1);
        material.sheen_roughness = between(random, 0.4, 1);
    }
    return material;
}

/* Each path that a light can take, with shadows in every other scene. */
TEST(seeded_scenes_match_the_reference) {
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    for (uint64_t seed = 1; seed <= 6; seed++) {
        dice random = {.state = 500 + seed};
        const bool is_crowded = seed % 3 == 0;
        const scene_params params = {
            .scale = 1,
            .objects = 3,
            .lights = is_crowded ? 24 : 3,
            .range = is_crowded ? 4 : 0,
            .shadows = seed == 2 || seed == 4,
            .dynamic_fraction = 0.4,
        };
        sconce_scene *scene = random_scene(&random, &params);
        for (sconce_material each = {0}; (each = sconce_scene_next_material(scene, each)).id;)
            EDIT(scene, material, each, desc = random_pbr(&random));
        const sconce_camera_desc camera = random_camera(&random, &params);
        const picture image = draw(canvas, scene, &camera);
        char label[32];
        snprintf(label, sizeof label, "seed %d", (int)seed);
        check_against_reference(&image, scene, &camera, label);
        sconce_scene_destroy(scene);
    }
    sconce_canvas_destroy(canvas);
}

static void set_uniform_sky(sconce_scene *scene, double level) {
    sconce_sky_desc sky = sconce_sky_defaults();
    sky.zenith = sky.horizon = sky.ground = GREY(level);
    OK(sconce_scene_set_sky(scene, &sky));
}

TEST(a_white_ball_disappears_in_a_uniform_sky) {
    sconce_scene *scene = raw_scene(0);
    set_uniform_sky(scene, 0.8);
    for (int i = 0; i < 6 * 5; i++) {
        const int column = i % 6, row = i / 6;
        sconce_material_desc white = pbr(GREY(1), row < 3 ? row / 2.0 : 0, column / 5.0);
        white.clearcoat = row == 3 ? 1 : 0;
        white.sheen = GREY(row == 3);
        white.clearcoat_roughness = white.sheen_roughness = 1 - white.roughness;
        white.transmission = row == 4 ? 0.7F : 0;
        add_shape(scene, SCONCE_SHAPE_SPHERE, add_material(scene, &white),
                  XYZ(column - 2.5, row - 2, 0), GREY(1));
    }
    const sconce_camera_desc camera = camera_at(XYZ(0, 0, 6), GREY(0));
    const picture image = draw_fresh(scene, &camera);
    picture sky;
    memset(&sky, 204, sizeof sky);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        sky.at[i / WIDTH][i % WIDTH][3] = UINT8_MAX;
    assert_int_equal(differences(&image, &sky, 2), 0);
    sconce_scene_destroy(scene);
}

static sconce_camera_desc facing_camera(void) {
    sconce_camera_desc camera = camera_at(XYZ(0, 0, 5), GREY(0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = 1;
    return camera;
}

static sconce_texture one_texel(sconce_scene *scene, uint8_t r, uint8_t g, uint8_t b, uint8_t a) {
    return add_pixels(scene, 1, 1, (const uint8_t[]){r, g, b, a}, SCONCE_FILTER_NEAREST);
}

static picture draw_ball(sconce_canvas *canvas, sconce_scene *scene, sconce_material ball,
                         const sconce_material_desc *material) {
    const sconce_camera_desc camera = facing_camera();
    OK(sconce_scene_set_material(scene, ball, material));
    return draw(canvas, scene, &camera);
}

TEST(each_map_multiplies_its_number_by_its_own_channel) {
    sconce_scene *scene = raw_scene(0.3);
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.direction = XYZ(1, -1, -1);
    add_light(scene, &light);
    sconce_material_desc full = pbr(XYZ(0.6, 0.3, 0.2), 1, 1);
    full.clearcoat = full.clearcoat_roughness = full.sheen_roughness = full.transmission = 1;
    full.sheen = GREY(1);
    const sconce_material ball = add_material(scene, &full);
    add_shape(scene, SCONCE_SHAPE_SPHERE, ball, GREY(0), GREY(1));

    sconce_material_desc mapped = full, plain = full;
    const sconce_texture fifths = one_texel(scene, 51, 102, 153, 204);
    mapped.metallic_roughness_map = mapped.specular_strength_map = mapped.specular_map = fifths;
    mapped.clearcoat_map = mapped.clearcoat_roughness_map = mapped.transmission_map = fifths;
    mapped.sheen_map = mapped.sheen_roughness_map = fifths;
    mapped.clearcoat_normal_map = one_texel(scene, 255, 0, 255, 255);
    mapped.clearcoat_normal_scale = 0;
    plain.clearcoat = plain.transmission = 0.2F;
    plain.roughness = plain.clearcoat_roughness = 0.4F;
    plain.metallic = 0.6F;
    plain.specular_strength = plain.sheen_roughness = 0.8F;
    plain.sheen = plain.specular_tint = XYZ(0.2, 0.4, 0.6);

    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    const picture with_maps = draw_ball(canvas, scene, ball, &mapped);
    const picture with_numbers = draw_ball(canvas, scene, ball, &plain);
    assert_int_equal(differences(&with_maps, &with_numbers, 1), 0);
    mapped.clearcoat_normal_scale = 1;
    const picture tilted = draw_ball(canvas, scene, ball, &mapped);
    assert_true(differences(&tilted, &with_maps, 3) > 100);

    mapped.occlusion_map = fifths;
    REFUSED(sconce_scene_set_material(scene, ball, &mapped), SCONCE_ERROR_LIMIT,
            "one map too many");
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(occlusion_dims_ambient_light_but_no_lamp) {
    sconce_scene *scene = raw_scene(0.5);
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.direction = XYZ(0, 0, -1);
    light.color = XYZ(0.4, 0, 0);
    add_light(scene, &light);
    sconce_material_desc matte = pbr(GREY(1), 0, 1);
    matte.specular_strength = 0;
    matte.occlusion_map = one_texel(scene, 51, 255, 255, 255);
    matte.occlusion_strength = 0.5F;
    add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, &matte), GREY(0), GREY(1));
    const sconce_camera_desc camera = facing_camera();
    const picture image = draw_fresh(scene, &camera);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 178, 76, 76);
    sconce_scene_destroy(scene);
}

/* A quad whose second coordinates are its first, turned half way round. */
static void add_quad_with_two_sets(sconce_scene *scene, sconce_material material) {
    static const float positions[] = {-0.5F, 0.5F,  0, -0.5F, -0.5F, 0,
                                      0.5F,  -0.5F, 0, 0.5F,  0.5F,  0};
    static const float uvs[] = {0, 0, 0, 1, 1, 1, 1, 0}, second_uvs[] = {1, 1, 1, 0, 0, 0, 0, 1};
    static const uint32_t indices[] = {0, 1, 2, 0, 2, 3};
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.positions = positions;
    mesh.uvs = uvs;
    mesh.second_uvs = second_uvs;
    mesh.indices = indices;
    mesh.vertex_count = 4;
    mesh.index_count = COUNT(indices);
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(scene, &mesh));
    object.material = material;
    OK(RESULT_OF(sconce_scene_add_object(scene, &object)));
}

static sconce_map_transform random_map_transform(dice *random) {
    const sconce_vec3 scale = within(random, -0.3, 0.3), offset = within(random, 0.45, 0.55);
    sconce_map_transform transform = {.scale = {scale.x, scale.y}, .offset = {offset.x, offset.y}};
    transform.rotation = between(random, -180, 180);
    transform.uv_set = below(random, 2);
    return transform;
}

/* The specification's matrix, at a pixel of that quad. */
static sconce_vec2 transformed(const sconce_map_transform *by, int x, int y) {
    const double u = (x + 0.5 - WIDTH / 2.0) / HEIGHT + 0.5, v = (y + 0.5) / HEIGHT;
    const double s = (by->uv_set ? 1 - u : u) * by->scale.x,
                 t = (by->uv_set ? 1 - v : v) * by->scale.y;
    const double angle = by->rotation * acos(-1) / 180;
    return (sconce_vec2){(float)(cos(angle) * s + sin(angle) * t + by->offset.x),
                         (float)(-sin(angle) * s + cos(angle) * t + by->offset.y)};
}

TEST(each_map_has_its_own_transform_and_uv_set) {
    enum { SIDE = 256 };
    static uint8_t coordinates[SIDE][SIDE][4], u_in_blue[SIDE][4];
    for (int i = 0; i < SIDE * SIDE; i++) {
        memcpy(coordinates[i / SIDE][i % SIDE],
               (uint8_t[]){(uint8_t)i, (uint8_t)(i / SIDE), 0, 255}, 4);
        memcpy(u_in_blue[i % SIDE], (uint8_t[]){0, 0, (uint8_t)i, 255}, 4);
    }
    sconce_scene *scene = raw_scene(0);
    sconce_material_desc unlit = sconce_material_defaults();
    unlit.model = SCONCE_MODEL_UNLIT;
    unlit.diffuse = unlit.emission = GREY(1);
    unlit.diffuse_map = add_pixels(scene, SIDE, SIDE, coordinates[0][0], SCONCE_FILTER_NEAREST);
    unlit.emission_map = add_pixels(scene, SIDE, 1, u_in_blue[0], SCONCE_FILTER_NEAREST);
    const sconce_material material = add_material(scene, &unlit);
    add_quad_with_two_sets(scene, material);

    sconce_canvas *canvas = open_canvas(NULL, 1);
    dice random = {.state = 7};
    for (int round = 0; round < 20; round++) {
        unlit.diffuse_map_transform = random_map_transform(&random);
        unlit.emission_map_transform = random_map_transform(&random);
        const picture image = draw_ball(canvas, scene, material, &unlit);
        const int x = 30 + (int)below(&random, 100), y = 6 + (int)below(&random, 100);
        const sconce_vec2 diffuse_uv = transformed(&unlit.diffuse_map_transform, x, y);
        NEAR(image.at[y][x][0], SIDE * diffuse_uv.x, 1.5);
        NEAR(image.at[y][x][1], SIDE * diffuse_uv.y, 1.5);
        NEAR(image.at[y][x][2], SIDE * transformed(&unlit.emission_map_transform, x, y).x, 1.5);
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(glass_tints_what_is_behind_it_and_keeps_its_whole_reflection) {
    sconce_scene *scene = raw_scene(1);
    sconce_material_desc wall = sconce_material_defaults();
    wall.model = SCONCE_MODEL_UNLIT;
    wall.diffuse = GREY(0.5);
    add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, &wall), XYZ(0.5, 0, -1), GREY(1));
    sconce_material_desc glass = pbr(XYZ(1, 0.5, 0), 0, 0);
    glass.transmission = 1;
    glass.ior = 3; /* which reflects a quarter */
    glass.alpha = SCONCE_ALPHA_OPAQUE;
    glass.diffuse_map = one_texel(scene, 255, 255, 255, 0);
    add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, &glass), GREY(0), GREY(1));
    const sconce_camera_desc camera = facing_camera();
    const picture image = draw_fresh(scene, &camera);
    PIXEL_IS(image, WIDTH / 2 - 20, HEIGHT / 2, 64, 64, 64);
    PIXEL_IS(image, WIDTH / 2 + 20, HEIGHT / 2, 160, 112, 64);
    sconce_scene_destroy(scene);
}

TEST(a_hook_sets_metallic_roughness_and_occlusion) {
    sconce_scene *scene = raw_scene(0.3);
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.direction = XYZ(1, -1, -1);
    add_light(scene, &light);
    sconce_material_desc hooked = pbr(XYZ(0.9, 0.6, 0.2), 0, 1),
                         plain = pbr(hooked.diffuse, 0.75, 0.4);
    hooked.hooks = "void sconce_surface(inout Surface s) {\n"
                   "    s.metallic = 0.75; s.roughness *= 0.4; s.occlusion = 0.2;\n"
                   "}";
    plain.occlusion_map = one_texel(scene, 51, 0, 0, 255);
    const sconce_material ball = add_material(scene, &plain);
    add_shape(scene, SCONCE_SHAPE_SPHERE, ball, GREY(0), GREY(1));
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    const picture by_hook = draw_ball(canvas, scene, ball, &hooked);
    const picture by_numbers = draw_ball(canvas, scene, ball, &plain);
    assert_int_equal(differences(&by_hook, &by_numbers, 1), 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(a_shader_holds_only_the_layers_that_its_material_has) {
    static const char *const unused[] = {"add_clearcoat",   "D_Charlie", "add_transmission",
                                         "prefiltered_sky", "fog_color", "map_uv"};
    sconce_scene *scene = raw_scene(1);
    const sconce_material_desc plain = pbr(GREY(1), 1, 0.5);
    add_shape(scene, SCONCE_SHAPE_BOX, add_material(scene, &plain), GREY(0), GREY(1));
    sconce_shaders *shaders;
    OK(sconce_shaders_build(scene, NULL, &shaders));
    const char *glsl = sconce_shaders_get(shaders, 1)->glsl;
    assert_non_null(strstr(glsl, "D_GGX"));
    for (size_t i = 0; i < COUNT(unused); i++)
        REQUIRE(!strstr(glsl, unused[i]), "the shader has %s", unused[i]);
    sconce_shaders_destroy(shaders);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_scenes_match_the_reference),
        cmocka_unit_test(a_white_ball_disappears_in_a_uniform_sky),
        cmocka_unit_test(each_map_multiplies_its_number_by_its_own_channel),
        cmocka_unit_test(occlusion_dims_ambient_light_but_no_lamp),
        cmocka_unit_test(each_map_has_its_own_transform_and_uv_set),
        cmocka_unit_test(glass_tints_what_is_behind_it_and_keeps_its_whole_reflection),
        cmocka_unit_test(a_hook_sets_metallic_roughness_and_occlusion),
        cmocka_unit_test(a_shader_holds_only_the_layers_that_its_material_has),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
