/* Double-precision vectors, so that the reference is independent of the library's maths. */
#pragma once

#include <math.h>
#include <sconce/core.h>

typedef struct vec {
    double x, y, z;
} vec;

static inline vec xyz(double x, double y, double z) {
    return (vec){.x = x, .y = y, .z = z};
}

static inline vec widen(sconce_vec3 v) {
    return xyz(v.x, v.y, v.z);
}

static inline vec plus(vec a, vec b) {
    return xyz(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline vec minus(vec a, vec b) {
    return xyz(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline vec times(vec a, vec b) {
    return xyz(a.x * b.x, a.y * b.y, a.z * b.z);
}

static inline vec scaled(vec a, double k) {
    return xyz(a.x * k, a.y * k, a.z * k);
}

static inline double dot(vec a, vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec cross(vec a, vec b) {
    return xyz(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double length(vec a) {
    return sqrt(dot(a, a));
}

static inline vec unit(vec a) {
    return scaled(a, 1 / length(a));
}

static inline vec clamp_to_1(vec color) {
    return xyz(fmin(color.x, 1), fmin(color.y, 1), fmin(color.z, 1));
}

static inline double radians(double degrees) {
    return degrees * acos(-1) / 180;
}

/* `a` where `t` is 0, and `b` where it is 1. */
static inline vec mix(vec a, vec b, double t) {
    return plus(a, scaled(minus(b, a), t));
}

/* Barycentric interpolation. */
static inline vec interpolate(const vec values[3], vec weights) {
    const vec sum = plus(scaled(values[0], weights.x), scaled(values[1], weights.y));
    return plus(sum, scaled(values[2], weights.z));
}
