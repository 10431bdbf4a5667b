#include "render/shadows/caster_query.h"

#include "base/containers/hash.h"

static float depth_from(const sc_box *box, vec3s point) {
    return sc_max(box->high.z - point.z, point.z - box->low.z);
}

/* A sprite is lit within the range in X and Y, however far off it is in Z; and light at a vertex
 * spreads over its triangles, past any cone or range. */
sc_light_volume sc_shadow_volume(const sc_casters *casters, const sc_light *light) {
    const sc_light_data data = sc_light_data_of(light);
    const sc_box *per_vertex = &casters->per_vertex;
    sc_light_volume volume = sc_volume_of(&data);
    const float range = volume.radius;
    if (range < SC_ENDLESS && !sc_box_is_empty(casters->sprites))
        volume.radius = sc_round_up(hypotf(range, depth_from(&casters->sprites, volume.center)), 4);
    if (range < SC_ENDLESS && !sc_box_is_empty(casters->moving_sprites)) {
        /* In steps so coarse that a move hardly ever changes the static map. */
        const float ranges = sc_max(depth_from(&casters->moving_sprites, volume.center) / range, 1);
        volume.radius = sc_max(volume.radius, range * hypotf(1, sc_round_up(ranges, 0.25F)));
    }
    if (casters->has_moving_per_vertex ||
        (!sc_box_is_empty(*per_vertex) &&
         sc_volume_touches_sphere(&volume, sc_box_center(*per_vertex), sc_box_radius(*per_vertex))))
        return (sc_light_volume){
            .center = volume.center, .radius = SC_ENDLESS, .axis = volume.axis, .cos_angle = -1};
    return volume;
}

static sc_bvh_scope scope_of(const sc_caster_query *reach) {
    return (sc_bvh_scope){
        .bvh = &reach->scene->index, .flags = reach->set->flag, .visits = reach->visits};
}

/* NULL is no ground plane. */
static bool faces_light(const sc_caster_query *reach, const sc_ground_plane *ground) {
    if (!ground)
        return false;
    return reach->is_sun ? glms_vec3_dot(glms_vec3(ground->plane), reach->volume.axis) < 0
                         : sc_apply(ground->plane, reach->volume.center) > 0;
}

/* Seen edge on, a planar caster would still round to a row of texels. */
static bool is_edge_on(const sc_caster_query *reach, const sc_bvh_node *leaf) {
    const vec4s plane = sc_plane_of_object(reach->scene, sc_object_at(reach->scene, leaf->value));
    if (plane.w == FLT_MAX)
        return false;
    if (reach->is_sun)
        return fabsf(glms_vec3_dot(glms_vec3(plane), reach->volume.axis)) < 1e-6F;
    return fabsf(sc_apply(plane, reach->volume.center)) <
           1e-6F * (glms_vec3_norm(reach->volume.center) + leaf->max_radius);
}

static bool is_drawn(const sc_bvh_node *node, const void *context) {
    const sc_caster_query *reach = context;
    /* A caster is tested by the sphere around its box, which can stick out of a node's. */
    const float radius =
        sc_is_leaf(node) ? node->max_radius : sc_box_radius(node->bounds) + node->max_radius;
    if (!reach->is_sun &&
        !sc_volume_touches_sphere(&reach->volume, sc_box_center(node->bounds), radius))
        return false;
    if (!sc_is_leaf(node))
        return true;
    const sc_ground_plane *ground = sc_ground_plane_of(reach->set, node->value);
    return (!faces_light(reach, ground) ||
            reach->needed_grounds >> (ground - reach->set->grounds) & 1U) &&
           !is_edge_on(reach, node);
}

static bool is_fitted(const sc_bvh_node *node, const void *context) {
    const sc_caster_query *reach = context;
    return is_drawn(node, reach) &&
           !(sc_is_leaf(node) && faces_light(reach, sc_ground_plane_of(reach->set, node->value)));
}

static float negated_radius(const sc_bvh_node *node, const void *reach) {
    return is_drawn(node, reach) ? -node->max_radius : FLT_MAX;
}

/* The static ground plane at `index`, if its shadow falls on a mover. */
static const sc_ground_plane *shading_ground(const sc_caster_query *reach, size_t index) {
    const sc_caster_set *set = &reach->casters->sets[SCONCE_STATIC];
    const bool is_used =
        reach->sunken && index < set->ground_count && !sc_box_is_empty(reach->sunken[index]);
    return is_used && faces_light(reach, &set->grounds[index]) ? &set->grounds[index] : NULL;
}

/* Around some movers under a ground plane, and the part of it that is between them and the light.
 */
static sc_box with_shading_part(const sc_caster_query *reach, const sc_ground_plane *ground,
                                sc_box movers) {
    const sc_box whole = sc_object_at(reach->scene, ground->slot)->bounds;
    sc_box both = movers;
    for (unsigned i = 0; i < 8; i++) {
        const vec3s corner = sc_box_corner(movers, i);
        const vec3s to_light = reach->is_sun ? glms_vec3_negate(reach->volume.axis)
                                             : glms_vec3_sub(reach->volume.center, corner);
        const float depth = -sc_apply(ground->plane, corner);
        if (depth <= 0)
            continue;
        const vec3s crossing =
            sc_step(corner, to_light,
                    sc_min(depth / glms_vec3_dot(glms_vec3(ground->plane), to_light), SC_ENDLESS));
        both =
            sc_box_including(both, glms_vec3_minv(glms_vec3_maxv(crossing, whole.low), whole.high));
    }
    return both;
}

static sconce_result list_fitted(const sc_caster_query *reach, sc_caster_list *list) {
    list->count = 0;
    if (reach->is_sun) { /* it reaches them all, and only their extent counts */
        vec4s axes[3];
        sc_sun_axes(reach->volume.axis, axes);
        return SC_PUSH(*list, sc_bvh_extent(scope_of(reach), axes, is_fitted, reach));
    }
    sc_bvh_search search = sc_bvh_start(scope_of(reach));
    while (sc_bvh_next(&search))
        if (is_fitted(search.node, reach) && !sc_bvh_descend(&search))
            SC_TRY(SC_PUSH(*list, search.node->bounds));
    return SCONCE_OK;
}

sconce_result sc_survey_reach(const sc_caster_query *reach, sc_caster_list *list,
                              sc_fit_params *request) {
    SC_TRY(list_fitted(reach, list));
    float largest = sc_max(-sc_bvh_minimum(scope_of(reach), negated_radius, reach), 0);
    for (size_t i = 0; i < SC_MAX_GROUND_PLANES; i++) {
        const sc_ground_plane *ground = shading_ground(reach, i);
        if (!ground)
            continue;
        const sc_box shaded = with_shading_part(reach, ground, reach->sunken[i]);
        SC_TRY(
            SC_PUSH(*list, reach->is_sun ? sc_box_under_sun(reach->volume.axis, shaded) : shaded));
        largest = sc_max(largest, sc_box_radius(sc_object_at(reach->scene, ground->slot)->bounds));
    }
    request->casters = list->items;
    request->caster_count = list->count;
    request->finest_texel = 1e-6F * largest;
    return SCONCE_OK;
}

static uint64_t stamp_of(const sc_caster_query *reach, uint32_t slot) {
    const sconce_scene *scene = reach->scene;
    const sc_object *object = sc_object_at(scene, slot);
    const sc_material *material = sc_material_of(scene, object);
    const sc_features caster =
        sc_caster_key_of(sc_variant_of(reach->batches, slot)->shader).features;
    uint64_t material_revision = 0, map_revision = 0;
    if (caster & (SC_WITH(SHADED) | SC_WITH_HOOKS))
        material_revision = material->item.revision;
    if (caster & sc_with_map(SC_DIFFUSE_MAP))
        map_revision = SC_ITEM(const sc_texture, scene, material->desc.diffuse_map)->item.revision;
    const uint64_t parts[] = {object->item.revision, sc_mesh_of(scene, object)->item.revision,
                              caster, material_revision, map_revision};
    const uint64_t stamp = sc_hash(object->item.id, parts, sizeof parts);
    return object->flags & SC_IS_TIMED_CASTER ? sc_hash(stamp, &scene->time, sizeof scene->time)
                                              : stamp;
}

sconce_result sc_list_tile_casters(const sc_caster_query *reach, const sc_tile *tile,
                                   sc_slots *slots, uint64_t *content) {
    const sc_frustum_planes frustum = sc_planes_of(&tile->world_to_clip);
    slots->count = 0;
    sc_bvh_search search = sc_bvh_start(scope_of(reach));
    while (sc_bvh_next(&search)) {
        const sc_bvh_node *node = search.node;
        if (sc_frustum_touches(&frustum, &node->bounds) && is_drawn(node, reach) &&
            !sc_bvh_descend(&search))
            SC_TRY(SC_PUSH(*slots, node->value));
    }
    for (size_t i = 0; i < SC_MAX_GROUND_PLANES; i++)
        if (shading_ground(reach, i))
            SC_TRY(SC_PUSH(*slots, shading_ground(reach, i)->slot));
    *content = 0;
    SC_FOR_EACH (const uint32_t, slot, *slots) {
        *content += stamp_of(reach, *slot);
    }
    return SCONCE_OK;
}
