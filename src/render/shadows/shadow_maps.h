/* Keeps the shadow maps up to date. A tile is drawn only when a hash of all that it would hold
 * differs from what it does hold. */
#pragma once

#include "render/shadows/budget.h"
#include "render/shadows/caster_query.h"
#include "render/view/draw_list.h"

typedef struct sc_tile_draws {
    sc_tile tile;
    sc_draw_range draws; /* in the view's list */
} sc_tile_draws;

/* The tiles that are drawn in one layer of the atlas. */
typedef struct sc_shadow_pass {
    sc_atlas_region region;
    size_t first_tile, tile_count;
} sc_shadow_pass;

typedef struct sc_shadow_maps {
    sc_shadow_atlas atlas;
    sc_shadow_layout layout;
    uint32_t views;                          /* that have been seen */
    uint32_t view_numbers[SCONCE_MAX_VIEWS]; /* by index: from 1, in the order of first use */
    uint64_t warned_of; /* a hash of the lights last reported to have lost their shadows */
    uint64_t updates, tiles_drawn, objects_drawn, visited_nodes;
    sc_box sunken[SC_MAX_GROUND_PLANES]; /* this and the next as in sc_caster_query */
    unsigned needed_grounds;

    /* Of the view being prepared. */
    SC_ARRAY(sc_tile_draws) tiles;
    SC_ARRAY(sc_shadow_pass) passes;
    SC_ARRAY(vec4s) rows;
    sc_caster_list fitted;
    sc_slots slots;
} sc_shadow_maps;

typedef struct sc_shadow_params {
    const sconce_scene *scene;
    const sc_light_plan *plan;
    const sc_batches *batches;
    const sc_casters *casters;
    const sconce_renderer_options *options;
    const sconce_log *log;
    const sc_frustum *frustum;
    uint32_t view;
    sc_box own_geometry; /* around what the host's shaders light */
    sc_box receivers,
        dynamic_objects; /* around the lit objects in view, and the dynamic ones among them */
} sc_shadow_params;

/* Free them after a failure too. */
sconce_result sc_shadow_maps_init(sc_shadow_maps *shadows, const sc_gpu *gpu);
void sc_shadow_maps_free(sc_shadow_maps *shadows, sc_frames *frames);

/* Fills `passes`, whose draws it adds to the list, and the view's table in `rows`. The maps then
 * count as drawn: if the passes are not recorded after all, call sc_invalidate_shadow_maps. */
sconce_result sc_update_shadow_maps(sc_shadow_maps *shadows, sc_frames *frames,
                                    const sc_shadow_params *request, sc_draw_list *list);
void sc_invalidate_shadow_maps(sc_shadow_maps *shadows);
