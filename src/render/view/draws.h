/* What a view and its shadow maps draw, in order. */
#pragma once

#include "render/view/culling.h"

typedef struct sc_draw {
    uint32_t batch;
    uint32_t first_instance, instance_count;
    uint32_t first_triangle, triangle_count; /* of some chunks; zeros for the whole mesh */
    bool is_back;                            /* the first draw of SC_BACK_THEN_FRONT */
    bool reversed;                           /* it takes the mesh's reversed indices */
    VkDescriptorSet maps, pose;              /* null if it has none; sc_require_draws sets them */
} sc_draw;

typedef struct sc_draw_range {
    size_t first, count;
} sc_draw_range;

typedef struct sc_draw_list {
    SC_ARRAY(sc_draw) draws;
    SC_ARRAY(uint32_t) instances; /* objects' slots; but see poses.h */
    /* The draws of each pass. Passes may share draws, and each shadow tile has a part of its
     * pass's. */
    sc_draw_range ranges[SC_PASS_COUNT];
    sc_draw_range view_chunks; /* those of the opaque draws that are chunks of large meshes */

    /* Scratch space. An entry's value is an object's slot, in the first three. */
    sc_sort_entries opaque, chunked, blended, chunks;
    SC_ARRAY(uint32_t) ranks; /* by batch or variant; zero between uses */
} sc_draw_list;
