/* Clips, the animators that play them, and skins. docs/animation.md walks through them, and scene.h
 * describes the calls. A pose depends only on the scene's time, and compiles nothing. */
#ifndef SCONCE_ANIMATION_H
#define SCONCE_ANIMATION_H

#include "object.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_TRACKS 1048576U     /* in one clip; of an animator's targets too */
#define SCONCE_MAX_TRACK_KEYS 4194304U /* in one track */

typedef struct sconce_clip {
    uint64_t id;
} sconce_clip;

typedef struct sconce_animator {
    uint64_t id;
} sconce_animator;

typedef enum sconce_interpolation {
    SCONCE_INTERPOLATION_LINEAR,    /* an orientation is then brought to unit length */
    SCONCE_INTERPOLATION_STEP,      /* each value holds until the next key */
    SCONCE_INTERPOLATION_SPHERICAL, /* an orientation turns at an even rate; others are linear */
    /* A Hermite spline, as in glTF. Each key has three values: the slope before it, in units a
     * second, the value itself, and the slope after it. */
    SCONCE_INTERPOLATION_CUBIC
} sconce_interpolation;

/* One channel of one target over time. It is held before its first key and after its last. */
typedef struct sconce_track {
    uint32_t target; /* an index into the `targets` of the animator that plays it */
    sconce_channel channel;
    sconce_interpolation interpolation;
    /* The floats in a value: 4 for an orientation, 1 for an intensity or a field of view, one for
     * each morph target for weights, and 3 for the rest. */
    uint32_t components;
    const float *times; /* seconds from 0, in order; two that are the same make a jump */
    const float *values;
    uint32_t key_count;
} sconce_track;

/* A clip names no item, so any number of animators can play it. It lasts until its last key. A
 * track whose target has no such channel, or is past the animator's last, does nothing. */
typedef struct sconce_clip_desc {
    size_t struct_size;
    const char *name;
    const sconce_track *tracks; /* at most one for each target and channel */
    uint32_t track_count;
} sconce_clip_desc;

static inline sconce_clip_desc sconce_clip_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_clip_desc, desc);
    return desc;
}

/* `get` gives the tracks in the order of their targets. */
SCONCE_API sconce_clip sconce_scene_add_clip(sconce_scene *scene, const sconce_clip_desc *desc);
SCONCE_API sconce_result sconce_scene_set_clip(sconce_scene *scene, sconce_clip clip,
                                               const sconce_clip_desc *desc);
SCONCE_API sconce_result sconce_scene_get_clip(const sconce_scene *scene, sconce_clip clip,
                                               sconce_clip_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_clip(sconce_scene *scene, sconce_clip clip);
SCONCE_API sconce_clip sconce_scene_next_clip(const sconce_scene *scene, sconce_clip after);

/* The time of its last key; 0 for a wrong handle. */
SCONCE_API float sconce_scene_clip_duration(const sconce_scene *scene, sconce_clip clip);

/* At a scene's time t, a clip is at `offset + (t - start) * speed` of its own. */
typedef struct sconce_playback {
    sconce_clip clip; /* zero for none: the targets rest as their descriptors say */
    double start;
    double offset;
    float speed; /* 0 holds the pose at `offset`, and below 0 plays backward */
    bool loop;   /* otherwise it is held before its start and after its end */
} sconce_playback;

static inline sconce_playback sconce_looping(sconce_clip clip) {
    sconce_playback playback = {clip, 0, 0, 1, true};
    return playback;
}

/* Plays clips on one copy of a model. What a playing clip has a track for counts as dynamic. */
typedef struct sconce_animator_desc {
    size_t struct_size;
    const char *name;
    sconce_group group; /* the copy's root, by which sconce_scene_play finds it; may be zero */
    /* The `id`s of groups, objects, lights and cameras, or 0. An item has at most one animator, and
     * becomes 0 here if it is removed. */
    const uint64_t *targets;
    uint32_t target_count;
    const sconce_clip *clips; /* those made for these targets, to choose from; optional */
    uint32_t clip_count;

    sconce_playback playback;
    sconce_playback second;
    float blend; /* from 0, for `playback` alone, to 1, for `second` alone */
} sconce_animator_desc;

static inline sconce_animator_desc sconce_animator_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_animator_desc, desc);
    desc.playback = desc.second = sconce_looping(desc.playback.clip);
    return desc;
}

SCONCE_API sconce_animator sconce_scene_add_animator(sconce_scene *scene,
                                                     const sconce_animator_desc *desc);
SCONCE_API sconce_result sconce_scene_set_animator(sconce_scene *scene, sconce_animator animator,
                                                   const sconce_animator_desc *desc);
SCONCE_API sconce_result sconce_scene_get_animator(const sconce_scene *scene,
                                                   sconce_animator animator,
                                                   sconce_animator_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_animator(sconce_scene *scene,
                                                      sconce_animator animator);
SCONCE_API sconce_animator sconce_scene_next_animator(const sconce_scene *scene,
                                                      sconce_animator after);

/* Makes the animators in a group, or all of them for a zero handle, loop one of their `clips` from
 * time 0. `clip` is its name, its index from 0, or "none". Fails if no animator has it. */
SCONCE_API sconce_result sconce_scene_play(sconce_scene *scene, sconce_group within,
                                           const char *clip);

/* The joints that bend a mesh: see `joints` in sconce_mesh_desc and `skin` in sconce_object_desc.
 * A joint is a group, so it can be set like one, and an object or a light can hang on it. */
typedef struct sconce_skin_desc {
    size_t struct_size;
    const char *name;
    /* The pose is worked out in this group's space, or the world's for a zero handle. An object in
     * that space with no transform follows the joints exactly; any other shows the pose elsewhere.
     */
    sconce_group group;
    const sconce_group *joints; /* a zero handle, as a removed one becomes, bends nothing */
    /* For each joint, from the mesh's space to its own as it was bound; NULL for identities. */
    const sconce_mat4 *inverse_bind_matrices;
    uint32_t joint_count;
} sconce_skin_desc;

static inline sconce_skin_desc sconce_skin_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_skin_desc, desc);
    return desc;
}

SCONCE_API sconce_skin sconce_scene_add_skin(sconce_scene *scene, const sconce_skin_desc *desc);
SCONCE_API sconce_result sconce_scene_set_skin(sconce_scene *scene, sconce_skin skin,
                                               const sconce_skin_desc *desc);
SCONCE_API sconce_result sconce_scene_get_skin(const sconce_scene *scene, sconce_skin skin,
                                               sconce_skin_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_skin(sconce_scene *scene, sconce_skin skin);
SCONCE_API sconce_skin sconce_scene_next_skin(const sconce_scene *scene, sconce_skin after);

#ifdef __cplusplus
}
#endif
#endif
