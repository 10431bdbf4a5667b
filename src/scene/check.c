#include "scene/check.h"

#include <math.h>

sconce_result sc_check_numbers(const char *what, const char *field, const void *floats,
                               size_t count, float low, float high) {
    const float *values = floats;
    for (size_t i = 0; i < count; i++) {
        const float value = values[i];
        SC_REQUIRE(isfinite(value), "%s.%s is not a finite number", what, field);
        SC_REQUIRE(value >= low, "%s.%s has %g, but must be at least %g", what, field, value, low);
        SC_REQUIRE(value <= high, "%s.%s has %g, but must be at most %g", what, field, value, high);
    }
    return SCONCE_OK;
}

sconce_result sc_check_direction(const char *what, const char *field, sconce_vec3 direction) {
    SC_TRY(sc_check_numbers(what, field, &direction, 3, -SC_LARGEST, SC_LARGEST));
    SC_REQUIRE(direction.x != 0 || direction.y != 0 || direction.z != 0,
               "%s.%s is zero, so it points nowhere", what, field);
    return SCONCE_OK;
}

sconce_result sc_check_count(const char *what, const char *field, uint32_t count, uint32_t low,
                             uint32_t high) {
    SC_REQUIRE(count >= low, "%s.%s is %u, but must be at least %u", what, field, count, low);
    if (count > high)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "%s.%s is %u, and the limit is %u", what, field, count,
                       high);
    return SCONCE_OK;
}
