/* What an editor asks of an embedded renderer, and the mistakes that a first host makes. */
#include "host/rig.h"

static uint32_t word_of(rgba pixel) {
    uint32_t word = 0;
    for (int i = 0; i < 4; i++)
        word |= (uint32_t)(255 * pixel.c[i] + 0.25F) << 8 * i;
    return word;
}

static void picking_agrees_with_the_pictures_of_objects_and_depths(void **state) {
    sconce_scene *scene = sconce_scene_create();
    uint32_t seed = 7;
    for (int i = 0; i < 12; i++) {
        sconce_object_desc object =
            sconce_object_defaults(sconce_scene_add_shape(scene, (sconce_shape)(i % 7), 12));
        object.transform.position =
            sconce_xyz(3 * random_fraction(&seed) - 1.5F, 3 * random_fraction(&seed) - 1.5F,
                       -random_fraction(&seed));
        object.transform.rotation =
            sconce_xyz(360 * random_fraction(&seed), 360 * random_fraction(&seed), 0);
        object.transform.scale.x = i % 3 ? 1 : -1;
        assert_true(sconce_scene_add_object(scene, &object).id);
    }
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = sconce_xyz(0, 0, 4);
    sconce_view view = sconce_view_defaults(scene, SIDE - 8, SIDE);
    view.area.offset.x = 8;
    view.camera = &camera;
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        static picture pictures[2];
        host_pass_desc desc = host_pass_defaults();
        desc.colors[0] = VK_FORMAT_R8G8B8A8_UNORM;
        desc.frames_in_flight = frames;
        desc.reversed_z = frames == 2;
        camera.projection = frames == 3 ? SCONCE_ORTHOGRAPHIC : SCONCE_PERSPECTIVE;
        rig test;
        sconce_renderer_options options = quick_options();
        rig_create(&test, *state, desc, options);
        for (int i = 0; i < 2; i++) {
            options.display = i ? SCONCE_DISPLAY_DEPTH : SCONCE_DISPLAY_OBJECTS;
            assert_ok(sconce_renderer_set_options(test.renderer, &options));
            rig_record(&test, &view, 1);
            pictures[i] = *rig_read(&test);
        }
        size_t hits = 0, wrong = 0;
        for (int i = 0; i < SIDE * SIDE; i++) {
            const int x = i % SIDE, y = i / SIDE;
            sconce_hit hit = sconce_hit_defaults();
            assert_ok(
                sconce_renderer_pick(test.renderer, &view, (float)x + 0.5F, (float)y + 0.5F, &hit));
            const uint32_t bits = word_of(pictures[1].at[y][x]);
            float error;
            memcpy(&error, &bits, sizeof error);
            error -= hit.object.id ? camera.position.z - hit.point.z : 0;
            hits += hit.object.id != 0;
            wrong += sconce_scene_object_numbered(scene, word_of(pictures[0].at[y][x])).id !=
                         hit.object.id ||
                     error * error > 1e-3F;
        }
        assert_true(hits > 500);
        assert_in_range(wrong, 0, hits / 50); /* along edges, which a device snaps */
        rig_destroy(&test);
    }
    sconce_scene_destroy(scene);
}

static void a_transparent_background_is_clear_under_a_sky_too(void **state) {
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    sconce_sky_desc sky = sconce_sky_defaults();
    assert_ok(sconce_scene_set_sky(scene, &sky));
    sconce_renderer_options options = quick_options();
    options.transparent = true;
    host_pass_desc desc = host_pass_defaults();
    for (; desc.frames_in_flight <= HOST_MAX_FRAMES; desc.frames_in_flight++) {
        rig test;
        rig_create(&test, *state, desc, options);
        const picture *image = rig_draw(&test, scene);
        assert_pixel(image, 4, 4, (rgba){{0}}, 0);
        assert_true(image->at[32][32].c[3] == 1);
        rig_destroy(&test);
    }
    sconce_scene_destroy(scene);
}

static void a_views_index_does_not_decide_the_shadow_memory(void **state) {
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.shadows = true;
    sun.shadow_resolution = 128;
    assert_true(sconce_scene_add_light(scene, &sun).id);
    sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    view.index = SCONCE_MAX_VIEWS - 1;
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    rig_record(&test, &view, 1);
    rig_read(&test);
    assert_in_range(rig_stats(&test).shadow_memory, 1, 4 * 256 * 256);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

static void add_box(sconce_scene *scene, sconce_vec3 position, sconce_vec3 size) {
    sconce_object_desc box =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    box.transform.position = position;
    box.transform.scale = size;
    assert_true(sconce_scene_add_object(scene, &box).id);
}

static int count_dark(const picture *image, VkRect2D area) {
    int count = 0;
    for (uint32_t y = 0; y < area.extent.height; y++)
        for (uint32_t x = 0; x < area.extent.width; x++)
            count += image->at[area.offset.y + y][area.offset.x + x].c[0] < 0.25F;
    return count;
}

/* A shadow map of all the sheds has texels wider than the slats, so each view needs a focus map. */
static void views_share_the_focus_of_a_distant_lamp(void **state) {
    sconce_scene *scene = sconce_scene_create();
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.position = sconce_xyz(90, 140, 0);
    lamp.attenuation = sconce_xyz(1, 0, 0);
    lamp.shadows = true;
    lamp.shadow_resolution = 1024;
    assert_true(sconce_scene_add_light(scene, &lamp).id);
    add_box(scene, sconce_xyz(0, -0.5F, 0), sconce_xyz(600, 1, 600));
    for (int i = 0; i < 4; i++)
        add_box(scene, sconce_xyz(i % 2 ? 200 : -40, 2, i / 2 ? 120 : -120), sconce_xyz(4, 4, 4));
    sconce_camera_desc cameras[2];
    sconce_view views[2];
    for (uint32_t i = 0; i < 2; i++) {
        const float z = 12 * (float)i;
        add_box(scene, sconce_xyz(0, 1.5F, z), sconce_xyz(2, 0.1F, 0.15F));
        cameras[i] = sconce_camera_defaults();
        cameras[i].position = sconce_xyz(-1, 1, z + 0.1F);
        cameras[i].target = sconce_xyz(-1, 0, z);
        views[i] = sconce_view_defaults(scene, SIDE / 2, SIDE);
        views[i].index = i;
        views[i].area.offset.x = (int32_t)(i * SIDE / 2);
        views[i].camera = &cameras[i];
    }
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    int alone[2];
    for (int i = 1; i >= 0; i--) {
        rig_record(&test, &views[i], 1);
        alone[i] = count_dark(rig_read(&test), views[i].area);
        assert_in_range(alone[i], SIDE, SIDE * SIDE / 8);
    }
    rig_record(&test, views, 2);
    rig_record(&test, views, 2);
    const uint64_t drawn = rig_stats(&test).shadow_passes;
    rig_record(&test, views, 2);
    const picture *image = rig_read(&test);
    for (int i = 0; i < 2; i++)
        assert_in_range(count_dark(image, views[i].area), alone[i] * 2 / 3, alone[i] * 4 / 3);
    assert_int_equal(rig_stats(&test).shadow_passes, drawn);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL device_of_1_0(VkDevice device, const char *name) {
    return strcmp(name, "vkTrimCommandPool") == 0 ? NULL : vkGetDeviceProcAddr(device, name);
}

/* Hides a function of 1.1, as Mesa does from an instance of 1.0. */
static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL instance_of_1_0(VkInstance instance,
                                                                const char *name) {
    return strcmp(name, "vkGetDeviceProcAddr") == 0 ? (PFN_vkVoidFunction)device_of_1_0
                                                    : vkGetInstanceProcAddr(instance, name);
}

static void count_warning(void *count, sconce_log_level level, const char *message) {
    *(int *)count += level == SCONCE_LOG_WARNING && strstr(message, "apiVersion");
}

static void an_old_instance_and_a_pass_with_no_depth_get_their_remedies(void **state) {
    host_pass pass;
    host_create_pass(&pass, *state, host_pass_defaults());
    sconce_target target = host_target(&pass);
    sconce_host host = host_describe(*state);
    int warnings = 0;
    host.log = (sconce_log){count_warning, &warnings};
    sconce_renderer *renderer;
    for (int is_old = 0; is_old < 2; is_old++) {
        host.get_instance_proc_addr = is_old ? instance_of_1_0 : vkGetInstanceProcAddr;
        assert_ok(sconce_renderer_create(&host, &target, NULL, &renderer));
        assert_int_equal(warnings, is_old);
        sconce_renderer_destroy(renderer);
    }
    target.depth_format = VK_FORMAT_UNDEFINED;
    assert_int_equal(sconce_renderer_create(&host, &target, NULL, &renderer),
                     SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "sconce_offscreen"));
    host_destroy_pass(&pass);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(picking_agrees_with_the_pictures_of_objects_and_depths),
        ON_PLAIN_DEVICE(a_transparent_background_is_clear_under_a_sky_too),
        ON_PLAIN_DEVICE(a_views_index_does_not_decide_the_shadow_memory),
        ON_PLAIN_DEVICE(views_share_the_focus_of_a_distant_lamp),
        ON_PLAIN_DEVICE(an_old_instance_and_a_pass_with_no_depth_get_their_remedies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
