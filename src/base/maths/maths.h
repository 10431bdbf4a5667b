/* cglm's value types, their conversions to the public ones, and boxes. */
#pragma once

#include <sconce/core.h>

/* Input validation relies on NaN and infinity, so cmake/compiler.cmake turns fast math off. */
#if defined(_M_FP_FAST) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "compile Sconce with -fno-fast-math or /fp:precise after your own flags"
#endif

/* Matrices live in malloc'd arrays and in std140 blocks, which align to 16. Where it sees AVX, cglm
 * aligns them to 32, whatever CGLM_ALL_UNALIGNED says; that only makes its loads unaligned. */
#define CGLM_ALL_UNALIGNED
#pragma push_macro("__AVX__")
#undef __AVX__
#include <cglm/types.h>
#pragma pop_macro("__AVX__")
#include <cglm/struct.h>
_Static_assert(_Alignof(mat4s) <= 16, "cglm's matrices need more alignment than malloc gives");

#include <float.h>
#include <math.h>

static inline vec3s sc_xyz(float x, float y, float z) {
    return (vec3s){{x, y, z}};
}

static inline vec3s sc_load3(const float *xyz) {
    return sc_xyz(xyz[0], xyz[1], xyz[2]);
}

static inline vec3s sc_vec3(sconce_vec3 v) {
    return sc_xyz(v.x, v.y, v.z);
}

static inline sconce_vec3 sc_public_vec3(vec3s v) {
    return sconce_xyz(v.x, v.y, v.z);
}

static inline mat4s sc_mat4(const sconce_mat4 *matrix) {
    mat4s result;
    memcpy(&result, matrix, sizeof result);
    return result;
}

static inline sconce_mat4 sc_public_mat4(mat4s matrix) {
    sconce_mat4 result;
    memcpy(&result, &matrix, sizeof result);
    return result;
}

/* Faster than fminf and fmaxf, whose NaN rules make them calls into libm. */
static inline float sc_min(float a, float b) {
    return a < b ? a : b;
}

static inline float sc_max(float a, float b) {
    return a > b ? a : b;
}

/* NaN gives `low`, so the result is always safe to turn into an index. */
static inline float sc_clamp(float value, float low, float high) {
    return sc_min(sc_max(value, low), high);
}

/* a + b * scale */
static inline vec3s sc_step(vec3s a, vec3s b, float scale) {
    return sc_xyz(a.x + b.x * scale, a.y + b.y * scale, a.z + b.z * scale);
}

/* Normalizes `v` without underflow or overflow. Returns `fallback` if `v` is zero or not finite. */
vec3s sc_unit(vec3s v, vec3s fallback);

bool sc_all_finite(const float *values, size_t count);

float sc_encode_srgb(float linear);
float sc_decode_srgb(float encoded);

static inline vec4s sc_row(const mat4s *matrix, int row) {
    return (vec4s){
        {matrix->raw[0][row], matrix->raw[1][row], matrix->raw[2][row], matrix->raw[3][row]}};
}

/* dot(row, vec4(point, 1)), for a matrix row or a plane. */
static inline float sc_apply(vec4s row, vec3s point) {
    return row.x * point.x + row.y * point.y + row.z * point.z + row.w;
}

/* Normalizes a plane, so that `sc_apply` gives distances. A degenerate plane accepts every
 * point. */
vec4s sc_unit_plane(vec4s plane);

typedef struct sc_range {
    float low, high;
} sc_range;

/* Axis-aligned; empty while low > high. */
typedef struct sc_box {
    vec3s low, high;
} sc_box;

static inline sc_box sc_empty_box(void) {
    return (sc_box){.low = {{FLT_MAX, FLT_MAX, FLT_MAX}}, .high = {{-FLT_MAX, -FLT_MAX, -FLT_MAX}}};
}

static inline bool sc_box_is_empty(sc_box box) {
    return box.low.x > box.high.x || box.low.y > box.high.y || box.low.z > box.high.z;
}

static inline sc_box sc_box_union(sc_box a, sc_box b) {
    return (sc_box){.low = glms_vec3_minv(a.low, b.low), .high = glms_vec3_maxv(a.high, b.high)};
}

static inline sc_box sc_box_intersection(sc_box a, sc_box b) {
    const sc_box both = {.low = glms_vec3_maxv(a.low, b.low),
                         .high = glms_vec3_minv(a.high, b.high)};
    return sc_box_is_empty(both) ? sc_empty_box() : both;
}

static inline float sc_box_distance(sc_box box, vec3s point) {
    return glms_vec3_distance(point, glms_vec3_minv(glms_vec3_maxv(point, box.low), box.high));
}

static inline sc_box sc_box_including(sc_box box, vec3s point) {
    return sc_box_union(box, (sc_box){.low = point, .high = point});
}

static inline sc_box sc_box_grown(sc_box box, float margin) {
    return (sc_box){.low = glms_vec3_subs(box.low, margin),
                    .high = glms_vec3_adds(box.high, margin)};
}

/* The Minkowski sum. */
static inline sc_box sc_box_sum(sc_box a, sc_box b) {
    return (sc_box){.low = glms_vec3_add(a.low, b.low), .high = glms_vec3_add(a.high, b.high)};
}

static inline vec3s sc_box_center(sc_box box) {
    return glms_vec3_center(box.low, box.high);
}

static inline float sc_box_radius(sc_box box) {
    return glms_vec3_distance(box.low, box.high) / 2;
}

/* Bits 0, 1 and 2 of `corner` choose the high side in X, Y and Z. */
static inline vec3s sc_box_corner(sc_box box, unsigned corner) {
    return sc_xyz(corner & 1U ? box.high.x : box.low.x, corner & 2U ? box.high.y : box.low.y,
                  corner & 4U ? box.high.z : box.low.z);
}

/* The minimum and maximum of `sc_apply(row, point)` over the box. */
static inline sc_range sc_box_range(const sc_box *box, vec4s row) {
    sc_range range = {.low = row.w, .high = row.w};
    for (int axis = 0; axis < 3; axis++) {
        const float a = row.raw[axis] * box->low.raw[axis];
        const float b = row.raw[axis] * box->high.raw[axis];
        range.low += sc_min(a, b);
        range.high += sc_max(a, b);
    }
    return range;
}

sc_box sc_box_transformed(sc_box box, const mat4s *affine);
