#include "render/shadows/budget.h"

enum { DEFAULT_RESOLUTION = 2048, MIN_RESOLUTION = 128, MAX_LAYERS = 256 };

/* The atlas blocks that one light needs. */
typedef struct blocks {
    uint32_t size; /* a power of two */
    uint32_t count;
} blocks;

static blocks blocks_of(const sc_shadow_budget_params *params, size_t index, uint32_t cap) {
    const sconce_light_desc *light = &sc_shadowed_light(params->scene, params->plan, index)->desc;
    const uint32_t requested =
        light->shadow_resolution ? light->shadow_resolution : DEFAULT_RESOLUTION;
    blocks wanted = {.size = MIN_RESOLUTION, .count = params->caster_sets};
    while (wanted.size < requested && wanted.size < cap)
        wanted.size *= 2;
    if (light->type == SCONCE_LIGHT_DIRECTIONAL) { /* four cascades for each view */
        wanted.size *= 2;
        wanted.count *= params->views;
    }
    while (wanted.size > params->max_side)
        wanted.size /= 2;
    return wanted;
}

/* Sizes the atlas for the first `layout->lights` lights. Returns false if that exceeds the
 * budget. */
static bool try_fitting(sc_shadow_layout *layout, const sc_shadow_atlas *atlas,
                        const sc_shadow_budget_params *params, uint32_t cap) {
    uint64_t area = 0, side = 1;
    for (size_t i = 0; i < layout->lights; i++) {
        const blocks each = blocks_of(params, i, cap);
        area += (uint64_t)each.size * each.size * each.count;
        side = SC_MAX(side, each.size);
    }
    while (area > side * side * (MAX_LAYERS / 4) && 2 * side <= params->max_side)
        side *= 2;
    const uint64_t layers = SC_MAX((area + side * side - 1) / (side * side), 1);
    layout->side = (uint32_t)side;
    layout->layers = (uint32_t)layers;
    return area == 0 ||
           (layers <= MAX_LAYERS && sc_atlas_bytes(atlas, layout->side, layers) <= params->bytes);
}

/* Lowers the resolution first, and only then drops lights' shadows. Returns the resolution cap. */
static uint32_t fit_budget(sc_shadow_layout *layout, const sc_shadow_atlas *atlas,
                           const sc_shadow_budget_params *params) {
    layout->lights = params->plan->shadowed.count;
    for (uint32_t cap = SCONCE_MAX_SHADOW_RESOLUTION; cap >= MIN_RESOLUTION; cap /= 2)
        if (try_fitting(layout, atlas, params, cap))
            return cap;
    size_t fitting = 0, too_many = layout->lights;
    while (fitting + 1 < too_many) {
        layout->lights = (fitting + too_many) / 2;
        if (try_fitting(layout, atlas, params, MIN_RESOLUTION))
            fitting = layout->lights;
        else
            too_many = layout->lights;
    }
    layout->lights = fitting;
    try_fitting(layout, atlas, params, MIN_RESOLUTION);
    return MIN_RESOLUTION;
}

/* The block at a texel offset along the Morton curve. Allocated largest first, blocks leave no
 * gaps. */
static sc_square block_at(uint64_t texels, uint32_t size, uint32_t side) {
    const uint64_t per_layer = (uint64_t)side * side, within = texels % per_layer;
    sc_square block = {.layer = (uint32_t)(texels / per_layer), .size = size};
    for (unsigned bit = 0; bit < 16; bit++) {
        block.x |= (uint32_t)(within >> 2 * bit & 1U) << bit;
        block.y |= (uint32_t)(within >> (2 * bit + 1) & 1U) << bit;
    }
    return block;
}

sconce_result sc_lay_out_shadows(sc_shadow_layout *layout, const sc_shadow_atlas *atlas,
                                 const sc_shadow_budget_params *params) {
    const uint32_t cap = fit_budget(layout, atlas, params);
    size_t count = 0;
    for (size_t light = 0; light < layout->lights; light++)
        count += blocks_of(params, light, cap).count;
    SC_TRY(SC_RESIZE(layout->maps, count));

    sc_shadow_map *map = layout->maps.items;
    uint64_t texels = 0;
    for (uint32_t size = layout->side; size >= MIN_RESOLUTION; size /= 2) {
        for (uint32_t light = 0; light < layout->lights; light++) {
            const blocks each = blocks_of(params, light, cap);
            if (each.size != size)
                continue;
            for (uint32_t i = 0; i < each.count; i++, map++) {
                const sc_square block = block_at(texels, size, layout->side);
                if (memcmp(&block, &map->block, sizeof block) != 0)
                    *map = (sc_shadow_map){.block = block};
                map->light = light;
                map->caster_set = params->caster_sets > 1 ? i % SC_MAPS_PER_LIGHT : 0;
                map->view = params->caster_sets > 1 ? i / SC_MAPS_PER_LIGHT : i;
                texels += (uint64_t)size * size;
            }
        }
    }
    return SCONCE_OK;
}

void sc_shadow_layout_free(sc_shadow_layout *layout) {
    free(layout->maps.items);
}
