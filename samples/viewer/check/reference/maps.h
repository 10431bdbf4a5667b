/* Texture look-ups, as Vulkan specifies them. */
#pragma once

#include "vectors.h"

#include <sconce/texture.h>

typedef struct texel {
    vec color;
    double alpha;
    uint64_t region; /* differs between the texels of a nearest-filtered map */
} texel;

/* Returns white for a map with no pixels. A mipmapped map gives its mean colour, so its pattern
 * must be finer than a pixel. Any other map is sampled as if magnified. */
texel sample_map(const sconce_texture_desc *map, vec uv, bool is_srgb);
