/* Window systems that are stricter than Xvfb must show the image that is drawn off screen. */
#include "courtyard.h"

typedef struct desktop {
    sconce_scene *scene;
    sconce_device *device;
    sconce_canvas *canvas;
    picture expected;
} desktop;

static desktop fixture;

static void open_window(shim_quirks quirks) {
    screen_open();
    shim_reset(quirks);
    fixture.scene = make_courtyard();
    fixture.device = open_device();
    draw_off_screen(fixture.device, fixture.scene, 1, &fixture.expected);
    sconce_canvas_desc desc = canvas_desc();
    desc.window = true;
    assert_ok(sconce_canvas_create(fixture.device, &desc, &fixture.canvas));
}

static void show_frame(void) {
    const int presents = shim_seen.presents;
    screen_clear();
    assert_ok(sconce_canvas_draw(fixture.canvas, fixture.scene, NULL));
    assert_int_equal(shim_seen.presents, presents + 1);
    assert_screen_shows(&fixture.expected);
}

static int close_window(void **state) {
    (void)state;
    sconce_canvas_destroy(fixture.canvas);
    sconce_scene_destroy(fixture.scene);
    close_own_device(fixture.device);
    screen_close();
    return 0;
}

static void show_frames_from_one_swapchain(shim_quirks quirks) {
    open_window(quirks);
    for (int frame = 0; frame < 6; frame++)
        show_frame();
    assert_int_equal(shim_seen.swapchains, 1);
}

static void another_queue_family_presents(void **state) {
    (void)state;
    show_frames_from_one_swapchain((shim_quirks){.separate_queues = true, .portability = true});
}

static void the_surface_offers_little(void **state) {
    (void)state;
    show_frames_from_one_swapchain((shim_quirks){.plain_surface = true});
}

/* As on a rotated screen, where a new one would be no better. */
static void a_suboptimal_swapchain_of_the_right_size_is_kept(void **state) {
    (void)state;
    show_frames_from_one_swapchain((shim_quirks){.always_suboptimal = true});
}

static void a_swapchain_that_turns_suboptimal_is_replaced_once(void **state) {
    (void)state;
    show_frames_from_one_swapchain((shim_quirks){0});
    shim.always_suboptimal = true;
    assert_ok(sconce_canvas_draw(fixture.canvas, fixture.scene, NULL));
    show_frame();
    show_frame();
    assert_int_equal(shim_seen.swapchains, 2);
}

static void a_swapchain_that_is_out_of_date_is_replaced_within_the_frame(void **state) {
    (void)state;
    open_window((shim_quirks){.stale_acquires = 1});
    show_frame();
    shim.stale_presents = 1;
    show_frame();
    shim.stale_acquires = 1;
    show_frame();
    assert_int_equal(shim_seen.swapchains, 4);
}

static void a_minimised_window_is_left_alone_until_it_returns(void **state) {
    (void)state;
    open_window((shim_quirks){0});
    show_frame();
    shim.minimised = true;
    for (int frame = 0; frame < 3; frame++)
        assert_ok(sconce_canvas_draw(fixture.canvas, fixture.scene, NULL));
    assert_int_equal(shim_seen.presents, 1);
    shim.minimised = false;
    show_frame();
}

static void a_window_that_changes_unannounced_is_followed(void **state) {
    (void)state;
    open_window((shim_quirks){0});
    screen_resize(SIDE / 2);
    assert_ok(sconce_canvas_draw(fixture.canvas, fixture.scene, NULL));
    screen_resize(SIDE);
    for (int frame = 0; frame < 2; frame++)
        assert_ok(sconce_canvas_draw(fixture.canvas, fixture.scene, NULL));
    show_frame();
    assert_int_equal(shim_seen.swapchains, 2);
}

static void each_new_swapchain_is_given_the_old_one_unless_that_is_retired(void **state) {
    (void)state;
    open_window((shim_quirks){0});
    show_frame();
    shim.stale_acquires = 1;
    show_frame();
    assert_int_equal(shim_seen.old_swapchains, 1);
    shim.stale_acquires = shim.failed_swapchains = 1;
    assert_int_equal(sconce_canvas_draw(fixture.canvas, fixture.scene, NULL), SCONCE_ERROR_MEMORY);
    assert_int_equal(shim_seen.old_swapchains, 2);
    show_frame();
    assert_int_equal(shim_seen.old_swapchains, 2);
}

static void assert_read_shows(const picture *expected) {
    static picture read;
    const uint8_t *pixels;
    assert_ok(sconce_canvas_read(fixture.canvas, &pixels));
    store_pixels(pixels, &read);
    assert_int_equal(count_differences(&read, expected, 1), 0);
}

static void reopen_canvas(sconce_canvas_desc desc) {
    desc.window = true;
    sconce_canvas_destroy(fixture.canvas);
    assert_ok(sconce_canvas_create(fixture.device, &desc, &fixture.canvas));
}

static void a_surface_that_is_lost_at_any_call_is_replaced_within_the_frame(void **state) {
    (void)state;
    open_window((shim_quirks){0});
    show_frame();
    int losses = 0;
    while (shim.surface_lost_at == 0) {
        assert_int_equal(shim_seen.destroyed_surfaces, losses);
        shim.surface_lost_at = ++losses;
        shim.stale_acquires = 1; /* so that the frame makes every kind of call */
        assert_ok(sconce_canvas_request_read(fixture.canvas));
        show_frame();
        assert_read_shows(&fixture.expected);
    }
    assert_true(losses > 9);

    shim.surface_lost_at = 1;
    reopen_canvas(canvas_desc());
    assert_int_equal(shim_seen.destroyed_surfaces, losses);
    show_frame();
}

static void a_surface_that_cannot_be_replaced_fails_until_it_can(void **state) {
    (void)state;
    open_window((shim_quirks){0});
    show_frame();
    shim.window_is_gone = true;
    assert_int_equal(sconce_canvas_draw(fixture.canvas, fixture.scene, NULL), SCONCE_ERROR_VULKAN);
    assert_non_null(strstr(sconce_last_error(), "surface was lost"));
    shim.window_is_gone = false;
    shim_fault = (shim_fault_plan){.kind = FAULT_VULKAN};
    assert_int_equal(sconce_canvas_draw(fixture.canvas, fixture.scene, NULL), SCONCE_ERROR_MEMORY);
    assert_non_null(strstr(sconce_last_error(), "create_surface"));

    shim.plain_surface = true; /* the new surface has another format */
    show_frame();
}

static void assert_nothing_to_read(void) {
    const uint8_t *pixels;
    assert_int_equal(sconce_canvas_read(fixture.canvas, &pixels), SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "sconce_canvas_request_read"));
}

static uint32_t draw_calls(void) {
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    assert_ok(sconce_renderer_get_stats(sconce_canvas_renderer(fixture.canvas), &stats));
    return stats.draw_calls;
}

static void read_requested_frames(shim_quirks quirks) {
    open_window(quirks);
    show_frame();
    const uint32_t plain_calls = draw_calls();
    assert_nothing_to_read();
    for (int frame = 0; frame < 3; frame++) {
        assert_ok(sconce_canvas_request_read(fixture.canvas));
        show_frame();
        if (frame > 0) /* the first is overwritten while it is in flight */
            assert_read_shows(&fixture.expected);
    }
    assert_read_shows(&fixture.expected);
    show_frame();
    assert_int_equal(draw_calls(), plain_calls);
    assert_nothing_to_read();
    assert_int_equal(shim_seen.swapchains, 1);
}

static void a_window_reads_the_frames_that_were_requested(void **state) {
    (void)state;
    read_requested_frames((shim_quirks){0});
}

static void a_window_whose_images_allow_no_transfer_is_read(void **state) {
    (void)state;
    read_requested_frames((shim_quirks){.plain_surface = true});
}

static void a_scaled_window_of_two_views_reads_as_the_screen_shows_it(void **state) {
    (void)state;
    open_window((shim_quirks){0});
    sconce_canvas_desc desc = canvas_desc();
    desc.scalable = true;
    desc.samples = 4;
    reopen_canvas(desc);
    sconce_scene *overlay = card_scene(SCONCE_COLOR_SRGB);
    assert_ok(sconce_canvas_set_overlay(fixture.canvas, overlay));
    const sconce_canvas_view views[] = {sconce_canvas_view_defaults(fixture.scene, SIDE, SIDE),
                                        sconce_canvas_view_defaults(fixture.scene, 20, 20)};
    for (int divisor = 1; divisor <= 2; divisor++) {
        static picture read;
        const uint8_t *pixels;
        assert_ok(sconce_canvas_set_scale(fixture.canvas, 1 / (float)divisor));
        assert_ok(sconce_canvas_request_read(fixture.canvas));
        assert_ok(sconce_canvas_draw_views(fixture.canvas, views, COUNT(views)));
        assert_ok(sconce_canvas_read(fixture.canvas, &pixels));
        store_pixels(pixels, &read);
        assert_pixel(&read, 32, 32, srgb_encoded(CARD_COLOR), 0.01F);
        assert_screen_shows(&read);
    }
    assert_ok(sconce_canvas_set_overlay(fixture.canvas, NULL));
    sconce_scene_destroy(overlay);
}

static void a_window_is_read_at_the_size_of_its_canvas(void **state) {
    (void)state;
    open_window((shim_quirks){0});
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    screen_resize(2 * SIDE);
    assert_ok(sconce_canvas_request_read(fixture.canvas));
    assert_ok(sconce_canvas_draw(fixture.canvas, scene, NULL));
    static picture read;
    const uint8_t *pixels;
    assert_ok(sconce_canvas_read(fixture.canvas, &pixels));
    store_pixels(pixels, &read);
    assert_pixel(&read, 25, 32, srgb_encoded(CARD_COLOR), 0.01F);
    assert_pixel(&read, 22, 32, srgb_encoded(CARD_BACKGROUND), 0.01F);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(another_queue_family_presents, close_window),
        cmocka_unit_test_teardown(the_surface_offers_little, close_window),
        cmocka_unit_test_teardown(a_swapchain_that_turns_suboptimal_is_replaced_once, close_window),
        cmocka_unit_test_teardown(a_suboptimal_swapchain_of_the_right_size_is_kept, close_window),
        cmocka_unit_test_teardown(a_swapchain_that_is_out_of_date_is_replaced_within_the_frame,
                                  close_window),
        cmocka_unit_test_teardown(a_minimised_window_is_left_alone_until_it_returns, close_window),
        cmocka_unit_test_teardown(a_window_that_changes_unannounced_is_followed, close_window),
        cmocka_unit_test_teardown(each_new_swapchain_is_given_the_old_one_unless_that_is_retired,
                                  close_window),
        cmocka_unit_test_teardown(a_surface_that_is_lost_at_any_call_is_replaced_within_the_frame,
                                  close_window),
        cmocka_unit_test_teardown(a_surface_that_cannot_be_replaced_fails_until_it_can,
                                  close_window),
        cmocka_unit_test_teardown(a_window_reads_the_frames_that_were_requested, close_window),
        cmocka_unit_test_teardown(a_window_whose_images_allow_no_transfer_is_read, close_window),
        cmocka_unit_test_teardown(a_scaled_window_of_two_views_reads_as_the_screen_shows_it,
                                  close_window),
        cmocka_unit_test_teardown(a_window_is_read_at_the_size_of_its_canvas, close_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
