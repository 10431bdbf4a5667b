#include "scene/check.h"

#include <math.h>

sconce_result sc_check_numbers(const char *what, const char *field, const void *floats,
                               size_t count, float low, float high) {
    const float *values = floats;
    for (size_t i = 0; i < count; i++) {
        const float value = values[i];
        SC_REQUIRE_FIELD(isfinite(value), what, field, "is not a finite number");
        SC_REQUIRE_FIELD(value >= low, what, field, "has %g, but must be at least %g", value, low);
        SC_REQUIRE_FIELD(value <= high, what, field, "has %g, but must be at most %g", value, high);
    }
    return SCONCE_OK;
}

sconce_result sc_check_direction(const char *what, const char *field, sconce_vec3 direction) {
    SC_TRY(sc_check_numbers(what, field, &direction, 3, -SC_LARGEST, SC_LARGEST));
    SC_REQUIRE_FIELD(direction.x != 0 || direction.y != 0 || direction.z != 0, what, field,
                     "is zero, so it points nowhere");
    return SCONCE_OK;
}

sconce_result sc_check_affine(const char *what, const char *field, const sconce_mat4 *matrix) {
    const float *m = matrix->m;
    SC_TRY(sc_check_numbers(what, field, m, 16, -SC_LARGEST, SC_LARGEST));
    SC_REQUIRE_FIELD(fabsf(m[3]) + fabsf(m[7]) + fabsf(m[11]) + fabsf(m[15] - 1) < 1e-4F, what,
                     field, "is not affine: stored by columns, its last row must be 0 0 0 1");
    return SCONCE_OK;
}

sconce_result sc_check_quaternion(const char *what, const char *field, const float *xyzw) {
    SC_TRY(sc_check_numbers(what, field, xyzw, 4, -SC_LARGEST, SC_LARGEST));
    SC_REQUIRE_FIELD(xyzw[0] != 0 || xyzw[1] != 0 || xyzw[2] != 0 || xyzw[3] != 0, what, field,
                     "is zero, so it is no rotation");
    return SCONCE_OK;
}

sconce_result sc_check_count(const char *what, const char *field, uint32_t count, uint32_t low,
                             uint32_t high) {
    SC_REQUIRE_FIELD(count >= low, what, field, "is %u, but must be at least %u", count, low);
    if (count > high)
        return SC_FAIL_FIELD(SCONCE_ERROR_LIMIT, what, field, "is %u, and the limit is %u", count,
                             high);
    return SCONCE_OK;
}

sconce_result sc_check_layers(const char *what, uint32_t layers) {
    SC_REQUIRE_FIELD(layers, what, "layers",
                     "is 0, a mask that selects nothing: use SCONCE_LAYER(0) for layer 0, or "
                     "SCONCE_ALL_LAYERS");
    return SCONCE_OK;
}
