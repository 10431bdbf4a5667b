#include "render/shadows/focus.h"

static float distance_from(const sc_bvh_node *node, const void *eye) {
    const float distance = sc_box_distance(node->bounds, *(const vec3s *)eye);
    /* Inside an object's bounds the distance is unknown, so estimate it from the object's size. */
    return distance > 0 || !sc_is_leaf(node) ? distance : node->max_radius / 8;
}

/* The region ends at the geometric mean of the nearest object's distance and the casters' radius.
 * That balances the undersampling of the focus map, at the nearest pixels, against that of the main
 * tile, just beyond the region. */
static sc_box near_part_of_view(const sc_caster_query *query, const sc_frustum *frustum,
                                sc_box receivers, float radius) {
    sc_range depths = sc_visible_depths(frustum, receivers);
    if (depths.low > depths.high)
        return sc_empty_box();
    if (frustum->is_perspective) {
        const vec3s eye = glms_vec3(frustum->eye);
        /* An automatic near plane may follow dynamic objects. */
        if (depths.low == frustum->depths.low)
            depths.low = 0;
        const float nearest =
            sc_max(sc_bvh_minimum(sc_scope_of_receivers(query), distance_from, &eye),
                   sc_max(depths.low, radius / 1024));
        depths.high =
            sc_min(depths.high, sc_round_up(sc_max(sqrtf(nearest * radius), 2 * nearest), 2));
    }
    sc_box region = sc_empty_box();
    for (int i = 0; i < 8; i++)
        region = sc_box_including(
            region, sc_ray_at(frustum->corners[i / 2], i % 2 ? depths.high : depths.low));
    return sc_box_intersection(region, receivers);
}

/* Snaps outward in large steps, so that cached maps survive small camera moves. */
static sc_box snapped(sc_box box, float min_step) {
    const vec3s size = glms_vec3_sub(box.high, box.low);
    for (int axis = 0; axis < 3; axis++) {
        const float step =
            sc_round_up(sc_max(sc_max(size.raw[axis], glms_vec3_max(size) / 4) / 8, min_step), 1);
        box.low.raw[axis] = floorf(box.low.raw[axis] / step) * step;
        box.high.raw[axis] = ceilf(box.high.raw[axis] / step) * step;
    }
    return box;
}

void sc_update_focus(sc_focus *focus, uint64_t frame, const sc_caster_query *query,
                     const sc_frustum *frustum, sc_box receivers) {
    const float radius = sc_min(query->set->radius, query->volume.radius);
    sc_frustum shared = *frustum;
    /* A view's receivers and fitted planes follow its layer mask. The focus must not, because it
     * moves the light's other tiles, which views with any mask share. */
    if (sc_uses_several_layers(query->scene)) {
        shared.depths = (sc_range){.low = frustum->is_perspective ? 0 : -FLT_MAX, .high = FLT_MAX};
        if (!sc_is_static_map(query))
            receivers = sc_box_union(receivers, sc_scene_bounds(query->scene));
    }
    sc_box wanted =
        radius > 0 ? near_part_of_view(query, &shared, receivers, radius) : sc_empty_box();
    if (focus->frame == frame) {
        focus->later_views = sc_box_union(focus->later_views, wanted);
        return;
    }
    if (focus->frame > 0)
        wanted = sc_box_union(wanted, focus->later_views);
    const bool is_worth_it = !sc_box_is_empty(wanted) && sc_box_radius(wanted) < 0.75F * radius;
    *focus = (sc_focus){
        .region = is_worth_it ? snapped(wanted, 1e-6F * radius) : sc_empty_box(),
        .frame = frame,
        .later_views = sc_empty_box(),
    };
}
