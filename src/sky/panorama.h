/* A sky as an equirectangular picture, and as a grid of patches that keeps all of its light. */
#pragma once

#include "base/maths/maths.h"

#include <sconce/sky.h>

/* The colour toward a unit vector. */
vec3s sc_sky_color(const sconce_sky_desc *sky, vec3s direction);

/* A part of the sky. Its fields are integrals over it, so patches merge by adding them. */
typedef struct sc_patch {
    vec3s flux; /* of the colour */
    float solid_angle;
    vec3s center;        /* of the direction */
    vec3s bright_center; /* of the direction times the colour's sum */
} sc_patch;

static inline float sc_color_sum(vec3s color) {
    return color.x + color.y + color.z;
}

static inline void sc_merge_patch(sc_patch *sum, const sc_patch *part) {
    sum->flux = glms_vec3_add(sum->flux, part->flux);
    sum->solid_angle += part->solid_angle;
    sum->center = glms_vec3_add(sum->center, part->center);
    sum->bright_center = glms_vec3_add(sum->bright_center, part->bright_center);
}

/* Where its light comes from, which for a patch with the sun in it is the sun's own direction. */
static inline vec3s sc_patch_direction(const sc_patch *patch) {
    return sc_unit(patch->bright_center, sc_unit(patch->center, sc_xyz(0, 1, 0)));
}

/* Cuts the sky into `rows` rows of twice as many patches, laid out as its picture is. The caller
 * frees them. */
sconce_result sc_make_patches(const sconce_sky_desc *sky, uint32_t rows, sc_patch **patches);
