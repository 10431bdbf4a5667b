/* How groups, objects and lights move as `sconce_scene_set_time` runs. */
#ifndef SCONCE_MOTION_H
#define SCONCE_MOTION_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_KEYS 65536U /* on one item */

/* A promise about how often an item changes. Both kinds can be edited, and look the same.
 * Whatever is in a dynamic group counts as dynamic. */
typedef enum sconce_mobility {
    SCONCE_STATIC, /* seldom: it is baked into pipelines and kept shadow maps */
    SCONCE_DYNAMIC /* at any frame; an item with an orbit or keys must itself say this */
} sconce_mobility;

/* Turns an item's position and direction counter-clockwise, in its group's space, after its keys.
 */
typedef struct sconce_orbit {
    sconce_vec3 center;
    sconce_vec3 axis;
    float period; /* seconds a turn; negative turns the other way; 0 for no orbit */
} sconce_orbit;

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

/* One channel's value at one moment. An item's keys come in any order. Each channel is interpolated
 * linearly between its own keys and held outside them, and all loop at the item's last key. */
typedef struct sconce_key {
    float time; /* seconds, from 0 */
    sconce_channel channel;
    sconce_vec3 value;
} sconce_key;

/* Its value is the rotation's axis times its angle in degrees. Such keys turn the short way, at an
 * even rate. */
SCONCE_API sconce_key sconce_orientation_key(float time, sconce_quat orientation);

#ifdef __cplusplus
}
#endif

#endif
