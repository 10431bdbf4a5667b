/* How much of a uniform sky the pbr model's lobes reflect; shaders/pbr.glsl reads it.
 *
 * It is two squares, one above the other. Columns run over the square root of N.V, and rows over
 * the roughness, both from 0 to 1 inclusive.
 *
 * In the first, red is GGX's albedo where Fresnel is 1, green its grazing part, which is weighted
 * by (1 - V.H)^5, and blue the sheen's albedo.
 *
 * The second says where the light comes from on average: red for the rest of the lobe, and green
 * for the grazing part. 0 is along the normal, and 1 the mirror's direction. */
#pragma once

#include <stdint.h>

enum { SC_DFG_LUT_SIZE = 32 };

/* As sc_pack_rgb9e5 makes them. */
typedef struct sc_dfg_lut {
    uint32_t albedos[SC_DFG_LUT_SIZE][SC_DFG_LUT_SIZE];
    uint32_t leans[SC_DFG_LUT_SIZE][SC_DFG_LUT_SIZE];
} sc_dfg_lut;

void sc_write_dfg_lut(sc_dfg_lut *table);
