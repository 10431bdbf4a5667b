#include "sky/prefiltered.h"

#include "base/containers/hash.h"
#include "base/system/disk_cache.h"
#include "sky/blur.h"
#include "sky/panorama.h"
#include "sky/rgb9e5.h"

enum { MIN_WIDTH = 768, MIN_SHARP_SIDE = 256, MAX_SHARP_SIDE = 2048 };
enum { BLOCK_SIDE = 4 }; /* a block's texels share one cut through the tree */

_Static_assert(SC_BLUR_BATCH == BLOCK_SIDE * BLOCK_SIDE, "a block is one batch");

/* Change this with the filter or the layout, to invalidate the disk cache. */
static const char cache_version[] = "sky atlas 3";

static vec3s octahedral_direction(float column, float row, uint32_t side) {
    const float u = 2 * column / (float)(side - 2) - 1, v = 2 * row / (float)(side - 2) - 1;
    const float y = 1 - fabsf(u) - fabsf(v), fold = sc_max(-y, 0);
    return glms_vec3_normalize(sc_xyz(u - copysignf(fold, u), y, v - copysignf(fold, v)));
}

static void store(const sc_prefiltered_sky *prefiltered, uint32_t column, uint32_t row,
                  vec3s color) {
    prefiltered->texels[(size_t)row * prefiltered->width + column] =
        sc_pack_rgb9e5(glms_vec3_scale(color, 1 / prefiltered->scale));
}

/* Supersamples, so that no pixel of a larger source image is skipped. */
static void write_sharp_level(const sc_prefiltered_sky *prefiltered, const sconce_sky_desc *sky) {
    const uint32_t side = prefiltered->sharp_side;
    const uint32_t steps = sky->pixels ? (sky->width + side - 1) / side : 1;
    const float step = 1 / (float)steps;
    for (uint32_t row = 0; row < side; row++) {
        for (uint32_t column = 0; column < side; column++) {
            const float left = (float)column + (step - 1) / 2, top = (float)row + (step - 1) / 2;
            vec3s color = glms_vec3_zero();
            for (uint32_t y = 0; y < steps; y++) {
                for (uint32_t x = 0; x < steps; x++) {
                    const vec3s direction =
                        octahedral_direction(left + (float)x * step, top + (float)y * step, side);
                    color = sc_step(color, sc_sky_color(sky, direction), step * step);
                }
            }
            store(prefiltered, column, SC_LARGEST_SKY_LEVEL + row, color);
        }
    }
}

typedef struct blurred_level {
    uint32_t left, side;
    float alpha;
} blurred_level;

static void write_block(const sc_prefiltered_sky *prefiltered, const blurred_level *level,
                        uint32_t left, uint32_t top, const sc_sky_tree *tree, sc_sky_tree *cut) {
    const float middle = (BLOCK_SIDE - 1) / 2.0F;
    const vec3s axis = octahedral_direction((float)left + middle, (float)top + middle, level->side);
    sc_blur_batch directions;
    float spread = 0;
    for (uint32_t i = 0; i < SC_BLUR_BATCH; i++) {
        const uint32_t column = left + i % BLOCK_SIDE, row = top + i / BLOCK_SIDE;
        const vec3s direction = octahedral_direction((float)column, (float)row, level->side);
        directions.x[i] = direction.x;
        directions.y[i] = direction.y;
        directions.z[i] = direction.z;
        spread = sc_max(spread, glms_vec3_distance(direction, axis));
    }
    vec3s colors[SC_BLUR_BATCH];
    sc_cut_sky_tree(tree, axis, spread, level->alpha, cut);
    sc_blur_sky(cut, &directions, level->alpha, colors);
    for (uint32_t i = 0; i < SC_BLUR_BATCH; i++)
        store(prefiltered, level->left + left + i % BLOCK_SIDE, top + i / BLOCK_SIDE, colors[i]);
}

static sconce_result write_blurred_levels(const sc_prefiltered_sky *prefiltered,
                                          const sconce_sky_desc *sky) {
    sc_sky_tree tree = {0}, cut = {0};
    sconce_result result = sc_make_sky_tree(sky, &tree);
    if (result == SCONCE_OK)
        result = SC_RESERVE(cut, tree.count);
    blurred_level level = {.side = SC_LARGEST_SKY_LEVEL, .alpha = 2.0F / (1 << SC_SKY_LEVELS)};
    for (int i = 0; i < SC_SKY_LEVELS && result == SCONCE_OK; i++) {
        for (uint32_t top = 0; top < level.side; top += BLOCK_SIDE)
            for (uint32_t left = 0; left < level.side; left += BLOCK_SIDE)
                write_block(prefiltered, &level, left, top, &tree, &cut);
        level.left += level.side;
        level.side = SC_MAX(level.side / 2, SC_SMALLEST_SKY_LEVEL);
        level.alpha *= 2;
    }
    free(cut.items);
    free(tree.items);
    return result;
}

static sconce_result load_or_blur(sc_prefiltered_sky *prefiltered, const sconce_sky_desc *sky,
                                  uint64_t hash, const char *cache_folder) {
    const uint64_t key = sc_hash_string(hash, cache_version);
    const size_t size =
        (size_t)prefiltered->width * SC_LARGEST_SKY_LEVEL * sizeof *prefiltered->texels;
    sc_text cached = {0};
    prefiltered->was_cached =
        sc_cache_load(cache_folder, key, &cached) && cached.chars.count == size;
    if (prefiltered->was_cached)
        memcpy(prefiltered->texels, cached.chars.items, size);
    sc_text_free(&cached);
    if (prefiltered->was_cached)
        return SCONCE_OK;
    SC_TRY(write_blurred_levels(prefiltered, sky));
    sc_cache_store(cache_folder, key, prefiltered->texels, size);
    sc_cache_trim(cache_folder, SC_DISK_CACHE_LIMIT);
    return SCONCE_OK;
}

static float brightest_value(const sconce_sky_desc *sky) {
    if (!sky->pixels)
        return glms_vec3_max(glms_vec3_maxv(
            sc_vec3(sky->zenith), glms_vec3_maxv(sc_vec3(sky->horizon), sc_vec3(sky->ground))));
    float brightest = 0;
    for (size_t i = 0; i < (size_t)sky->width * sky->height * 3; i++)
        brightest = sc_max(brightest, sky->pixels[i]);
    return brightest;
}

sconce_result sc_prefilter_sky(const sconce_sky_desc *sky, uint64_t hash, const char *cache_folder,
                               sc_prefiltered_sky *prefiltered) {
    const uint32_t side = SC_MIN(
        SC_MAX(sky->pixels ? sky->width + sky->width % 2 : 0, MIN_SHARP_SIDE), MAX_SHARP_SIDE);
    sc_prefiltered_sky made = {
        .width = SC_MAX(side, MIN_WIDTH),
        .height = SC_LARGEST_SKY_LEVEL + side,
        .sharp_side = side,
        .scale = sc_max(brightest_value(sky) / SC_MAX_RGB9E5, 1e-20F),
    };
    made.texels = calloc((size_t)made.width * made.height, sizeof *made.texels);
    if (!made.texels)
        return SC_OUT_OF_MEMORY();
    const sconce_result result = load_or_blur(&made, sky, hash, cache_folder);
    if (result != SCONCE_OK) {
        free(made.texels);
        return result;
    }
    write_sharp_level(&made, sky);
    *prefiltered = made;
    return SCONCE_OK;
}
