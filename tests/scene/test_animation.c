/* Clips, animators and skins, as far as they need no device. */
#include "reference/figure.h"

static sconce_mat4 world_of(const sconce_scene *scene, sconce_group group) {
    sconce_mat4 world;
    OK(sconce_scene_locate_group(scene, group, &world));
    return world;
}

static float x_at(sconce_scene *scene, sconce_group group, double time) {
    OK(sconce_scene_set_time(scene, time));
    return world_of(scene, group).m[12];
}

static sconce_group add_group(sconce_scene *scene, sconce_group parent) {
    sconce_group_desc desc = sconce_group_defaults();
    desc.group = parent;
    return sconce_scene_add_group(scene, &desc);
}

/* With keys at 0 and at 2. */
static sconce_track two_keys(sconce_channel channel, sconce_interpolation interpolation,
                             uint32_t components, const float *values) {
    static const float times[] = {0, 2};
    return (sconce_track){.channel = channel,
                          .interpolation = interpolation,
                          .components = components,
                          .times = times,
                          .values = values,
                          .key_count = 2};
}

static sconce_clip clip_of(sconce_scene *scene, sconce_track track) {
    sconce_clip_desc desc = sconce_clip_defaults();
    desc.tracks = &track;
    desc.track_count = 1;
    return sconce_scene_add_clip(scene, &desc);
}

static sconce_animator animate(sconce_scene *scene, uint64_t target, sconce_track track) {
    sconce_animator_desc desc = sconce_animator_defaults();
    desc.targets = &target;
    desc.target_count = 1;
    desc.playback.clip = clip_of(scene, track);
    const sconce_animator added = sconce_scene_add_animator(scene, &desc);
    OK(RESULT_OF(desc.playback.clip));
    OK(RESULT_OF(added));
    return added;
}

static sconce_track slide(void) {
    static const float places[] = {0, 0, 0, 8, 0, 0};
    return two_keys(SCONCE_CHANNEL_POSITION, SCONCE_INTERPOLATION_LINEAR, 3, places);
}

TEST(each_interpolation_gives_its_value) {
    const float places[] = {0, 0, 0, 8, 0, 0};
    const float spline[18] = {
        [6] = 4, [9] = -2, [12] = 8}; /* leaves 0 at 4 a second, and reaches 8 at -2 */
    const float quarter_turn[] = {0, 0, 0, 1, 0, 0, -1, -1}; /* the long way, if taken as written */
    const struct {
        sconce_track track;
        int element;
        double wanted; /* a quarter of the way */
    } cases[] = {
        {two_keys(SCONCE_CHANNEL_POSITION, SCONCE_INTERPOLATION_STEP, 3, places), 12, 0},
        {two_keys(SCONCE_CHANNEL_POSITION, SCONCE_INTERPOLATION_LINEAR, 3, places), 12, 2},
        {two_keys(SCONCE_CHANNEL_POSITION, SCONCE_INTERPOLATION_CUBIC, 3, spline), 12, 2.5625},
        {two_keys(SCONCE_CHANNEL_ORIENTATION, SCONCE_INTERPOLATION_SPHERICAL, 4, quarter_turn), 1,
         0.3826834},
        {two_keys(SCONCE_CHANNEL_ORIENTATION, SCONCE_INTERPOLATION_LINEAR, 4, quarter_turn), 1,
         0.3680947},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        sconce_scene *scene = raw_scene(0);
        const sconce_group group = add_group(scene, (sconce_group){0});
        animate(scene, group.id, cases[i].track);
        OK(sconce_scene_set_time(scene, 0.5));
        NEAR(world_of(scene, group).m[cases[i].element], cases[i].wanted, 1e-5);
        sconce_scene_destroy(scene);
    }
}

TEST(a_clip_loops_or_holds_at_any_speed_and_blends_with_another) {
    sconce_scene *scene = raw_scene(0);
    const sconce_group group = add_group(scene, (sconce_group){0});
    const sconce_animator animator = animate(scene, group.id, slide());
    NEAR(x_at(scene, group, 2.5), 2, 1e-6);
    NEAR(x_at(scene, group, -0.5), 6, 1e-6);
    NEAR(x_at(scene, group, 2e9 + 0.25), 1, 1e-6);
    EDIT(scene, animator, animator, desc.playback.loop = false, desc.playback.start = 10,
         desc.playback.speed = 0.5F);
    NEAR(x_at(scene, group, 0), 0, 0);
    NEAR(x_at(scene, group, 11), 2, 1e-6);
    NEAR(x_at(scene, group, 99), 8, 0);

    const sconce_clip back =
        clip_of(scene, two_keys(SCONCE_CHANNEL_POSITION, SCONCE_INTERPOLATION_STEP, 3,
                                (const float[]){-8, 0, 0, -8, 0, 0}));
    EDIT(scene, animator, animator, desc.second = sconce_looping(back), desc.blend = 0.25F);
    NEAR(x_at(scene, group, 99), 4, 1e-6);
    REFUSED(sconce_scene_remove_clip(scene, back), SCONCE_ERROR_ARGUMENT, "still used");

    EDIT(scene, group, group, desc.ignores_clips = true, desc.transform.position.x = 3);
    NEAR(x_at(scene, group, 11), 3, 0);
    EDIT(scene, group, group, desc.ignores_clips = false);
    OK(sconce_scene_remove_animator(scene, animator));
    NEAR(x_at(scene, group, 11), 3, 0);
    sconce_scene_destroy(scene);
}

TEST(lights_and_cameras_hang_on_joints_and_have_tracks_of_their_own) {
    sconce_scene *scene = raw_scene(0);
    const sconce_group hand = add_group(scene, (sconce_group){0});
    animate(scene, hand.id, slide());
    sconce_light_desc lantern = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lantern.group = hand;
    lantern.position = XYZ(1, 0, 0);
    const sconce_light light = add_light(scene, &lantern);
    sconce_camera_desc view = camera_at(XYZ(0, 0, 5), GREY(0));
    view.group = hand;
    const sconce_camera camera = sconce_scene_add_camera(scene, &view);
    animate(scene, camera.id,
            two_keys(SCONCE_CHANNEL_FOV, SCONCE_INTERPOLATION_LINEAR, 1, (const float[]){20, 60}));

    OK(sconce_scene_set_time(scene, 1));
    sconce_vec3 position, direction;
    OK(sconce_scene_locate_light(scene, light, &position, &direction));
    NEAR(position.x, 5, 1e-6);
    OK(sconce_scene_locate_camera(scene, camera, &view));
    NEAR(view.position.x, 4, 1e-6);
    NEAR(view.target.x, 4, 1e-6);
    NEAR(view.fov, 40, 1e-5);
    sconce_scene_destroy(scene);
}

TEST(quaternions_of_any_length_turn_groups_and_make_keys) {
    sconce_scene *scene = raw_scene(0);
    const sconce_group group = add_group(scene, (sconce_group){0});
    EDIT(scene, group, group, desc.orientation = (sconce_quat){0, 0, 5, 5});
    NEAR(world_of(scene, group).m[1], 1, 1e-6);
    const sconce_key keys[] = {sconce_orientation_key(0, (sconce_quat){0, 0, 0, 1}),
                               sconce_orientation_key(3, (sconce_quat){0, 0, -1, -1})};
    EDIT(scene, group, group, desc.mobility = SCONCE_DYNAMIC, desc.keys = keys, desc.key_count = 2);
    OK(sconce_scene_set_time(scene, 1));
    NEAR(world_of(scene, group).m[1], 0.5, 1e-6);
    sconce_scene_destroy(scene);
}

TEST(a_program_with_the_released_struct_keeps_the_later_fields) {
    sconce_scene *scene = raw_scene(0);
    const sconce_group group = add_group(scene, (sconce_group){0});
    EDIT(scene, group, group, desc.orientation = (sconce_quat){0, 0, 1, 1});
    EDIT(scene, group, group, desc.struct_size = offsetof(sconce_group_desc, orientation),
         desc.orientation.z = 0);
    NEAR(world_of(scene, group).m[1], 1, 1e-6);
    sconce_scene_destroy(scene);
}

TEST(wrong_keys_joints_and_cycles_get_clear_errors) {
    sconce_scene *scene = raw_scene(0);
    sconce_track track = slide();
    track.times = (const float[]){2, 1};
    REFUSED(RESULT_OF(clip_of(scene, track)), SCONCE_ERROR_ARGUMENT, "order");
    track = slide();
    track.components = 4;
    REFUSED(RESULT_OF(clip_of(scene, track)), SCONCE_ERROR_ARGUMENT, "this channel has 3");

    dice random = {1};
    figure *shape = make_figure(&random, 3, 2, false);
    const sconce_mesh mesh = sconce_scene_add_mesh(scene, &shape->mesh);
    const figure_copy copy =
        add_figure(scene, shape, sconce_object_defaults(mesh), (sconce_playback){0});
    ((uint16_t *)shape->mesh.joints)[0] = 3;
    REFUSED(sconce_scene_set_mesh(scene, mesh, &shape->mesh), SCONCE_ERROR_ARGUMENT,
            "has 3, but a skin that bends it has only 3");
    sconce_object_desc object = sconce_object_defaults(mesh);
    OK(sconce_scene_get_object(scene, copy.object, &object));
    object.mesh = sconce_scene_add_mesh(scene, &shape->mesh);
    REFUSED(RESULT_OF(sconce_scene_add_object(scene, &object)), SCONCE_ERROR_ARGUMENT,
            "has 3 joints, but the mesh uses joint 3");

    sconce_group_desc root = sconce_group_defaults();
    root.group = add_group(scene, add_group(scene, copy.root));
    REFUSED(sconce_scene_set_group(scene, copy.root, &root), SCONCE_ERROR_ARGUMENT, "itself");
    root = sconce_group_defaults();
    root.orientation.w = 0;
    REFUSED(sconce_scene_set_group(scene, copy.root, &root), SCONCE_ERROR_ARGUMENT, "orientation");
    free_figure(shape);
    sconce_scene_destroy(scene);
}

static sconce_scene_info info_of(const sconce_scene *scene) {
    sconce_scene_info info = {.struct_size = sizeof info};
    OK(sconce_scene_get_info(scene, &info));
    return info;
}

TEST(a_move_updates_only_its_descendants_and_each_of_those_once) {
    enum { LEVELS = 50, BYSTANDERS = 500 };
    sconce_scene *scene = raw_scene(0);
    sconce_object_desc box =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    sconce_object loose = {0};
    for (int i = 0; i < BYSTANDERS; i++)
        loose = sconce_scene_add_object(scene, &box);
    sconce_group levels[LEVELS];
    for (int i = 0; i < LEVELS; i++) {
        box.group = levels[i] = add_group(scene, box.group);
        OK(RESULT_OF(sconce_scene_add_object(scene, &box)));
    }
    uint64_t before = info_of(scene).placed_items;
    EDIT(scene, object, loose, desc.transform.position.x = 1);
    OK(sconce_scene_set_time(scene, 1));
    assert_int_equal(info_of(scene).placed_items - before, 1);

    before = info_of(scene).placed_items;
    for (int i = LEVELS; i-- > 0;)
        EDIT(scene, group, levels[i], desc.transform.position.x = 1);
    assert_int_equal(info_of(scene).placed_items - before, 2 * LEVELS);
    NEAR(world_of(scene, levels[LEVELS - 1]).m[12], LEVELS, 0);
    sconce_scene_destroy(scene);
}

TEST(a_pose_and_its_bounds_depend_only_on_the_time) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        dice random = {seed};
        figure *shape = make_figure(&random, 1 + below(&random, 30), 1 + below(&random, 8), false);
        const double time = between(&random, 0, 5);
        sconce_scene_info infos[3];
        for (int history = 0; history < 3; history++) {
            sconce_scene *scene = raw_scene(0);
            if (history < 2) {
                const sconce_playback once = {.clip = add_figure_clip(scene, shape), .speed = 1};
                add_figure(scene, shape,
                           sconce_object_defaults(sconce_scene_add_mesh(scene, &shape->mesh)),
                           once);
            } else {
                const sconce_object_desc still =
                    sconce_object_defaults(add_posed_mesh(scene, shape, time));
                OK(RESULT_OF(sconce_scene_add_object(scene, &still)));
            }
            for (int step = 0; step < 5 * history; step++) {
                OK(sconce_scene_set_time(scene, between(&random, 0, 5)));
                info_of(scene);
            }
            OK(sconce_scene_set_time(scene, time));
            infos[history] = info_of(scene);
            sconce_scene_destroy(scene);
        }
        assert_memory_equal(&infos[0].bounds_min, &infos[1].bounds_min, sizeof(sconce_vec3));
        assert_memory_equal(&infos[0].bounds_max, &infos[1].bounds_max, sizeof(sconce_vec3));
        for (int axis = 0; axis < 3; axis++) {
            assert_true((&infos[0].bounds_min.x)[axis] <= (&infos[2].bounds_min.x)[axis] + 1e-5F);
            assert_true((&infos[0].bounds_max.x)[axis] >= (&infos[2].bounds_max.x)[axis] - 1e-5F);
        }
        free_figure(shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_interpolation_gives_its_value),
        cmocka_unit_test(a_clip_loops_or_holds_at_any_speed_and_blends_with_another),
        cmocka_unit_test(lights_and_cameras_hang_on_joints_and_have_tracks_of_their_own),
        cmocka_unit_test(quaternions_of_any_length_turn_groups_and_make_keys),
        cmocka_unit_test(a_program_with_the_released_struct_keeps_the_later_fields),
        cmocka_unit_test(wrong_keys_joints_and_cycles_get_clear_errors),
        cmocka_unit_test(a_move_updates_only_its_descendants_and_each_of_those_once),
        cmocka_unit_test(a_pose_and_its_bounds_depend_only_on_the_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
