/* Makes mipmaps on the CPU, where colour can be weighted by alpha: the hidden colour of clear
 * pixels then leaves no fringe around a sprite or a leaf. */
#pragma once

#include "gpu/upload.h"

/* Brings all `count` levels in `chain` up to date with a change to `areas[0]` of the image, and
 * fills in the area that changed in each. */
void sc_update_mipmaps(const uint8_t *pixels, VkExtent2D size, bool is_srgb, uint32_t count,
                       uint8_t *chain, VkRect2D *areas);

/* Where a level starts, among those that follow one another. */
size_t sc_level_offset(VkExtent2D size, uint32_t level);

/* Writes `count` levels of an RGBA image to `out`, one after another, starting at level `first`. */
sconce_result sc_write_mipmaps(const uint8_t *pixels, VkExtent2D size, bool is_srgb, uint32_t first,
                               uint32_t count, uint8_t *out);
