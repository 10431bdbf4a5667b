#include "render/resources/mipmaps.h"

#include "base/maths/maths.h"

enum { LINEAR_STEPS = 4096 }; /* finer than the darkest step of sRGB */

typedef struct filter {
    sc_mip_params mip_params;
    float decode[256];
    uint8_t encode[LINEAR_STEPS + 1];
} filter;

static float decoded(sc_mip_params mip_params, float level) {
    return mip_params.is_srgb ? sc_decode_srgb(level / 255) : level / 255;
}

/* Runs for every texture edit, so it fills the encoding table from the 256 levels' boundaries
 * instead of encoding each entry. */
static void make_filter(filter *made, sc_mip_params mip_params) {
    made->mip_params = mip_params;
    for (size_t level = 0, start = 0; level < 256; level++) {
        const size_t end =
            SC_MIN((size_t)ceilf(LINEAR_STEPS * decoded(mip_params, (float)level + 0.5F)),
                   sizeof made->encode);
        memset(made->encode + start, (int)level, end - start);
        made->decode[level] = decoded(mip_params, (float)level);
        start = end;
    }
}

/* A box filter along one axis: the texels that one texel of the next level covers, and their
 * weights. */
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

/* Writes `area` of a mip level from the previous level, `pixels`. */
static void downsample(const filter *box_filter, const uint8_t *pixels, VkExtent2D full_size,
                       uint32_t level, VkRect2D area, uint8_t *next) {
    const VkExtent2D size = sc_level_size(full_size, level - 1);
    const size_t width = sc_level_size(size, 1).width;
    const uint8_t coverage_cutoff = level == 1 ? box_filter->mip_params.coverage_cutoff : 0;
    for (uint32_t y = area.offset.y; y < area.offset.y + area.extent.height; y++) {
        const footprint rows = footprint_of(y, size.height);
        uint8_t *out = next + 4 * (y * width + area.offset.x);
        for (uint32_t x = area.offset.x; x < area.offset.x + area.extent.width; x++, out += 4) {
            const footprint columns = footprint_of(x, size.width);
            float sums[3] = {0}, total = 0, mean_alpha = 0;
            for (size_t row = 0; row < rows.count; row++) {
                const uint8_t *pixel =
                    pixels + 4 * ((rows.first + row) * size.width + columns.first);
                for (size_t column = 0; column < columns.count; column++, pixel += 4) {
                    const float area_weight = rows.weights[row] * columns.weights[column];
                    const float alpha =
                        (float)(coverage_cutoff ? UINT8_MAX * (pixel[3] >= coverage_cutoff)
                                                : pixel[3]);
                    /* The small offset keeps the colour of a fully transparent region. */
                    const float weight = box_filter->mip_params.is_alpha_weighted
                                             ? area_weight * (alpha + 0.01F)
                                             : area_weight;
                    for (int i = 0; i < 3; i++)
                        sums[i] += weight * box_filter->decode[pixel[i]];
                    total += weight;
                    mean_alpha += area_weight * alpha;
                }
            }
            for (int i = 0; i < 3; i++)
                out[i] = box_filter->encode[lrintf(sums[i] * (LINEAR_STEPS / total))];
            out[3] = (uint8_t)lrintf(mean_alpha);
        }
    }
}

/* Returns the end of the written bytes. */
static uint8_t *write_pixels(const filter *box_filter, const uint8_t *pixels, size_t size,
                             uint8_t *out) {
    if (!box_filter->mip_params.is_premultiplied)
        return (uint8_t *)memcpy(out, pixels, size) + size;
    for (const uint8_t *pixel = pixels; pixel < pixels + size; pixel += 4, out += 4) {
        const float scale = (float)pixel[3] * ((float)LINEAR_STEPS / UINT8_MAX);
        for (int i = 0; i < 3; i++)
            out[i] = pixel[3] == UINT8_MAX
                         ? pixel[i]
                         : box_filter->encode[lrintf(box_filter->decode[pixel[i]] * scale)];
        out[3] = pixel[3];
    }
    return out;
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

/* The texels of the next level, of size `half`, whose footprints may touch `area`. */
static VkRect2D halved_area(VkRect2D area, VkExtent2D half) {
    const VkOffset2D low = {.x = (area.offset.x - 1) / 2, .y = (area.offset.y - 1) / 2};
    const uint32_t right = SC_MIN((area.offset.x + area.extent.width + 1) / 2, half.width);
    const uint32_t bottom = SC_MIN((area.offset.y + area.extent.height + 1) / 2, half.height);
    return (VkRect2D){.offset = low, .extent = {.width = right - low.x, .height = bottom - low.y}};
}

void sc_update_mipmaps(const uint8_t *pixels, VkExtent2D size, sc_mip_params mip_params,
                       uint32_t count, uint8_t *chain, VkRect2D *areas) {
    for (size_t y = areas->offset.y; y < areas->offset.y + areas->extent.height; y++) {
        const size_t offset = 4 * (y * size.width + areas->offset.x);
        memcpy(chain + offset, pixels + offset, 4 * (size_t)areas->extent.width);
    }
    filter box_filter;
    make_filter(&box_filter, mip_params);
    for (uint32_t level = 1; level < count; level++) {
        areas[level] = halved_area(areas[level - 1], sc_level_size(size, level));
        downsample(&box_filter, chain + sc_level_offset(size, level - 1), size, level, areas[level],
                   chain + sc_level_offset(size, level));
    }
}

void sc_write_mipmap_areas(const uint8_t *chain, VkExtent2D size, sc_mip_params mip_params,
                           uint32_t first, uint32_t count, const VkRect2D *areas, uint8_t *out) {
    filter box_filter = {.mip_params = mip_params};
    if (mip_params.is_premultiplied)
        make_filter(&box_filter, mip_params);
    for (uint32_t level = first; level < first + count; level++) {
        const uint8_t *pixels = chain + sc_level_offset(size, level);
        const VkRect2D area = areas[level];
        const size_t width = sc_level_size(size, level).width;
        for (size_t y = area.offset.y; y < area.offset.y + area.extent.height; y++)
            out = write_pixels(&box_filter, pixels + 4 * (y * width + area.offset.x),
                               4 * (size_t)area.extent.width, out);
    }
}

sconce_result sc_write_mipmaps(const uint8_t *pixels, VkExtent2D size, sc_mip_params mip_params,
                               uint32_t first, uint32_t count, uint8_t *out) {
    /* `out` is mapped memory and slow to read, so levels ping-pong between two scratch buffers. */
    uint8_t *scratch = malloc(bytes_of(size, 1) + bytes_of(size, 2));
    if (!scratch)
        return SC_OUT_OF_MEMORY();
    filter box_filter;
    make_filter(&box_filter, mip_params);
    for (uint32_t level = 0; level < first + count; level++) {
        if (level > 0) {
            uint8_t *next = scratch + (level % 2 ? 0 : bytes_of(size, 1));
            downsample(&box_filter, pixels, size, level,
                       (VkRect2D){.extent = sc_level_size(size, level)}, next);
            pixels = next;
        }
        if (level >= first)
            out = write_pixels(&box_filter, pixels, bytes_of(size, level), out);
    }
    free(scratch);
    return SCONCE_OK;
}
