/* Skins, morph targets and clips, from glTF and through scene files. program/test_animation.py
 * compares their images with statically posed copies. */
#include "import/files.h"

#include <string.h>

/* Writes a.gltf: the sample arm, with the first `old` in its text replaced. */
static void write_arm(const char *old, const char *replacement) {
    const char *text = read_bytes(SAMPLE("gltf/arm.gltf"), NULL), *at = strstr(text, old);
    assert_non_null(at);
    write_text("a.gltf", "%.*s%s%s", (int)(at - text), text, replacement, at + strlen(old));
}

static void write_scene(const char *members) {
    write_text("a.xml", "<scene ambient='1'>\n%s</scene>", members);
}

static void load_scene(const char *members) {
    write_arm("", "");
    write_scene(members);
    load("a.xml");
}

static sconce_result try_playing(const char *path, const char *clip) {
    sconce_load_options options = sconce_load_options_defaults();
    options.animation = clip;
    options.autoplay = true;
    sconce_scene_destroy(loaded.scene);
    return sconce_load(path, &options, &loaded.scene);
}

static void assert_unplayable(const char *path, const char *clip, const char *words) {
    assert_int_equal(try_playing(path, clip), SCONCE_ERROR_FORMAT);
    assert_contains(sconce_last_error(), words);
}

static void go_to(double seconds) {
    assert_int_equal(sconce_scene_set_time(loaded.scene, seconds), SCONCE_OK);
}

static sconce_animator_desc animator_at(unsigned position) {
    sconce_animator animator = {0};
    for (unsigned i = 0; i <= position; i++)
        animator = sconce_scene_next_animator(loaded.scene, animator);
    sconce_animator_desc desc = sconce_animator_defaults();
    assert_int_equal(sconce_scene_get_animator(loaded.scene, animator, &desc), SCONCE_OK);
    return desc;
}

/* Degrees about Z, of the copy that has this animator. */
static float elbow_angle(unsigned animator) {
    const sconce_group elbow =
        sconce_scene_find_group(loaded.scene, animator_at(animator).group, "elbow");
    sconce_mat4 world = {{0}};
    assert_int_equal(sconce_scene_locate_group(loaded.scene, elbow, &world), SCONCE_OK);
    return atan2f(world.m[1], world.m[0]) * 45 / atanf(1);
}

static void a_mesh_has_its_joints_and_morph_targets(void **state) {
    (void)state;
    load(SAMPLE("gltf/arm.gltf"));
    assert_string_equal(loaded.warnings, "");
    const sconce_mesh_desc mesh = mesh_of(0);
    for (uint32_t vertex = 0; vertex < mesh.vertex_count; vertex++) {
        float shares[2] = {0};
        for (uint32_t slot = vertex * mesh.influences; slot < (vertex + 1) * mesh.influences;
             slot++) {
            assert_in_range(mesh.joints[slot], 0, 1);
            shares[mesh.joints[slot]] += mesh.weights[slot];
        }
        assert_near(shares[1] / (shares[0] + shares[1]), mesh.positions[3 * vertex + 1] / 2);
    }
    assert_int_equal(mesh.morph_target_count, 2);
    const sconce_morph_target *tip = &mesh.morph_targets[1];
    assert_string_equal(tip->name, "tip");
    assert_in_range(tip->vertex_count, 1, 2); /* each face may have a copy of the corner */
    const float *corner = &mesh.positions[3 * (size_t)tip->vertices[0]];
    assert_true(corner[0] == 0.25F && corner[1] == 2 && tip->positions[1] == 0.5F);

    sconce_skin_desc skin = sconce_skin_defaults();
    assert_int_equal(sconce_scene_get_skin(loaded.scene, object_at(0).skin, &skin), SCONCE_OK);
    assert_true(skin.joint_count == 2 && skin.group.id == object_at(0).group.id);
    assert_near(skin.inverse_bind_matrices[1].m[13], -1);
    assert_near(loaded.info.bounds_max.x,
                0.25); /* the joints place it, and its own node does not */
}

static void morph_weights_come_from_the_mesh_or_the_node(void **state) {
    (void)state;
    write_arm("\"weights\":[0,0]", "\"weights\":[0.25,0]");
    load("a.gltf");
    assert_near(mesh_of(0).morph_targets[0].weight, 0.25);
    assert_int_equal(object_at(0).morph_weight_count, 0);
    write_arm("\"skin\":0", "\"weights\":[0,0.75,9]");
    load("a.gltf");
    assert_int_equal(object_at(0).morph_weight_count, 2);
    assert_near(object_at(0).morph_weights[1], 0.75);
}

static void nothing_plays_unless_it_is_asked_for(void **state) {
    (void)state;
    write_arm("", "");
    load("a.gltf");
    go_to(1);
    assert_false(loaded.info.animated);
    assert_int_equal(animator_at(0).clip_count, 2);
    assert_near(elbow_angle(0), 0);
    assert_int_equal(sconce_scene_play(loaded.scene, (sconce_group){0}, "bend"), SCONCE_OK);
    assert_near(elbow_angle(0), 90);

    static const char *const clips[] = {NULL, "bend", "0", "1", "none"};
    for (size_t i = 0; i < COUNT(clips); i++) {
        assert_int_equal(try_playing("a.gltf", clips[i]), SCONCE_OK);
        go_to(2.25); /* where a blend of the quaternions would be 21.6 */
        assert_near(elbow_angle(0), i < 3 ? 22.5 : 0);
    }
    assert_unplayable(
        "a.gltf", "bent",
        "a.gltf: there is no clip \"bent\" among the model's 2; did you mean \"bend\"?");
    assert_unplayable("a.gltf", "2", "no clip \"2\"");
    assert_int_equal(try_playing(SAMPLE("gltf/lit.gltf"), NULL), SCONCE_OK);
    assert_unplayable(SAMPLE("gltf/lit.gltf"), "0", "no clip \"0\", nor any other");
}

static void clips_drive_cameras_and_lights(void **state) {
    (void)state;
    load(SAMPLE("gltf/arm.gltf"));
    assert_int_equal(camera_at(0).group.id, 0);
    assert_xyz(camera_at(0).position, 0, 1, 5);
    const sconce_vec3 target = camera_at(0).target;

    assert_int_equal(try_playing(SAMPLE("gltf/arm.gltf"), "1"), SCONCE_OK);
    go_to(0.25);
    sconce_camera_desc camera = sconce_camera_defaults();
    sconce_scene_locate_camera(loaded.scene,
                               sconce_scene_next_camera(loaded.scene, (sconce_camera){0}), &camera);
    assert_xyz(camera.position, 0.5F, 1, 5);
    assert_xyz(camera.target, 0.5F, 1, target.z);
    assert_near(camera.fov, 40 + 20 * (3 - 2 * 0.25) * 0.25 * 0.25);

    const sconce_animator_desc animator = animator_at(0);
    sconce_clip_desc clip = sconce_clip_defaults();
    sconce_scene_get_clip(loaded.scene, animator.playback.clip, &clip);
    const sconce_track *glow = &clip.tracks[1];
    assert_true(animator.targets[glow->target] ==
                sconce_scene_next_light(loaded.scene, (sconce_light){0}).id);
    assert_true(glow->channel == SCONCE_CHANNEL_INTENSITY &&
                glow->interpolation == SCONCE_INTERPOLATION_STEP);
    assert_near(glow->values[1], 3);
}

static void what_cannot_be_animated_still_counts_toward_the_period(void **state) {
    (void)state;
    write_arm("{\"input\":9,\"output\":13", "{\"input\":16,\"output\":13");
    const char *text = read_bytes("a.gltf", NULL), *pointer = strstr(text, "intensity\"");
    write_text("b.gltf", "%.*srange%s", (int)(pointer - text), text, strchr(pointer, '"'));
    load("b.gltf");
    assert_contains(loaded.warnings, "lights/0/range, which cannot be animated");
    assert_near(sconce_scene_clip_duration(loaded.scene, animator_at(0).clips[1]), 8);
}

static void an_animated_node_rests_where_it_was(void **state) {
    (void)state;
    static const char *const transforms[] = {
        "\"scale\":[1,-2,0],\"rotation\":[0,0,1,1],\"translation\":[0,1,0]",
        "\"matrix\":[0,1,0,0, 2,0,0,0, 0,0,0,0, 0,1,0,1]",
        "\"matrix\":[0,1,0,0, 2,0,0,0, 0,0,3,0, 0,1,0,1]",
        "\"matrix\":[0,1,0,0, 1,-1,0,0, 1,1,3,0, 0,1,0,1]",
    };
    for (size_t i = 0; i < COUNT(transforms); i++) {
        write_arm("\"translation\":[0,1,0]", transforms[i]);
        load("a.gltf");
        sconce_mat4 world = {{0}};
        sconce_scene_locate_group(loaded.scene,
                                  sconce_scene_find_group(loaded.scene, (sconce_group){0}, "elbow"),
                                  &world);
        const float *m = world.m;
        assert_xyz(
            sconce_xyz(m[0] + m[4] + m[8] + m[12], m[1] + m[5] + m[9] + m[13], m[2] + m[6] + m[10]),
            2, 2, i < 2 ? 0 : 3);
    }
}

static void a_broken_skeleton_is_refused(void **state) {
    (void)state;
    static const struct {
        const char *old, *replacement, *message;
    } faults[] = {
        {.old = "\"joints\":[1,2]",
         .replacement = "\"joints\":[1]",
         .message = "a.gltf: nodes[0].skin: joint 1 of the mesh is out of range"},
        {.old = "\"joints\":[1,2]",
         .replacement = "\"joints\":[1,9]",
         .message = "skins[0].joints: joint 1 is out of range: 9 is none of the 4 nodes"},
        {.old = "\"skin\":0",
         .replacement = "\"skin\":3",
         .message = "nodes[0].skin: 3 is none of the 1 skins"},
        {.old = "Matrices\":8",
         .replacement = "Matrices\":0",
         .message = "skins[0].inverseBindMatrices: it must have a MAT4"},
        {.old = "\"name\":\"elbow\"",
         .replacement = "\"children\":[1]",
         .message = "nodes[1]: the node is among its own descendants"},
    };
    for (size_t i = 0; i < COUNT(faults); i++) {
        write_arm(faults[i].old, faults[i].replacement);
        assert_refused("a.gltf", SCONCE_ERROR_FORMAT, faults[i].message);
    }
    write_arm("\"nodes\":[0,1,3]", "\"nodes\":[0]");
    load("a.gltf");
    assert_contains(loaded.warnings, "joints that are not in the scene");
}

static void a_broken_clip_fails_only_a_load_that_asks_for_it(void **state) {
    (void)state;
    static const struct {
        const char *old, *replacement, *message;
    } faults[] = {
        {.old = "\"input\":9",
         .replacement = "\"input\":15",
         .message =
             "animations[0].samplers[0].input: the keys are out of order: key 2 is at 1 seconds"},
        {.old = "\"input\":9",
         .replacement = "\"input\":99",
         .message = "samplers[0].input: 99 is none of the"},
        {.old = "\"output\":10",
         .replacement = "\"output\":12",
         .message = "samplers[0].output: its 9 numbers do not suit 3 keys of rotation"},
        {.old = "\"output\":11",
         .replacement = "\"output\":12",
         .message = "samplers[1].output: it has 3 weights for each key, and the mesh has 2"},
        {.old = "\"output\":10",
         .replacement = "\"output\":10,\"interpolation\":\"BEZIER\"",
         .message = "interpolation: it must be"},
        {.old = "\"sampler\":0",
         .replacement = "\"sampler\":2",
         .message = "channels[0].sampler: it is none of the 2"},
        {.old = "\"node\":2",
         .replacement = "\"node\":4",
         .message = "channels[0].target.node: 4 is none of the 4"},
        {.old = "\"rotation\"",
         .replacement = "\"spin\"",
         .message = "channels[0].target.path: it must be"},
    };
    for (size_t i = 0; i < COUNT(faults); i++) {
        write_arm(faults[i].old, faults[i].replacement);
        load("a.gltf");
        assert_contains(loaded.warnings, "a.gltf: the clip \"bend\" is left out: animations[0]");
        assert_contains(loaded.warnings, faults[i].message);
        assert_unplayable("a.gltf", "bend", faults[i].message);
        assert_unplayable("a.gltf", "0", faults[i].message);
        assert_int_equal(try_playing("a.gltf", NULL), SCONCE_OK);
        assert_int_equal(animator_at(0).playback.clip.id, 0);
        assert_int_equal(try_playing("a.gltf", "1"), SCONCE_OK);
        assert_near(sconce_scene_clip_duration(loaded.scene, animator_at(0).playback.clip), 2);
    }
}

static void copies_share_meshes_and_clips_and_each_has_its_pose(void **state) {
    (void)state;
    load_scene("<object src='a.gltf'/><object src='a.gltf' animation='bend'/>"
               "<object src='a.gltf' animation='0' animation-offset='0.5' animation-speed='0.1'/>"
               "<object src='a.gltf' animation='0' animation-loop='false'/>");
    assert_string_equal(loaded.warnings, "");
    assert_true(loaded.info.meshes == 1 && loaded.info.clips == 2);
    assert_true(loaded.info.skins == 4 && loaded.info.animators == 4 && loaded.info.animated);
    go_to(3);
    static const float angles[] = {0, 90, 72, 0};
    for (unsigned i = 0; i < COUNT(angles); i++)
        assert_near(elbow_angle(i), angles[i]);

    assert_int_equal(try_playing("a.xml", "bend"), SCONCE_OK);
    go_to(3);
    assert_near(elbow_angle(0), 90);
    assert_near(elbow_angle(2), 72);
}

static void an_outer_file_chooses_the_clip_and_sets_the_clock(void **state) {
    (void)state;
    write_text("b.xml", "<scene><object src='a.gltf' animation='bend' animation-speed='0.5' "
                        "animation-offset='0.25'/></scene>");
    load_scene("<object src='b.xml' animation-speed='0.5' animation-offset='0.5'/>"
               "<object src='b.xml' animation='none'/>");
    go_to(1);
    assert_near(elbow_angle(0), 90 * (0.25 + 0.5 * (0.5 + 0.5)));
    assert_near(elbow_angle(1), 0);
    write_scene("<object src='b.xml' animation='run'/>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:2: there is no clip \"run\"");
}

static void things_hang_on_joints(void **state) {
    (void)state;
    load_scene("<object src='a.gltf' animation='bend' position='0 0 3'>"
               "<object joint='shoulder' src='a.gltf'/><object joint='elbow' shape='box'/>"
               "<group joint='elbow' position='0 1 0'><light/></group></object>");
    assert_string_equal(loaded.warnings, "");
    go_to(1);
    assert_xyz(world_point(2, 0, 1, 0), -1, 1, 3);
    assert_xyz(light_at(2).position, -1, 1, 3);
    assert_int_equal(loaded.info.dynamic_lights, 1);

    load_scene("<object src='a.gltf'><object shape='box'/></object><light joint='elbow'/>"
               "<object shape='box' animation='0'><object shape='box' joint='elbow'/></object>");
    assert_int_equal(loaded.info.objects, 2);
    assert_contains(loaded.warnings, "it must name a joint");
    assert_contains(loaded.warnings, "the joint is ignored");
    assert_contains(loaded.warnings, "a shape has no clips");
    write_scene("<object src='a.gltf'>\n<light joint='elbo'/></object>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT,
                   "a.xml:3: the model has no joint \"elbo\"; did you mean \"elbow\"?");
}

static void rotations_may_be_quaternions(void **state) {
    (void)state;
    load_scene("<group orientation='0 0 1 1'><object shape='box' orientation='0 2 0 2'/></group>"
               "<object src='a.gltf' orientation='1 0 0 0'/>"
               "<object shape='box' mobility='dynamic'><key time='0' orientation='0 0 0 1'/>"
               "<key time='3' orientation='0 0 -1 -1'/></object>");
    go_to(1);
    assert_xyz(world_point(0, 0, 0, 1), 0, 1, 0);
    assert_xyz(world_point(1, 0, 1, 0), 7, -1, 0);
    assert_xyz(world_point(2, 2, 0, 0), sqrtf(3), 1, 0);
    write_scene("<group orientation='0 0 0 0'/>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:2: orientation is zero");
    write_scene("<group orientation='0 90 0'/>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "must be a quaternion");
}

static void a_failed_load_takes_its_skins_and_clips_out_again(void **state) {
    (void)state;
    load_scene("<object src='a.gltf' animation='bend'/>");
    write_scene("<object src='a.gltf' animation='0'/><object src='a.gltf' animation='run'/>");
    assert_int_equal(sconce_load_into(loaded.scene, "a.xml", NULL, NULL), SCONCE_ERROR_FORMAT);
    sconce_scene_info info = sconce_scene_info_defaults();
    sconce_scene_get_info(loaded.scene, &info);
    assert_memory_equal(&info, &loaded.info, offsetof(sconce_scene_info, animated));
    assert_true(info.clips == 2 && info.skins == 1 && info.animators == 1);
    go_to(1);
    assert_near(elbow_angle(0), 90);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(a_mesh_has_its_joints_and_morph_targets),
        FILE_TEST(morph_weights_come_from_the_mesh_or_the_node),
        FILE_TEST(nothing_plays_unless_it_is_asked_for),
        FILE_TEST(clips_drive_cameras_and_lights),
        FILE_TEST(what_cannot_be_animated_still_counts_toward_the_period),
        FILE_TEST(an_animated_node_rests_where_it_was),
        FILE_TEST(a_broken_skeleton_is_refused),
        FILE_TEST(a_broken_clip_fails_only_a_load_that_asks_for_it),
        FILE_TEST(copies_share_meshes_and_clips_and_each_has_its_pose),
        FILE_TEST(an_outer_file_chooses_the_clip_and_sets_the_clock),
        FILE_TEST(things_hang_on_joints),
        FILE_TEST(rotations_may_be_quaternions),
        FILE_TEST(a_failed_load_takes_its_skins_and_clips_out_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
