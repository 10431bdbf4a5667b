/* Divides the shadow memory budget among the lights: each shadow map gets a block of the atlas. */
#pragma once

#include "render/shadows/atlas.h"
#include "render/shadows/focus.h"

typedef struct sc_drawn_tile {
    sc_square square;
    uint64_t inputs;  /* hash of the caster query and the tile */
    uint64_t content; /* hash of the casters drawn and the tile */
    uint64_t update;  /* the update in which the tile was last drawn */
} sc_drawn_tile;

/* One light's shadow map for one caster set. A directional light has one per view. */
typedef struct sc_shadow_map {
    uint32_t light; /* index into the light plan's shadowed lights */
    uint32_t caster_set, view;
    sc_square block;

    sc_focus focus;
    uint64_t inputs; /* hash of the fit's inputs; 0 forces a new fit */
    sc_drawn_tile drawn[SC_MAX_TILES];
    vec4s rows[SC_ROWS_PER_SHADOW_MAP];
} sc_shadow_map;

typedef struct sc_shadow_budget_params {
    const sconce_scene *scene;
    const sc_light_plan *plan;
    uint32_t caster_sets, views;
    uint64_t bytes;
    uint32_t max_side; /* the device's limit for an image */
} sc_shadow_budget_params;

typedef struct sc_shadow_layout {
    SC_ARRAY(sc_shadow_map) maps;
    size_t lights; /* how many of the plan's lights fit; the rest lose their shadows */
    uint32_t side, layers;
} sc_shadow_layout;

/* A map whose index and block are unchanged keeps its cached contents. */
sconce_result sc_lay_out_shadows(sc_shadow_layout *layout, const sc_shadow_atlas *atlas,
                                 const sc_shadow_budget_params *params);

void sc_shadow_layout_free(sc_shadow_layout *layout);
