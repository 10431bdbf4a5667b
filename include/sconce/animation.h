/* Clips, the animators that play them, and skins. docs/animation.md is the guide, and scene.h
 * describes the calls. A pose depends only on the scene's time, and never compiles a shader. */
#ifndef SCONCE_ANIMATION_H
#define SCONCE_ANIMATION_H

#include "object.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_TRACKS 1048576U     /* tracks of a clip, and targets of an animator */
#define SCONCE_MAX_TRACK_KEYS 4194304U /* in one track */

typedef struct sconce_clip {
    uint64_t id;
} sconce_clip;

typedef struct sconce_animator {
    uint64_t id;
} sconce_animator;

typedef enum sconce_interpolation {
    SCONCE_INTERPOLATION_LINEAR,    /* an orientation is normalized afterwards (nlerp) */
    SCONCE_INTERPOLATION_STEP,      /* each value holds until the next key */
    SCONCE_INTERPOLATION_SPHERICAL, /* slerp for an orientation; linear for other channels */
    /* A cubic Hermite spline, as in glTF. Each key has three values: the in-tangent, the value and
     * the out-tangent. Tangents are in units per second. */
    SCONCE_INTERPOLATION_CUBIC
} sconce_interpolation;

/* A track animates one channel of one target. It holds its first value before its first key, and
 * its last value after its last key. It has no `_defaults()`: set every field. */
typedef struct sconce_track {
    uint32_t target;        /* an index into the animator's `targets`, below SCONCE_MAX_TRACKS */
    sconce_channel channel; /* sets the unit of `values`: see motion.h */
    sconce_interpolation interpolation;
    /* Floats per value: 4 for an orientation, 1 for an intensity or a field of view, one per morph
     * target for weights (1 to SCONCE_MAX_MORPH_TARGETS), and 3 for the rest. */
    uint32_t components;
    /* `key_count` times in seconds, at least 0 and never decreasing; copied. Two equal times make a
     * jump. */
    const float *times;
    const float *values; /* `components` floats per key, or three times as many if cubic; copied */
    uint32_t key_count;  /* 1 to SCONCE_MAX_TRACK_KEYS */
} sconce_track;

/* A clip refers to its targets by index, so any number of animators can play it. It lasts until its
 * last key. A track is ignored if its target lacks the channel, or if the animator has no target of
 * that index. */
typedef struct sconce_clip_desc {
    size_t struct_size;
    const char *name;           /* copied; NULL, the default, for none */
    const sconce_track *tracks; /* copied; at most one for each target and channel */
    uint32_t track_count;       /* 0, the default, to SCONCE_MAX_TRACKS */
} sconce_clip_desc;

static inline sconce_clip_desc sconce_clip_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_clip_desc, desc);
    return desc;
}

/* `get` returns the tracks sorted by target. */
SCONCE_API sconce_clip sconce_scene_add_clip(sconce_scene *scene, const sconce_clip_desc *desc);
SCONCE_API sconce_result sconce_scene_set_clip(sconce_scene *scene, sconce_clip clip,
                                               const sconce_clip_desc *desc);
SCONCE_API sconce_result sconce_scene_get_clip(const sconce_scene *scene, sconce_clip clip,
                                               sconce_clip_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_clip(sconce_scene *scene, sconce_clip clip);
SCONCE_API sconce_clip sconce_scene_next_clip(const sconce_scene *scene, sconce_clip after);

/* Returns the time of the clip's last key in seconds, or 0 for an invalid handle. */
SCONCE_API float sconce_scene_clip_duration(const sconce_scene *scene, sconce_clip clip);

/* At scene time t, the clip's own time is `offset + (t - start) * speed`. The defaults are those of
 * `sconce_looping`. */
typedef struct sconce_playback {
    sconce_clip clip; /* zero for none: the targets then keep the pose in their descriptors */
    double start;     /* scene time in seconds, of either sign; default 0 */
    double offset;    /* clip time at `start` in seconds, of either sign; default 0 */
    float speed;      /* default 1; 0 holds the pose at `offset`, and below 0 plays backward */
    bool loop;        /* default true; false holds the first and last poses outside the clip */
} sconce_playback;

static inline sconce_playback sconce_looping(sconce_clip clip) {
    sconce_playback playback = {clip, 0, 0, 1, true};
    return playback;
}

/* An animator plays clips on one copy of a model. Any item that a playing clip has a track for
 * counts as dynamic. */
typedef struct sconce_animator_desc {
    size_t struct_size;
    const char *name;   /* copied; NULL, the default, for none */
    sconce_group group; /* the copy's root, by which sconce_scene_play finds it; default zero */
    /* The `id`s of groups, objects, lights and cameras, or 0 for none; copied. An item has at most
     * one animator. Its entry becomes 0 when the item is removed. */
    const uint64_t *targets;
    uint32_t target_count;    /* 0, the default, to SCONCE_MAX_TRACKS */
    const sconce_clip *clips; /* the clips that sconce_scene_play chooses from; copied */
    uint32_t clip_count;      /* 0, the default, to SCONCE_MAX_ITEMS */

    sconce_playback playback; /* by default it loops, and has no clip */
    sconce_playback second;   /* blended with `playback`; the same default */
    float blend;              /* the weight of `second`, 0 to 1; default 0 */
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

/* Makes each animator in `within`, or in the whole scene for a zero handle, loop one of its `clips`
 * from time 0. `clip` is the clip's name, its index from 0, or "none". The call fails if no
 * animator has that clip. */
SCONCE_API sconce_result sconce_scene_play(sconce_scene *scene, sconce_group within,
                                           const char *clip);

/* A skin lists the joints that deform a mesh: see `joints` in sconce_mesh_desc and `skin` in
 * sconce_object_desc. A joint is a group, so you can set its transform and attach objects or lights
 * to it. */
typedef struct sconce_skin_desc {
    size_t struct_size;
    const char *name; /* copied; NULL, the default, for none */
    /* Joint matrices are computed in this group's space; zero, the default, means world space. An
     * object in that space with an identity transform follows the joints exactly. Any other object
     * shows the same pose at its own place. */
    sconce_group group;
    /* Required; copied. A zero handle deforms nothing, and a removed joint becomes one. */
    const sconce_group *joints;
    /* One affine matrix per joint, from mesh space to the joint's space in the bind pose; copied.
     * NULL, the default, means identities. */
    const sconce_mat4 *inverse_bind_matrices;
    uint32_t joint_count; /* 1 to SCONCE_MAX_JOINTS; must cover every joint that its meshes use */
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
