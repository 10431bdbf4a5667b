/* Each rendering optimization, compared with the image drawn without it. */
#include "reference/random_scene.h"
#include "reference/reference.h"

/* Far more materials than get a pipeline each, with highlights several times as bright as white. */
TEST(any_shininess_is_within_a_level_of_pow_with_a_few_pipelines) {
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    for (uint64_t seed = 0; seed < 4; seed++) {
        dice random = {300 + seed};
        sconce_scene *scene = seed % 2 ? raw_scene(0) : sconce_scene_create();
        for (int i = 0; i < 24; i++) {
            sconce_material_desc material = sconce_material_defaults();
            material.model = seed / 2 ? SCONCE_MODEL_PHONG : SCONCE_MODEL_BLINN_PHONG;
            material.diffuse = GREY(0.01);
            material.specular = GREY(1);
            material.shininess = expf(between(&random, 0, 7));
            const int column = i % 6, row = i / 6;
            add_shape(scene, SCONCE_SHAPE_SPHERE, add_material(scene, &material),
                      XYZ(column - 2.5, row - 1.5, 0), GREY(0.95));
        }
        sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
        sun.direction = XYZ(between(&random, -0.4, 0.4), -0.2, -1);
        sun.intensity = 4;
        add_light(scene, &sun);
        const sconce_camera_desc camera = camera_at(XYZ(0, 0, 4.6), GREY(0));
        const uint64_t before = stats_of(canvas).pipelines_built;
        const picture image = draw(canvas, scene, &camera);
        assert_in_range(stats_of(canvas).pipelines_built - before, 1, 2);
        /* A hook may change the shininess, so it gets pow. The ray caster would not do: on
         * highlights this steep, a device's snapping of corners is worth several levels. */
        for (sconce_material each = {0}; (each = sconce_scene_next_material(scene, each)).id;)
            EDIT(scene, material, each, desc.hooks = "void sconce_surface(inout Surface s) {}");
        const picture exact = draw(canvas, scene, &camera);
        assert_int_equal(differences(&image, &exact, 1), 0);
        assert_true(differences(&image, &(picture){0}, 200) > 100);
        sconce_scene_destroy(scene);
    }
    sconce_canvas_destroy(canvas);
}

TEST(a_pipeline_that_was_built_for_some_lights_draws_any_other_number) {
    dice random = {17};
    sconce_scene *scene = raw_scene(0.1);
    add_shape(scene, SCONCE_SHAPE_PLANE, (sconce_material){0}, GREY(0), GREY(30));
    const sconce_camera_desc camera = camera_at(XYZ(0, 6, 5), GREY(0));
    sconce_canvas *canvas = open_canvas(NULL, 1);
    static const size_t counts[] = {6, 7, 40, 5, 1, 0, 6};
    sconce_light lights[40];
    size_t count = 0;
    uint64_t built = 0;
    for (size_t step = 0; step < COUNT(counts); step++) {
        for (; count < counts[step]; count++) {
            sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
            light.mobility = SCONCE_DYNAMIC;
            light.position = XYZ(between(&random, -5, 5), 2, between(&random, -5, 3));
            light.color = within(&random, 0, 1);
            lights[count] = add_light(scene, &light);
        }
        while (count > counts[step])
            OK(sconce_scene_remove_light(scene, lights[--count]));
        const picture image = draw(canvas, scene, &camera);
        check_against_reference(&image, scene, &camera, "unrolled");
        built = step == 0 ? stats_of(canvas).pipelines_built : built;
        assert_int_equal(stats_of(canvas).pipelines_built, built);
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

/* Each floor exceeds the throttle's draw size, and together they force a wait. */
TEST(draws_that_are_cut_up_for_the_driver_lose_no_triangle) {
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    const sconce_camera_desc camera = camera_at(XYZ(0, 3, 0.1), GREY(0));
    picture images[2];
    for (int is_fine = 0; is_fine < 2; is_fine++) {
        sconce_scene *scene = raw_scene(0.5);
        sconce_object_desc floor = sconce_object_defaults(
            sconce_scene_add_shape(scene, SCONCE_SHAPE_GRID, is_fine ? 220 : 4));
        for (int i = 0; i < 3; i++) {
            floor.transform.position.x = (float)i - 1;
            assert_true(sconce_scene_add_object(scene, &floor).id);
        }
        images[is_fine] = draw(canvas, scene, &camera);
        sconce_scene_destroy(scene);
    }
    assert_true(differences(&images[0], &(picture){0}, 50) > 2000);
    assert_in_range(differences(&images[0], &images[1], 1), 0, 8); /* along the rim */
    sconce_canvas_destroy(canvas);
}

enum { SHARDS = 900 };

static void scatter_shards(dice *random, sconce_vec3 corners[3 * SHARDS]) {
    for (size_t i = 0; i < SHARDS; i++) {
        const sconce_vec3 middle = within(random, -10, 10);
        for (size_t k = 0; k < 3; k++) {
            const sconce_vec3 arm = within(random, -1.8, 1.8);
            corners[3 * i + k] = XYZ(middle.x + arm.x, middle.y + arm.y, middle.z + arm.z);
        }
    }
}

/* A vertex hook, even an empty one, keeps the mesh from being drawn in chunks. */
static sconce_scene *shard_scene(const sconce_vec3 *corners, bool is_whole, float mirror) {
    sconce_scene *scene = raw_scene(0.2);
    sconce_material_desc material = sconce_material_defaults();
    material.double_sided = mirror > 0;
    material.hooks = is_whole ? "void sconce_vertex(inout Vertex vertex) {}" : NULL;
    material.displacement = 0;
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.vertex_count = 3 * SHARDS;
    mesh.positions = mesh.normals = &corners->x;
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(scene, &mesh));
    object.material = add_material(scene, &material);
    object.transform.scale.x = mirror;
    object.transform.rotation.y = 30;
    OK(RESULT_OF(sconce_scene_add_object(scene, &object)));
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
    light.position = XYZ(1, 2, 0);
    light.intensity = 30;
    light.shadows = true;
    light.shadow_resolution = 512;
    add_light(scene, &light);
    return scene;
}

static void move_shards(sconce_scene *scene, const sconce_vec3 *corners) {
    OK(sconce_scene_update_vertices(scene, sconce_scene_next_mesh(scene, (sconce_mesh){0}),
                                    SCONCE_STREAM_POSITIONS, 0, 3 * SHARDS, &corners->x));
}

TEST(a_large_mesh_looks_the_same_in_chunks_with_a_prepass_and_after_an_edit) {
    static sconce_vec3 corners[3 * SHARDS];
    const sconce_renderer_options options = one_shot();
    sconce_canvas *chunked = open_canvas(NULL, 1), *whole = open_canvas(&options, 1);
    for (uint64_t seed = 0; seed < 2; seed++) {
        dice random = {400 + seed};
        scatter_shards(&random, corners);
        sconce_scene *divided = shard_scene(corners, false, seed ? -1 : 1),
                     *undivided = shard_scene(corners, true, seed ? -1 : 1);
        uint32_t max_draws = 0;
        for (int view = 0; view < 8; view++) {
            if (view == 6) {
                scatter_shards(&random, corners);
                move_shards(divided, corners);
                move_shards(undivided, corners);
            }
            sconce_camera_desc camera = camera_at(within(&random, -9, 9), within(&random, -4, 4));
            camera.projection = view == 3 ? SCONCE_ORTHOGRAPHIC : SCONCE_PERSPECTIVE;
            const picture a = draw(chunked, divided, &camera), b = draw(whole, undivided, &camera);
            REQUIRE(differences(&a, &b, 1) <= 4, "view %d: %zu pixels differ", view,
                    differences(&a, &b, 1));
            max_draws =
                stats_of(chunked).draw_calls > max_draws ? stats_of(chunked).draw_calls : max_draws;
        }
        assert_true(max_draws > 1);
        sconce_scene_destroy(divided);
        sconce_scene_destroy(undivided);
    }
    sconce_canvas_destroy(chunked);
    sconce_canvas_destroy(whole);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_shininess_is_within_a_level_of_pow_with_a_few_pipelines),
        cmocka_unit_test(a_pipeline_that_was_built_for_some_lights_draws_any_other_number),
        cmocka_unit_test(draws_that_are_cut_up_for_the_driver_lose_no_triangle),
        cmocka_unit_test(a_large_mesh_looks_the_same_in_chunks_with_a_prepass_and_after_an_edit),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
