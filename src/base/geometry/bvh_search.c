#include "base/geometry/bvh_search.h"

typedef struct minimizer {
    sc_bvh_scope scope;
    sc_bvh_score *score;
    const void *context;
    float best;
} minimizer;

static float score_of(const minimizer *self, uint32_t index) {
    const sc_bvh_node *node = &self->scope.bvh->nodes.items[index];
    ++*self->scope.visits;
    return sc_is_in_scope(&self->scope, node) ? self->score(node, self->context) : FLT_MAX;
}

/* Branch and bound. The better child is visited first, so the other can usually be pruned. */
static void minimize(minimizer *self, uint32_t index, float score) {
    if (!(score < self->best))
        return;
    const sc_bvh_node *node = &self->scope.bvh->nodes.items[index];
    if (sc_is_leaf(node)) {
        self->best = score;
        return;
    }
    const float scores[] = {score_of(self, node->children[0]), score_of(self, node->children[1])};
    const int first = scores[1] < scores[0];
    minimize(self, node->children[first], scores[first]);
    minimize(self, node->children[!first], scores[!first]);
}

float sc_bvh_minimum(sc_bvh_scope scope, sc_bvh_score *score, const void *context) {
    minimizer self = {.scope = scope, .score = score, .context = context, .best = FLT_MAX};
    if (scope.bvh->root)
        minimize(&self, scope.bvh->root, score_of(&self, scope.bvh->root));
    return self.best;
}

typedef struct axis_query {
    vec4s row;
    sc_bvh_filter *filter;
    const void *context;
} axis_query;

static float min_along_axis(const sc_bvh_node *node, const void *context) {
    const axis_query *self = context;
    return !self->filter || self->filter(node, self->context)
               ? sc_box_range(&node->bounds, self->row).low
               : FLT_MAX;
}

sc_box sc_bvh_extent(sc_bvh_scope scope, const vec4s *rows, sc_bvh_filter *filter,
                     const void *context) {
    const mat4s identity = glms_mat4_identity();
    sc_box extent = sc_empty_box();
    for (int axis = 0; axis < 3; axis++) {
        axis_query along = {
            .row = rows ? rows[axis] : identity.col[axis], .filter = filter, .context = context};
        extent.low.raw[axis] = sc_bvh_minimum(scope, min_along_axis, &along);
        if (extent.low.raw[axis] == FLT_MAX)
            return sc_empty_box();
        along.row = glms_vec4_negate(along.row);
        extent.high.raw[axis] = -sc_bvh_minimum(scope, min_along_axis, &along);
    }
    return extent;
}
