/* The region that a light reaches: a sector of a sphere. */
#pragma once

#include "shader/layout.h"

/* The radius of a light with no range: past any scene, yet its square is still a float. */
#define SC_ENDLESS 1e19F

typedef struct sc_reach {
    vec3s center;
    float radius;
    vec3s axis;
    float cos_angle, sin_angle; /* -1 and 0 for a whole sphere */
} sc_reach;

static inline sc_reach sc_reach_of(const sc_light_record *light) {
    const float cosine =
        light->type == SCONCE_LIGHT_SPOT ? sc_max(light->cos_outer - 1e-6F, -1) : -1;
    return (sc_reach){light->position,
                      light->inverse_range2 > 0 ? 1 / sqrtf(light->inverse_range2) : SC_ENDLESS,
                      light->direction, cosine, sqrtf(1 - cosine * cosine)};
}

/* How far it goes from its centre along a unit vector. */
static inline float sc_reach_along(const sc_reach *reach, vec3s direction) {
    const float cosine = glms_vec3_dot(direction, reach->axis);
    if (reach->cos_angle == -1 || cosine >= reach->cos_angle)
        return reach->radius;
    const float sine = sqrtf(sc_max(1 - cosine * cosine, 0));
    return reach->radius * sc_max(cosine * reach->cos_angle + sine * reach->sin_angle, 0);
}

static inline bool sc_reaches_sphere(const sc_reach *reach, vec3s center, float radius) {
    const vec3s offset = glms_vec3_sub(center, reach->center);
    const float distance = glms_vec3_norm(offset), along = glms_vec3_dot(offset, reach->axis);
    if (distance > reach->radius + radius)
        return false;
    if (along >= reach->cos_angle * distance)
        return true;
    const float across = glms_vec3_norm(sc_step(offset, reach->axis, -along));
    const bool is_behind = along * reach->cos_angle + across * reach->sin_angle < 0;
    return (is_behind ? distance : across * reach->cos_angle - along * reach->sin_angle) <= radius;
}
