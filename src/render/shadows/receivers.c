#include "render/shadows/receivers.h"

static float distance_from(const sc_bvh_node *node, const void *eye) {
    /* Inside an object's bounds the distance is unknown, so estimate it from the object's size. */
    return sc_max(sc_box_distance(node->bounds, *(const vec3s *)eye), node->min_radius / 128);
}

/* Bounds of the receivers of static shadows. With a ground plane facing the light, the static
 * bounds suffice. Without one, dynamic objects beyond the static bounds, on the side away from the
 * light, extend the result. */
static sc_box static_receivers(const sc_caster_query *query, sc_box dynamic) {
    const sc_box static_bounds = query->casters->static_bounds;
    const vec3s light_direction = query->volume.axis;
    for (size_t i = 0; i < query->set->ground_plane_count; i++)
        if (glms_vec3_dot(glms_vec3(query->set->ground_planes[i].plane), light_direction) < 0)
            return static_bounds;
    for (int axis = 0; axis < 3; axis++) {
        if (light_direction.raw[axis] >= 0)
            dynamic.low.raw[axis] = sc_max(dynamic.low.raw[axis], static_bounds.low.raw[axis]);
        if (light_direction.raw[axis] <= 0)
            dynamic.high.raw[axis] = sc_min(dynamic.high.raw[axis], static_bounds.high.raw[axis]);
    }
    return sc_box_is_empty(dynamic) ? static_bounds : sc_box_union(static_bounds, dynamic);
}

sc_receiver_depths sc_find_receiver_depths(const sc_caster_query *query, const sc_frustum *frustum,
                                           sc_box all, sc_box dynamic, sc_box host) {
    const bool must_ignore_dynamic =
        sc_is_static_map(query) && sc_bvh_has(&query->scene->index, SC_IS_DYNAMIC);
    sc_range depths = sc_visible_depths(
        frustum, must_ignore_dynamic ? sc_box_union(static_receivers(query, dynamic), host) : all);
    if (must_ignore_dynamic && frustum->is_perspective && depths.low == frustum->depths.low)
        depths.low = 0; /* an automatic near plane may follow dynamic objects */
    const vec3s eye = glms_vec3(frustum->eye);
    const float nearest = frustum->is_perspective
                              ? sc_bvh_minimum(sc_scope_of_receivers(query), distance_from, &eye)
                              : FLT_MAX;
    return (sc_receiver_depths){
        .depths = depths,
        .estimated_nearest =
            sc_max(sc_max(depths.low, sc_min(nearest, depths.high)), 1e-6F * depths.high),
    };
}
