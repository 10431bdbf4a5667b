/* Divides the shadow memory budget among the lights: lists the shadow maps, and gives each a
 * resolution. The budget must hold every map at its largest, so a resolution never depends on where
 * a camera is. */
#pragma once

#include "render/shadows/atlas.h"
#include "render/shadows/focus.h"

enum { SC_MIN_SHADOW_RESOLUTION = 128, SC_MAX_CELLS = 4 };

typedef struct sc_drawn_tile {
    sc_square square;
    uint64_t inputs;  /* hash of the caster query and the tile */
    uint64_t content; /* hash of the casters drawn and the tile */
    uint64_t update;  /* the update in which the tile was last drawn */
} sc_drawn_tile;

/* One light's shadow map for one caster set. A directional light has one for each view with
 * cascades, and one for all the other views. */
typedef struct sc_shadow_map {
    uint32_t light; /* index into the light plan's shadowed lights */
    uint32_t light_slot, caster_set;
    bool is_directional;
    uint64_t view; /* the id of the view whose cascades these are; 0 if views share the map */
    uint32_t full_resolution; /* what the budget allows */
    uint32_t resolution;      /* lower than that while the atlas is too small */

    bool is_in_view; /* of the view being prepared */
    bool is_pinned;  /* an earlier view of this frame samples the map */
    sc_focus focus;
    sc_receiver_depths receivers;
    uint64_t inputs; /* hash of the fit's inputs; 0 forces a new fit */
    sc_fit fit;

    /* The atlas holds only the cells of a map's block that have tiles. A cell is a quarter of the
     * block, or all of it if a tile crosses the quarters. */
    bool is_one_cell;
    unsigned used_cells; /* a mask */
    sc_square cells[SC_MAX_CELLS];

    bool is_drawn; /* `drawn` and `rows` match the fit and the cells */
    sc_drawn_tile drawn[SC_MAX_TILES];
    vec4s rows[SC_ROWS_PER_SHADOW_MAP];
} sc_shadow_map;

/* A directional light's block holds four cascades. */
static inline uint32_t sc_block_size(const sc_shadow_map *map, uint32_t resolution) {
    return map->is_directional ? 2 * resolution : resolution;
}

static inline uint32_t sc_cell_size(const sc_shadow_map *map, uint32_t resolution) {
    return sc_block_size(map, resolution) / (map->is_one_cell ? 1 : 2);
}

/* The atlas area that the map's latest fit would take at a resolution. */
uint64_t sc_map_texels(const sc_shadow_map *map, uint32_t resolution);

typedef struct sc_shadow_view {
    uint64_t id;
    bool has_cascades;
} sc_shadow_view;

typedef struct sc_shadow_budget_params {
    const sconce_scene *scene;
    const sc_light_plan *plan;
    size_t lights; /* how many of the plan's shadowed lights want maps */
    uint32_t caster_sets;
    const sc_shadow_view *views;
    size_t view_count;
    uint64_t texels;
    uint32_t max_side; /* the device's limit for an image */
} sc_shadow_budget_params;

typedef struct sc_shadow_layout {
    SC_ARRAY(sc_shadow_map) maps; /* those of directional lights last */
    uint64_t keys;                /* hash of which maps there are */
    size_t lights;         /* how many of the plan's lights fit; the rest lose their shadows */
    sc_atlas_size largest; /* the atlas that holds every map at its largest */
} sc_shadow_layout;

/* A map that was listed before keeps its state. */
sconce_result sc_lay_out_shadows(sc_shadow_layout *layout, const sc_shadow_budget_params *params);

/* The texels that the maps would take with a budget of `params->texels`, by their latest fits. */
uint64_t sc_texels_under_budget(const sc_shadow_layout *layout,
                                const sc_shadow_budget_params *params);

void sc_shadow_layout_free(sc_shadow_layout *layout);
