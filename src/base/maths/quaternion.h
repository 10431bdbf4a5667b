/* Quaternions as x y z w. Unlike cglm's, these functions take the shorter arc and never give
 * NaN. */
#pragma once

#include "base/maths/maths.h"

static inline vec4s sc_load4(const float *xyzw) {
    return (vec4s){{xyzw[0], xyzw[1], xyzw[2], xyzw[3]}};
}

/* Returns the identity if `q` is zero. */
vec4s sc_unit_quaternion(vec4s q);

/* Both take unit quaternions. */
vec4s sc_nlerp(vec4s from, vec4s to, float t);
vec4s sc_slerp(vec4s from, vec4s to, float t);

/* `q` may have any length. */
mat4s sc_rotation_matrix(vec4s q);

/* Conversions to and from a rotation vector: the axis times the angle in degrees. */
vec3s sc_rotation_vector(vec4s q);
vec4s sc_quaternion_of_vector(vec3s degrees);
