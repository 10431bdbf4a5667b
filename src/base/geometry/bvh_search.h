/* Searches in a bounding volume hierarchy. */
#pragma once

#include "base/geometry/bvh.h"

/* The leaves that a search is about. */
typedef struct sc_bvh_scope {
    const sc_bvh *bvh;
    uint32_t flags;   /* they have all of these */
    uint64_t *visits; /* counts the nodes that are looked at */
} sc_bvh_scope;

/* A search in which the caller chooses the nodes to go into:
 *
 *   sc_bvh_search search = sc_bvh_start(scope);
 *   while (sc_bvh_next(&search))
 *       if (is_of_interest(search.node) && !sc_bvh_descend(&search))
 *           use(search.node->value);
 */
typedef struct sc_bvh_search {
    sc_bvh_scope scope;
    const sc_bvh_node *node;
    uint32_t stack[64]; /* the tree is balanced, so never as deep */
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
        if ((search->node->flags & scope->flags) == scope->flags)
            return true;
    }
    return false;
}

/* False at a leaf. */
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

/* A leaf's score, or no more than that of any leaf below the node. FLT_MAX leaves it out. */
typedef float sc_bvh_score(const sc_bvh_node *node, const void *context);

/* The lowest score of a leaf; FLT_MAX if there is none. */
float sc_bvh_minimum(sc_bvh_scope scope, sc_bvh_score *score, const void *context);

/* Whether a leaf counts, or whether one below the node may. */
typedef bool sc_bvh_filter(const sc_bvh_node *node, const void *context);

/* Around the leaves that count, along three rows for sc_apply. With no rows, along the world's
 * axes; with no filter, they all count. */
sc_box sc_bvh_extent(sc_bvh_scope scope, const vec4s *rows, sc_bvh_filter *filter,
                     const void *context);
