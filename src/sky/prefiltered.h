/* The prefiltered sky, which shaders/lighting/sky.glsl samples.
 *
 * Each level is a square octahedral map with +Y at its centre. The last row and column are unused,
 * which puts texel centres exactly on the map's edges and on the folds through its centre, so it
 * needs no border and has no seams. Unlike in a cube map's mip chain, the roughest levels stay
 * large enough for a smooth sun. The filtered levels form a row at the top of the image, each with
 * twice the GGX alpha of the one before, up to 1. The unfiltered (sharp) level is below them. */
#pragma once

#include <sconce/sky.h>

enum { SC_SKY_LEVELS = 7, SC_LARGEST_SKY_LEVEL = 256, SC_SMALLEST_SKY_LEVEL = 64 };

typedef struct sc_prefiltered_sky {
    uint32_t width, height, sharp_side;
    float scale;      /* multiplies the texels, because a sun would overflow RGB9E5 */
    uint32_t *texels; /* RGB9E5; the caller frees them */
    bool was_cached;
} sc_prefiltered_sky;

/* The filtered levels are cached in `cache_folder`, which may be NULL, under the sky's hash. */
sconce_result sc_prefilter_sky(const sconce_sky_desc *sky, uint64_t hash, const char *cache_folder,
                               sc_prefiltered_sky *prefiltered);
