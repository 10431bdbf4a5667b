/* How much of a uniform sky the pbr model's lobes reflect; shaders/pbr.glsl reads it.
 *
 * Columns run over the square root of N.V, and rows over the roughness, both from 0 to 1 inclusive.
 * Red is GGX's albedo where Fresnel is 1, green its part that is weighted by (1 - V.H)^5, and blue
 * the sheen's albedo. */
#pragma once

#include <stdint.h>

enum { SC_ALBEDO_TABLE_SIDE = 32 };

/* As sc_pack_rgb9e5 makes them. */
void sc_write_albedo_table(uint32_t texels[SC_ALBEDO_TABLE_SIDE * SC_ALBEDO_TABLE_SIDE]);
