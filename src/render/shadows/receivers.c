#include "render/shadows/receivers.h"

static float distance_from(const sc_bvh_node *node, const void *eye) {
    /* From inside an object's box the distance is not known, so its size has to do. */
    return sc_max(sc_box_distance(node->bounds, *(const vec3s *)eye), node->min_radius / 128);
}

/* Where a static shadow can fall on something, wherever the movers go over a floor. With no floor,
 * a mover that leaves the static objects on their shady side does add to it. */
static sc_box static_receivers(const sc_caster_query *reach, sc_box movers) {
    const sc_box known = reach->casters->static_bounds;
    const vec3s along = reach->volume.axis;
    for (size_t i = 0; i < reach->set->ground_count; i++)
        if (glms_vec3_dot(glms_vec3(reach->set->grounds[i].plane), along) < 0)
            return known;
    for (int axis = 0; axis < 3; axis++) {
        if (along.raw[axis] >= 0)
            movers.low.raw[axis] = sc_max(movers.low.raw[axis], known.low.raw[axis]);
        if (along.raw[axis] <= 0)
            movers.high.raw[axis] = sc_min(movers.high.raw[axis], known.high.raw[axis]);
    }
    return sc_box_is_empty(movers) ? known : sc_box_union(known, movers);
}

sc_receiver_depths sc_survey_receivers(const sc_caster_query *reach, const sc_frustum *frustum,
                                       sc_box all, sc_box movers, sc_box own) {
    const bool must_ignore_movers =
        sc_is_static_map(reach) && sc_bvh_has(&reach->scene->index, SC_IS_DYNAMIC);
    sc_range depths = sc_visible_depths(
        frustum, must_ignore_movers ? sc_box_union(static_receivers(reach, movers), own) : all);
    if (must_ignore_movers && frustum->is_perspective && depths.low == frustum->depths.low)
        depths.low = 0; /* a near plane may be fitted to the movers */
    const vec3s eye = glms_vec3(frustum->eye);
    const float nearest = frustum->is_perspective
                              ? sc_bvh_minimum(sc_scope_of_receivers(reach), distance_from, &eye)
                              : FLT_MAX;
    return (sc_receiver_depths){
        .depths = depths,
        .likely_nearest =
            sc_max(sc_max(depths.low, sc_min(nearest, depths.high)), 1e-6F * depths.high),
    };
}
