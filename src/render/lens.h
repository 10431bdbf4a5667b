/* The geometry of a view, worked out from its matrices alone, so that a host's projection is as
 * good as a camera's. Depth is the distance along the view, in world units. */
#pragma once

#include "base/maths.h"

typedef struct sc_ray {
    vec3s origin; /* at depth 0 */
    vec3s step;   /* for each unit of depth */
} sc_ray;

typedef struct sc_lens {
    mat4s world_to_clip;
    sc_frustum frustum;
    vec4s depth;       /* as a row for sc_apply */
    sc_ray corners[4]; /* top left, top right, bottom left, bottom right */
    sc_range depths;   /* from the near plane to the far one, which may be at FLT_MAX */
    vec4s eye;         /* with w = 0, the direction toward an orthographic camera */
    bool is_perspective;
    bool is_mirrored;
} sc_lens;

/* False if the matrix shows no picture. */
bool sc_make_lens(sc_lens *lens, mat4s world_to_clip, bool reversed_z);

/* The ray through a point of the picture; `x` and `y` run from 0 to 1. */
sc_ray sc_lens_ray(const sc_lens *lens, float x, float y);

static inline vec3s sc_ray_at(sc_ray ray, float depth) {
    return sc_step(ray.origin, ray.step, depth);
}

/* Depths outside which nothing of the box can be seen; low > high if there are none. */
sc_range sc_visible_depths(const sc_lens *lens, sc_box box);

/* Round to a power of 2^(1 / steps), so that what is fitted to a moving value seldom changes. */
static inline float sc_round_up(float value, float steps) {
    return exp2f(ceilf(log2f(value) * steps) / steps);
}

static inline float sc_round_down(float value, float steps) {
    return exp2f(floorf(log2f(value) * steps) / steps);
}
