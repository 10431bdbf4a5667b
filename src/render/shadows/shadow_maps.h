/* Keeps the cached shadow maps up to date. A tile is redrawn only when the hash of its matrix and
 * casters changes. */
#pragma once

#include "render/shadows/caster_query.h"
#include "render/shadows/storage.h"
#include "render/view/draw_list.h"

typedef struct sc_tile_draws {
    sc_tile tile;
    sc_draw_range draws; /* in the view's draw list */
} sc_tile_draws;

/* The tiles that are drawn in one layer of the atlas. */
typedef struct sc_shadow_pass {
    sc_atlas_region region;
    size_t first_tile, tile_count;
} sc_shadow_pass;

typedef SC_ARRAY(sc_shadow_view) sc_shadow_views;

typedef struct sc_shadow_maps {
    sc_shadow_storage storage;
    sc_shadow_layout layout;
    sc_shadow_views views; /* prepared, and not released since */
    bool has_warned_of_room;
    uint64_t dropped_bytes; /* that the maps lack because device memory is short */
    uint64_t warned_of;     /* hash of the lights last reported to have lost their shadows */
    uint64_t updates, tiles_drawn, objects_drawn, visited_nodes;
    sc_box below_ground[SC_MAX_GROUND_PLANES]; /* this field and the next: see sc_caster_query */
    unsigned drawn_ground_planes;

    /* For the view being prepared. */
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
    const sconce_log *log;
    const sc_frustum *frustum;
    uint64_t view;     /* any number but 0 that identifies the view from frame to frame */
    bool has_cascades; /* otherwise the view uses the directional lights' shared maps */
    /* Not 0. What a view samples stays intact until this number changes. */
    uint64_t frame;
    uint64_t limit; /* bytes, for all the atlases that share this one's sc_shadow_memory */
    uint64_t requested_limit; /* what `limit` would be if device memory were plentiful */
    bool is_disabled;         /* the view shows no shadows; if no view does, the atlas is freed */
    sc_box own_geometry;      /* bounds of the host's geometry, as a shadow receiver */
    sc_box receivers,
        /* Bounds of the lit objects in view, and of the dynamic ones among them. */
        dynamic_objects;
} sc_shadow_params;

/* Free `shadows` even after a failure. */
sconce_result sc_shadow_maps_init(sc_shadow_maps *shadows, const sc_gpu *gpu,
                                  sc_shadow_memory *memory);
void sc_shadow_maps_free(sc_shadow_maps *shadows, sc_frames *frames);

/* Fills `passes`, adds their draws to `list`, and writes the view's shadow table to `rows`. The
 * maps then count as drawn, so call sc_invalidate_shadow_maps if the passes are not recorded. */
sconce_result sc_update_shadow_maps(sc_shadow_maps *shadows, sc_frames *frames,
                                    const sc_shadow_params *params, sc_draw_list *list);
void sc_invalidate_shadow_maps(sc_shadow_maps *shadows);

/* The next frame drops the view's cascades, and shrinks the atlas. An unknown id is ignored. */
void sc_release_shadow_view(sc_shadow_maps *shadows, uint64_t id);
