/* A view's light lists for clustered shading, one for each cell of a grid. The table holds:
 *
 *   word 0     the offset of the list of all lights
 *   the cells  each cell's list offset, or 0 if it has no lights. A view has at least one cell.
 *   the lists  16-bit entries: twice a light's index, plus 1 if another entry follows
 *
 * A list's length has no limit. When binning would take too much work, the grid is made coarser. */
#pragma once

#include "render/lights/cluster_grid.h"
#include "render/lights/light_buffers.h"
#include "render/view/culling.h"

typedef struct sc_binning {
    sc_cluster_grid grid;
    bool is_used;
    uint32_t coarseness;
    uint64_t static_inputs; /* hash of the static spans' inputs */
    sc_spans statics, dynamics;
} sc_binning;

typedef struct sc_clusters {
    sc_binning binnings[SC_GRID_COUNT];
    SC_ARRAY(int32_t) words;
    SC_ARRAY(int32_t) cursors;
    sc_sort_entries order;
    sc_ring_buffer table;
    uint64_t builds; /* how often `words` has been rebuilt */
    uint64_t inputs;
    uint64_t binned_lights;
} sc_clusters;

typedef struct sc_cluster_params {
    const sc_light_plan *plan;
    const sc_light_buffers *lights; /* already written for `plan` */
    const sc_frustum *frustum;
    VkExtent2D size;
    sc_receivers receivers;
    const sc_tuning *tuning;
    bool cull;
} sc_cluster_params;

void sc_clusters_init(sc_clusters *clusters, const sc_gpu *gpu);

/* Bins the lights into clusters, unless the inputs are unchanged. */
sconce_result sc_update_clusters(sc_clusters *clusters, sc_frames *frames,
                                 const sc_cluster_params *params);
sc_grid_uniforms sc_grid_uniforms_of(const sc_clusters *clusters, sc_grid_kind kind);
void sc_clusters_free(sc_clusters *clusters, sc_frames *frames);
