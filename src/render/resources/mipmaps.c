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

/* Writes `area` of the next level. */
static void halve(const curves *curve, const uint8_t *pixels, VkExtent2D size, VkRect2D area,
                  uint8_t *next) {
    const size_t width = sc_level_size(size, 1).width;
    for (uint32_t y = area.offset.y; y < area.offset.y + area.extent.height; y++) {
        const footprint rows = footprint_of(y, size.height);
        uint8_t *out = next + 4 * (y * width + area.offset.x);
        for (uint32_t x = area.offset.x; x < area.offset.x + area.extent.width; x++, out += 4) {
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

size_t sc_level_offset(VkExtent2D size, uint32_t level) {
    size_t offset = 0;
    while (level-- > 0)
        offset += bytes_of(size, level);
    return offset;
}

/* The pixels of the next level, which is of size `half`, whose footprints may touch the area. */
static VkRect2D halved_area(VkRect2D area, VkExtent2D half) {
    const VkOffset2D low = {.x = (area.offset.x - 1) / 2, .y = (area.offset.y - 1) / 2};
    const uint32_t right = SC_MIN((area.offset.x + area.extent.width + 1) / 2, half.width);
    const uint32_t bottom = SC_MIN((area.offset.y + area.extent.height + 1) / 2, half.height);
    return (VkRect2D){.offset = low, .extent = {.width = right - low.x, .height = bottom - low.y}};
}

void sc_update_mipmaps(const uint8_t *pixels, VkExtent2D size, bool is_srgb, uint32_t count,
                       uint8_t *chain, VkRect2D *areas) {
    for (size_t y = areas->offset.y; y < areas->offset.y + areas->extent.height; y++) {
        const size_t offset = 4 * (y * size.width + areas->offset.x);
        memcpy(chain + offset, pixels + offset, 4 * (size_t)areas->extent.width);
    }
    curves curve;
    make_curves(&curve, is_srgb);
    for (uint32_t level = 1; level < count; level++) {
        areas[level] = halved_area(areas[level - 1], sc_level_size(size, level));
        halve(&curve, chain + sc_level_offset(size, level - 1), sc_level_size(size, level - 1),
              areas[level], chain + sc_level_offset(size, level));
    }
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
            halve(&curve, pixels, sc_level_size(size, level - 1),
                  (VkRect2D){.extent = sc_level_size(size, level)}, next);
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
