/* Frustum culling: which objects a view can see. */
#pragma once

#include "base/containers/radix_sort.h"
#include "render/view/batches.h"
#include "render/view/frustum.h"

/* Around the lit objects in view. */
typedef struct sc_receivers {
    sc_box solids;
    sc_box sprites; /* with 2d materials, which measure distance in XY only */
} sc_receivers;

typedef struct sc_visible_set {
    sc_sort_entries objects; /* by ascending slot, each with its leaf in the scene's index */
    sc_receivers receivers;
    sc_box dynamic_objects; /* around the dynamic ones among the receivers */
    uint64_t visited_nodes;
} sc_visible_set;

/* Finds the objects that are in the frustum and in one of the view's layers. */
sconce_result sc_cull_objects(sc_visible_set *visible, const sconce_scene *scene,
                              const sc_batches *batches, const sc_frustum *frustum,
                              const sconce_view *view);
void sc_visible_set_free(sc_visible_set *visible);
