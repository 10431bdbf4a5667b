/* A sky image that is downsampled row by row as it is read, so that a huge file needs no more
 * memory than the renderer will use. */
#pragma once

#include "base/error.h"

#include <sconce/sky.h>

typedef struct sc_sky_picture {
    uint32_t source_width, source_height;
    float *row; /* r g b of one row of the source, for the reader to fill */
    uint32_t width, height;
    float *pixels;
} sc_sky_picture;

/* Rejects a size above the limits. Free the picture even after a failure. */
sconce_result sc_start_sky_picture(sc_sky_picture *picture, uint64_t width, uint64_t height);
void sc_free_sky_picture(sc_sky_picture *picture);

/* Accumulates `picture->row` as source row `row`, counted from the top. */
void sc_add_sky_row(sc_sky_picture *picture, uint32_t row);
