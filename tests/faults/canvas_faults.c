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

typedef struct sky_fixture {
    sconce_device *device;
    sconce_scene *scene;
    sconce_canvas *canvas;
} sky_fixture;

static bool draw_sky(sweep *self) {
    sky_fixture *fixture = self->user;
    const sconce_sky_desc sky = sconce_sky_defaults();
    const sconce_canvas_desc desc = canvas_desc();
    STEP(self, sconce_scene_set_sky(fixture->scene, &sky));
    STEP(self, sconce_canvas_create(fixture->device, &desc, &fixture->canvas));
    STEP(self, sconce_canvas_draw(fixture->canvas, fixture->scene, NULL));
    return true;
}

static void sky_scenario(sweep *self) {
    sky_fixture *fixture = self->user;
    fixture->canvas = NULL;
    draw_sky(self);
    self->finished_before_fault = !shim_fault.failed_function;
    sconce_canvas_destroy(fixture->canvas);
}

static void each_allocation_of_a_sky_fails(void **state) {
    (void)state;
    shim_reset((shim_quirks){.can_fail = true});
    sky_fixture fixture = {.device = open_device(), .scene = sconce_scene_create()};
    const sweep plan = {.kind = FAULT_ALLOCATION, .user = &fixture, .scenario = sky_scenario};
    assert_true(run_sweep(plan) >= 20);
    sconce_scene_destroy(fixture.scene);
    close_own_device(fixture.device);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_of_a_sky_fails),
        cmocka_unit_test(each_allocation_fails),
        cmocka_unit_test(each_vulkan_call_fails),
        cmocka_unit_test(the_device_is_lost_at_each_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
