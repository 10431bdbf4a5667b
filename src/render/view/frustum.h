/* A view's geometry, derived from its matrices alone, so that a host's projection works like a
 * camera's. Depth is the distance along the view direction, in world units. */
#pragma once

#include "base/maths/maths.h"

#include <sconce/renderer.h>

/* The planes face inward: left, right, top, bottom, then clip depth 0 and clip depth 1. */
typedef struct sc_frustum_planes {
    vec4s all[6];
} sc_frustum_planes;

sc_frustum_planes sc_planes_of(const mat4s *world_to_clip);

/* Conservative: may return true for a box just outside an edge of the frustum. */
static inline bool sc_frustum_touches(const sc_frustum_planes *planes, const sc_box *box) {
    for (int i = 0; i < 6; i++)
        if (sc_box_range(box, planes->all[i]).high < 0)
            return false;
    return true;
}

static inline bool sc_frustum_holds(const sc_frustum_planes *planes, const sc_box *box) {
    for (int i = 0; i < 6; i++)
        if (sc_box_range(box, planes->all[i]).low < 0)
            return false;
    return true;
}

typedef struct sc_ray {
    vec3s origin; /* at depth 0 */
    vec3s step;   /* per unit of depth */
} sc_ray;

typedef struct sc_frustum {
    mat4s world_to_clip;
    sc_frustum_planes planes;
    vec4s depth;       /* as a row for sc_apply */
    sc_ray corners[4]; /* top left, top right, bottom left, bottom right */
    sc_range depths;   /* from the near plane to the far one, which may be at FLT_MAX */
    vec4s eye;         /* with w = 0, the direction toward an orthographic camera */
    bool is_perspective;
    bool is_mirrored;
} sc_frustum;

/* Returns false if the matrix is singular or not finite. */
bool sc_make_frustum(sc_frustum *frustum, mat4s world_to_clip, bool reversed_z);

/* Uses the view's matrices, or else its camera. The scene must be up to date. */
sconce_result sc_frustum_of_view(sc_frustum *frustum, mat4s *world_to_view, const sconce_view *view,
                                 bool reversed_z);

/* The ray through a point of the viewport; `x` and `y` run from 0 to 1. */
sc_ray sc_view_ray(const sc_frustum *frustum, float x, float y);

static inline vec3s sc_ray_at(sc_ray ray, float depth) {
    return sc_step(ray.origin, ray.step, depth);
}

/* A conservative range of the depths at which the box is visible; low > high if it is not. */
sc_range sc_visible_depths(const sc_frustum *frustum, sc_box box);

/* Round to a power of 2^(1 / steps), so that a fit to a varying value seldom changes. */
static inline float sc_round_up(float value, float steps) {
    return exp2f(ceilf(log2f(value) * steps) / steps);
}

static inline float sc_round_down(float value, float steps) {
    return exp2f(floorf(log2f(value) * steps) / steps);
}
