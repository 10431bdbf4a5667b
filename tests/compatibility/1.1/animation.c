#include "program.h"

enum { JOINT, SKINNED, CAMERA };

/* Each goes from its first value to its second in two seconds. */
static sconce_track track_of(uint32_t target, sconce_channel channel,
                             sconce_interpolation interpolation, uint32_t components,
                             const float *values) {
    static const float times[] = {0, 2};
    return (sconce_track){.target = target,
                          .channel = channel,
                          .interpolation = interpolation,
                          .components = components,
                          .times = times,
                          .values = values,
                          .key_count = 2};
}

static sconce_clip add_clip(sconce_scene *scene) {
    const sconce_track tracks[] = {
        track_of(JOINT, SCONCE_CHANNEL_ORIENTATION, SCONCE_INTERPOLATION_SPHERICAL, 4,
                 (const float[]){0, 0, 0, 1, 0, 0, 0.8660254F, 0.5F}),
        track_of(SKINNED, SCONCE_CHANNEL_WEIGHTS, SCONCE_INTERPOLATION_LINEAR, 1,
                 (const float[]){0, 1}),
        track_of(CAMERA, SCONCE_CHANNEL_TARGET, SCONCE_INTERPOLATION_STEP, 3,
                 (const float[]){1, 2, 3, 4, 5, 6}),
        track_of(CAMERA, SCONCE_CHANNEL_FOV, SCONCE_INTERPOLATION_CUBIC, 1,
                 (const float[]){0, 20, 0, 0, 52, 0}),
    };
    sconce_clip_desc desc = sconce_clip_defaults();
    desc.tracks = tracks;
    desc.track_count = 4;
    const sconce_clip clip = sconce_scene_add_clip(scene, &desc);
    desc.name = "wave";
    OK(sconce_scene_set_clip(scene, clip, &desc));
    desc = sconce_clip_defaults();
    OK(sconce_scene_get_clip(scene, clip, &desc));
    CHECK(desc.track_count == 4 && sconce_scene_clip_duration(scene, clip) == 2);
    CHECK(sconce_scene_find_clip(scene, "wave").id == clip.id);
    CHECK(sconce_scene_next_clip(scene, (sconce_clip){0}).id == clip.id);
    return clip;
}

static sconce_skin add_skin(sconce_scene *scene, sconce_group joint) {
    sconce_skin_desc desc = sconce_skin_defaults();
    desc.joints = &joint;
    desc.joint_count = 1;
    const sconce_skin skin = sconce_scene_add_skin(scene, &desc);
    desc.name = "skin";
    OK(sconce_scene_set_skin(scene, skin, &desc));
    desc = sconce_skin_defaults();
    OK(sconce_scene_get_skin(scene, skin, &desc));
    CHECK(strcmp(desc.name, "skin") == 0 && desc.joints[0].id == joint.id);
    CHECK(sconce_scene_next_skin(scene, (sconce_skin){0}).id == skin.id);
    return skin;
}

/* A triangle in XY, which its morph target lifts by 4. */
static sconce_object add_skinned(sconce_scene *scene, sconce_skin skin) {
    const sconce_morph_target lift = {.positions = (const float[]){0, 0, 4, 0, 0, 4, 0, 0, 4}};
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.positions = (const float[]){0, 0, 0, 1, 0, 0, 0, 1, 0};
    mesh.vertex_count = 3;
    mesh.joints = (const uint16_t[]){0, 0, 0};
    mesh.weights = (const float[]){1, 1, 1};
    mesh.influences = 1;
    mesh.morph_targets = &lift;
    mesh.morph_target_count = 1;
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(scene, &mesh));
    object.skin = skin;
    return sconce_scene_add_object(scene, &object);
}

void animate(void) {
    sconce_scene *scene = sconce_scene_create();
    const sconce_group_desc group = sconce_group_defaults();
    const sconce_group joint = sconce_scene_add_group(scene, &group);
    const sconce_skin skin = add_skin(scene, joint);
    const sconce_object skinned = add_skinned(scene, skin);
    sconce_camera_desc lens = sconce_camera_defaults();
    const sconce_camera camera = sconce_scene_add_camera(scene, &lens);
    const sconce_clip clip = add_clip(scene);

    sconce_animator_desc desc = sconce_animator_defaults();
    desc.targets =
        (const uint64_t[]){[JOINT] = joint.id, [SKINNED] = skinned.id, [CAMERA] = camera.id};
    desc.target_count = 3;
    desc.clips = &clip;
    desc.clip_count = 1;
    const sconce_animator animator = sconce_scene_add_animator(scene, &desc);
    CHECK(animator.id && sconce_scene_next_animator(scene, (sconce_animator){0}).id == animator.id);
    OK(sconce_scene_play(scene, (sconce_group){0}, "wave"));
    OK(sconce_scene_set_time(scene, 1.5)); /* a quarter turn */
    CHECK(is_near(place_of(scene, joint).m[1], 1));
    OK(sconce_scene_locate_camera(scene, camera, &lens));
    CHECK(is_at(lens.target, 1, 2, 3) && is_near(lens.fov, 47));
    sconce_hit hit = sconce_hit_defaults();
    OK(sconce_scene_pick_ray(scene, sconce_xyz(-0.25F, 0.25F, 5), sconce_xyz(0, 0, -1), &hit));
    CHECK(hit.object.id == skinned.id && is_near(hit.distance, 2) && is_at(hit.normal, 0, 0, 1));

    OK(sconce_scene_get_animator(scene, animator, &desc));
    CHECK(desc.playback.clip.id == clip.id);
    desc.second = sconce_looping(clip);
    desc.second.speed = 0;
    desc.blend = 1;
    OK(sconce_scene_set_animator(scene, animator, &desc));
    CHECK(is_near(place_of(scene, joint).m[0], 1));

    OK(sconce_scene_remove_animator(scene, animator));
    OK(sconce_scene_remove_clip(scene, clip));
    OK(sconce_scene_remove_object(scene, skinned));
    OK(sconce_scene_remove_skin(scene, skin));
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    CHECK(info.animators + info.clips + info.skins == 0 && info.posed_joints > 0);
    sconce_scene_destroy(scene);

    const sconce_key key = sconce_orientation_key(1, (sconce_quat){.z = 1, .w = 1});
    CHECK(key.channel == SCONCE_CHANNEL_ORIENTATION && is_at(key.value, 0, 0, 90));
}
