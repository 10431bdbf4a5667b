#include "render/shadows/budget.h"

#include "base/containers/hash.h"

enum { DEFAULT_RESOLUTION = 2048 };

uint64_t sc_map_texels(const sc_shadow_map *map, uint32_t resolution) {
    const uint64_t size = sc_cell_size(map, resolution);
    uint64_t texels = 0;
    for (unsigned i = 0; i < SC_MAX_CELLS; i++)
        texels += (map->used_cells >> i & 1U) * size * size;
    return texels;
}

static bool is_directional(const sc_shadow_budget_params *params, size_t light) {
    return sc_shadowed_light(params->scene, params->plan, light)->desc.type ==
           SCONCE_LIGHT_DIRECTIONAL;
}

static uint32_t resolution_of(const sc_shadow_budget_params *params, size_t light, uint32_t cap) {
    const uint32_t given =
        sc_shadowed_light(params->scene, params->plan, light)->desc.shadow_resolution;
    const uint32_t requested = given ? given : DEFAULT_RESOLUTION;
    uint32_t resolution = SC_MIN_SHADOW_RESOLUTION;
    while (resolution < requested && resolution < cap && 2 * resolution <= params->max_side)
        resolution *= 2;
    return resolution;
}

static size_t count_views_with_cascades(const sc_shadow_budget_params *params) {
    size_t count = 0;
    for (size_t i = 0; i < params->view_count; i++)
        count += params->views[i].has_cascades;
    return count;
}

/* Sets `layout->largest` for the first `layout->lights` lights. Returns false if that exceeds the
 * budget. */
static bool try_fitting(sc_shadow_layout *layout, const sc_shadow_budget_params *params,
                        uint32_t cap) {
    const size_t with_cascades = count_views_with_cascades(params);
    const uint64_t directional_tiles =
        SC_MAX_CELLS * with_cascades + (with_cascades < params->view_count);
    uint64_t area = 0;
    uint32_t min_side = 1, side = 1;
    for (size_t i = 0; i < layout->lights; i++) {
        const uint32_t resolution = resolution_of(params, i, cap);
        area += (uint64_t)resolution * resolution * params->caster_sets *
                (is_directional(params, i) ? directional_tiles : 1);
        min_side = SC_MAX(min_side, resolution);
        side = SC_MAX(side, resolution_of(params, i, DEFAULT_RESOLUTION));
    }
    while (sc_atlas_holding(area, min_side).layers > SC_MAX_ATLAS_LAYERS / 4 &&
           2 * min_side <= params->max_side)
        min_side *= 2;
    /* Layers as large as the requested maps let the cap rise again without a new atlas. */
    side = SC_MAX(side, min_side);
    while (side > min_side && sc_atlas_texels(sc_atlas_holding(area, side)) > params->texels)
        side /= 2;
    layout->largest = sc_atlas_holding(area, side);
    return layout->largest.layers <= SC_MAX_ATLAS_LAYERS &&
           sc_atlas_texels(layout->largest) <= params->texels;
}

/* Lowers the resolution first, and only then drops lights' shadows. Returns the resolution cap. */
static uint32_t fit_budget(sc_shadow_layout *layout, const sc_shadow_budget_params *params) {
    layout->lights = params->lights;
    for (uint32_t cap = SCONCE_MAX_SHADOW_RESOLUTION; cap >= SC_MIN_SHADOW_RESOLUTION; cap /= 2)
        if (try_fitting(layout, params, cap))
            return cap;
    size_t fitting = 0, too_many = layout->lights;
    while (fitting + 1 < too_many) {
        layout->lights = (fitting + too_many) / 2;
        if (try_fitting(layout, params, SC_MIN_SHADOW_RESOLUTION))
            fitting = layout->lights;
        else
            too_many = layout->lights;
    }
    layout->lights = fitting;
    try_fitting(layout, params, SC_MIN_SHADOW_RESOLUTION);
    return SC_MIN_SHADOW_RESOLUTION;
}

static uint64_t hash_keys(const sc_shadow_layout *layout, const sc_shadow_budget_params *params) {
    uint64_t hash = sc_hash(1, &params->caster_sets, sizeof params->caster_sets);
    for (size_t i = 0; i < layout->lights; i++) {
        const uint32_t key[] = {params->plan->shadowed.items[i], is_directional(params, i)};
        hash = sc_hash(hash, key, sizeof key);
    }
    for (size_t i = 0; i < params->view_count; i++) {
        const uint64_t key[] = {params->views[i].id, params->views[i].has_cascades};
        hash = sc_hash(hash, key, sizeof key);
    }
    return hash;
}

typedef struct relisting {
    const sc_shadow_budget_params *params;
    const sc_shadow_layout *old;
    size_t cursor; /* maps mostly keep their order, so a search starts after the last match */
    sc_shadow_layout listed;
} relisting;

static const sc_shadow_map *find_old_map(relisting *self, const sc_shadow_map *key) {
    for (size_t i = 0; i < self->old->maps.count; i++) {
        const sc_shadow_map *map = &self->old->maps.items[self->cursor++ % self->old->maps.count];
        if (map->light_slot == key->light_slot && map->caster_set == key->caster_set &&
            map->is_directional == key->is_directional && map->view == key->view)
            return map;
    }
    return NULL;
}

static sconce_result list_maps_of(relisting *self, uint32_t light, uint64_t view) {
    const bool directional = is_directional(self->params, light);
    for (uint32_t set = 0; set < self->params->caster_sets; set++) {
        /* Until its first fit a cube counts in full, so that no light that comes into view makes
         * the atlas grow. */
        sc_shadow_map map = {
            .light_slot = self->params->plan->shadowed.items[light],
            .caster_set = set,
            .is_directional = directional,
            .view = view,
            .is_one_cell = !directional,
            .used_cells = 1,
        };
        const sc_shadow_map *old = find_old_map(self, &map);
        if (old)
            map = *old;
        map.light = light;
        SC_TRY(SC_PUSH(self->listed.maps, map));
    }
    return SCONCE_OK;
}

static sconce_result list_maps(relisting *self) {
    const sc_shadow_budget_params *params = self->params;
    for (uint32_t light = 0; light < self->old->lights; light++)
        if (!is_directional(params, light))
            SC_TRY(list_maps_of(self, light, 0));
    for (uint32_t light = 0; light < self->old->lights; light++) {
        if (!is_directional(params, light))
            continue;
        SC_TRY(list_maps_of(self, light, 0));
        for (size_t i = 0; i < params->view_count; i++)
            if (params->views[i].has_cascades)
                SC_TRY(list_maps_of(self, light, params->views[i].id));
    }
    return SCONCE_OK;
}

sconce_result sc_lay_out_shadows(sc_shadow_layout *layout, const sc_shadow_budget_params *params) {
    const uint32_t cap = fit_budget(layout, params);
    const uint64_t keys = hash_keys(layout, params);
    if (keys != layout->keys) {
        relisting self = {.params = params, .old = layout};
        const sconce_result result = list_maps(&self);
        sc_shadow_layout_free(result == SCONCE_OK ? layout : &self.listed);
        SC_TRY(result);
        layout->maps = self.listed.maps;
        layout->keys = keys;
    }
    const bool all_have_cascades = count_views_with_cascades(params) == params->view_count;
    SC_FOR_EACH (sc_shadow_map, map, layout->maps) {
        /* A directional light's shared map then takes no room, unless a view falls back to it. */
        if (all_have_cascades && map->is_directional && !map->view && !map->is_pinned) {
            map->inputs = 0;
            map->used_cells = 0;
        }
        map->full_resolution = resolution_of(params, map->light, cap);
        if (!map->is_pinned && (map->resolution == 0 || map->resolution > map->full_resolution))
            map->resolution = map->full_resolution;
    }
    return SCONCE_OK;
}

uint64_t sc_texels_under_budget(const sc_shadow_layout *layout,
                                const sc_shadow_budget_params *params) {
    sc_shadow_layout other = {0};
    const uint32_t cap = fit_budget(&other, params);
    uint64_t texels = 0;
    SC_FOR_EACH (const sc_shadow_map, map, layout->maps) {
        texels += sc_map_texels(map, resolution_of(params, map->light, cap));
    }
    for (size_t light = layout->lights; light < other.lights; light++) { /* which have no maps */
        const uint64_t resolution = resolution_of(params, light, cap);
        texels += resolution * resolution * params->caster_sets;
    }
    return texels;
}

void sc_shadow_layout_free(sc_shadow_layout *layout) {
    free(layout->maps.items);
}
