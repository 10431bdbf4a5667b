/* Queries on a bounding volume hierarchy. */
#pragma once

#include "base/geometry/bvh.h"

/* Selects the leaves that a query considers. */
typedef struct sc_bvh_scope {
    const sc_bvh *bvh;
    uint32_t flags;   /* a leaf must have all of these */
    uint32_t layers;  /* a leaf must have one of these; 0 accepts any leaf */
    uint64_t *visits; /* incremented for each node visited */
} sc_bvh_scope;

/* Exact for a leaf, and conservative for an inner node. */
static inline bool sc_is_in_scope(const sc_bvh_scope *scope, const sc_bvh_node *node) {
    return (node->flags & scope->flags) == scope->flags &&
           (node->layers & scope->layers || !scope->layers);
}

/* A depth-first traversal in which the caller decides which nodes to descend into:
 *
 *     sc_bvh_search search = sc_bvh_start(scope);
 *     while (sc_bvh_next(&search))
 *         if (is_of_interest(search.node) && !sc_bvh_descend(&search))
 *             use(search.node->value);
 */
typedef struct sc_bvh_search {
    sc_bvh_scope scope;
    const sc_bvh_node *node;
    uint32_t stack[64]; /* enough, because the tree is balanced */
    size_t depth;
} sc_bvh_search;

static inline sc_bvh_search sc_bvh_start(sc_bvh_scope scope) {
    return (sc_bvh_search){
        .scope = scope, .stack = {scope.bvh->root}, .depth = scope.bvh->root ? 1 : 0};
}

static inline bool sc_bvh_next(sc_bvh_search *search) {
    const sc_bvh_scope *scope = &search->scope;
    while (search->depth > 0) {
        search->node = &scope->bvh->nodes.items[search->stack[--search->depth]];
        ++*scope->visits;
        if (sc_is_in_scope(scope, search->node))
            return true;
    }
    return false;
}

/* Pushes the current node's children. Returns false at a leaf. */
static inline bool sc_bvh_descend(sc_bvh_search *search) {
    if (sc_is_leaf(search->node))
        return false;
    search->stack[search->depth++] = search->node->children[0];
    search->stack[search->depth++] = search->node->children[1];
    return true;
}

/* Whether any leaf has the flag. */
static inline bool sc_bvh_has(const sc_bvh *bvh, uint32_t flag) {
    return bvh->root && bvh->nodes.items[bvh->root].flags & flag;
}

/* A leaf's score, or for an inner node a lower bound on its leaves' scores. FLT_MAX prunes it. */
typedef float sc_bvh_score(const sc_bvh_node *node, const void *context);

/* The lowest score of a leaf; FLT_MAX if there is none. */
float sc_bvh_minimum(sc_bvh_scope scope, sc_bvh_score *score, const void *context);

/* Whether a leaf is accepted. Must be conservative for an inner node. */
typedef bool sc_bvh_filter(const sc_bvh_node *node, const void *context);

/* Bounds of the accepted leaves, in the space given by three matrix rows. NULL `rows` means world
 * space, and a NULL `filter` accepts every leaf. */
sc_box sc_bvh_extent(sc_bvh_scope scope, const vec4s *rows, sc_bvh_filter *filter,
                     const void *context);
