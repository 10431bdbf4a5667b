/* A view's lists of the clustered lights, one list for each cell of a grid. The table holds:
 *
 *   word 0     where the list of all the lights starts
 *   the cells  for each, where its list starts; 0 if it is empty. The view has at least one.
 *   the lists  each entry is half a word: twice a light's index, plus 1 if another follows
 *
 * No list has a cap. When the lists would take too much work, the grid is made coarser. */
#pragma once

#include "render/lights/cluster_grid.h"
#include "render/lights/light_buffers.h"
#include "render/view/culling.h"

typedef struct sc_binning {
    sc_cluster_grid grid;
    bool is_used;
    uint32_t coarseness;
    uint64_t static_inputs; /* a hash of what the static spans were made of */
    sc_spans statics, dynamics;
} sc_binning;

typedef struct sc_clusters {
    sc_binning binnings[SC_GRID_COUNT];
    SC_ARRAY(int32_t) words;
    SC_ARRAY(int32_t) cursors;
    sc_sort_entries order;
    sc_ring_buffer table;
    uint64_t builds; /* of `words`, so far */
    uint64_t inputs;
    uint64_t binned_lights;
} sc_clusters;

typedef struct sc_cluster_params {
    const sc_light_plan *plan;
    const sc_light_buffers *lights; /* which hold the plan's */
    const sc_frustum *frustum;
    VkExtent2D size;
    sc_receivers receivers;
    const sc_tuning *tuning;
    bool cull;
} sc_cluster_params;

void sc_clusters_init(sc_clusters *clusters, const sc_gpu *gpu);

/* Sorts the lights into clusters, unless nothing has changed. */
sconce_result sc_update_clusters(sc_clusters *clusters, sc_frames *frames,
                                 const sc_cluster_params *request);
sc_grid_uniforms sc_grid_uniforms_of(const sc_clusters *clusters, sc_grid_kind kind);
void sc_clusters_free(sc_clusters *clusters, sc_frames *frames);
