/* A dynamic bounding volume hierarchy: leaves can be inserted, moved and removed one at a time.
 * Node bounds are tight, so query results never depend on the order of past changes. */
#pragma once

#include "base/containers/array.h"
#include "base/maths/maths.h"

/* A node's first five fields are aggregated over the leaves below it. */
typedef struct sc_bvh_node {
    sc_box bounds;
    float min_radius, max_radius; /* over the leaves' bounding radii */
    uint32_t layers;              /* the bitwise OR of the leaves' layer masks */
    uint16_t flags;               /* the bitwise OR of the leaves' flags */
    uint8_t height;
    bool is_stale;
    uint32_t parent, children[2]; /* 0 for none; a leaf has no children */
    uint32_t value;               /* a leaf's payload */
    vec3s insertion_center;       /* a leaf's centre when it was last inserted */
    float reinsertion_distance;   /* a leaf that moves farther than this is reinserted */
} sc_bvh_node;

typedef struct sc_bvh_entry {
    vec3s center;
    uint32_t leaf;
} sc_bvh_entry;

/* A zeroed hierarchy is empty. */
typedef struct sc_bvh {
    SC_ARRAY(sc_bvh_node) nodes; /* node 0 is not used */
    uint32_t root;
    uint32_t free_list;             /* linked by `parent` */
    size_t leaves, new_leaves;      /* in total, and inserted since the last rebuild */
    SC_ARRAY(sc_bvh_entry) entries; /* scratch space for a rebuild */
    size_t moved_leaves;            /* since the last refit */
    bool is_all_stale;              /* overrides the nodes' is_stale */
} sc_bvh;

/* Reserves memory for a total of `leaves`, so that no other operation can fail. */
sconce_result sc_bvh_reserve(sc_bvh *bvh, size_t leaves);
void sc_bvh_free(sc_bvh *bvh);

/* Inserts a leaf if `*leaf` is 0, and otherwise moves it. Empty bounds remove the leaf. */
void sc_bvh_set(sc_bvh *bvh, uint32_t *leaf, sc_box bounds, uint16_t flags, uint32_t layers,
                uint32_t value);

/* Call after changes and before a query. Incremental insertion gives a worse tree than a top-down
 * build, so the tree is rebuilt whenever half of its leaves are new. */
void sc_bvh_refit(sc_bvh *bvh);

static inline bool sc_is_leaf(const sc_bvh_node *node) {
    return node->children[0] == 0;
}
