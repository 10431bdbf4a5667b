#include "import/sky/picture.h"

#include "base/containers/array.h"

#include <inttypes.h>

enum { MAX_WIDTH = 4096, TALLEST = MAX_WIDTH / 2 };

static uint32_t shrunk(uint32_t size, uint32_t most) {
    return size / ((size + most - 1) / most);
}

sconce_result sc_start_sky_picture(sc_sky_picture *picture, uint64_t width, uint64_t height) {
    *picture = (sc_sky_picture){0};
    if (width == 0 || height == 0)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "the image has no pixels");
    if (width > SCONCE_MAX_SKY_WIDTH || height > SCONCE_MAX_SKY_HEIGHT)
        return SC_FAIL(SCONCE_ERROR_LIMIT,
                       "the image is %" PRIu64 " x %" PRIu64 ", and the limit for a sky is %u x %u",
                       width, height, SCONCE_MAX_SKY_WIDTH, SCONCE_MAX_SKY_HEIGHT);
    picture->source_width = (uint32_t)width;
    picture->source_height = (uint32_t)height;
    picture->width = shrunk(picture->source_width, MAX_WIDTH);
    picture->height = shrunk(picture->source_height, TALLEST);
    picture->row = calloc(picture->source_width, 3 * sizeof(float));
    picture->pixels = calloc((size_t)picture->width * picture->height, 3 * sizeof(float));
    return picture->row && picture->pixels ? SCONCE_OK : SC_OUT_OF_MEMORY();
}

void sc_free_sky_picture(sc_sky_picture *picture) {
    free(picture->row);
    free(picture->pixels);
    *picture = (sc_sky_picture){0};
}

/* The first of the `sources` input pixels that contributes to output `pixel` of `count`. */
static uint32_t first_source(uint32_t pixel, uint32_t count, uint32_t sources) {
    return (pixel * sources + count - 1) / count;
}

void sc_add_sky_row(sc_sky_picture *picture, uint32_t row) {
    const uint32_t y = row * picture->height / picture->source_height;
    const uint32_t rows = first_source(y + 1, picture->height, picture->source_height) -
                          first_source(y, picture->height, picture->source_height);
    float *pixel = picture->pixels + (size_t)3 * y * picture->width;
    size_t first = 0;
    for (uint32_t x = 0; x < picture->width; x++, pixel += 3) {
        const size_t end = first_source(x + 1, picture->width, picture->source_width);
        const float share = 1 / (float)(rows * (end - first));
        for (; first < end; first++)
            for (size_t channel = 0; channel < 3; channel++)
                pixel[channel] += share * picture->row[3 * first + channel];
    }
}
