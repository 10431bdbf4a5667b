/* A light's volume of influence: a spherical sector. */
#pragma once

#include "shader/layout.h"

/* The radius of a light with no range: larger than any scene, yet its square fits in a float. */
#define SC_UNBOUNDED 1e19F

typedef struct sc_light_volume {
    vec3s center;
    float radius;
    vec3s axis;
    float cos_angle, sin_angle; /* -1 and 0 for a whole sphere */
} sc_light_volume;

static inline sc_light_volume sc_volume_of(const sc_light_data *light) {
    const float cosine =
        light->type == SCONCE_LIGHT_SPOT ? sc_max(light->cos_outer - 1e-6F, -1) : -1;
    return (sc_light_volume){
        .center = light->position,
        .radius = light->inverse_range2 > 0 ? 1 / sqrtf(light->inverse_range2) : SC_UNBOUNDED,
        .axis = light->direction,
        .cos_angle = cosine,
        .sin_angle = sqrtf(1 - cosine * cosine),
    };
}

/* The support function: the volume's extent from its centre along a unit vector. */
static inline float sc_volume_extent(const sc_light_volume *volume, vec3s direction) {
    const float cosine = glms_vec3_dot(direction, volume->axis);
    if (volume->cos_angle == -1 || cosine >= volume->cos_angle)
        return volume->radius;
    const float sine = sqrtf(sc_max(1 - cosine * cosine, 0));
    return volume->radius * sc_max(cosine * volume->cos_angle + sine * volume->sin_angle, 0);
}

static inline bool sc_volume_touches_sphere(const sc_light_volume *volume, vec3s center,
                                            float radius) {
    const vec3s offset = glms_vec3_sub(center, volume->center);
    const float distance = glms_vec3_norm(offset), along = glms_vec3_dot(offset, volume->axis);
    if (distance > volume->radius + radius)
        return false;
    if (along >= volume->cos_angle * distance)
        return true;
    const float across = glms_vec3_norm(sc_step(offset, volume->axis, -along));
    const bool is_behind = along * volume->cos_angle + across * volume->sin_angle < 0;
    const float to_cone =
        is_behind ? distance : across * volume->cos_angle - along * volume->sin_angle;
    return to_cone <= radius;
}
