/* A sky's diffuse irradiance, in few enough numbers to bake into specialization constants.
 *
 * Low-order spherical harmonics represent a smooth sky well, but ring around a sun and light the
 * side that faces away from it. So the brightest spots are extracted first, as directional
 * lights. */
#pragma once

#include "base/maths/maths.h"

#include <sconce/sky.h>

enum { SC_SKY_HARMONICS = 10, SC_SKY_SUNS = 4 };

/* In the shaders' layout; w is unused. A white Lambertian surface with normal (x, y, z) reflects
 * the harmonics times 1, x, y, z, xy, yz, zx, 3y^2 - 1, x^2 - z^2 and 35y^4 - 30y^2 + 3, plus each
 * sun's colour times NoL. The last term, a band-4 zonal harmonic, is for bright horizons. */
typedef struct sc_irradiance {
    vec4s harmonics[SC_SKY_HARMONICS];
    vec4s sun_directions[SC_SKY_SUNS];
    vec4s sun_colors[SC_SKY_SUNS];
} sc_irradiance;

sconce_result sc_find_irradiance(const sconce_sky_desc *sky, sc_irradiance *irradiance);
