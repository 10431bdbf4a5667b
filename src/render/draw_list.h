/* What a view and its shadow maps draw, in order. */
#pragma once

#include "render/batches.h"
#include "render/clusters.h"

typedef struct sc_draw {
    uint32_t batch;
    uint32_t first_instance, instance_count;
    bool is_back;  /* the first of a two-sided surface's two passes */
    bool reversed; /* takes the mesh's reversed indices */
} sc_draw;

typedef struct sc_sort_entry {
    uint32_t key, value;
} sc_sort_entry;

typedef struct sc_draw_list {
    SC_ARRAY(sc_draw) draws;
    SC_ARRAY(uint32_t) instances; /* objects' slots */
    SC_ARRAY(sc_sort_entry) entries, blended, spare;
    SC_ARRAY(uint32_t) ranks, look_ranks;
} sc_draw_list;

/* Starts the list again with the objects in view: opaque ones by pipeline and near to far, then
 * blended ones far to near. Also finds the bounds of the lit ones. */
sconce_result sc_list_view(sc_draw_list *list, const sconce_scene *scene, const sc_batches *batches,
                           const sc_lens *lens, sc_box receivers[SC_GRID_COUNT]);

/* Adds the draws of one shadow map. */
sconce_result sc_list_casters(sc_draw_list *list, const sc_batches *batches, const uint32_t *slots,
                              size_t count);

void sc_draw_list_free(sc_draw_list *list);
