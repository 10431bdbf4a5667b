/* The image that shaders read the sky from; shaders/sky.glsl is the other side of it.
 *
 * Each level is a square octahedral map, with +Y at its centre. It leaves its last row and column
 * spare, which puts texels on its very edges and on the creases through its centre, so it needs no
 * border and shows no seam. Unlike a cube's mipmaps, the blurriest levels stay large enough for a
 * smooth sun. The blurred levels stand in a row at the top, each with twice the alpha of the last,
 * up to 1. The sharp one is below them. */
#pragma once

#include <sconce/sky.h>

enum { SC_SKY_LEVELS = 7, SC_LARGEST_SKY_LEVEL = 256, SC_SMALLEST_SKY_LEVEL = 64 };

typedef struct sc_prefiltered_sky {
    uint32_t width, height, sharp_side;
    float scale;      /* what a texel is multiplied by; a sun would overflow it otherwise */
    uint32_t *texels; /* as sc_pack_rgb9e5 makes them; the caller frees them */
    bool was_cached;
} sc_prefiltered_sky;

/* The blurred levels are kept in `cache_folder`, which may be NULL, under the sky's hash. */
sconce_result sc_prefilter_sky(const sconce_sky_desc *sky, uint64_t hash, const char *cache_folder,
                               sc_prefiltered_sky *atlas);
