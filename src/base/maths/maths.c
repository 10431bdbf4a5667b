#include "base/maths/maths.h"

vec3s sc_unit(vec3s v, vec3s fallback) {
    const double x = v.x, y = v.y, z = v.z; /* a float's square could underflow or overflow */
    const double length = sqrt(x * x + y * y + z * z);
    if (!(length > 0 && isfinite(length)))
        return fallback;
    return sc_xyz((float)(x / length), (float)(y / length), (float)(z / length));
}

bool sc_all_finite(const float *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return false;
    return true;
}

float sc_encode_srgb(float linear) {
    return linear > 0.0031308F ? 1.055F * powf(linear, 1 / 2.4F) - 0.055F : 12.92F * linear;
}

float sc_decode_srgb(float encoded) {
    return encoded > 0.04045F ? powf((encoded + 0.055F) / 1.055F, 2.4F) : encoded / 12.92F;
}

vec4s sc_unit_plane(vec4s plane) {
    const float length = glms_vec3_norm(glms_vec3(plane));
    return length > 0 ? glms_vec4_divs(plane, length) : (vec4s){{0, 0, 0, FLT_MAX}};
}

sc_box sc_box_transformed(sc_box box, const mat4s *affine) {
    sc_box result;
    for (int axis = 0; axis < 3; axis++) {
        const sc_range range = sc_box_range(&box, sc_row(affine, axis));
        result.low.raw[axis] = range.low;
        result.high.raw[axis] = range.high;
    }
    return result;
}
