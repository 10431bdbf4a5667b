/* Makes mipmaps on the CPU, where colour can be weighted by alpha: the hidden colour of clear
 * pixels then leaves no fringe around a sprite or a leaf. */
#pragma once

#include "gpu/upload.h"

/* Writes `count` levels of an RGBA image to `out`, one after another, starting at level `first`. */
sconce_result sc_write_mipmaps(const uint8_t *pixels, VkExtent2D size, bool is_srgb, uint32_t first,
                               uint32_t count, uint8_t *out);
