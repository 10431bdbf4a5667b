/* Conversions between Sconce's vectors and cglm's. */
#pragma once

#include "base/maths/maths.h"

static inline vec3s to_cglm(sconce_vec3 v) {
    return (vec3s){{v.x, v.y, v.z}};
}

static inline sconce_vec3 from_cglm(vec3s v) {
    return sconce_xyz(v.x, v.y, v.z);
}

/* from + direction * distance */
static inline vec3s add_scaled(vec3s from, vec3s direction, float distance) {
    return glms_vec3_add(from, glms_vec3_scale(direction, distance));
}

/* Unlike cglm's, this works for very short vectors too. Zero stays zero. */
static inline vec3s normalized(vec3s v) {
    const float length = hypotf(hypotf(v.x, v.y), v.z);
    return length > 0 ? glms_vec3_divs(v, length) : v;
}
