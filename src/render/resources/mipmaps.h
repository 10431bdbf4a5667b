/* Makes a texture's levels on the CPU, where they can follow what its alpha is used for. */
#pragma once

#include "gpu/upload.h"

/* Has no padding. */
typedef struct sc_mip_params {
    bool is_srgb;
    bool alpha_hides;      /* so colour is weighted by it */
    bool is_premultiplied; /* so the device's filters weight it too */
    /* If above 0, the smaller levels' alpha is the share of the texels that have at least this. */
    uint8_t solid_from;
} sc_mip_params;

/* Brings all `count` levels in `chain` up to date with a change to `areas[0]` of the image, and
 * fills in the area that changed in each. */
void sc_update_mipmaps(const uint8_t *pixels, VkExtent2D size, sc_mip_params mip_params,
                       uint32_t count, uint8_t *chain, VkRect2D *areas);

/* Writes one area from each level in `chain` to `out`, one after another. */
void sc_write_mipmap_areas(const uint8_t *chain, VkExtent2D size, sc_mip_params mip_params,
                           uint32_t count, const VkRect2D *areas, uint8_t *out);

/* Where a level starts, among those that follow one another. */
size_t sc_level_offset(VkExtent2D size, uint32_t level);

/* Writes `count` levels of an RGBA image to `out`, one after another, starting at level `first`. */
sconce_result sc_write_mipmaps(const uint8_t *pixels, VkExtent2D size, sc_mip_params mip_params,
                               uint32_t first, uint32_t count, uint8_t *out);
