/* A frame's work is proportional to what changed and what is visible, measured by counters. */
#include "support/rig.h"

typedef struct town {
    sconce_scene *scene;
    sconce_canvas *canvas;
    sconce_camera_desc camera;
    sconce_object_desc house;
    sconce_object dynamic_object;
} town;

/* Houses on a floor, as many a side as asked, under a sun and a lamp. A few are in view. */
static town build_town(int side) {
    const sconce_renderer_options options = one_shot();
    town made = {.scene = raw_scene(0.1),
                 .canvas = open_canvas(&options, 1),
                 .camera = camera_at(XYZ(0, 9, 1), GREY(0))};
    add_shape(made.scene, SCONCE_SHAPE_PLANE, (sconce_material){0}, GREY(0), GREY(3 * side));
    made.house = sconce_object_defaults(sconce_scene_add_shape(made.scene, SCONCE_SHAPE_BOX, 0));
    for (int i = 0; i < side * side; i++) {
        const int column = i % side, row = i / side;
        made.house.transform.position = XYZ(2 * column - side, 0.5, 2 * row - side);
        OK(RESULT_OF(sconce_scene_add_object(made.scene, &made.house)));
    }
    made.dynamic_object =
        add_shape(made.scene, SCONCE_SHAPE_SPHERE, (sconce_material){0}, XYZ(1, 1, 1), GREY(0.5));
    EDIT(made.scene, object, made.dynamic_object, desc.mobility = SCONCE_DYNAMIC);
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.direction = XYZ(0.3, -1, 0.2);
    light.shadows = true;
    light.shadow_resolution = 256;
    add_light(made.scene, &light);
    light.type = SCONCE_LIGHT_POINT;
    light.position = XYZ(1, 4, 1);
    light.range = 6;
    add_light(made.scene, &light);
    draw(made.canvas, made.scene, &made.camera);
    return made;
}

static void close_town(town *place) {
    sconce_canvas_destroy(place->canvas);
    sconce_scene_destroy(place->scene);
}

/* The counters' increase in one frame. */
static sconce_renderer_stats work_of_frame(town *place) {
    const sconce_renderer_stats before = stats_of(place->canvas);
    draw(place->canvas, place->scene, &place->camera);
    sconce_renderer_stats now = stats_of(place->canvas);
    now.batched_objects -= before.batched_objects;
    now.visited_nodes -= before.visited_nodes;
    now.uploaded_bytes -= before.uploaded_bytes;
    now.shadow_objects -= before.shadow_objects;
    now.shadow_passes -= before.shadow_passes;
    return now;
}

enum { STEPS = 4 };

static void count_visits(int side, uint64_t visits[STEPS]) {
    town place = build_town(side);
    EDIT(place.scene, object, place.dynamic_object, desc.transform.position.x = 1.2F);
    sconce_renderer_stats work = work_of_frame(&place);
    assert_int_equal(work.batched_objects, 1);
    assert_int_equal(work.uploaded_bytes, 96);
    assert_int_equal(work.shadow_objects, work.shadow_passes);
    visits[0] = work.visited_nodes;

    place.camera.target.x = 2;
    work = work_of_frame(&place);
    assert_int_equal(work.batched_objects + work.uploaded_bytes, 0);
    visits[1] = work.visited_nodes;

    place.house.transform.position = XYZ(-1, 0.5, -1);
    const sconce_object added = sconce_scene_add_object(place.scene, &place.house);
    work = work_of_frame(&place);
    assert_int_equal(work.batched_objects, 1);
    assert_int_equal(work.uploaded_bytes, 96);
    visits[2] = work.visited_nodes;

    OK(sconce_scene_remove_object(place.scene, added));
    work = work_of_frame(&place);
    assert_int_equal(work.batched_objects, 1);
    assert_int_equal(work.uploaded_bytes, 0);
    visits[3] = work.visited_nodes;
    close_town(&place);
}

TEST(sixteen_times_the_objects_do_not_double_the_work_of_a_move_a_turn_or_an_edit) {
    uint64_t small[STEPS], large[STEPS];
    count_visits(40, small);
    count_visits(160, large);
    for (int i = 0; i < STEPS; i++)
        assert_in_range(large[i], 1, 2 * small[i]);
}

TEST(no_move_redraws_a_static_map) {
    town place = build_town(10);
    EDIT(place.scene, object, place.dynamic_object, desc.cast_shadows = false);
    work_of_frame(&place);
    dice random = {3};
    for (int step = 0; step < 30; step++) { /* through the floor, past the camera, and far away */
        const float reach = step % 2 ? 4 : 300;
        EDIT(place.scene, object, place.dynamic_object,
             desc.transform.position = within(&random, -reach, reach));
        const sconce_renderer_stats work = work_of_frame(&place);
        /* Only the floor may be drawn, into the dynamic map, when the dynamic object shows below
         * it. */
        assert_in_range(work.shadow_objects, 0, work.shadow_passes);
        assert_true(reach > 4 || work.shadow_passes == 0);
    }
    close_town(&place);
}

TEST(a_dynamic_object_that_shows_under_a_floor_is_in_its_shadow) {
    for (sconce_light_type type = SCONCE_LIGHT_DIRECTIONAL; type <= SCONCE_LIGHT_SPOT; type++) {
        sconce_scene *scene = raw_scene(0.2);
        add_shape(scene, SCONCE_SHAPE_BOX, (sconce_material){0}, GREY(0), XYZ(20, 0.1, 20));
        const sconce_object ball =
            add_shape(scene, SCONCE_SHAPE_SPHERE, (sconce_material){0}, XYZ(0, -3, 0), GREY(1));
        sconce_light_desc light = sconce_light_defaults(type);
        light.position = XYZ(0, 4, 4);
        light.direction = XYZ(0, -7, -4);
        light.intensity = type == SCONCE_LIGHT_DIRECTIONAL ? 1 : 50;
        light.shadows = true;
        add_light(scene, &light);
        const sconce_camera_desc camera = camera_at(XYZ(0, -2, 3), XYZ(0, -3, 0));
        const picture still = draw_fresh(scene, &camera);
        EDIT(scene, object, ball, desc.mobility = SCONCE_DYNAMIC, desc.cast_shadows = false);
        const picture moving = draw_fresh(scene, &camera);
        assert_int_equal(differences(&still, &moving, 1), 0);
        sconce_scene_destroy(scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            sixteen_times_the_objects_do_not_double_the_work_of_a_move_a_turn_or_an_edit),
        cmocka_unit_test(no_move_redraws_a_static_map),
        cmocka_unit_test(a_dynamic_object_that_shows_under_a_floor_is_in_its_shadow),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
