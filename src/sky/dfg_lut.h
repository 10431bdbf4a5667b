/* The DFG LUT of the split-sum approximation: the directional albedo of the pbr model's lobes.
 *
 * The image is two squares, one above the other. Columns are sqrt(NoV) and rows are perceptual
 * roughness, both from 0 to 1 inclusive.
 *
 * In the first square, red is the GGX albedo for F = 1, green is the f90 term, which is weighted by
 * (1 - VoH)^5, and blue is the sheen's albedo.
 *
 * The second square holds the dominant direction: red for the f0 term, and green for the f90 term.
 * 0 is the normal, and 1 the reflection vector. */
#pragma once

#include <stdint.h>

enum { SC_DFG_LUT_SIZE = 32 };

/* Texels are RGB9E5. */
typedef struct sc_dfg_lut {
    uint32_t albedos[SC_DFG_LUT_SIZE][SC_DFG_LUT_SIZE];
    uint32_t dominant_directions[SC_DFG_LUT_SIZE][SC_DFG_LUT_SIZE];
} sc_dfg_lut;

void sc_write_dfg_lut(sc_dfg_lut *lut);
