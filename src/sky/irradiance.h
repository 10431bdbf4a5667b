/* The light that a sky gives a matte surface, in few enough numbers to bake.
 *
 * A few spherical harmonics hold a smooth sky well, but ring around a sun: they light the side that
 * is turned away from it. So the brightest spots are taken out first, as directional lights. */
#pragma once

#include "base/maths/maths.h"

#include <sconce/sky.h>

enum { SC_SKY_HARMONICS = 10, SC_SKY_SUNS = 4 };

/* Laid out as the shaders read it; w is unused. A white surface with the normal (x, y, z) shows the
 * harmonics times 1, x, y, z, xy, yz, zx, 3yy - 1, xx - zz and 35yyyy - 30yy + 3, plus each sun's
 * colour times N.L. The last harmonic is there for bright horizons. */
typedef struct sc_irradiance {
    vec4s harmonics[SC_SKY_HARMONICS];
    vec4s sun_directions[SC_SKY_SUNS];
    vec4s sun_colors[SC_SKY_SUNS];
} sc_irradiance;

sconce_result sc_find_irradiance(const sconce_sky_desc *sky, sc_irradiance *irradiance);
