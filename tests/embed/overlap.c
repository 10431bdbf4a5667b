/* Frames that change only the camera and the lights, which must not wait for one another. */
#include "host/rig.h"

enum { FRAMES = 6, LAMPS = 12 };

typedef struct room {
    sconce_scene *scene;
    sconce_light lamps[LAMPS];
} room;

static void add_box(sconce_scene *scene, const sconce_material_desc *material, sconce_vec3 position,
                    float scale) {
    sconce_object_desc box =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    box.material = sconce_scene_add_material(scene, material);
    box.transform.position = position;
    box.transform.scale = sconce_xyz(scale, scale, scale);
    assert_true(sconce_scene_add_object(scene, &box).id);
}

/* Lamp 0 casts shadows all round, and lamp 1 is in the uniform buffer; the rest are clustered. */
static room make_room(void) {
    room made = {.scene = flat_scene(SCONCE_COLOR_RAW)};
    sconce_material_desc material = sconce_material_defaults();
    material.double_sided = true;
    add_box(made.scene, &material, sconce_xyz(0, 0, 0), 10);
    add_box(made.scene, &material, sconce_xyz(0, 0, -3), -1);
    material.opacity = 0.5F;
    add_box(made.scene, &material, sconce_xyz(4, 0, -2), 1); /* comes into view later */
    for (int i = 0; i < LAMPS; i++) {
        sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
        lamp.mobility = SCONCE_DYNAMIC;
        lamp.position = sconce_xyz((float)i - 6, 0, -4);
        lamp.range = i < 2 ? 0 : 2;
        lamp.shadows = i == 0;
        lamp.shadow_resolution = 256;
        made.lamps[i] = sconce_scene_add_light(made.scene, &lamp);
    }
    return made;
}

static void record_frame(rig *test, const room *self, uint32_t frame) {
    uint32_t seed = frame + 1;
    for (int i = 0; i < LAMPS; i++) {
        sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
        assert_ok(sconce_scene_get_light(self->scene, self->lamps[i], &lamp));
        lamp.position.x = i < 2 ? random_fraction(&seed) : (float)i - 6;
        lamp.position.y = random_fraction(&seed);
        lamp.intensity = 3 * random_fraction(&seed);
        assert_ok(sconce_scene_set_light(self->scene, self->lamps[i], &lamp));
    }
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = sconce_xyz(0, 0, 2);
    camera.target = sconce_xyz((float)frame, 0, -5);
    sconce_view view = sconce_view_defaults(self->scene, SIDE, SIDE);
    view.camera = &camera;
    rig_record(test, &view, 1);
}

static uint64_t tiles_drawn(const rig *test) {
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    assert_ok(sconce_renderer_get_stats(test->renderer, &stats));
    return stats.shadow_passes;
}

static void they_record_no_barrier_and_a_lights_tiles_share_a_pass(void **state) {
    const room scene = make_room();
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    spy_barriers = 0;
    record_frame(&test, &scene, 0);
    assert_true(spy_barriers > 0);
    for (uint32_t frame = 1; frame < FRAMES; frame++) {
        const uint64_t tiles_before = tiles_drawn(&test);
        spy_barriers = spy_passes = 0;
        record_frame(&test, &scene, frame);
        assert_int_equal(spy_barriers, 0);
        assert_int_equal(spy_passes, 1);
        assert_true(tiles_drawn(&test) - tiles_before >= 6);
    }
    rig_destroy(&test);
    sconce_scene_destroy(scene.scene);
}

static void each_frame_in_flight_keeps_its_own_camera_and_lights(void **state) {
    static picture alone[FRAMES], overlapped;
    const room scene = make_room();
    for (uint32_t in_flight = 1; in_flight <= 3; in_flight++) {
        host_pass_desc desc = host_pass_defaults();
        desc.frames_in_flight = in_flight;
        rig test;
        rig_create(&test, *state, desc, quick_options());
        for (uint32_t frame = 0; frame < FRAMES; frame++) {
            record_frame(&test, &scene, frame);
            if (frame + 1 < in_flight)
                continue;
            const uint32_t oldest = frame + 1 - in_flight;
            host_read(&test.pass, oldest, 0, in_flight == 1 ? &alone[oldest] : &overlapped);
            if (in_flight > 1)
                assert_memory_equal(&overlapped, &alone[oldest], sizeof overlapped);
        }
        rig_destroy(&test);
    }
    assert_memory_not_equal(&alone[0], &alone[1], sizeof overlapped);
    sconce_scene_destroy(scene.scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(they_record_no_barrier_and_a_lights_tiles_share_a_pass),
        ON_PLAIN_DEVICE(each_frame_in_flight_keeps_its_own_camera_and_lights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
