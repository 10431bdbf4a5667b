/* Two renderers on two instances and devices, in a host that links the loader or has its own volk.
 */
#include "host/rig.h"

#include <pthread.h>

typedef struct worker {
    host_device *device;
    rig test;
    const sconce_scene *scene;
    picture image;
} worker;

static void *draw_frames(void *user) {
    worker *self = user;
    for (int frame = 0; frame < 5; frame++)
        self->image = *rig_draw(&self->test, self->scene);
    return NULL;
}

static void two_devices_draw_one_scene_at_once(void **state) {
    (void)state;
    static worker workers[2];
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    for (int i = 0; i < 2; i++)
        workers[i] = (worker){host_open(i == 0), .scene = scene};
    host_pass_desc desc = host_pass_defaults();
    desc.kind = DYNAMIC_RENDERING;
    rig_create(&workers[1].test, workers[1].device, desc, sconce_renderer_options_defaults());
    rig_create(&workers[0].test, workers[0].device, host_pass_defaults(),
               sconce_renderer_options_defaults());
#ifdef HOST_WITH_VOLK
    /* Had Sconce loaded through the host's volk, this would now be the other instance. */
    assert_ptr_equal(volkGetLoadedInstance(), workers[1].device->instance);
    assert_true(vkGetInstanceProcAddr != spy_entry);
#endif

    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, draw_frames, &workers[0]), 0);
    draw_frames(&workers[1]);
    assert_int_equal(pthread_join(thread, NULL), 0);
    for (int i = 0; i < 2; i++) { /* the second outlives the first */
        assert_card(&workers[i].image);
        assert_card(rig_draw(&workers[i].test, scene));
        rig_destroy(&workers[i].test);
        host_close(workers[i].device);
    }
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_devices_draw_one_scene_at_once)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
