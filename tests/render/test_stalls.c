/* What an edit costs, by the renderer's counters. */
#include "reference/random_scene.h"
#include "support/rig.h"

#include <time.h>

static const sconce_material plain = {0};

static uint64_t compiles(sconce_canvas *canvas) {
    const sconce_renderer_stats stats = stats_of(canvas);
    return stats.spirv_compiles + stats.pipelines_built;
}

static sconce_scene *small_stage(sconce_light *key) {
    sconce_scene *scene = raw_scene(0.1);
    add_shape(scene, SCONCE_SHAPE_PLANE, plain, GREY(0), GREY(18));
    add_shape(scene, SCONCE_SHAPE_SPHERE, plain, XYZ(0, 1, 0), GREY(2));
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
    light.position = XYZ(2, 5, 0);
    light.intensity = 10;
    *key = add_light(scene, &light);
    return scene;
}

static void check_as_fresh(sconce_canvas *canvas, const sconce_scene *scene) {
    const picture kept = draw(canvas, scene, NULL), fresh = draw_fresh(scene, NULL);
    assert_int_equal(differences(&kept, &fresh, 1), 0);
}

TEST(no_change_to_a_dynamic_light_compiles_anything) {
    dice random = {31};
    sconce_light key, lights[150];
    sconce_scene *scene = small_stage(&key);
    sconce_canvas *canvas = open_canvas(NULL, 1);
    draw(canvas, scene, NULL);
    const uint64_t before = compiles(canvas);
    for (size_t i = 0; i < COUNT(lights); i++) {
        const scene_params params = {1, .lights = 100, .shadows = i == 2,
                                     .range = i % 10 == 5 ? 2 : 0, .dynamic_fraction = 1};
        const sconce_light_desc light = random_light(&random, &params);
        lights[i] = add_light(scene, &light);
        if (i == 0 || i == 2 || i == 149)
            check_as_fresh(canvas, scene);
    }
    EDIT(scene, light, lights[0], desc.position.x += 2);
    EDIT(scene, light, lights[1], desc.enabled = false);
    OK(sconce_scene_remove_light(scene, lights[2]));
    check_as_fresh(canvas, scene);
    assert_int_equal(compiles(canvas), before);
    assert_false(stats_of(canvas).is_baking);
    assert_int_equal(stats_of(canvas).baked_lights, 1);
    assert_int_equal(stats_of(canvas).buffered_lights, 148);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(a_change_of_exposure_compiles_nothing) {
    sconce_light key;
    sconce_scene *scene = small_stage(&key);
    sconce_canvas *canvas = open_canvas(NULL, 1);
    const picture first = draw(canvas, scene, NULL);
    const uint64_t before = compiles(canvas);
    sconce_environment environment = sconce_environment_defaults();
    OK(sconce_scene_get_environment(scene, &environment));
    environment.exposure = 2;
    OK(sconce_scene_set_environment(scene, &environment));
    const picture brighter = draw(canvas, scene, NULL);
    assert_true(differences(&first, &brighter, 10) > 500);
    assert_int_equal(compiles(canvas), before);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

static void draw_until_baked(sconce_canvas *canvas, const sconce_scene *scene) {
    for (int frame = 0; stats_of(canvas).is_baking; frame++) {
        REQUIRE(frame < 20000, "the bake never arrives");
        nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
        draw(canvas, scene, NULL);
    }
}

TEST(a_static_edit_shows_at_once_and_is_baked_again_off_the_render_thread) {
    sconce_light key;
    sconce_scene *scene = small_stage(&key);
    sconce_canvas *canvas = open_canvas(NULL, 1);
    const picture first = draw(canvas, scene, NULL);
    const sconce_renderer_stats before = stats_of(canvas);

    EDIT(scene, light, key, desc.position.x = -3);
    const picture next = draw(canvas, scene, NULL);
    assert_true(differences(&first, &next, 10) > 500);
    assert_int_equal(stats_of(canvas).baked_lights, 0);
    draw_until_baked(canvas, scene);
    const picture baked = draw(canvas, scene, NULL);
    assert_int_equal(differences(&next, &baked, 1), 0);
    assert_int_equal(stats_of(canvas).baked_lights, 1);
    assert_int_equal(stats_of(canvas).spirv_compiles,
                     before.spirv_compiles); /* only constants changed */

    const sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    add_light(scene, &sun);
    check_as_fresh(canvas, scene);
    draw_until_baked(canvas, scene);
    assert_int_equal(stats_of(canvas).baked_lights, 2);
    assert_true(stats_of(canvas).spirv_compiles > before.spirv_compiles);
    assert_int_equal(compiles(canvas) - stats_of(canvas).background_compiles,
                     before.spirv_compiles + before.pipelines_built);

    EDIT(scene, light, key, desc.intensity = 3); /* and ends with the thread at work */
    for (int i = 0; i < 2; i++)
        OK(sconce_canvas_draw(canvas, scene, NULL));
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(a_host_can_forbid_threads_and_build_everything_up_front) {
    sconce_light key;
    sconce_scene *scene = small_stage(&key);
    sconce_material_desc glass = sconce_material_defaults();
    glass.opacity = 0.5F;
    const sconce_object hidden =
        add_shape(scene, SCONCE_SHAPE_BOX, add_material(scene, &glass), XYZ(3, 1, 0), GREY(1));
    EDIT(scene, object, hidden, desc.visible = false);
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.baking = SCONCE_BAKE_ON_REQUEST;
    sconce_canvas *canvas = open_canvas(&options, 1);
    draw(canvas, scene, NULL);
    const uint64_t before = compiles(canvas);

    EDIT(scene, object, hidden, desc.visible = true; desc.transform.scale.x = -2);
    EDIT(scene, light, key, desc.intensity = 20);
    for (int frame = 0; frame < 3; frame++)
        draw(canvas, scene, NULL);
    check_as_fresh(canvas, scene);
    assert_int_equal(compiles(canvas), before);
    assert_false(stats_of(canvas).is_baking);

    OK(sconce_renderer_compile(sconce_canvas_renderer(canvas), scene));
    const uint64_t compiled = compiles(canvas);
    draw(canvas, scene, NULL);
    assert_int_equal(stats_of(canvas).baked_lights, 1);
    assert_int_equal(compiles(canvas), compiled);
    assert_int_equal(stats_of(canvas).background_compiles, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(objects_are_culled_and_instanced_and_only_changes_are_uploaded) {
    sconce_scene *scene = raw_scene(1);
    sconce_object_desc box =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    sconce_object last = {0};
    for (int i = 0; i < 1000; i++) {
        sconce_material_desc material = sconce_material_defaults();
        material.diffuse = GREY(i / 1000.0);
        box.material = add_material(scene, &material);
        box.transform.position.x = (float)(2 * i);
        last = sconce_scene_add_object(scene, &box);
    }
    sconce_camera_desc camera = camera_at(XYZ(0, 0, 10), GREY(0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = 38.0F * HEIGHT / WIDTH;
    sconce_canvas *canvas = open_canvas(NULL, 1);
    draw(canvas, scene, &camera);
    const sconce_renderer_stats first = stats_of(canvas);
    assert_int_equal(first.drawn_objects, 10);
    assert_int_equal(first.draw_calls, 1);

    camera.position.x = camera.target.x = 1600;
    const picture image = draw(canvas, scene, &camera);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 204, 204, 204);
    assert_int_equal(stats_of(canvas).uploaded_bytes, first.uploaded_bytes);
    EDIT(scene, object, last, desc.transform.position.y = 1);
    draw(canvas, scene, &camera);
    assert_in_range(stats_of(canvas).uploaded_bytes - first.uploaded_bytes, 1, 128);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(static_lights_are_binned_only_when_the_view_changes) {
    dice random = {41};
    sconce_scene *scene =
        random_scene(&random, &(scene_params){.scale = 1, .lights = 100, .range = 1.5});
    sconce_light moving[5];
    for (size_t i = 0; i < COUNT(moving); i++) {
        const sconce_light_desc light = random_light(
            &random, &(scene_params){.scale = 1, .lights = 100, .range = 1, .dynamic_fraction = 1});
        moving[i] = add_light(scene, &light);
    }
    sconce_camera_desc camera = camera_at(XYZ(0, 9, 9), GREY(0));
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    for (int frame = 0; frame < 2; frame++)
        draw(canvas, scene, &camera);
    assert_int_equal(stats_of(canvas).binned_lights, 105);
    EDIT(scene, light, moving[0], desc.position.x += 0.1F);
    draw(canvas, scene, &camera);
    assert_int_equal(stats_of(canvas).binned_lights, 110);
    camera.position.x = 1;
    draw(canvas, scene, &camera);
    assert_int_equal(stats_of(canvas).binned_lights, 215);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

static uint64_t compiles_at_start(const char *folder, const sconce_scene *scene,
                                  const picture *wanted) {
    sconce_renderer_options options = one_shot();
    options.cache_folder = folder;
    sconce_canvas *canvas = open_canvas(&options, 1);
    const picture image = draw(canvas, scene, NULL);
    assert_int_equal(differences(&image, wanted, 0), 0);
    const uint64_t count = stats_of(canvas).spirv_compiles;
    sconce_canvas_destroy(canvas);
    return count;
}

static void damage(const char *path) {
    FILE *file = fopen(path, "r+b");
    REQUIRE(file, "cannot open %s", path);
    fseek(file, 20, SEEK_SET);
    fputs("damage", file);
    fclose(file);
}

TEST(a_second_start_compiles_no_spirv_and_a_bad_cache_is_only_slower) {
    sconce_light key;
    sconce_scene *scene = small_stage(&key);
    const picture wanted = draw_fresh(scene, NULL);
    char folder[PATH_SIZE];
    make_scratch(folder);
    assert_int_equal(compiles_at_start(folder, scene, &wanted), 2);
    assert_int_equal(compiles_at_start(folder, scene, &wanted), 0);
    assert_int_equal(visit_files(folder, damage), 3); /* two shaders, and the driver's cache */
    assert_int_equal(compiles_at_start(folder, scene, &wanted), 2);
    assert_int_equal(compiles_at_start(folder, scene, &wanted), 0);
    assert_int_equal(compiles_at_start("/dev/null/unwritable", scene, &wanted), 2);
    remove_scratch(folder);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_change_to_a_dynamic_light_compiles_anything),
        cmocka_unit_test(a_change_of_exposure_compiles_nothing),
        cmocka_unit_test(a_static_edit_shows_at_once_and_is_baked_again_off_the_render_thread),
        cmocka_unit_test(a_host_can_forbid_threads_and_build_everything_up_front),
        cmocka_unit_test(objects_are_culled_and_instanced_and_only_changes_are_uploaded),
        cmocka_unit_test(static_lights_are_binned_only_when_the_view_changes),
        cmocka_unit_test(a_second_start_compiles_no_spirv_and_a_bad_cache_is_only_slower),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
