/* Rotations as x y z w. Unlike cglm's, these always take the short way, and never give NaN. */
#pragma once

#include "base/maths/maths.h"

static inline vec4s sc_load4(const float *xyzw) {
    return (vec4s){{xyzw[0], xyzw[1], xyzw[2], xyzw[3]}};
}

/* No rotation if `q` has no length. */
vec4s sc_unit_quaternion(vec4s q);

/* Both take unit quaternions. The second turns at an even rate. */
vec4s sc_nlerp(vec4s from, vec4s to, float part);
vec4s sc_slerp(vec4s from, vec4s to, float part);

/* `q` may have any length. */
mat4s sc_rotation_matrix(vec4s q);

/* To and from the axis times the angle in degrees. */
vec3s sc_rotation_vector(vec4s q);
vec4s sc_quaternion_of_vector(vec3s degrees);
