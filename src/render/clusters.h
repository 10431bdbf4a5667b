/* A view's lists of the clustered lights, one list for each cell of a grid. The table holds:
 *
 *   word 0     where the list of all the lights starts
 *   the cells  for each, where its list starts; 0 if it is empty
 *   the lists  each entry is twice a light's index, plus 1 if another follows
 *
 * No list has a cap. When the lists would take too much work, the grid is made coarser. */
#pragma once

#include "gpu/upload.h"
#include "render/grid.h"
#include "render/traits.h"
#include "shader/plan.h"

/* 2d materials measure distance in XY only, so they have a grid of their own over that plane. */
typedef enum sc_grid_kind { SC_VIEW_GRID, SC_SPRITE_GRID, SC_GRID_COUNT } sc_grid_kind;

typedef struct sc_binning {
    sc_grid grid;
    bool is_used;
    uint32_t coarseness;
    uint64_t static_inputs; /* a hash of what the static spans were made of */
    sc_spans statics, dynamics;
} sc_binning;

typedef struct sc_clusters {
    sc_binning binnings[SC_GRID_COUNT];
    SC_ARRAY(int32_t) words;
    SC_ARRAY(int32_t) cursors;
    sc_table table;
    uint64_t inputs;
    uint64_t binned_lights;
} sc_clusters;

typedef struct sc_cluster_request {
    const sc_plan *plan;
    uint64_t static_hash, dynamic_hash; /* of its clustered lights */
    const sc_lens *lens;
    VkExtent2D size;
    sc_box receivers[SC_GRID_COUNT]; /* around the lit objects in view that use each grid */
    const sc_traits *traits;
    bool cull;
} sc_cluster_request;

sconce_result sc_update_clusters(sc_clusters *clusters, sc_uploader *uploader,
                                 const sc_cluster_request *request,
                                 sc_grid_uniforms uniforms[SC_GRID_COUNT]);
void sc_clusters_free(sc_clusters *clusters, sc_frames *frames);
