/* Shares the shadow memory out among the lights: a block of the atlas for each map. */
#pragma once

#include "render/shadows/atlas.h"
#include "render/shadows/focus.h"

typedef struct sc_drawn_tile {
    sc_square square;
    uint64_t inputs;  /* a hash of what its casters were chosen from */
    uint64_t content; /* and of what it holds */
    uint64_t update;  /* the number of the update that drew it */
} sc_drawn_tile;

/* One light's map of one set of casters. A directional light has one for each view. */
typedef struct sc_shadow_map {
    uint32_t light; /* in the plan's list of shadowed lights */
    uint32_t caster_set, view;
    sc_square block;

    sc_focus focus;
    uint64_t inputs; /* a hash of what it was fitted to; 0 when it has to be fitted */
    sc_drawn_tile drawn[SC_MAX_TILES];
    vec4s rows[SC_ROWS_PER_SHADOW_MAP];
} sc_shadow_map;

typedef struct sc_shadow_budget_params {
    const sconce_scene *scene;
    const sc_light_plan *plan;
    uint32_t caster_sets, views;
    uint64_t bytes;
    uint32_t largest_side; /* of an image */
} sc_shadow_budget_params;

typedef struct sc_shadow_layout {
    SC_ARRAY(sc_shadow_map) maps;
    size_t lights; /* the first of the plan's; the others lose their shadows */
    uint32_t side, layers;
} sc_shadow_layout;

/* A map that keeps its place in the list and its block also keeps what it holds. */
sconce_result sc_lay_out_shadows(sc_shadow_layout *layout, const sc_shadow_atlas *atlas,
                                 const sc_shadow_budget_params *demand);

void sc_shadow_layout_free(sc_shadow_layout *layout);
