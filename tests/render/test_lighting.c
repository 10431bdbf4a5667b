/* The equations, against the reference. */
#include "reference/random_scene.h"
#include "reference/reference.h"

TEST(seeded_scenes_match_the_reference_whether_lights_are_static_or_dynamic) {
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    for (uint64_t seed = 1; seed <= 8; seed++) {
        for (int dynamic = 0; dynamic <= 1; dynamic++) {
            dice random = {seed};
            const scene_params params = {
                .scale = 1, .objects = 4, .lights = 4, .dynamic_fraction = dynamic};
            sconce_scene *scene = random_scene(&random, &params);
            const sconce_camera_desc camera = random_camera(&random, &params);
            const picture image = draw(canvas, scene, &camera);
            char label[32];
            snprintf(label, sizeof label, "seed %d, dynamic %d", (int)seed, dynamic);
            check_against_reference(&image, scene, &camera, label);
            assert_int_equal(stats_of(canvas).baked_lights, dynamic ? 0 : 4);
            sconce_scene_destroy(scene);
        }
    }
    sconce_canvas_destroy(canvas);
}

static picture draw_by(sconce_canvas *canvas, sconce_light_path path, const sconce_scene *scene,
                       const sconce_camera_desc *camera) {
    sconce_renderer_options options = one_shot();
    options.light_path = path;
    OK(sconce_renderer_set_options(sconce_canvas_renderer(canvas), &options));
    return draw(canvas, scene, camera);
}

/* Many short lights, a few long ones, and in every other scene a camera down among them. */
TEST(auto_buffer_and_loop_agree_with_each_other_and_the_reference) {
    sconce_canvas *canvas = open_canvas(NULL, 1);
    for (uint64_t seed = 1; seed <= 6; seed++) {
        dice random = {100 + seed};
        const scene_params params = {
            .scale = 1, .objects = 3, .lights = 200, .range = 2, .dynamic_fraction = 0.5};
        sconce_scene *scene = random_scene(&random, &params);
        for (int i = 0; i < 4; i++) {
            const sconce_light_desc light = random_light(
                &random, &(scene_params){.scale = 1, .lights = 12, .dynamic_fraction = 0.3});
            add_light(scene, &light);
        }
        sconce_camera_desc camera = random_camera(&random, &params);
        if (seed % 2 == 0 && camera.projection == SCONCE_PERSPECTIVE)
            camera.position = XYZ(camera.position.x * 0.7, 2, camera.position.z * 0.7);

        const picture culled = draw_by(canvas, SCONCE_LIGHTS_AUTO, scene, &camera);
        assert_in_range(stats_of(canvas).clustered_lights, 200, 204);
        check_against_reference(&culled, scene, &camera, "culled");
        const picture buffered = draw_by(canvas, SCONCE_LIGHTS_BUFFER, scene, &camera);
        assert_int_equal(stats_of(canvas).baked_lights, 0);
        const picture looped = draw_by(canvas, SCONCE_LIGHTS_LOOP, scene, &camera);
        assert_int_equal(stats_of(canvas).clustered_lights, 0);
        assert_int_equal(differences(&culled, &looped, 1), 0);
        assert_int_equal(differences(&buffered, &looped, 1), 0);
        sconce_scene_destroy(scene);
    }
    sconce_canvas_destroy(canvas);
}

TEST(short_lamps_with_shadows_are_baked_if_all_of_them_can_be) {
    dice random = {11};
    sconce_scene *scene = raw_scene(0);
    const sconce_material plain = {0};
    add_shape(scene, SCONCE_SHAPE_PLANE, plain, GREY(0), GREY(20));
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = XYZ(0, 20, 10);
    sconce_canvas *canvas = open_canvas(NULL, 1);
    for (uint32_t count = 1; count <= 9; count++) {
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        light.position = XYZ(between(&random, -10, 10), 2, between(&random, -8, 8));
        light.range = 4;
        light.shadows = true;
        light.shadow_resolution = 128;
        add_light(scene, &light);
        add_shape(scene, SCONCE_SHAPE_BOX, plain, XYZ(light.position.x + 1, 0.5, light.position.z),
                  GREY(0.5));
        if (count < 8)
            continue;
        const picture planned = draw_by(canvas, SCONCE_LIGHTS_AUTO, scene, &camera);
        assert_int_equal(stats_of(canvas).baked_lights, count == 8 ? 8 : 0);
        const picture culled = draw_by(canvas, SCONCE_LIGHTS_BUFFER, scene, &camera);
        assert_int_equal(stats_of(canvas).clustered_lights, count);
        assert_int_equal(differences(&planned, &culled, 1), 0);
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(blended_sprites_are_culled_in_their_plane_from_any_camera) {
    dice random = {7};
    sconce_scene *scene = raw_scene(0);
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_2D;
    material.opacity = 0.7F;
    const sconce_material glass = add_material(scene, &material);
    for (int layer = 0; layer < 3; layer++)
        add_shape(scene, SCONCE_SHAPE_QUAD, glass, XYZ(layer, 0, 2 * layer), GREY(40 - 15 * layer));
    for (int i = 0; i < 300; i++) { /* far from the sprites along Z, which must not matter */
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        light.position = within(&random, -15, 15);
        light.attenuation = XYZ(3, 0, 0);
        light.range = between(&random, 0.5, 2.5);
        add_light(scene, &light);
    }
    sconce_canvas *canvas = open_canvas(NULL, 1);
    const picture black = {0};
    for (int i = 0; i < 4; i++) {
        sconce_camera_desc camera = camera_at(i < 2 ? XYZ(0, 0, 20) : XYZ(14, -6, 6), XYZ(1, 1, 0));
        camera.projection = (sconce_projection)(i % 2);
        const picture culled = draw_by(canvas, SCONCE_LIGHTS_AUTO, scene, &camera);
        const picture looped = draw_by(canvas, SCONCE_LIGHTS_LOOP, scene, &camera);
        assert_int_equal(differences(&culled, &looped, 1), 0);
        assert_true(differences(&culled, &black, 20) > WIDTH * HEIGHT / 4);
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

/* Each of them adds exactly as much, so one that is dropped or counted twice shows in the sum. */
TEST(no_light_is_dropped_when_16384_reach_one_pixel) {
    sconce_scene *scene = raw_scene(0);
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_2D;
    material.diffuse = GREY(1);
    add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, &material), GREY(0), GREY(0.1));
    for (int i = 0; i < 16384; i++) {
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        light.mobility = (sconce_mobility)(i % 2);
        light.attenuation = XYZ(1, 0, 0);
        light.range = i % 4 < 2 ? 100 : 0;
        light.color = XYZ(0.8 / 16384, i >= 16380 ? 0.1 : 0, i % 4096 == 0 ? 0.05 : 0);
        add_light(scene, &light);
    }
    const sconce_camera_desc camera = camera_at(XYZ(0, 0, 2), GREY(0));
    const picture image = draw_fresh(scene, &camera);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 204, 102, 51);
    sconce_scene_destroy(scene);
}

TEST(a_pixel_pays_only_for_the_lights_near_it) {
    dice random = {3};
    sconce_scene *scene =
        random_scene(&random, &(scene_params){.scale = 1, .lights = 400, .range = 0.5});
    sconce_renderer_options options = one_shot();
    options.display = SCONCE_DISPLAY_LIGHT_COUNT;
    sconce_canvas *canvas = open_canvas(&options, 1);
    const sconce_camera_desc camera = camera_at(XYZ(0, 10, 5), GREY(0));
    /* A GPU's clusters are four times as many pixels wide, so its picture is too. */
    const uint32_t scale = device_properties().deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ? 1 : 4;
    const uint32_t width = scale * WIDTH, height = scale * HEIGHT;
    const uint8_t *pixels;
    OK(sconce_canvas_resize(canvas, width, height));
    OK(sconce_canvas_draw(canvas, scene, &camera));
    OK(sconce_canvas_read(canvas, &pixels));
    for (size_t y = height / 4; y < height * 3 / 4; y++)
        assert_true(pixels[4 * (y * width + width / 2)] < 250); /* not the red of 32 lights */

    options.light_path = SCONCE_LIGHTS_LOOP;
    OK(sconce_renderer_set_options(sconce_canvas_renderer(canvas), &options));
    OK(sconce_canvas_resize(canvas, WIDTH, HEIGHT));
    const picture image = draw(canvas, scene, &camera);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 255, 0, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(shininess_zero_lights_the_whole_lit_side_and_none_of_the_other) {
    for (sconce_material_model model = SCONCE_MODEL_BLINN_PHONG; model <= SCONCE_MODEL_PHONG;
         model++) {
        sconce_scene *scene = raw_scene(0);
        sconce_material_desc material = sconce_material_defaults();
        material.model = model;
        material.diffuse = GREY(0);
        material.specular = GREY(0.4);
        material.shininess = 0;
        add_shape(scene, SCONCE_SHAPE_SPHERE, add_material(scene, &material), GREY(0), GREY(2));
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
        light.direction = XYZ(1, 0, 0);
        add_light(scene, &light);
        const sconce_camera_desc camera = camera_at(XYZ(0, 0, 3), GREY(0));
        const picture image = draw_fresh(scene, &camera);
        for (int offset = 2; offset < 36; offset++) {
            PIXEL_IS(image, WIDTH / 2 - offset, HEIGHT / 2, 102, 102, 102);
            PIXEL_IS(image, WIDTH / 2 + offset, HEIGHT / 2, 0, 0, 0);
        }
        sconce_scene_destroy(scene);
    }
}

TEST(a_flattened_object_keeps_its_front_when_mirrored) {
    sconce_scene *scene = raw_scene(0);
    add_shape(scene, SCONCE_SHAPE_QUAD, (sconce_material){0}, GREY(0), XYZ(-4, 4, 0));
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.direction = XYZ(0, 0, -1);
    add_light(scene, &light);
    const picture image = draw_fresh(scene, NULL);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 204, 204, 204);
    sconce_scene_destroy(scene);
}

TEST(msaa_blends_edges_in_linear_light) {
    sconce_scene *scene = sconce_scene_create();
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_UNLIT;
    material.diffuse = GREY(1);
    add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, &material), GREY(0), XYZ(21, 20, 1));
    sconce_camera_desc camera = camera_at(XYZ(0, 0, 1), GREY(0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = HEIGHT;
    sconce_canvas *canvas = open_canvas(NULL, 4);
    const picture image = draw(canvas, scene, &camera);
    PIXEL_IS(image, WIDTH / 2 + 9, HEIGHT / 2, 255, 255, 255);
    PIXEL_IS(image, WIDTH / 2 + 10, HEIGHT / 2, 188, 188, 188);
    PIXEL_IS(image, WIDTH / 2 + 11, HEIGHT / 2, 0, 0, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(an_empty_scene_is_its_background) {
    sconce_scene *scene = sconce_scene_create();
    sconce_environment environment = sconce_environment_defaults();
    environment.background = XYZ(0.5, 0, 1);
    OK(sconce_scene_set_environment(scene, &environment));
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.shadows = true;
    add_light(scene, &light);
    const picture image = draw_fresh(scene, NULL);
    PIXEL_IS(image, 3, 3, 188, 0, 255);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_scenes_match_the_reference_whether_lights_are_static_or_dynamic),
        cmocka_unit_test(auto_buffer_and_loop_agree_with_each_other_and_the_reference),
        cmocka_unit_test(short_lamps_with_shadows_are_baked_if_all_of_them_can_be),
        cmocka_unit_test(blended_sprites_are_culled_in_their_plane_from_any_camera),
        cmocka_unit_test(no_light_is_dropped_when_16384_reach_one_pixel),
        cmocka_unit_test(a_pixel_pays_only_for_the_lights_near_it),
        cmocka_unit_test(shininess_zero_lights_the_whole_lit_side_and_none_of_the_other),
        cmocka_unit_test(a_flattened_object_keeps_its_front_when_mirrored),
        cmocka_unit_test(msaa_blends_edges_in_linear_light),
        cmocka_unit_test(an_empty_scene_is_its_background),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
