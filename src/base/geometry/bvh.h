/* A bounding volume hierarchy whose boxes can be added, moved and removed one at a time. Its boxes
 * are tight, so what a search finds never depends on the order of past changes. */
#pragma once

#include "base/containers/array.h"
#include "base/maths/maths.h"

/* A node's first four fields sum up the leaves below it. */
typedef struct sc_bvh_node {
    sc_box bounds;
    float smallest, largest;      /* radius of one leaf */
    uint32_t flags;               /* the caller's, or-ed */
    uint32_t parent, children[2]; /* 0 for none; a leaf has no children */
    uint32_t value;               /* of a leaf */
    uint16_t height;
    bool is_stale;
    vec3s home;   /* a leaf's centre when it was put in its place */
    float tether; /* how far it may go from there before it gets a new place */
} sc_bvh_node;

typedef struct sc_bvh_entry {
    vec3s center;
    uint32_t leaf;
} sc_bvh_entry;

/* A zeroed one is empty. */
typedef struct sc_bvh {
    SC_ARRAY(sc_bvh_node) nodes; /* node 0 is not used */
    uint32_t root;
    uint32_t free_list;             /* linked by `parent` */
    size_t leaves, new_leaves;      /* in all, and since it was last built whole */
    SC_ARRAY(sc_bvh_entry) entries; /* scratch space for that */
    size_t moved_leaves;            /* since the last refit */
    bool is_all_stale;              /* whatever the nodes' own marks say */
} sc_bvh;

/* Makes room for so many leaves in all. Nothing else can fail. */
sconce_result sc_bvh_reserve(sc_bvh *bvh, size_t leaves);
void sc_bvh_free(sc_bvh *bvh);

/* `*leaf` is 0 for one that is not in the tree. An empty box takes it out. */
void sc_bvh_set(sc_bvh *bvh, uint32_t *leaf, sc_box bounds, uint32_t flags, uint32_t value);

/* After any number of changes, and before a search. Leaves that come one by one make a worse tree
 * than a fresh build does, so it is built anew whenever half of them are new. */
void sc_bvh_refit(sc_bvh *bvh);

static inline bool sc_is_leaf(const sc_bvh_node *node) {
    return node->children[0] == 0;
}
