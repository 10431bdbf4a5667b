/* A canvas off screen survives each fault: destroyed at once, or carrying on. */
#include "canvas_sweep.h"

static void each_allocation_fails(void **state) {
    (void)state;
    sweep_canvas(false, FAULT_ALLOCATION, true, 100);
}

static void each_vulkan_call_fails(void **state) {
    (void)state;
    sweep_canvas(false, FAULT_VULKAN, false, 100);
    sweep_canvas(false, FAULT_VULKAN, true, 100);
}

static void the_device_is_lost_at_each_call(void **state) {
    (void)state;
    sweep_canvas(false, FAULT_DEVICE_LOSS, false, 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_fails),
        cmocka_unit_test(each_vulkan_call_fails),
        cmocka_unit_test(the_device_is_lost_at_each_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
