#include "maps.h"

static double decode(uint8_t byte, bool is_srgb) {
    const double value = byte / 255.0;
    if (!is_srgb)
        return value;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static size_t wrap(double coordinate, uint32_t size, sconce_wrap mode) {
    if (mode == SCONCE_WRAP_CLAMP)
        return (size_t)fmin(fmax(coordinate, 0), size - 1);
    const double repeats = floor(coordinate / size);
    const size_t within = (size_t)(coordinate - repeats * size);
    const bool is_mirrored = mode == SCONCE_WRAP_MIRROR && fmod(repeats, 2) != 0;
    return is_mirrored ? size - 1 - within : within;
}

/* `x` and `y` are integers. */
static texel fetch(const sconce_texture_desc *map, double x, double y, bool is_srgb) {
    const size_t index =
        wrap(y, map->height, map->wrap_v) * map->width + wrap(x, map->width, map->wrap_u);
    const uint8_t *bytes = map->pixels + 4 * index;
    return (texel){
        .color =
            xyz(decode(bytes[0], is_srgb), decode(bytes[1], is_srgb), decode(bytes[2], is_srgb)),
        .alpha = bytes[3] / 255.0,
        .region = index,
    };
}

static texel mix_texels(texel a, texel b, double t) {
    return (texel){.color = mix(a.color, b.color, t), .alpha = a.alpha + (b.alpha - a.alpha) * t};
}

static texel mean_of(const sconce_texture_desc *map, bool is_srgb) {
    texel mean = {0};
    double count = 0;
    for (uint32_t y = 0; y < map->height; y++) {
        for (uint32_t x = 0; x < map->width; x++) {
            count++;
            mean = mix_texels(mean, fetch(map, x, y, is_srgb), 1 / count);
        }
    }
    return mean;
}

texel sample_map(const sconce_texture_desc *map, vec uv, bool is_srgb) {
    if (!map->pixels)
        return (texel){.color = xyz(1, 1, 1), .alpha = 1};
    if (map->mipmaps)
        return mean_of(map, is_srgb);
    const double x = uv.x * map->width;
    const double y = uv.y * map->height;
    if (map->filter == SCONCE_FILTER_NEAREST)
        return fetch(map, floor(x), floor(y), is_srgb);

    const double left = floor(x - 0.5);
    const double top = floor(y - 0.5);
    const double across = x - 0.5 - left;
    const texel upper =
        mix_texels(fetch(map, left, top, is_srgb), fetch(map, left + 1, top, is_srgb), across);
    const texel lower = mix_texels(fetch(map, left, top + 1, is_srgb),
                                   fetch(map, left + 1, top + 1, is_srgb), across);
    return mix_texels(upper, lower, y - 0.5 - top);
}
