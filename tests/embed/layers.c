/* Layer masks and hidden groups, in pictures and in the renderer's counters. */
#include "host/rig.h"

static void create_rig(rig *test, const host_device *device, uint32_t frames_in_flight,
                       sconce_renderer_options options) {
    host_pass_desc pass = host_pass_defaults();
    pass.frames_in_flight = frames_in_flight;
    rig_create(test, device, pass, options);
}

static sconce_object add_shape(sconce_scene *scene, sconce_shape shape, sconce_vec3 position,
                               float size, uint32_t layers) {
    sconce_object_desc desc = sconce_object_defaults(sconce_scene_add_shape(scene, shape, 0));
    desc.transform.position = position;
    desc.transform.scale = sconce_xyz(size, size, size);
    desc.layers = layers;
    const sconce_object object = sconce_scene_add_object(scene, &desc);
    assert_true(object.id);
    return object;
}

static sconce_light add_lamp(sconce_scene *scene, sconce_vec3 position, float intensity) {
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.position = position;
    lamp.intensity = intensity;
    lamp.shadows = true;
    lamp.shadow_resolution = 256;
    return sconce_scene_add_light(scene, &lamp);
}

static picture draw(rig *test, const sconce_view *view) {
    rig_record(test, view, 1);
    return *rig_read(test);
}

static void each_view_draws_and_picks_its_own_layers(void **state) {
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    const sconce_object card = sconce_scene_next_object(scene, (sconce_object){0});
    const uint32_t masks[] = {SCONCE_LAYER(0), SCONCE_LAYER(31), 0, SCONCE_ALL_LAYERS, 6};
    sconce_view views[2];
    for (uint32_t i = 0; i < 2; i++) {
        views[i] = sconce_view_defaults(scene, SIDE / 2, SIDE);
        views[i].index = i;
        views[i].area.offset.x = (int32_t)(i * SIDE / 2);
        views[i].layers = i ? SCONCE_LAYER(31) | SCONCE_LAYER(1) : SCONCE_LAYER(0);
    }
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        rig test;
        create_rig(&test, *state, frames, quick_options());
        for (size_t i = 0; i < COUNT(masks); i++) {
            EDIT(scene, object, card, desc.layers = masks[i]);
            rig_record(&test, views, 2);
            const picture *drawn = rig_read(&test);
            for (int side = 0; side < 2; side++) {
                const bool shows = masks[i] & views[side].layers;
                const int x = SIDE / 4 + side * SIDE / 2;
                assert_pixel(drawn, x, SIDE / 2, shows ? CARD_COLOR : CARD_BACKGROUND, 0.004F);
                sconce_hit hit = sconce_hit_defaults();
                assert_ok(
                    sconce_renderer_pick(test.renderer, &views[side], (float)x, SIDE / 2.0F, &hit));
                assert_int_equal(hit.object.id, shows ? card.id : 0);
            }
        }
        rig_destroy(&test);
    }
    sconce_scene_destroy(scene);
}

static void a_view_with_no_layers_is_refused(void **state) {
    rig test;
    create_rig(&test, *state, 1, quick_options());
    sconce_scene *scene = sconce_scene_create();
    sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    view.layers = 0;
    VkCommandBuffer cmd = host_begin_frame(&test.pass);
    sconce_renderer_begin_frame(test.renderer);
    assert_int_equal(sconce_renderer_prepare(test.renderer, cmd, &view), SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "view.layers is 0"));
    host_begin_pass(&test.pass, cmd, sconce_renderer_background(test.renderer, scene));
    host_end_frame(&test.pass, cmd);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

static void other_layers_affect_neither_framing_nor_fitted_planes_and_cost_little(void **state) {
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    assert_ok(
        sconce_scene_remove_camera(scene, sconce_scene_next_camera(scene, (sconce_camera){0})));
    rig test;
    create_rig(&test, *state, 2, quick_options());
    sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    const picture alone = draw(&test, &view);
    assert_pixel(&alone, SIDE / 2, SIDE / 2, CARD_COLOR, 0.004F);

    add_shape(scene, SCONCE_SHAPE_QUAD, sconce_xyz(0, 0, -1e7F), 1, SCONCE_LAYER(1));
    for (int i = 0; i < 500; i++) /* inside the view's frustum */
        add_shape(scene, SCONCE_SHAPE_QUAD, sconce_xyz(0.0005F * (float)i, 0, 0.1F), 0.1F,
                  SCONCE_LAYER(1));
    view.layers = SCONCE_LAYER(0);
    const uint64_t before = rig_stats(&test).visited_nodes;
    const picture masked = draw(&test, &view);
    assert_int_equal(count_unlike_pixels(&masked, &alone, 0), 0);
    assert_in_range(rig_stats(&test).visited_nodes - before, 1, 25);

    /* A far plane fitted to all layers would push the near plane past the card. */
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = sconce_xyz(0, 0, 1);
    camera.target = sconce_xyz(0, 0, -100);
    view.camera = &camera;
    const picture close_up = draw(&test, &view);
    assert_pixel(&close_up, SIDE / 2, SIDE / 2, CARD_COLOR, 0.004F);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

static void an_object_outside_the_mask_still_casts_its_shadow(void **state) {
    sconce_scene *scene = sconce_scene_create();
    add_shape(scene, SCONCE_SHAPE_PLANE, sconce_xyz(0, 0, 0), 8, SCONCE_LAYER(0));
    const sconce_object box =
        add_shape(scene, SCONCE_SHAPE_BOX, sconce_xyz(0, 1, 0), 1, SCONCE_LAYER(1));
    add_lamp(scene, sconce_xyz(0.5F, 3, 0), 8);
    const sconce_camera_desc camera = sconce_camera_defaults();
    sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    view.camera = &camera;
    view.layers = SCONCE_LAYER(0);
    rig test;
    create_rig(&test, *state, 3, quick_options());
    const picture masked = draw(&test, &view);
    assert_pixel(&masked, SIDE / 2, SIDE / 2, (rgba){{0, 0, 0, 1}}, 0.004F);
    EDIT(scene, object, box, desc.layers = 0);
    const picture in_no_layer = draw(&test, &view);
    assert_int_equal(count_unlike_pixels(&masked, &in_no_layer, 0.01F), 0);
    EDIT(scene, object, box, desc.layers = SCONCE_LAYER(0), desc.shadow_only = true);
    const picture proxy = draw(&test, &view);
    assert_int_equal(count_unlike_pixels(&masked, &proxy, 0.01F), 0);
    EDIT(scene, object, box, desc.visible = false);
    const picture unshadowed = draw(&test, &view);
    assert_true(unshadowed.at[SIDE / 2][SIDE / 2].c[0] > 0.2F);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

/* Static and dynamic boxes in three layers, some sunk in the floor, with the camera among them so
 * that the lamp gets focus maps. */
static sconce_scene *random_yard(uint32_t seed, sconce_camera_desc *camera) {
    sconce_scene *scene = sconce_scene_create();
    add_shape(scene, SCONCE_SHAPE_PLANE, sconce_xyz(0, 0, 0), 60, SCONCE_LAYER(0));
    *camera = sconce_camera_defaults();
    camera->projection = seed % 4 ? SCONCE_PERSPECTIVE : SCONCE_ORTHOGRAPHIC;
    for (uint32_t i = 0; i < 18; i++) {
        const float spread = i < 6 ? 3 : 40, x = spread * (random_fraction(&seed) - 0.5F);
        const sconce_vec3 at =
            sconce_xyz(x, i < 16 ? 0.4F : 0, spread * (random_fraction(&seed) - 0.5F));
        const sconce_object box = add_shape(scene, SCONCE_SHAPE_BOX, at, 0.5F, SCONCE_LAYER(i % 3));
        EDIT(scene, object, box, desc.mobility = i % 2 ? SCONCE_DYNAMIC : SCONCE_STATIC);
    }
    add_lamp(scene, sconce_xyz(1, 15, 2), 200);
    return scene;
}

static void views_with_different_masks_share_shadow_maps(void **state) {
    for (uint32_t view_count = 1; view_count <= 2; view_count++) {
        rig test;
        create_rig(&test, *state, 1 + view_count, quick_options());
        for (uint32_t seed = 1; seed <= 8; seed++) {
            sconce_camera_desc camera;
            sconce_scene *scene = random_yard(seed, &camera);
            sconce_view views[2];
            for (uint32_t i = 0; i < 2; i++) {
                views[i] = sconce_view_defaults(scene, SIDE / 2, SIDE / 2);
                views[i].index = i;
                views[i].camera = &camera;
            }
            const uint64_t before = rig_stats(&test).shadow_passes;
            rig_record(&test, views, view_count);
            rig_record(&test, views, view_count); /* a focus follows later views a frame late */
            const uint64_t settled = rig_stats(&test).shadow_passes;
            assert_true(settled > before);
            for (uint32_t mask = 1; mask < 8; mask++) {
                views[0].layers = mask;
                views[1].layers = 8 - mask;
                rig_record(&test, views, view_count);
                assert_int_equal(rig_stats(&test).shadow_passes, settled);
            }
            sconce_scene_destroy(scene);
        }
        rig_destroy(&test);
    }
}

static uint64_t compiles_on_this_thread(const rig *test) {
    const sconce_renderer_stats stats = rig_stats(test);
    return stats.spirv_compiles + stats.pipelines_built - stats.background_compiles;
}

static void a_hidden_group_hides_its_objects_shadows_and_lights_with_no_compile(void **state) {
    sconce_scene *scene = sconce_scene_create();
    sconce_group_desc group = sconce_group_defaults();
    group.visible = false;
    const sconce_group outer = group.group = sconce_scene_add_group(scene, &group);
    group.visible = true;
    const sconce_group inner = sconce_scene_add_group(scene, &group);
    add_shape(scene, SCONCE_SHAPE_PLANE, sconce_xyz(0, 0, 0), 8, SCONCE_LAYER(0));
    add_lamp(scene, sconce_xyz(0.5F, 3, 0), 8);
    const sconce_object box =
        add_shape(scene, SCONCE_SHAPE_BOX, sconce_xyz(0, 1, 0), 1, SCONCE_LAYER(0));
    const sconce_light lamp = add_lamp(scene, sconce_xyz(2, 2, 2), 3);
    const sconce_camera_desc eye = sconce_camera_defaults();
    const sconce_camera camera = sconce_scene_add_camera(scene, &eye);
    EDIT(scene, object, box, desc.group = inner);
    EDIT(scene, light, lamp, desc.group = inner, desc.ambient = sconce_xyz(0.1F, 0, 0));
    EDIT(scene, camera, camera, desc.group = inner);

    sconce_renderer_options options = quick_options();
    options.baking = SCONCE_BAKE_ON_REQUEST;
    rig test;
    create_rig(&test, *state, 2, options);
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    const picture hidden = draw(&test, &view);
    const uint64_t compiles = compiles_on_this_thread(&test);
    EDIT(scene, group, outer, desc.visible = true);
    const picture shown = draw(&test, &view);
    assert_true(count_unlike_pixels(&hidden, &shown, 0.05F) > 1000);
    EDIT(scene, group, outer, desc.visible = false);
    const picture hidden_again = draw(&test, &view);
    assert_int_equal(count_unlike_pixels(&hidden, &hidden_again, 0.002F), 0);
    assert_int_equal(compiles_on_this_thread(&test), compiles);

    EDIT(scene, group, outer, desc.visible = true);
    EDIT(scene, object, box, desc.visible = false);
    EDIT(scene, light, lamp, desc.enabled = false);
    const picture by_hand = draw(&test, &view);
    assert_int_equal(count_unlike_pixels(&hidden, &by_hand, 0.002F), 0);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(each_view_draws_and_picks_its_own_layers),
        ON_PLAIN_DEVICE(a_view_with_no_layers_is_refused),
        ON_PLAIN_DEVICE(other_layers_affect_neither_framing_nor_fitted_planes_and_cost_little),
        ON_PLAIN_DEVICE(an_object_outside_the_mask_still_casts_its_shadow),
        ON_PLAIN_DEVICE(views_with_different_masks_share_shadow_maps),
        ON_PLAIN_DEVICE(a_hidden_group_hides_its_objects_shadows_and_lights_with_no_compile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
