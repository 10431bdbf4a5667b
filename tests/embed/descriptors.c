/* Descriptors that are wrong, and descriptors from a program built against an older release. */
#include "host/rig.h"

#include <math.h>

static void assert_refused(sconce_result result, const char *words) {
    const bool is_refusal = result == SCONCE_ERROR_ARGUMENT || result == SCONCE_ERROR_LIMIT;
    if (!is_refusal || !strstr(sconce_last_error(), words))
        fail_msg("wanted \"%s\", but got result %d and \"%s\"", words, result, sconce_last_error());
}

/* Runs `call` with one field changed. The error must name that field. */
#define WRONG(call, field, value)                                                                  \
    do {                                                                                           \
        char before[sizeof(field)];                                                                \
        memcpy(before, &(field), sizeof before);                                                   \
        (field) = (value);                                                                         \
        assert_refused(call, #field);                                                              \
        memcpy(&(field), before, sizeof before);                                                   \
    } while (0)

static void a_wrong_host_or_option_is_named(void **state) {
    rig test;
    host_create_pass(&test.pass, *state, host_pass_defaults());
    sconce_host host = host_describe(*state);
    const sconce_target target = host_target(&test.pass);
    sconce_renderer_options options = quick_options();
#define CREATE sconce_renderer_create(&host, &target, &options, &test.renderer)
    WRONG(CREATE, host.struct_size, 0);
    WRONG(CREATE, host.struct_size, sizeof host + 8);
    WRONG(CREATE, host.get_instance_proc_addr, NULL);
    WRONG(CREATE, host.instance, NULL);
    WRONG(CREATE, host.physical_device, NULL);
    WRONG(CREATE, host.device, NULL);
    WRONG(CREATE, host.api_version, VK_API_VERSION_1_0);
    WRONG(CREATE, host.frames_in_flight, 0);
    WRONG(CREATE, host.frames_in_flight, SCONCE_MAX_FRAMES_IN_FLIGHT + 1);
    WRONG(CREATE, host.allocator, &(VkAllocationCallbacks){0});
    WRONG(CREATE, options.struct_size, 3);
    WRONG(CREATE, options.light_path, 3);
    WRONG(CREATE, options.max_baked_lights, SCONCE_MAX_BAKED_LIGHTS + 1);
    WRONG(CREATE, options.baking, 3);
    WRONG(CREATE, options.display, SCONCE_DISPLAY_OBJECTS + 1);
    WRONG(CREATE, options.cache_folder, "");
    assert_refused(sconce_renderer_create(NULL, &target, NULL, &test.renderer), "host");
    assert_refused(sconce_renderer_create(&host, NULL, NULL, &test.renderer), "target");
    assert_refused(sconce_renderer_create(&host, &target, NULL, NULL), "renderer");
    assert_null(test.renderer);
    assert_ok(CREATE);
    rig_destroy(&test);
}

static void a_wrong_target_is_named_and_changes_nothing(void **state) {
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    sconce_target target = host_target(&test.pass);
#define SET sconce_renderer_set_target(test.renderer, &target)
    WRONG(SET, target.struct_size, 0);
    WRONG(SET, target.render_pass, VK_NULL_HANDLE);
    WRONG(SET, target.color_count, SCONCE_MAX_COLOR_ATTACHMENTS + 1);
    WRONG(SET, target.color_index, 1);
    WRONG(SET, target.color_formats[0], VK_FORMAT_UNDEFINED);
    WRONG(SET, target.color_formats[0], VK_FORMAT_D16_UNORM);
    WRONG(SET, target.color_formats[0], VK_FORMAT_R32_UINT);
    WRONG(SET, target.depth_format, VK_FORMAT_UNDEFINED);
    WRONG(SET, target.depth_format, VK_FORMAT_R8G8B8A8_UNORM);
    WRONG(SET, target.stencil_format, VK_FORMAT_D32_SFLOAT);
    WRONG(SET, target.samples, 0);
    WRONG(SET, target.samples, 5);
    WRONG(SET, target.samples, VK_SAMPLE_COUNT_64_BIT);
    WRONG(SET, target.encoding, 3);
    target.color_count = 2;
    WRONG(SET, target.color_formats[1], VK_FORMAT_R32_UINT); /* without independentBlend */
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    assert_card(rig_draw(&test, scene));
    sconce_scene_destroy(scene);
    rig_destroy(&test);
}

static void a_wrong_target_of_dynamic_rendering_is_named(void **state) {
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    sconce_target target = sconce_target_defaults(VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_D16_UNORM);
    target.color_count = 2;
    WRONG(SET, target.subpass, 1);
    WRONG(SET, target.color_formats[1], VK_FORMAT_D16_UNORM);
    assert_ok(SET);
    rig_destroy(&test);
}

static void a_wrong_view_or_order_is_named_and_the_frame_goes_on(void **state) {
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    const sconce_mat4 identity = sconce_identity(), zero = {{0}}, undefined = {{NAN}};
    sconce_camera_desc camera = sconce_camera_defaults();
    VkCommandBuffer cmd = host_begin_frame(&test.pass);
#define PREPARE sconce_renderer_prepare(test.renderer, cmd, &view)
    assert_refused(PREPARE, "sconce_renderer_begin_frame");
    sconce_renderer_begin_frame(test.renderer);
    assert_refused(sconce_renderer_draw(test.renderer, cmd, &view), "not been prepared");
    assert_refused(sconce_renderer_prepare(test.renderer, NULL, &view), "cmd");
    WRONG(PREPARE, view.struct_size, 0);
    WRONG(PREPARE, view.scene, NULL);
    WRONG(PREPARE, view.index, SCONCE_MAX_VIEWS);
    WRONG(PREPARE, view.area, ((VkRect2D){{0, 0}, {0, 1}}));
    WRONG(PREPARE, view.area, ((VkRect2D){{-1, 0}, {1, 1}}));
    WRONG(PREPARE, view.area, ((VkRect2D){{0, INT32_MAX}, {1, UINT32_MAX}}));
    WRONG(PREPARE, view.flip_y, true);
    WRONG(PREPARE, view.view_matrix, &identity);
    view.view_matrix = &identity;
    WRONG(PREPARE, view.projection_matrix, &zero);
    WRONG(PREPARE, view.projection_matrix, &undefined);
    view.view_matrix = NULL;
    view.camera = &camera;
    WRONG(PREPARE, camera.fov, 0);
    view.camera = NULL;

    assert_ok(PREPARE);
    WRONG(PREPARE, view.index, 0); /* twice */
    view.index = 1;
    assert_ok(sconce_scene_set_time(scene, 1));
    assert_refused(PREPARE, "view.scene is not as it was");
    view.index = 0;
    host_begin_pass(&test.pass, cmd, sconce_renderer_background(test.renderer, scene));
    assert_ok(sconce_renderer_draw(test.renderer, cmd, &view));
    host_end_frame(&test.pass, cmd);
    assert_card(rig_read(&test));
    sconce_scene_destroy(scene);
    rig_destroy(&test);
}

/* The descriptor as compiled against a release that lacked `field` and all later fields. The memory
 * after it is poisoned with bytes that are invalid as a pointer, an enum and a bool. */
#define BEFORE(type, desc, field) shorten(&(desc), sizeof(type), offsetof(type, field))
static void shorten(void *desc, size_t size, size_t older_size) {
    older_size = (older_size + sizeof(size_t) - 1) / sizeof(size_t) * sizeof(size_t);
    assert_true(older_size < size);
    memcpy(desc, &older_size, sizeof older_size);
    memset((char *)desc + older_size, 0xA5, size - older_size);
}

static void older_descriptors_get_defaults_and_are_not_overrun(void **state) {
    rig test;
    host_create_pass(&test.pass, *state, host_pass_defaults());
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    sconce_host host = host_describe(*state);
    sconce_target target = host_target(&test.pass);
    sconce_renderer_options options = sconce_renderer_options_defaults();
    sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    BEFORE(sconce_host, host, features);
    BEFORE(sconce_target, target, samples);
    BEFORE(sconce_renderer_options, options, baking);
    BEFORE(sconce_view, view, camera);
    BEFORE(sconce_renderer_stats, stats, baked_lights);

    assert_ok(CREATE);
    rig_record(&test, &view, 1);
    assert_card(rig_read(&test));
    assert_ok(sconce_renderer_get_stats(test.renderer, &stats));
    assert_int_equal(stats.struct_size, offsetof(sconce_renderer_stats, baked_lights));
    assert_int_equal(stats.drawn_objects, 1);
    assert_int_equal(stats.baked_lights, 0xA5A5A5A5);
    sconce_scene_destroy(scene);
    rig_destroy(&test);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(a_wrong_host_or_option_is_named),
        ON_PLAIN_DEVICE(a_wrong_target_is_named_and_changes_nothing),
        ON_FULL_DEVICE(a_wrong_target_of_dynamic_rendering_is_named),
        ON_PLAIN_DEVICE(a_wrong_view_or_order_is_named_and_the_frame_goes_on),
        ON_PLAIN_DEVICE(older_descriptors_get_defaults_and_are_not_overrun),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
