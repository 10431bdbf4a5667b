/* What shadows look like, against the reference's shadow rays. */
#include "reference/random_scene.h"
#include "reference/reference.h"

static sconce_canvas *canvas;

static int set_up(void **state) {
    const sconce_renderer_options options = one_shot();
    open_device(state);
    canvas = open_canvas(&options, 1);
    return 0;
}

static int tear_down(void **state) {
    sconce_canvas_destroy(canvas);
    return close_device(state);
}

/* Ends the scene, and fails unless there is a fair amount of shadow to be seen. */
static void check(sconce_scene *scene, sconce_camera_desc camera, const char *label) {
    const picture image = draw(canvas, scene, &camera);
    const size_t shadowed = check_against_reference(&image, scene, &camera, label);
    REQUIRE(shadowed >= 100, "%s: only %zu pixels are in shadow", label, shadowed);
    sconce_scene_destroy(scene);
}

/* Dynamic, so that the tests share their pipelines; without fading, so that any scale is lit. */
static sconce_light_desc lamp(sconce_light_type type, sconce_vec3 position, sconce_vec3 direction) {
    sconce_light_desc light = sconce_light_defaults(type);
    light.mobility = SCONCE_DYNAMIC;
    light.position = position;
    light.direction = direction;
    light.attenuation = XYZ(1, 0, 0);
    light.inner_angle = 50;
    light.outer_angle = 60;
    light.shadows = true;
    return light;
}

static const sconce_material plain = {0};

static sconce_scene *floor_under(sconce_light_desc light, double size) {
    sconce_scene *scene = raw_scene(0.1);
    add_shape(scene, SCONCE_SHAPE_PLANE, plain, GREY(0), GREY(size));
    add_light(scene, &light);
    return scene;
}

TEST(seeded_scenes_match_the_reference_at_three_scales) {
    static const double scales[] = {0.01, 1, 1000};
    size_t shadowed = 0;
    for (uint64_t seed = 1; seed <= 6; seed++) {
        for (size_t i = 0; i < COUNT(scales); i++) {
            dice random = {200 + seed};
            const scene_params params = {scales[i], .objects = 4, .lights = seed % 3 ? 3 : 1,
                                         .shadows = true, .dynamic_fraction = 0.4};
            sconce_scene *scene = random_scene(&random, &params);
            const sconce_camera_desc camera = random_camera(&random, &params);
            const picture image = draw(canvas, scene, &camera);
            char label[32];
            snprintf(label, sizeof label, "seed %d, scale %g", (int)seed, params.scale);
            shadowed += check_against_reference(&image, scene, &camera, label);
            sconce_scene_destroy(scene);
        }
    }
    assert_true(shadowed > 3000);
}

/* With an object below it, a floor is not a ground plane, and is drawn into the map. */
TEST(a_lit_empty_floor_is_the_same_with_shadows_on_and_off) {
    dice random = {5};
    for (int i = 0; i < 27; i++) {
        const double scale = i / 9 == 0 ? 0.01 : i / 9 == 1 ? 1 : 1000;
        const sconce_vec3 place =
            XYZ(between(&random, -5, 5) * scale, between(&random, 0.2, 6) * scale, 0);
        sconce_scene *scene = floor_under(
            lamp((sconce_light_type)(i % 3), place, XYZ(between(&random, -4, 4), -1, 0.5)),
            30 * scale);
        if (i / 3 % 3 > 0) /* out of sight below */
            add_shape(scene, SCONCE_SHAPE_SPHERE, plain, XYZ(0, -3 * scale, 0), GREY(scale));
        if (i / 3 % 3 > 1)
            EDIT(scene, object, sconce_scene_next_object(scene, (sconce_object){0}),
                 desc.transform.rotation = XYZ(1, 30, -1));
        const sconce_camera_desc camera = camera_at(XYZ(0, 5 * scale, 8 * scale), GREY(0));
        const picture on = draw(canvas, scene, &camera);
        EDIT(scene, light, sconce_scene_next_light(scene, (sconce_light){0}), desc.shadows = false);
        const picture off = draw(canvas, scene, &camera);
        REQUIRE(differences(&on, &off, 1) == 0, "floor %d differs in %zu pixels", i,
                differences(&on, &off, 1));
        sconce_scene_destroy(scene);
    }
}

TEST(a_light_may_point_along_any_axis) {
    for (int i = 0; i < 18; i++) {
        float axis[3] = {0};
        axis[i % 3] = i / 3 % 2 ? -1 : 1;
        const sconce_vec3 along = XYZ(axis[0], axis[1], axis[2]),
                          aside = XYZ(axis[1], axis[2], axis[0]);
        sconce_scene *scene = raw_scene(0.1);
        const sconce_light_desc light =
            lamp((sconce_light_type)(i / 6), XYZ(-6 * along.x, -6 * along.y, -6 * along.z), along);
        add_light(scene, &light);
        add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(7 * along.x, 7 * along.y, 7 * along.z),
                  GREY(10));
        add_shape(scene, SCONCE_SHAPE_SPHERE, plain, GREY(0), GREY(2));
        sconce_camera_desc camera = camera_at(
            XYZ(5 * aside.x - 4 * along.x, 5 * aside.y - 4 * along.y, 5 * aside.z - 4 * along.z),
            along);
        camera.up = XYZ(1, 2, 3);
        check(scene, camera, "along an axis");
    }
}

/* A ring around the light throws one shadow through four faces and across their seams. */
TEST(a_point_light_has_no_seams_and_a_spot_may_be_nearly_as_wide) {
    for (int is_spot = 0; is_spot <= 1; is_spot++) {
        sconce_light_desc light =
            lamp(is_spot ? SCONCE_LIGHT_SPOT : SCONCE_LIGHT_POINT, XYZ(0, 2, 0), XYZ(0, 1, 0));
        light.inner_angle = 160;
        light.outer_angle = 170;
        sconce_scene *scene = floor_under(light, 40);
        add_shape(scene, SCONCE_SHAPE_TORUS, plain, XYZ(0, 1.3, 0), XYZ(2.4, 0.5, 2.4));
        check(scene, camera_at(XYZ(0.5, 9, 3), GREY(0)), "a ring");
    }
}

TEST(a_light_close_to_a_wall_does_not_leak_through_it) {
    sconce_scene *scene =
        floor_under(lamp(SCONCE_LIGHT_POINT, XYZ(0.002, 1.5, 0), XYZ(0, -1, 0)), 20);
    const sconce_object wall =
        add_shape(scene, SCONCE_SHAPE_QUAD, plain, XYZ(0, 1.5, 0), XYZ(8, 3, 1));
    EDIT(scene, object, wall, desc.transform.rotation.y = 90);
    check(scene, camera_at(XYZ(-1, 9, 5), GREY(0)), "behind a wall");
}

TEST(a_caster_outside_the_view_casts_from_its_back_and_when_mirrored) {
    for (sconce_light_type type = 0; type <= SCONCE_LIGHT_SPOT; type++) {
        sconce_scene *scene = floor_under(lamp(type, XYZ(0, 60, 0), XYZ(0, -1, 0)), 20);
        add_shape(scene, SCONCE_SHAPE_PLANE, plain, XYZ(1, 30, 0), XYZ(1, -1, 1));
        add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(-1, 25, 0), XYZ(-1, 1, 1));
        check(scene, camera_at(XYZ(0, 6, 4), GREY(0)), "out of view");
    }
}

/* The same, for a camera very close to the floor. SwiftShader snaps vertices to 1/16 pixel before
 * it clips, which shifts the depth of a floor of two huge triangles. Such a device gets the floor
 * tessellated into cells that shrink toward the middle. */
static sconce_scene *huge_floor_under(sconce_light_desc light, double size) {
    sconce_scene *scene = floor_under(light, size);
    if (device_properties().limits.subPixelPrecisionBits >= 8)
        return scene;
    enum { STEPS = 16, LINES = 2 * STEPS };
    float lines[LINES];
    for (int i = 0; i < STEPS; i++) {
        lines[i] = -ldexpf(0.5F, -i);
        lines[LINES - 1 - i] = -lines[i];
    }
    static sconce_vec3 corners[6 * (LINES - 1) * (LINES - 1)];
    sconce_vec3 *corner = corners;
    for (int x = 0; x + 1 < LINES; x++) {
        for (int z = 0; z + 1 < LINES; z++) {
            static const int steps[6][2] = {{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}};
            for (int i = 0; i < 6; i++)
                *corner++ = XYZ(lines[x + steps[i][0]], 0, lines[z + steps[i][1]]);
        }
    }
    sconce_mesh_desc cells = sconce_mesh_defaults();
    cells.positions = &corners[0].x;
    cells.vertex_count = COUNT(corners);
    OK(sconce_scene_set_mesh(scene, sconce_scene_next_mesh(scene, (sconce_mesh){0}), &cells));
    return scene;
}

TEST(a_centimetre_object_on_a_kilometre_floor_has_a_sharp_shadow) {
    for (sconce_light_type type = 0; type <= SCONCE_LIGHT_SPOT; type++) {
        sconce_scene *scene = huge_floor_under(lamp(type, XYZ(-10, 10, 0), XYZ(1, -1, 0)), 1000);
        add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(0, 0.005, 0), GREY(0.01));
        check(scene, camera_at(XYZ(0.005, 0.03, 0.03), XYZ(0.005, 0, 0)), "a small object");
    }
}

/* The ground is one mesh with a wall, whose own shadow has to show as well. */
TEST(a_small_object_before_a_backdrop_that_shadows_itself_has_a_sharp_shadow) {
    for (sconce_light_type type = 0; type <= SCONCE_LIGHT_SPOT; type++) {
        sconce_scene *scene = floor_under(lamp(type, XYZ(-60, 60, 20), XYZ(3, -3, -1)), 1);
        const float corners[] = {-300, 0, -300, 0,  0, 300,  300, 0, -300,
                                 -9,   0, 0,    -9, 0, -200, -9,  7, 0};
        EDIT(scene, mesh, sconce_scene_next_mesh(scene, (sconce_mesh){0}),
             desc = sconce_mesh_defaults();
             desc.positions = corners; desc.vertex_count = 6);
        add_shape(scene, SCONCE_SHAPE_TORUS, plain, XYZ(0, 0.5, 0), GREY(1));
        const sconce_camera_desc afar = camera_at(XYZ(0, 100, 1), GREY(0));
        const picture wide = draw(canvas, scene, &afar);
        assert_true(check_against_reference(&wide, scene, &afar, "from afar") > 100);
        check(scene, camera_at(XYZ(0.5, 2, 1.5), XYZ(0.5, 0, 0)), "before a backdrop");
    }
}

/* Sheds all over a plain, in view or not, and a thin pole wherever the camera goes. */
TEST(a_distant_lamp_has_its_texels_where_the_camera_looks) {
    for (sconce_light_type type = 0; type <= SCONCE_LIGHT_SPOT; type++) {
        dice random = {40 + type};
        sconce_scene *scene =
            huge_floor_under(lamp(type, XYZ(90, 140, 10), XYZ(-90, -140, -10)), 600);
        for (int i = 0; i < 24; i++)
            add_shape(scene, SCONCE_SHAPE_BOX, plain,
                      XYZ(between(&random, -150, 150), 2, i % 2 ? 130 - i : i - 130), GREY(4));
        for (int x = -70; x <= 70; x += 70)
            add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(x, 1, 0), XYZ(0.15, 2, 0.15));
        for (int x = -70; x <= 70; x += 70) {
            sconce_camera_desc camera = camera_at(XYZ(x - 0.6, 1.2, 2), XYZ(x - 0.6, 0.3, 0));
            const picture image = draw(canvas, scene, &camera);
            assert_true(check_against_reference(&image, scene, &camera, "a pole") > 20);
            const uint64_t drawn = stats_of(canvas).shadow_passes;
            draw(canvas, scene, &camera);
            camera.position.x += 0.001F;
            draw(canvas, scene, &camera);
            assert_int_equal(stats_of(canvas).shadow_passes, drawn);
        }
        sconce_scene_destroy(scene);
    }
}

TEST(there_is_no_gap_where_an_object_meets_the_floor) {
    for (sconce_light_type type = 0; type <= SCONCE_LIGHT_SPOT; type++) {
        sconce_scene *scene = floor_under(lamp(type, XYZ(-4, 3, 0), XYZ(4, -3, 0)), 20);
        const sconce_object sheet =
            add_shape(scene, SCONCE_SHAPE_QUAD, plain, XYZ(0, 0.5, 0), GREY(1));
        EDIT(scene, object, sheet, desc.transform.rotation.y = 90);
        sconce_camera_desc camera = camera_at(XYZ(0, 5, 0), GREY(0));
        camera.projection = SCONCE_ORTHOGRAPHIC;
        camera.height = 1;
        const picture image = draw(canvas, scene, &camera);
        assert_true(image.at[HEIGHT / 2][WIDTH / 2 - 1][0] > 100);
        PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 20, 20, 20);
        sconce_scene_destroy(scene);
    }
}

TEST(a_floor_shadows_what_passes_through_it_whichever_of_them_moves) {
    for (int i = 0; i < 6; i++) {
        sconce_scene *scene = raw_scene(0.1);
        const sconce_light_desc light =
            lamp((sconce_light_type)(i % 3), XYZ(4, 6, 4), XYZ(-2, -1, -2));
        add_light(scene, &light);
        const sconce_object lid = add_shape(scene, i < 3 ? SCONCE_SHAPE_BOX : SCONCE_SHAPE_PLANE,
                                            plain, GREY(0), XYZ(12, 0.1, 12));
        EDIT(scene, object, lid, desc.mobility = (sconce_mobility)(i < 3));
        add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(0, 0.2, 0), XYZ(3, 4, 3));
        check(scene, camera_at(XYZ(3, -1.5, 4), XYZ(0, -1, 0)), "through a floor");
    }
}

TEST(a_light_in_the_plane_of_a_wall_gets_no_stripe_from_it) {
    sconce_scene *scene = floor_under(lamp(SCONCE_LIGHT_POINT, XYZ(0, 2, 0), XYZ(0, -1, 0)), 20);
    const sconce_camera_desc camera = camera_at(XYZ(4, 0.4, 4.2), XYZ(3.5, 0, 3.5));
    const picture open = draw(canvas, scene, &camera);
    const sconce_object wall = add_shape(scene, SCONCE_SHAPE_QUAD, plain, XYZ(0, 2, 0), GREY(3));
    EDIT(scene, object, wall, desc.transform.rotation = XYZ(0, -45, 0));
    sconce_renderer_stats before = stats_of(canvas);
    const picture walled = draw(canvas, scene, &camera);
    assert_int_equal(stats_of(canvas).shadow_objects, before.shadow_objects);
    for (int i = WIDTH * HEIGHT / 2; i < WIDTH * HEIGHT; i++)
        assert_int_equal(walled.at[i / WIDTH][i % WIDTH][0], open.at[i / WIDTH][i % WIDTH][0]);
    sconce_scene_destroy(scene);
}

TEST(light_that_arrives_outside_its_volume_is_shadowed_too) {
    sconce_light_desc light = lamp(SCONCE_LIGHT_POINT, XYZ(-1, 0, 20), XYZ(0, -1, 0));
    light.range = 5;
    sconce_scene *scene = raw_scene(0.1);
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_2D;
    add_light(scene, &light);
    add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, &material), GREY(0), GREY(10));
    add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(0, 0, 10), GREY(1));
    check(scene, camera_at(XYZ(0, 0, 7), GREY(0)), "a sprite far along Z");

    light = lamp(SCONCE_LIGHT_SPOT, XYZ(-2, 6, -2), XYZ(0, -1, 0)); /* on one corner only */
    light.inner_angle = light.outer_angle = 5;
    scene = floor_under(light, 4);
    material = sconce_material_defaults();
    material.shading = SCONCE_SHADING_VERTEX;
    EDIT(scene, object, sconce_scene_next_object(scene, (sconce_object){0}),
         desc.material = add_material(scene, &material));
    add_shape(scene, SCONCE_SHAPE_PLANE, plain, XYZ(-1.4, 3, -1.4), XYZ(0.5, -1, 0.5));
    check(scene, camera_at(XYZ(-1, 2.9, 0), XYZ(-1, 0, -1)), "per vertex, outside the cone");
}

static sconce_scene *avenue(void) {
    sconce_scene *scene =
        huge_floor_under(lamp(SCONCE_LIGHT_DIRECTIONAL, GREY(0), XYZ(1, -1, 0.3)), 2000);
    for (int i = 1; i < 10; i++) {
        const double z = 2 - (1 << i);
        add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(-1, 0.5, z), XYZ(0.3, 1, 0.3));
        add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(z / 5 - 3, -z / 20, z), GREY(0.1 - z / 10));
    }
    return scene;
}

TEST(cascades_keep_near_shadows_sharp_in_a_deep_scene) {
    const uint64_t before = stats_of(canvas).shadow_passes;
    check(avenue(), camera_at(XYZ(0, 1.5, 2.5), XYZ(0, 0, -2)), "an avenue");
    assert_int_equal(stats_of(canvas).shadow_passes - before, 4);
}

TEST(a_long_lens_gets_a_cascade_as_narrow_as_its_view) {
    sconce_camera_desc camera = camera_at(XYZ(0, 200, 300), GREY(0));
    camera.fov = 0.4F;
    check(avenue(), camera, "a long lens");
}

/* The camera slides by whole pixels, so the same picture must come out, only shifted. */
TEST(shadow_edges_do_not_shimmer_as_the_camera_moves) {
    sconce_scene *scene = avenue();
    EDIT(scene, light, sconce_scene_next_light(scene, (sconce_light){0}),
         desc.shadow_resolution = 128);
    sconce_camera_desc camera = camera_at(XYZ(0, 100, 0), GREY(0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = HEIGHT / 16.0F;
    const picture first = draw(canvas, scene, &camera);
    const uint64_t before = stats_of(canvas).shadow_passes;
    for (int step = 3; step < 60; step += 7) {
        camera.position.x = camera.target.x = (float)-step / 16;
        const picture moved = draw(canvas, scene, &camera);
        for (int y = 0; y < HEIGHT; y++)
            for (int x = step; x < WIDTH; x++)
                REQUIRE(abs(moved.at[y][x][0] - first.at[y][x - step][0]) <= 2,
                        "%d,%d changed at step %d", x, y, step);
    }
    assert_true(stats_of(canvas).shadow_passes > before); /* the cascades did follow */
    sconce_scene_destroy(scene);
}

static size_t penumbra(float softness, uint32_t resolution, float bias) {
    sconce_light_desc light = lamp(SCONCE_LIGHT_POINT, XYZ(0, 100, 0), XYZ(0, -1, 0));
    light.shadow_softness = softness;
    light.shadow_resolution = resolution;
    light.shadow_bias = bias;
    sconce_scene *scene = floor_under(light, 20);
    add_shape(scene, SCONCE_SHAPE_PLANE, plain, XYZ(0, 0.5, 0),
              XYZ(4, -1, 4)); /* unseen from above */
    const sconce_camera_desc camera = camera_at(XYZ(2, 0.6, 0.01), XYZ(2, 0, 0));
    const picture image = draw(canvas, scene, &camera);
    size_t width = 0;
    for (int x = 1; x < WIDTH; x++) {
        const int level = image.at[HEIGHT / 2][x][0];
        assert_true(level >= image.at[HEIGHT / 2][x - 1][0] - 1); /* no ripple */
        width += level > 25 && level < 220;
    }
    sconce_scene_destroy(scene);
    return width;
}

TEST(a_light_can_override_its_softness_resolution_and_bias) {
    const size_t usual = penumbra(1, 128, 1);
    assert_in_range(usual, 8, 20);
    assert_in_range(penumbra(0, 128, 1), 2, usual - 3);
    for (int i = 2; i <= 8; i++) { /* a penumbra is 1 + softness texels wide */
        const double softness = 0.75 * i, expected = (double)usual * (1 + softness) / 2;
        assert_in_range(penumbra((float)softness, 128, 1), (size_t)(0.8 * expected),
                        (size_t)(1.2 * expected));
    }
    assert_in_range(penumbra(1, 512, 1), 1, usual / 2);
    assert_int_equal(penumbra(1, 128, 100), 0); /* the normal offset passes the caster */
}

TEST(thirty_two_lights_cast_at_once_within_the_default_budget) {
    dice random = {9};
    sconce_scene *scene = raw_scene(0.1);
    add_shape(scene, SCONCE_SHAPE_PLANE, plain, GREY(0), GREY(40));
    for (int i = 0; i < 32; i++) {
        const int column = i % 8, row = i / 8;
        const double x = 3 * (column - 3.5), z = 3 * (row - 1.5);
        sconce_light_desc light =
            lamp(i % 2 ? SCONCE_LIGHT_SPOT : SCONCE_LIGHT_POINT, XYZ(x, 1.5, z), XYZ(0, -1, 0));
        light.mobility = (sconce_mobility)below(&random, 2);
        light.range = 2.1F;
        add_light(scene, &light);
        add_shape(scene, SCONCE_SHAPE_PLANE, plain, XYZ(x, 1, z), XYZ(0.45, -1, 0.45));
    }
    check(scene, camera_at(XYZ(0, 18, 0.1), GREY(0)), "32 lights");
    assert_int_equal(stats_of(canvas).shadowed_lights, 32);
    assert_true(stats_of(canvas).shadow_memory <= sconce_renderer_options_defaults().shadow_memory);
}

TEST(past_the_budget_resolution_drops_and_then_named_lights_lose_their_shadows) {
    sconce_light_desc light = lamp(SCONCE_LIGHT_POINT, XYZ(-3, 4, 0), XYZ(0, -1, 0));
    light.intensity = 0.5F;
    sconce_scene *scene = floor_under(light, 20);
    add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(0, 0.5, 0), GREY(1));
    light.name = "porch";
    light.position.x = 3;
    const sconce_light porch = add_light(scene, &light);
    const sconce_camera_desc camera = camera_at(XYZ(0, 5, 3), GREY(0));

    sconce_renderer_options options = one_shot();
    options.shadow_memory = 1 << 20;
    sconce_canvas *small = open_canvas(&options, 1);
    picture image = draw(small, scene, &camera);
    assert_true(check_against_reference(&image, scene, &camera, "lowered") > 100);
    assert_in_range(stats_of(small).shadow_memory, 1, options.shadow_memory);
    assert_string_equal(take_warnings(), "");

    options.shadow_memory = 100 << 10;
    OK(sconce_renderer_set_options(sconce_canvas_renderer(small), &options));
    draw(small, scene, &camera);
    assert_non_null(strstr(take_warnings(), "without shadows: \"porch\"\n"));
    image = draw(small, scene, &camera);
    assert_string_equal(take_warnings(), "");
    assert_int_equal(stats_of(small).shadowed_lights, 1);
    assert_in_range(stats_of(small).shadow_memory, 1, options.shadow_memory);
    EDIT(scene, light, porch, desc.shadows = false);
    check_against_reference(&image, scene, &camera, "one shadow lost");
    sconce_canvas_destroy(small);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_scenes_match_the_reference_at_three_scales),
        cmocka_unit_test(a_lit_empty_floor_is_the_same_with_shadows_on_and_off),
        cmocka_unit_test(a_light_may_point_along_any_axis),
        cmocka_unit_test(a_point_light_has_no_seams_and_a_spot_may_be_nearly_as_wide),
        cmocka_unit_test(a_light_close_to_a_wall_does_not_leak_through_it),
        cmocka_unit_test(a_caster_outside_the_view_casts_from_its_back_and_when_mirrored),
        cmocka_unit_test(a_centimetre_object_on_a_kilometre_floor_has_a_sharp_shadow),
        cmocka_unit_test(a_small_object_before_a_backdrop_that_shadows_itself_has_a_sharp_shadow),
        cmocka_unit_test(a_distant_lamp_has_its_texels_where_the_camera_looks),
        cmocka_unit_test(there_is_no_gap_where_an_object_meets_the_floor),
        cmocka_unit_test(a_floor_shadows_what_passes_through_it_whichever_of_them_moves),
        cmocka_unit_test(a_light_in_the_plane_of_a_wall_gets_no_stripe_from_it),
        cmocka_unit_test(light_that_arrives_outside_its_volume_is_shadowed_too),
        cmocka_unit_test(cascades_keep_near_shadows_sharp_in_a_deep_scene),
        cmocka_unit_test(a_long_lens_gets_a_cascade_as_narrow_as_its_view),
        cmocka_unit_test(shadow_edges_do_not_shimmer_as_the_camera_moves),
        cmocka_unit_test(a_light_can_override_its_softness_resolution_and_bias),
        cmocka_unit_test(thirty_two_lights_cast_at_once_within_the_default_budget),
        cmocka_unit_test(past_the_budget_resolution_drops_and_then_named_lights_lose_their_shadows),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
