/* Samples an equirectangular sky, and reduces it to a grid of patches that conserves its energy. */
#pragma once

#include "base/maths/maths.h"

#include <sconce/sky.h>

/* The radiance from a unit direction. */
vec3s sc_sky_color(const sconce_sky_desc *sky, vec3s direction);

/* A region of the sky. The fields are integrals over its solid angle, so patches merge by
 * addition. */
typedef struct sc_patch {
    vec3s flux; /* of radiance */
    float solid_angle;
    vec3s center;        /* of direction */
    vec3s bright_center; /* of direction, weighted by r + g + b */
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

/* The radiance-weighted mean direction. For a patch with a sun, this is the sun's direction. */
static inline vec3s sc_patch_direction(const sc_patch *patch) {
    return sc_unit(patch->bright_center, sc_unit(patch->center, sc_xyz(0, 1, 0)));
}

/* Divides the sky into an equirectangular grid of 2 * `rows` by `rows` patches. The caller frees
 * them. */
sconce_result sc_make_patches(const sconce_sky_desc *sky, uint32_t rows, sc_patch **patches);
