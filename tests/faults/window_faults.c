/* A canvas in a window survives each fault, and so does the making of its device. */
#include "canvas_sweep.h"

static void a_window_survives_each_fault(void **state) {
    (void)state;
    screen_open();
    sweep_canvas(true, FAULT_ALLOCATION, true, 50);
    sweep_canvas(true, FAULT_VULKAN, true, 100);
    sweep_canvas(true, FAULT_DEVICE_LOSS, false, 10);
    screen_close();
}

static void make_device(sweep *self) {
    const sconce_device_desc desc = device_desc();
    sconce_device *device;
    const sconce_result result = sconce_device_create(&desc, &device);
    should_retry(self, result);
    assert_int_equal(device != NULL, result == SCONCE_OK);
    close_own_device(device);
}

static void making_a_device_survives_each_fault(void **state) {
    (void)state;
    screen_open();
    shim_reset((shim_quirks){.can_fail = true});
    assert_true(run_sweep((sweep){.kind = FAULT_ALLOCATION, .scenario = make_device}) >= 5);
    assert_true(run_sweep((sweep){.kind = FAULT_VULKAN, .scenario = make_device}) >= 12);
    screen_close();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(making_a_device_survives_each_fault),
        cmocka_unit_test(a_window_survives_each_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
