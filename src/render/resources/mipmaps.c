#include "render/resources/mipmaps.h"

#include "base/maths.h"

enum { LINEAR_STEPS = 4096 }; /* finer than the darkest step of sRGB */

typedef struct curves {
    float decode[256];
    uint8_t encode[LINEAR_STEPS + 1];
} curves;

static void make_curves(curves *made, bool is_srgb) {
    for (int i = 0; i < 256; i++)
        made->decode[i] = is_srgb ? sc_decode_srgb((float)i / 255) : (float)i / 255;
    for (int i = 0; i <= LINEAR_STEPS; i++) {
        const float linear = (float)i / LINEAR_STEPS;
        made->encode[i] = (uint8_t)lrintf(255 * (is_srgb ? sc_encode_srgb(linear) : linear));
    }
}

/* The pixels of a row or a column that one pixel of the next level covers, and by how much. */
typedef struct footprint {
    size_t first, count;
    float weights[3];
} footprint;

static footprint footprint_of(uint32_t index, uint32_t size) {
    const uint32_t half = size / 2;
    if (size == 1)
        return (footprint){.count = 1, .weights = {1}};
    const size_t first = 2 * (size_t)index;
    if (size % 2 == 0)
        return (footprint){.first = first, .count = 2, .weights = {0.5F, 0.5F}};
    const float whole = (float)size;
    return (footprint){
        .first = first,
        .count = 3,
        .weights = {(float)(half - index) / whole, (float)half / whole, (float)(index + 1) / whole},
    };
}

static void halve(const curves *curve, const uint8_t *pixels, VkExtent2D size, uint8_t *out) {
    const VkExtent2D half = sc_level_size(size, 1);
    for (uint32_t y = 0; y < half.height; y++) {
        const footprint rows = footprint_of(y, size.height);
        for (uint32_t x = 0; x < half.width; x++, out += 4) {
            const footprint columns = footprint_of(x, size.width);
            float sums[3] = {0}, total = 0;
            for (size_t row = 0; row < rows.count; row++) {
                const uint8_t *pixel =
                    pixels + 4 * ((rows.first + row) * size.width + columns.first);
                for (size_t column = 0; column < columns.count; column++, pixel += 4) {
                    /* A little above alpha, so that a clear region keeps its colour. */
                    const float weight =
                        rows.weights[row] * columns.weights[column] * ((float)pixel[3] + 0.25F);
                    for (int i = 0; i < 3; i++)
                        sums[i] += weight * curve->decode[pixel[i]];
                    total += weight;
                }
            }
            for (int i = 0; i < 3; i++)
                out[i] = curve->encode[lrintf(sums[i] * (LINEAR_STEPS / total))];
            out[3] = (uint8_t)lrintf(total - 0.25F);
        }
    }
}

static size_t bytes_of(VkExtent2D size, uint32_t level) {
    const VkExtent2D extent = sc_level_size(size, level);
    return (size_t)4 * extent.width * extent.height;
}

sconce_result sc_write_mipmaps(const uint8_t *pixels, VkExtent2D size, bool is_srgb, uint32_t first,
                               uint32_t count, uint8_t *out) {
    /* `out` is slow to read, so levels are made in two buffers that take turns. */
    uint8_t *scratch = malloc(bytes_of(size, 1) + bytes_of(size, 2));
    if (!scratch)
        return SC_OUT_OF_MEMORY();
    curves curve;
    make_curves(&curve, is_srgb);
    for (uint32_t level = 0; level < first + count; level++) {
        if (level > 0) {
            uint8_t *next = scratch + (level % 2 ? 0 : bytes_of(size, 1));
            halve(&curve, pixels, sc_level_size(size, level - 1), next);
            pixels = next;
        }
        if (level >= first) {
            memcpy(out, pixels, bytes_of(size, level));
            out += bytes_of(size, level);
        }
    }
    free(scratch);
    return SCONCE_OK;
}
