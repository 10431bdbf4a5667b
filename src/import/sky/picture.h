/* A sky's picture, which takes its rows one by one and shrinks them as they come. So a huge file
 * needs no more memory than the renderer has use for. */
#pragma once

#include "base/error.h"

#include <sconce/sky.h>

typedef struct sc_sky_picture {
    uint32_t source_width, source_height;
    float *row; /* r g b of one row of the source, for the reader to fill */
    uint32_t width, height;
    float *pixels;
} sc_sky_picture;

/* Refuses a size past the limits. Free the picture after a failure too. */
sconce_result sc_start_sky_picture(sc_sky_picture *picture, uint64_t width, uint64_t height);
void sc_free_sky_picture(sc_sky_picture *picture);

/* Takes in `picture->row` as the row at this distance from the top. */
void sc_add_sky_row(sc_sky_picture *picture, uint32_t row);
