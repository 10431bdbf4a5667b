#include "base/maths/quaternion.h"

vec4s sc_unit_quaternion(vec4s q) {
    /* A float's square could underflow or overflow. */
    const double x = q.x, y = q.y, z = q.z, w = q.w;
    const double length = sqrt(x * x + y * y + z * z + w * w);
    if (!(length > 0 && isfinite(length)))
        return (vec4s){{0, 0, 0, 1}};
    return (vec4s){
        {(float)(x / length), (float)(y / length), (float)(z / length), (float)(w / length)}};
}

/* `cosine` is dot(from, to). `to` is negated where that gives the shorter arc. */
static vec4s weighted_sum(vec4s from, float from_weight, vec4s to, float to_weight, float cosine) {
    return glms_vec4_add(glms_vec4_scale(from, from_weight),
                         glms_vec4_scale(to, cosine < 0 ? -to_weight : to_weight));
}

vec4s sc_nlerp(vec4s from, vec4s to, float t) {
    return glms_vec4_normalize(weighted_sum(from, 1 - t, to, t, glms_vec4_dot(from, to)));
}

vec4s sc_slerp(vec4s from, vec4s to, float t) {
    const float cosine = glms_vec4_dot(from, to);
    if (fabsf(cosine) > 0.9995F) /* nlerp is then within a ten-thousandth of a degree */
        return sc_nlerp(from, to, t);
    const float angle = acosf(fabsf(cosine));
    const float to_weight = sinf(t * angle) / sqrtf(1 - cosine * cosine);
    return weighted_sum(from, cosf(t * angle) - fabsf(cosine) * to_weight, to, to_weight, cosine);
}

mat4s sc_rotation_matrix(vec4s q) {
    float length2 = glms_vec4_dot(q, q);
    if (!(length2 > 1e-10F && length2 < 1e10F)) {
        q = sc_unit_quaternion(q);
        length2 = 1;
    }
    const vec4s twice = glms_vec4_scale(q, 2 / length2);
    const float xx = q.x * twice.x, yy = q.y * twice.y, zz = q.z * twice.z;
    const float xy = q.x * twice.y, xz = q.x * twice.z, yz = q.y * twice.z;
    const float wx = q.w * twice.x, wy = q.w * twice.y, wz = q.w * twice.z;
    return (mat4s){.raw = {{1 - yy - zz, xy + wz, xz - wy, 0},
                           {xy - wz, 1 - xx - zz, yz + wx, 0},
                           {xz + wy, yz - wx, 1 - xx - yy, 0},
                           {0, 0, 0, 1}}};
}

vec3s sc_rotation_vector(vec4s q) {
    q = sc_unit_quaternion(q);
    const float angle = 2 * atan2f(glms_vec3_norm(glms_vec3(q)), q.w);
    return glms_vec3_scale(sc_unit(glms_vec3(q), glms_vec3_zero()), glm_deg(angle));
}

vec4s sc_quaternion_of_vector(vec3s degrees) {
    const float half = glm_rad(glms_vec3_norm(degrees)) / 2;
    return glms_vec4(glms_vec3_scale(sc_unit(degrees, glms_vec3_zero()), sinf(half)), cosf(half));
}
