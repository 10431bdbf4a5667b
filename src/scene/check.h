/* Descriptor validation. On failure each macro returns from the caller with an error that names the
 * field. The macros expect `desc` in scope, and the descriptor's name in `what`. */
#pragma once

#include "base/error.h"

/* Far above any real value, yet low enough that a small multiple of its square fits in a float. */
#define SC_LARGEST 1e15F

#define SC_MIN_FOV 0.001F
#define SC_MAX_FOV 179.9F

#define SC_FAIL_FIELD(result, item, field, ...)                                                    \
    (sc_set_field_error(result, item, field, __VA_ARGS__), (result))

/* Like SC_REQUIRE. The message starts with "item.field ", a prefix that importers can reword. */
#define SC_REQUIRE_FIELD(condition, item, field, ...)                                              \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return SC_FAIL_FIELD(SCONCE_ERROR_ARGUMENT, item, field, __VA_ARGS__);                 \
    } while (0)

#define SC_CHECK_NUMBER(field, low, high)                                                          \
    SC_TRY(sc_check_numbers(what, #field, &desc->field, 1, low, high))

#define SC_CHECK_VECTOR(field, low, high)                                                          \
    SC_TRY(sc_check_numbers(what, #field, &desc->field, sizeof desc->field / sizeof(float), low,   \
                            high))

#define SC_CHECK_FINITE(field) SC_CHECK_VECTOR(field, -SC_LARGEST, SC_LARGEST)

#define SC_CHECK_COLOR(field) SC_CHECK_VECTOR(field, 0, SC_LARGEST)

#define SC_CHECK_COLOR_OR_SAME(field)                                                              \
    SC_CHECK_VECTOR(field, sc_is_same_color(desc->field) ? -1 : 0, SC_LARGEST)

#define SC_CHECK_DIRECTION(field) SC_TRY(sc_check_direction(what, #field, desc->field))

#define SC_CHECK_ENUM(field, last)                                                                 \
    SC_REQUIRE_FIELD((unsigned)desc->field <= (unsigned)(last), what, #field,                      \
                     "is %d, which is none of its values", (int)desc->field)

#define SC_CHECK_COUNT(field, low, high)                                                           \
    SC_TRY(sc_check_count(what, #field, desc->field, low, high))

/* Checks an array pointer and its count. */
#define SC_CHECK_LIST(field, count, max_count)                                                     \
    do {                                                                                           \
        SC_CHECK_COUNT(count, 0, max_count);                                                       \
        SC_REQUIRE_FIELD(desc->field || desc->count == 0, what, #field,                            \
                         "is NULL, but " #count " is not 0");                                      \
    } while (0)

sconce_result sc_check_affine(const char *what, const char *field, const sconce_mat4 *matrix);
sconce_result sc_check_quaternion(const char *what, const char *field, const float *xyzw);
sconce_result sc_check_numbers(const char *what, const char *field, const void *floats,
                               size_t count, float low, float high);
sconce_result sc_check_direction(const char *what, const char *field, sconce_vec3 direction);
sconce_result sc_check_count(const char *what, const char *field, uint32_t count, uint32_t low,
                             uint32_t high);

/* For the mask of a view or a ray. An object's may be 0. */
sconce_result sc_check_layers(const char *what, uint32_t layers);
