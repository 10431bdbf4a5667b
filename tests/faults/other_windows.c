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
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
