/* Generates mip levels on the CPU, where the filter can depend on how the texture's alpha is
 * used. */
#pragma once

#include "gpu/upload.h"

/* Has no padding, so it can be compared with memcmp. */
typedef struct sc_mip_params {
    bool is_srgb;
    bool is_alpha_weighted; /* alpha is opacity, so colours are weighted by it */
    bool is_premultiplied;  /* so that the sampler's filtering is alpha-weighted too */
    /* The alpha cutoff of a mask, or 0. If set, the smaller levels store coverage as their alpha:
     * the fraction of texels that pass the cutoff. */
    uint8_t coverage_cutoff;
} sc_mip_params;

/* Updates all `count` levels in `chain` after a change to `areas[0]` of the image, and fills in the
 * changed area of each level. */
void sc_update_mipmaps(const uint8_t *pixels, VkExtent2D size, sc_mip_params mip_params,
                       uint32_t count, uint8_t *chain, VkRect2D *areas);

/* Packs one area from each of `count` levels of `chain` into `out`, starting at level `first`.
 * `areas` is indexed by level. */
void sc_write_mipmap_areas(const uint8_t *chain, VkExtent2D size, sc_mip_params mip_params,
                           uint32_t first, uint32_t count, const VkRect2D *areas, uint8_t *out);

/* A level's byte offset in a tightly packed mip chain. */
size_t sc_level_offset(VkExtent2D size, uint32_t level);

/* Packs `count` mip levels of an RGBA image into `out`, starting at level `first`. */
sconce_result sc_write_mipmaps(const uint8_t *pixels, VkExtent2D size, sc_mip_params mip_params,
                               uint32_t first, uint32_t count, uint8_t *out);
