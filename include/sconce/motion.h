/* How groups, objects and lights move as `sconce_scene_set_time` runs. */
#ifndef SCONCE_MOTION_H
#define SCONCE_MOTION_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_KEYS 65536U /* on one item */

/* Says how often an item changes. Both kinds can be edited, and give the same picture. Every item
 * in a dynamic group counts as dynamic. */
typedef enum sconce_mobility {
    SCONCE_STATIC, /* seldom changes: goes into specialization constants and cached shadow maps */
    SCONCE_DYNAMIC /* may change in any frame; required of an item that has an orbit or keys */
} sconce_mobility;

/* An orbit rotates an item's position and direction counter-clockwise about an axis. It applies
 * after the item's keys, in the space of the item's group. */
typedef struct sconce_orbit {
    sconce_vec3 center; /* a point on the axis; default (0, 0, 0) */
    sconce_vec3 axis;   /* of any length but 0; default (0, 1, 0) */
    float period; /* seconds per turn; negative turns clockwise; 0, the default, for no orbit */
} sconce_orbit;

/* The property that a key or a track animates. Its values have the unit of that field in the
 * descriptor. */
typedef enum sconce_channel {
    SCONCE_CHANNEL_POSITION,
    SCONCE_CHANNEL_ROTATION,    /* groups and objects */
    SCONCE_CHANNEL_SCALE,       /* groups and objects */
    SCONCE_CHANNEL_DIRECTION,   /* lights */
    SCONCE_CHANNEL_COLOR,       /* lights */
    SCONCE_CHANNEL_INTENSITY,   /* lights; in `value.x` */
    SCONCE_CHANNEL_ORIENTATION, /* groups and objects; for a key, see sconce_orientation_key */
    /* These three are for the tracks of clips only. */
    SCONCE_CHANNEL_WEIGHTS, /* of an object's morph targets */
    SCONCE_CHANNEL_TARGET,  /* cameras */
    SCONCE_CHANNEL_FOV      /* cameras */
} sconce_channel;

/* A keyframe of one channel. An item's keys may come in any order. Each channel is interpolated
 * linearly between its own keys and held outside them, and all channels loop at the item's last
 * key. A key has no `_defaults()`: set every field. */
typedef struct sconce_key {
    float time;             /* seconds, at least 0 */
    sconce_channel channel; /* one that the item has, up to SCONCE_CHANNEL_ORIENTATION */
    sconce_vec3 value; /* a colour or an intensity is at least 0, and a direction is not zero */
} sconce_key;

/* Makes a key whose value is a rotation vector: the axis times the angle in degrees. Such keys are
 * interpolated by slerp, along the shorter arc. */
SCONCE_API sconce_key sconce_orientation_key(float time, sconce_quat orientation);

#ifdef __cplusplus
}
#endif

#endif
