/* World transforms: groups, orbits and keys. */
#include "support/testing.h"

#define IS_AT(point, X, Y, Z)                                                                      \
    do {                                                                                           \
        NEAR((point).x, X, 1e-4);                                                                  \
        NEAR((point).y, Y, 1e-4);                                                                  \
        NEAR((point).z, Z, 1e-4);                                                                  \
    } while (0)

static sconce_vec3 light_at(sconce_scene *scene, sconce_light light, double time) {
    sconce_vec3 position;
    OK(sconce_scene_set_time(scene, time));
    OK(sconce_scene_locate_light(scene, light, &position, NULL));
    return position;
}

static sconce_light_desc moving_light(void) {
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_SPOT);
    light.mobility = SCONCE_DYNAMIC;
    return light;
}

TEST(a_transform_scales_then_turns_about_x_y_and_z_then_moves) {
    sconce_scene *scene = sconce_scene_create();
    sconce_group_desc group = sconce_group_defaults();
    group.transform.matrix.m[12] = 1;
    group.transform.scale = XYZ(1, 2, 3);
    group.transform.rotation = XYZ(90, 90, 180);
    group.transform.position = XYZ(10, 20, 30);
    sconce_light_desc light = moving_light();
    light.group = sconce_scene_add_group(scene, &group);
    light.position = XYZ(0, 1, 1);
    /* 1 1 1, then 1 2 3, then 1 -3 2, then 2 -3 -1, then -2 3 -1. */
    const sconce_vec3 position = light_at(scene, add_light(scene, &light), 0);
    IS_AT(position, 8, 23, 29);
    sconce_scene_destroy(scene);
}

TEST(an_orbit_turns_position_and_direction_counter_clockwise_for_days) {
    sconce_scene *scene = sconce_scene_create();
    sconce_light_desc desc = moving_light();
    desc.position = XYZ(3, 5, 0);
    desc.direction = XYZ(-2, 0, 0);
    desc.orbit = (sconce_orbit){XYZ(1, 0, 0), XYZ(0, 7, 0), 4};
    const sconce_light light = add_light(scene, &desc);
    static const double moments[] = {1, -3, 4e6 + 1};
    for (size_t i = 0; i < COUNT(moments); i++) {
        sconce_vec3 direction;
        const sconce_vec3 position = light_at(scene, light, moments[i]);
        OK(sconce_scene_locate_light(scene, light, NULL, &direction));
        IS_AT(position, 1, 5, -2);
        IS_AT(direction, 0, 0, 1);
    }
    sconce_scene_destroy(scene);
}

TEST(keys_are_sorted_interpolated_held_and_looped_at_the_last) {
    sconce_scene *scene = sconce_scene_create();
    const sconce_key keys[] = {
        {3, SCONCE_CHANNEL_POSITION, {4, 0, 0}},
        {8, SCONCE_CHANNEL_INTENSITY, {1, 0, 0}},
        {1, SCONCE_CHANNEL_POSITION, {2, 0, 0}},
        {3, SCONCE_CHANNEL_POSITION, {9, 0, 0}},
    };
    sconce_light_desc desc = moving_light();
    desc.keys = keys;
    desc.key_count = COUNT(keys);
    const sconce_light light = add_light(scene, &desc);
    static const double wanted[][2] = {{0, 2},   {2, 3},  {2.5, 3.5}, {3, 9},
                                       {7.9, 9}, {10, 3}, {-6, 3}};
    for (size_t i = 0; i < COUNT(wanted); i++)
        NEAR(light_at(scene, light, wanted[i][0]).x, wanted[i][1], 1e-5);
    sconce_scene_destroy(scene);
}

/* Each group shifts by a whole number, so where an object is follows from a walk up its parents. */
TEST(objects_follow_their_groups_through_seeded_rearrangements) {
    enum { ITEMS = 12 };
    dice random = {1};
    sconce_scene *scene = sconce_scene_create();
    sconce_group groups[ITEMS];
    sconce_object objects[ITEMS];
    const sconce_group_desc defaults = sconce_group_defaults();
    for (int i = 0; i < ITEMS; i++) {
        groups[i] = sconce_scene_add_group(scene, &defaults);
        objects[i] = add_shape(scene, SCONCE_SHAPE_QUAD, (sconce_material){0}, GREY(0), GREY(1));
    }
    for (int step = 0; step < 1000; step++) {
        const uint32_t which = 1 + below(&random, ITEMS - 1);
        EDIT(scene, group, groups[which], desc.transform.position.x = (float)below(&random, 100);
             desc.group = below(&random, 4) ? groups[below(&random, which)] : (sconce_group){0});
        const sconce_object moved = objects[below(&random, ITEMS)];
        EDIT(scene, object, moved, desc.group = groups[below(&random, ITEMS)]);
        for (int i = 0; i < ITEMS; i++) {
            sconce_object_desc object = sconce_object_defaults((sconce_mesh){0});
            OK(sconce_scene_get_object(scene, objects[i], &object));
            float sum = 0;
            sconce_group_desc above = sconce_group_defaults();
            for (above.group = object.group; above.group.id; sum += above.transform.position.x)
                OK(sconce_scene_get_group(scene, above.group, &above));
            sconce_mat4 world;
            OK(sconce_scene_locate_object(scene, objects[i], &world));
            NEAR(world.m[12], sum, 0);
        }
    }
    sconce_scene_destroy(scene);
}

TEST(a_light_in_a_dynamic_group_is_dynamic_and_moves_with_it) {
    sconce_scene *scene = sconce_scene_create();
    const sconce_group_desc defaults = sconce_group_defaults();
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.group = sconce_scene_add_group(scene, &defaults);
    lamp.position.x = 1;
    const sconce_light light = add_light(scene, &lamp);
    EDIT(scene, group, lamp.group, desc.mobility = SCONCE_DYNAMIC; desc.orbit.period = 2);
    NEAR(light_at(scene, light, 1).x, -1, 1e-5);
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    assert_true(info.dynamic_lights == 1 && info.static_lights == 0 && info.animated);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_transform_scales_then_turns_about_x_y_and_z_then_moves),
        cmocka_unit_test(an_orbit_turns_position_and_direction_counter_clockwise_for_days),
        cmocka_unit_test(keys_are_sorted_interpolated_held_and_looped_at_the_last),
        cmocka_unit_test(objects_follow_their_groups_through_seeded_rearrangements),
        cmocka_unit_test(a_light_in_a_dynamic_group_is_dynamic_and_moves_with_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
