/* The pixels along edges, which the other tests leave out: in corners, at a terminator, around a
 * sprite. With multisampling, as the program draws by default. */
#include "check/reference/reference.h"
#include "support/rig.h"

static sconce_canvas *canvas;
static const sconce_material plain = {0};

static int set_up(void **state) {
    const sconce_renderer_options options = one_shot();
    open_device(state);
    canvas = open_canvas(&options, 4);
    return 0;
}

static int tear_down(void **state) {
    sconce_canvas_destroy(canvas);
    return close_device(state);
}

/* Counts the pixels, including edges, whose red is outside the range of the rays through them. A
 * device may put its samples anywhere. */
static size_t count_strays(const picture *image, const sconce_scene *scene,
                           const sconce_camera_desc *camera, double tolerance) {
    enum { RAYS = 3 };
    reference fine = {.width = RAYS * WIDTH, .height = RAYS * HEIGHT};
    OK(trace_reference(&fine, scene, camera));
    size_t strays = 0;
    for (int y = 1; y + 1 < HEIGHT; y++) {
        for (int x = 1; x + 1 < WIDTH; x++) {
            double least = 255, most = 0;
            for (int row = RAYS * y - 1; row <= RAYS * (y + 1); row++) {
                for (int column = RAYS * x - 1; column <= RAYS * (x + 1); column++) {
                    least = fmin(least, fine.pixels[row * RAYS * WIDTH + column].color.x);
                    most = fmax(most, fine.pixels[row * RAYS * WIDTH + column].color.x);
                }
            }
            strays +=
                image->at[y][x][0] < least - tolerance || image->at[y][x][0] > most + tolerance;
        }
    }
    free_reference(&fine);
    return strays;
}

/* Dynamic, so that the tests share their pipelines. A small map has texels as large as a big one
 * has in a picture of the usual size. */
static sconce_light add_lamp(sconce_scene *scene, sconce_light_type type, sconce_vec3 position,
                             sconce_vec3 direction, uint32_t resolution) {
    sconce_light_desc light = sconce_light_defaults(type);
    light.mobility = SCONCE_DYNAMIC;
    light.position = position;
    light.direction = direction;
    light.attenuation = XYZ(1, 0, 0);
    light.inner_angle = 20;
    light.outer_angle = 80;
    light.shadows = true;
    light.shadow_resolution = resolution;
    return add_light(scene, &light);
}

/* Around the origin: one box, or six slabs of this thickness, turned by `yaw`. */
static sconce_scene *room(sconce_vec3 size, float thickness, float yaw) {
    sconce_scene *scene = raw_scene(0);
    sconce_material_desc material = sconce_material_defaults();
    material.double_sided = true;
    const sconce_material paint = add_material(scene, &material);
    const double cosine = cos(yaw * M_PI / 180), sine = sin(yaw * M_PI / 180);
    for (int side = 0; side < (thickness > 0 ? 6 : 1); side++) {
        float place[3] = {0},
              scale[3] = {size.x + 2 * thickness, size.y + 2 * thickness, size.z + 2 * thickness};
        if (thickness > 0) {
            place[side / 2] = (scale[side / 2] - thickness) * (side % 2 ? 0.5F : -0.5F);
            scale[side / 2] = thickness;
        }
        const sconce_object wall = add_shape(
            scene, SCONCE_SHAPE_BOX, paint,
            XYZ(cosine * place[0] + sine * place[2], place[1], cosine * place[2] - sine * place[0]),
            XYZ(scale[0], scale[1], scale[2]));
        EDIT(scene, object, wall, desc.transform.rotation.y = yaw);
    }
    return scene;
}

static void check_rooms(bool is_lit_from_inside) {
    static const float thicknesses[] = {0, 0.002F, 0, 0.3F};
    size_t strays = 0;
    for (uint64_t seed = 0; seed < 16; seed++) {
        dice random = {700 + seed};
        const sconce_vec3 size =
            XYZ(between(&random, 4, 9), between(&random, 2.5, 4), between(&random, 4, 12));
        sconce_scene *scene = room(size, thicknesses[seed % 4], between(&random, 0, 90));
        const sconce_vec3 outside =
            XYZ(between(&random, 5, 12), between(&random, 5, 12), between(&random, -9, 9));
        const sconce_vec3 at = is_lit_from_inside ? within(&random, -0.8, 0.8) : outside;
        const sconce_light_type type = is_lit_from_inside && seed % 3 == 1
                                           ? SCONCE_LIGHT_POINT
                                           : (sconce_light_type)(seed % 3);
        add_lamp(scene, type, at, XYZ(-outside.x, -outside.y, -outside.z), 512);
        if (seed / 4 % 2)
            add_shape(scene, SCONCE_SHAPE_PLANE, plain, XYZ(0, 0.1 - size.y / 2, 0), GREY(60));
        sconce_camera_desc camera =
            camera_at(within(&random, -0.9, 0.9),
                      XYZ(seed / 2 % 2 ? 4 : -4, between(&random, -1, 1), between(&random, -5, 5)));
        camera.fov = 80;
        const picture image = draw(canvas, scene, &camera);
        strays += count_strays(&image, scene, &camera, 4);
        sconce_scene_destroy(scene);
    }
    /* A few remain where a wall continues behind one seen at a grazing angle; see
     * docs/lighting.md. */
    REQUIRE(strays <= 32, "%zu pixels are wrong in sixteen rooms", strays);
}

TEST(an_empty_room_has_no_shadow_in_its_corners) {
    check_rooms(true);
}

TEST(no_light_leaks_into_a_sealed_room) {
    check_rooms(false);
}

/* A convex mesh cannot shadow itself, so the reference draws it without shadows. */
TEST(a_coarse_mesh_has_a_smooth_terminator_unless_its_shadow_is_sharp) {
    static const sconce_shape shapes[] = {SCONCE_SHAPE_SPHERE, SCONCE_SHAPE_CYLINDER};
    size_t teeth = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        dice random = {800 + seed};
        sconce_scene *scene = raw_scene(0);
        sconce_object_desc shape = sconce_object_defaults(
            sconce_scene_add_shape(scene, shapes[seed / 6], 8 + 4 * below(&random, 4)));
        shape.transform.scale = within(&random, 1.8, 2.6);
        shape.transform.rotation = within(&random, -30, 30);
        OK(RESULT_OF(sconce_scene_add_object(scene, &shape)));
        const sconce_vec3 at = XYZ(-8, between(&random, -3, 3), between(&random, -2, 2));
        const sconce_light light =
            add_lamp(scene, (sconce_light_type)(seed % 3), at, XYZ(-at.x, -at.y, -at.z), 512);
        const sconce_camera_desc camera = camera_at(XYZ(0, 0, 4), GREY(0));
        EDIT(scene, light, light, desc.intensity = 4);
        const picture soft = draw(canvas, scene, &camera);
        EDIT(scene, light, light, desc.shadow_softness = 0);
        const picture sharp = draw(canvas, scene, &camera);
        const size_t unlike_rays = count_strays(&sharp, scene, &camera, 12);
        EDIT(scene, light, light, desc.shadows = false);
        const size_t strays = count_strays(&soft, scene, &camera, 12);
        REQUIRE(strays <= 2 && unlike_rays <= 2,
                "mesh %d: %zu pixels are wrong when soft, and %zu when sharp", (int)seed, strays,
                unlike_rays);
        teeth += differences(&soft, &sharp, 30);
        sconce_scene_destroy(scene);
    }
    assert_true(teeth > 200);
}

static sconce_camera_desc flat_view(float height) {
    sconce_camera_desc camera = camera_at(XYZ(0, 0, 10), GREY(0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = height;
    return camera;
}

static sconce_material_desc sprite(sconce_texture map) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_2D;
    material.diffuse = GREY(1);
    material.diffuse_map = map;
    return material;
}

static int most_of(const picture *image, int channel, int rows) {
    int most = 0;
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < WIDTH; x++)
            most = (int)fmax(most, image->at[y][x][channel]);
    return most;
}

TEST(nothing_of_a_sheet_is_read_outside_the_triangle) {
    static const uint8_t cells[] = {0, 255, 0, 255, 255, 0, 0, 255};
    sconce_scene *scene = raw_scene(1);
    sconce_material_desc material = sprite(add_pixels(scene, 2, 1, cells, SCONCE_FILTER_NEAREST));
    material.uv_scale.x = 0.5F;
    const sconce_material tile = add_material(scene, &material);
    for (int i = -4; i <= 4; i++)
        add_shape(scene, SCONCE_SHAPE_QUAD, tile, XYZ(i, 0, 0), XYZ(1, 9, 1));
    const sconce_camera_desc cameras[] = {flat_view(5.3F), flat_view(4.1F),
                                          camera_at(XYZ(3, 0, 4), GREY(0))};
    for (size_t i = 0; i < COUNT(cameras); i++) {
        const picture image = draw(canvas, scene, &cameras[i]);
        assert_int_equal(most_of(&image, 0, HEIGHT), 0);
        assert_int_equal(most_of(&image, 1, HEIGHT), 255);
    }
    sconce_scene_destroy(scene);
}

/* Green blobs, with red where they are invisible. */
TEST(invisible_texels_add_no_color_at_any_size_or_after_an_edit) {
    dice random = {3};
    static uint8_t blobs[32][32][4];
    for (int i = 0; i < 32 * 32; i++) {
        const bool is_solid = below(&random, 4) == 0;
        memcpy(blobs[i / 32][i % 32],
               is_solid ? (uint8_t[]){0, 255, 0, 255} : (uint8_t[]){255, 0, 0, 0}, 4);
    }
    for (sconce_alpha alpha = SCONCE_ALPHA_MASK; alpha <= SCONCE_ALPHA_BLEND; alpha++) {
        sconce_scene *scene = raw_scene(0.5);
        sconce_material_desc material =
            sprite(add_pixels(scene, 32, 32, blobs[0][0], SCONCE_FILTER_LINEAR));
        material.alpha = alpha;
        material.emission = GREY(0.5);
        material.emission_map = material.diffuse_map;
        if (alpha == SCONCE_ALPHA_BLEND) /* a comment does not make it one that changes alpha */
            material.hooks = "void sconce_surface(inout Surface surface) { /* alpha */ }";
        add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, &material), GREY(0), GREY(1));
        for (int step = 0; step < 8; step++) {
            const sconce_camera_desc camera = flat_view(0.9F * powf(2.3F, (float)(step % 4)));
            const picture image = draw(canvas, scene, &camera);
            assert_in_range(most_of(&image, 0, HEIGHT), 0, 1);
            assert_in_range(most_of(&image, 1, HEIGHT), 60, 255);
            OK(sconce_scene_update_pixels(scene, material.diffuse_map, 4 * step, below(&random, 29),
                                          4, 4, blobs[step][0]));
        }
        sconce_scene_destroy(scene);
    }
}

TEST(an_automatic_wrap_repeats_only_along_an_axis_that_tiles) {
    static const uint8_t hill[] = {0, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255};
    sconce_scene *scene = raw_scene(1);
    sconce_material_desc material = sprite(add_pixels(scene, 1, 4, hill, SCONCE_FILTER_LINEAR));
    material.uv_scale.x = 3;
    const sconce_material paint = add_material(scene, &material);
    add_shape(scene, SCONCE_SHAPE_QUAD, paint, GREY(0), GREY(1));
    const sconce_camera_desc camera = flat_view(1);
    const picture repeated = draw(canvas, scene, &camera);
    assert_true(most_of(&repeated, 0, HEIGHT / 4) > 100);

    EDIT(scene, texture, material.diffuse_map, desc.wrap_u = desc.wrap_v = SCONCE_WRAP_AUTO);
    picture image = draw(canvas, scene, &camera);
    assert_int_equal(most_of(&image, 0, HEIGHT / 4), 0);

    EDIT(scene, material, paint, desc.uv_offset.y = 1);
    image = draw(canvas, scene, &camera);
    assert_int_equal(differences(&image, &repeated, 1), 0);

    EDIT(scene, material, paint, desc.uv_offset.y = 0);
    sconce_mesh_desc quad = sconce_mesh_defaults();
    const sconce_mesh mesh = sconce_scene_next_mesh(scene, (sconce_mesh){0});
    OK(sconce_scene_get_mesh(scene, mesh, &quad));
    float uvs[8];
    for (size_t i = 0; i < COUNT(uvs); i++)
        uvs[i] = quad.uvs[i] - 1;
    OK(sconce_scene_update_vertices(scene, mesh, SCONCE_STREAM_UVS, 0, 4, uvs));
    image = draw(canvas, scene, &camera);
    assert_int_equal(differences(&image, &repeated, 1), 0);
    sconce_scene_destroy(scene);
}

static double mean_near_center(const picture *image) {
    double sum = 0;
    for (int y = HEIGHT / 2 - 20; y < HEIGHT / 2 + 20; y++)
        for (int x = WIDTH / 2 - 20; x < WIDTH / 2 + 20; x++)
            sum += image->at[y][x][0];
    return sum / (40 * 40 * 255);
}

/* Of every four columns, one has `bar` for its alpha and three have `gap`. */
static sconce_material add_fence(sconce_scene *scene, uint8_t bar, uint8_t gap, float cutoff) {
    uint8_t bars[16][16][4];
    for (int i = 0; i < 16 * 16; i++)
        memcpy(bars[i / 16][i % 16], (uint8_t[]){255, 255, 255, i % 8 < 2 ? bar : gap}, 4);
    sconce_material_desc material =
        sprite(add_pixels(scene, 16, 16, bars[0][0], SCONCE_FILTER_LINEAR));
    material.model = SCONCE_MODEL_UNLIT;
    material.alpha = SCONCE_ALPHA_MASK;
    material.alpha_cutoff = cutoff;
    return add_material(scene, &material);
}

TEST(a_fence_and_its_shadow_keep_their_coverage_at_any_distance) {
    static const struct {
        uint8_t bar, gap;
        float cutoff;
        double coverage;
    } fences[] = {
        {255, 0, 0.5F, 0.25}, {0, 255, 0.5F, 0.75}, {100, 20, 0.235F, 0.25}, {170, 150, 0.5F, 1}};
    const sconce_renderer_options options = one_shot();
    sconce_canvas *single = open_canvas(&options, 1);
    const sconce_camera_desc camera = flat_view(HEIGHT);
    for (size_t i = 0; i < COUNT(fences); i++) {
        sconce_scene *scene = raw_scene(0);
        const sconce_material wire =
            add_fence(scene, fences[i].bar, fences[i].gap, fences[i].cutoff);
        const sconce_object fence =
            add_shape(scene, SCONCE_SHAPE_QUAD, wire, XYZ(0, 0, 5), GREY(80));
        static const float repeats[] = {1, 7.3F, 23, 400};
        for (size_t k = 0; k < COUNT(repeats); k++) {
            EDIT(scene, material, wire, desc.uv_scale = (sconce_vec2){repeats[k], repeats[k]});
            const picture smooth = draw(canvas, scene, &camera),
                          rough = draw(single, scene, &camera);
            NEAR(mean_near_center(&smooth), fences[i].coverage, 0.04);
            NEAR(mean_near_center(&rough), fences[i].coverage, 0.04);
        }
        sconce_material_desc wall = sconce_material_defaults();
        wall.diffuse = GREY(1);
        add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, &wall), GREY(0), GREY(200));
        add_lamp(scene, SCONCE_LIGHT_DIRECTIONAL, GREY(0), XYZ(0, 0, -1), 256);
        EDIT(scene, object, fence, desc.transform.position.z = 20);
        sconce_camera_desc past_fence = camera;
        past_fence.near_plane = 0;
        const picture shaded = draw(canvas, scene, &past_fence);
        NEAR(mean_near_center(&shaded), 1 - fences[i].coverage, 0.04);
        sconce_scene_destroy(scene);
    }
    sconce_canvas_destroy(single);
}

TEST(a_masked_edge_is_smooth_and_layers_add_up) {
    sconce_scene *scene = raw_scene(0);
    const sconce_material wire = add_fence(scene, 255, 0, 0.5F);
    const sconce_object fence = add_shape(scene, SCONCE_SHAPE_QUAD, wire, GREY(0), GREY(200));
    EDIT(scene, object, fence, desc.transform.rotation.z = 10);
    const sconce_camera_desc camera = flat_view(HEIGHT);
    picture image = draw(canvas, scene, &camera);
    size_t partial = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        partial += image.at[i / WIDTH][i % WIDTH][0] % 255 != 0;
    assert_in_range(partial, HEIGHT, 5 * HEIGHT); /* three or four edges cross the picture */

    EDIT(scene, material, wire, desc.uv_scale = (sconce_vec2){900, 900});
    for (int layer = 1; layer < 6; layer++)
        add_shape(scene, SCONCE_SHAPE_QUAD, wire, XYZ(0, 0, -layer), GREY(45));
    image = draw(canvas, scene, &camera);
    NEAR(mean_near_center(&image), 1 - pow(0.75, 6), 0.12);
    sconce_scene_destroy(scene);
}

TEST(fitted_planes_hold_what_is_behind_an_orthographic_camera_and_given_ones_are_kept) {
    sconce_scene *scene = raw_scene(1);
    add_shape(scene, SCONCE_SHAPE_PLANE, plain, GREY(0), GREY(500));
    sconce_camera_desc camera = flat_view(20);
    camera.position = XYZ(3, 2.5, 5);
    picture image = draw(canvas, scene, &camera);
    assert_int_equal(count_strays(&image, scene, &camera, 1), 0);
    assert_true(image.at[HEIGHT - 1][0][0] > 100);
    camera.near_plane = 0;
    image = draw(canvas, scene, &camera);
    PIXEL_IS(image, 0, HEIGHT - 1, 0, 0, 0);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_room_has_no_shadow_in_its_corners),
        cmocka_unit_test(no_light_leaks_into_a_sealed_room),
        cmocka_unit_test(a_coarse_mesh_has_a_smooth_terminator_unless_its_shadow_is_sharp),
        cmocka_unit_test(nothing_of_a_sheet_is_read_outside_the_triangle),
        cmocka_unit_test(invisible_texels_add_no_color_at_any_size_or_after_an_edit),
        cmocka_unit_test(an_automatic_wrap_repeats_only_along_an_axis_that_tiles),
        cmocka_unit_test(a_fence_and_its_shadow_keep_their_coverage_at_any_distance),
        cmocka_unit_test(a_masked_edge_is_smooth_and_layers_add_up),
        cmocka_unit_test(
            fitted_planes_hold_what_is_behind_an_orthographic_camera_and_given_ones_are_kept),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
