/* When the viewer lowers its resolution. */
#include "window/pace.h"

#include "support/testing.h"

static pace after_frames(double first, double second, double third) {
    pace made = {0};
    pace_note_full_frame(&made, first);
    pace_note_full_frame(&made, second);
    pace_note_full_frame(&made, third);
    return made;
}

static float scale_while_moving(pace timed) {
    pace_note_move(&timed, 10);
    return pace_scale(&timed, 10.1);
}

TEST(a_quick_device_always_draws_in_full) {
    assert_true(scale_while_moving((pace){0}) == 1);
    assert_true(scale_while_moving(after_frames(0.034, 0.034, 0.034)) == 1);
    assert_true(scale_while_moving(after_frames(0.002, 2, 0.5)) == 1);
}

TEST(slower_frames_are_drawn_smaller_down_to_a_quarter) {
    assert_true(scale_while_moving(after_frames(2, 0.07, 0.08)) == 0.5F);
    assert_true(scale_while_moving(after_frames(9, 9, 9)) == 0.25F);
}

TEST(a_resting_camera_is_drawn_in_full) {
    pace slow = after_frames(1, 1, 1);
    assert_true(pace_scale(&slow, 10) == 1);
    pace_note_move(&slow, 10);
    assert_true(pace_scale(&slow, 10) < 1);
    assert_true(pace_scale(&slow, slow.rest_time) == 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_quick_device_always_draws_in_full),
        cmocka_unit_test(slower_frames_are_drawn_smaller_down_to_a_quarter),
        cmocka_unit_test(a_resting_camera_is_drawn_in_full),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
