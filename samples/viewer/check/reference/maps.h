/* Texture look-ups, as Vulkan specifies them. */
#pragma once

#include "vectors.h"

#include <sconce/texture.h>

typedef struct texel {
    vec color;
    double alpha;
    uint64_t region; /* differs across the edges of a map that is not filtered */
} texel;

/* White for a map with no pixels. One with mipmaps gives its mean, so its pattern has to be finer
 * than the picture's pixels; one without is magnified. */
texel sample_map(const sconce_texture_desc *map, vec uv, bool is_srgb);
