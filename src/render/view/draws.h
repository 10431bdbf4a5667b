/* What a view and its shadow maps draw, in order. */
#pragma once

#include "render/view/culling.h"

typedef struct sc_draw {
    uint32_t batch;
    uint32_t first_instance, instance_count;
    uint32_t first_triangle, triangle_count; /* of some chunks; zeros for the whole mesh */
    bool is_back;                            /* the first of a two-sided surface's two passes */
    bool reversed;                           /* takes the mesh's reversed indices */
    VkDescriptorSet maps, pose;              /* where it has such; sc_require_draws sets them */
} sc_draw;

/* The draws of one pass. */
typedef struct sc_draw_range {
    size_t first, count;
} sc_draw_range;

typedef struct sc_draw_list {
    SC_ARRAY(sc_draw) draws;
    SC_ARRAY(uint32_t) instances; /* objects' slots; but see poses.h */
    sc_draw_range view_chunks;    /* those of the view's that draw chunks of meshes */
    sc_draw_range prepass;        /* the same if they lay down their depths first, or else none */
    sc_draw_range view;           /* the shadow maps' draws follow these */

    /* Scratch space. An entry's value is an object's slot, in the first three. */
    sc_sort_entries opaque, chunked, blended, chunks;
    SC_ARRAY(uint32_t) ranks; /* by batch or variant; zero between uses */
} sc_draw_list;
