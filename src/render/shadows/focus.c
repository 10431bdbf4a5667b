#include "render/shadows/focus.h"

static float distance_from(const sc_bvh_node *node, const void *eye) {
    const float distance = sc_box_distance(node->bounds, *(const vec3s *)eye);
    /* From inside an object's box the distance is not known, so its size has to do. */
    return distance > 0 || !sc_is_leaf(node) ? distance : node->max_radius / 8;
}

/* A focus map's texels are too large for the nearest pixels by as much as the other map's are for
 * those just past it, if it reaches to the geometric mean of the nearest object and the casters'
 * radius. */
static sc_box near_part_of_view(const sc_caster_query *reach, const sc_frustum *frustum,
                                sc_box receivers, float radius) {
    sc_range depths = sc_visible_depths(frustum, receivers);
    if (depths.low > depths.high)
        return sc_empty_box();
    if (frustum->is_perspective) {
        const vec3s eye = glms_vec3(frustum->eye);
        if (depths.low == frustum->depths.low) /* a near plane may be fitted to the movers */
            depths.low = 0;
        const float nearest =
            sc_max(sc_bvh_minimum(sc_scope_of_receivers(reach), distance_from, &eye),
                   sc_max(depths.low, radius / 1024));
        depths.high =
            sc_min(depths.high, sc_round_up(sc_max(sqrtf(nearest * radius), 2 * nearest), 2));
    }
    sc_box part = sc_empty_box();
    for (int i = 0; i < 8; i++)
        part = sc_box_including(
            part, sc_ray_at(frustum->corners[i / 2], i % 2 ? depths.high : depths.low));
    return sc_box_intersection(part, receivers);
}

/* Outward and in long steps, so that the maps are kept through small moves of the camera. */
static sc_box snapped(sc_box box, float least_step) {
    const vec3s size = glms_vec3_sub(box.high, box.low);
    for (int axis = 0; axis < 3; axis++) {
        const float step =
            sc_round_up(sc_max(sc_max(size.raw[axis], glms_vec3_max(size) / 4) / 8, least_step), 1);
        box.low.raw[axis] = floorf(box.low.raw[axis] / step) * step;
        box.high.raw[axis] = ceilf(box.high.raw[axis] / step) * step;
    }
    return box;
}

void sc_update_focus(sc_focus *focus, uint64_t frame, const sc_caster_query *reach,
                     const sc_frustum *frustum, sc_box receivers) {
    const float radius = sc_min(reach->set->radius, reach->volume.radius);
    sc_box wanted =
        radius > 0 ? near_part_of_view(reach, frustum, receivers, radius) : sc_empty_box();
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
