/* Evaluates a node's orbit and keyframes at a given time. */
#pragma once

#include "base/maths/maths.h"

#include <sconce/object.h>

typedef struct sc_motion {
    sconce_mobility mobility;
    sconce_orbit orbit;
    const sconce_key *keys; /* sorted by channel, then time, in the scene's copy */
    uint32_t key_count;
} sc_motion;

/* Group, object and light descriptors use the same names for these fields. */
#define SC_MOTION(desc)                                                                            \
    (&(sc_motion){.mobility = (desc).mobility,                                                     \
                  .orbit = (desc).orbit,                                                           \
                  .keys = (desc).keys,                                                             \
                  .key_count = (desc).key_count})

static inline bool sc_moves(const sc_motion *motion) {
    return motion->orbit.period != 0 || motion->key_count > 0;
}

/* Whether the transform's matrix differs from the identity. */
bool sc_has_matrix(const sconce_transform *transform);

sconce_result sc_check_transform(const char *what, const sconce_transform *desc);
sconce_result sc_check_motion(const char *what, const sc_motion *desc, bool is_light);

/* Copies all that a node's descriptor points to, as `sc_own` does, and sorts the keys. */
sconce_result sc_own_name_and_keys(const char **name, const sconce_key **keys, uint32_t count);

/* The channel's value at `time`, or `rest_value` if it has no keys. */
vec3s sc_sample(const sc_motion *motion, sconce_channel channel, double time,
                sconce_vec3 rest_value);

vec4s sc_sample_orientation(const sc_motion *motion, double time, sconce_quat rest_value);

mat4s sc_orbit_matrix(const sconce_orbit *orbit, double time);
