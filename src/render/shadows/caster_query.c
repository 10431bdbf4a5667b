#include "render/shadows/caster_query.h"

#include "base/containers/hash.h"

static float depth_from(const sc_box *box, vec3s point) {
    return sc_max(box->high.z - point.z, point.z - box->low.z);
}

/* The volume grows for two kinds of receiver. A sprite's range is measured in X and Y only, at any
 * Z. Per-vertex lighting is interpolated across triangles, past any cone or range. */
sc_light_volume sc_shadow_volume(const sc_casters *casters, const sc_light *light) {
    const sc_light_data data = sc_light_data_of(light);
    const sc_box *per_vertex = &casters->per_vertex;
    sc_light_volume volume = sc_volume_of(&data);
    const float range = volume.radius;
    if (range < SC_UNBOUNDED && !sc_box_is_empty(casters->sprites))
        volume.radius = sc_round_up(hypotf(range, depth_from(&casters->sprites, volume.center)), 4);
    if (range < SC_UNBOUNDED && !sc_box_is_empty(casters->dynamic_sprites)) {
        /* Quantized coarsely, so that a moving sprite almost never invalidates the static map. */
        const float ranges =
            sc_max(depth_from(&casters->dynamic_sprites, volume.center) / range, 1);
        volume.radius = sc_max(volume.radius, range * hypotf(1, sc_round_up(ranges, 0.25F)));
    }
    if (casters->has_dynamic_per_vertex ||
        (!sc_box_is_empty(*per_vertex) &&
         sc_volume_touches_sphere(&volume, sc_box_center(*per_vertex), sc_box_radius(*per_vertex))))
        return (sc_light_volume){
            .center = volume.center, .radius = SC_UNBOUNDED, .axis = volume.axis, .cos_angle = -1};
    return volume;
}

static sc_bvh_scope scope_of(const sc_caster_query *query) {
    return (sc_bvh_scope){
        .bvh = &query->scene->index, .flags = query->set->flag, .visits = query->visits};
}

/* `ground` may be NULL, which gives false. */
static bool faces_light(const sc_caster_query *query, const sc_ground_plane *ground) {
    if (!ground)
        return false;
    return query->is_directional ? glms_vec3_dot(glms_vec3(ground->plane), query->volume.axis) < 0
                                 : sc_apply(ground->plane, query->volume.center) > 0;
}

/* A flat caster seen edge-on would still rasterize to a row of texels, through rounding. */
static bool is_edge_on(const sc_caster_query *query, const sc_bvh_node *leaf) {
    const vec4s plane = sc_plane_of_object(query->scene, sc_object_at(query->scene, leaf->value));
    if (plane.w == FLT_MAX)
        return false;
    if (query->is_directional)
        return fabsf(glms_vec3_dot(glms_vec3(plane), query->volume.axis)) < 1e-6F;
    return fabsf(sc_apply(plane, query->volume.center)) <
           1e-6F * (glms_vec3_norm(query->volume.center) + leaf->max_radius);
}

static bool is_drawn(const sc_bvh_node *node, const void *context) {
    const sc_caster_query *query = context;
    /* Leaves are tested by their bounding spheres, which can stick out of an inner node's
     * sphere. */
    const float radius =
        sc_is_leaf(node) ? node->max_radius : sc_box_radius(node->bounds) + node->max_radius;
    if (!query->is_directional &&
        !sc_volume_touches_sphere(&query->volume, sc_box_center(node->bounds), radius))
        return false;
    if (!sc_is_leaf(node))
        return true;
    const sc_ground_plane *ground = sc_ground_plane_of(query->set, node->value);
    return (!faces_light(query, ground) ||
            query->drawn_ground_planes >> (ground - query->set->ground_planes) & 1U) &&
           !is_edge_on(query, node);
}

static bool is_fitted(const sc_bvh_node *node, const void *context) {
    const sc_caster_query *query = context;
    return is_drawn(node, query) &&
           !(sc_is_leaf(node) && faces_light(query, sc_ground_plane_of(query->set, node->value)));
}

static float negated_radius(const sc_bvh_node *node, const void *query) {
    return is_drawn(node, query) ? -node->max_radius : FLT_MAX;
}

/* The static ground plane at `index`, if it shadows a dynamic object; otherwise NULL. */
static const sc_ground_plane *occluding_ground_plane(const sc_caster_query *query, size_t index) {
    const sc_caster_set *set = &query->casters->sets[SCONCE_STATIC];
    const bool is_used = query->below_ground && index < set->ground_plane_count &&
                         !sc_box_is_empty(query->below_ground[index]);
    return is_used && faces_light(query, &set->ground_planes[index]) ? &set->ground_planes[index]
                                                                     : NULL;
}

/* Bounds of some objects below a ground plane, and of the part of the plane that occludes them. */
static sc_box with_occluding_part(const sc_caster_query *query, const sc_ground_plane *ground,
                                  sc_box objects) {
    const sc_box whole = sc_object_at(query->scene, ground->slot)->bounds;
    sc_box both = objects;
    for (unsigned i = 0; i < 8; i++) {
        const vec3s corner = sc_box_corner(objects, i);
        const vec3s to_light = query->is_directional ? glms_vec3_negate(query->volume.axis)
                                                     : glms_vec3_sub(query->volume.center, corner);
        const float depth = -sc_apply(ground->plane, corner);
        if (depth <= 0)
            continue;
        const vec3s crossing = sc_step(
            corner, to_light,
            sc_min(depth / glms_vec3_dot(glms_vec3(ground->plane), to_light), SC_UNBOUNDED));
        both =
            sc_box_including(both, glms_vec3_minv(glms_vec3_maxv(crossing, whole.low), whole.high));
    }
    return both;
}

static sconce_result list_fitted(const sc_caster_query *query, sc_caster_list *list) {
    list->count = 0;
    if (query->is_directional) { /* every caster is lit, so only their light-space extent matters */
        vec4s axes[3];
        sc_light_space_axes(query->volume.axis, axes);
        return SC_PUSH(*list, sc_bvh_extent(scope_of(query), axes, is_fitted, query));
    }
    sc_bvh_search search = sc_bvh_start(scope_of(query));
    while (sc_bvh_next(&search))
        if (is_fitted(search.node, query) && !sc_bvh_descend(&search))
            SC_TRY(SC_PUSH(*list, search.node->bounds));
    return SCONCE_OK;
}

sconce_result sc_gather_casters(const sc_caster_query *query, sc_caster_list *list,
                                sc_fit_params *params) {
    SC_TRY(list_fitted(query, list));
    float max_radius = sc_max(-sc_bvh_minimum(scope_of(query), negated_radius, query), 0);
    for (size_t i = 0; i < SC_MAX_GROUND_PLANES; i++) {
        const sc_ground_plane *ground = occluding_ground_plane(query, i);
        if (!ground)
            continue;
        const sc_box shaded = with_occluding_part(query, ground, query->below_ground[i]);
        SC_TRY(SC_PUSH(*list, query->is_directional
                                  ? sc_box_in_light_space(query->volume.axis, shaded)
                                  : shaded));
        max_radius =
            sc_max(max_radius, sc_box_radius(sc_object_at(query->scene, ground->slot)->bounds));
    }
    params->casters = list->items;
    params->caster_count = list->count;
    params->min_texel_size = 1e-6F * max_radius;
    return SCONCE_OK;
}

static uint64_t hash_caster(const sc_caster_query *query, uint32_t slot) {
    const sconce_scene *scene = query->scene;
    const sc_object *object = sc_object_at(scene, slot);
    const sc_material *material = sc_material_of(scene, object);
    const sc_variant *variant = sc_variant_of(query->batches, slot);
    uint64_t hash = variant->shadow_hash;
    /* An alpha test or a hook reads the material's numbers, and perhaps its maps. */
    if (sc_has_fragment_stage(&variant->shadow) || sc_has_hooks(&variant->shadow)) {
        hash = sc_hash(hash, &material->item.revision, sizeof material->item.revision);
        for (sc_map map = 0; map < SC_MAP_COUNT; map++)
            if (sc_reads_map(&variant->shadow, map))
                hash = sc_hash(hash,
                               &SC_ITEM(const sc_texture, scene, *sc_map_in(&material->desc, map))
                                    ->item.revision,
                               sizeof(uint64_t));
    }
    const uint64_t parts[] = {object->item.id, object->item.revision,
                              sc_mesh_of(scene, object)->item.revision};
    hash = sc_hash(hash, parts, sizeof parts);
    return object->flags & SC_IS_TIMED_CASTER ? sc_hash(hash, &scene->time, sizeof scene->time)
                                              : hash;
}

sconce_result sc_list_tile_casters(const sc_caster_query *query, const sc_tile *tile,
                                   sc_slots *slots, uint64_t *content) {
    const sc_frustum_planes frustum = sc_planes_of(&tile->world_to_clip);
    slots->count = 0;
    sc_bvh_search search = sc_bvh_start(scope_of(query));
    while (sc_bvh_next(&search)) {
        const sc_bvh_node *node = search.node;
        if (sc_frustum_touches(&frustum, &node->bounds) && is_drawn(node, query) &&
            !sc_bvh_descend(&search))
            SC_TRY(SC_PUSH(*slots, node->value));
    }
    for (size_t i = 0; i < SC_MAX_GROUND_PLANES; i++)
        if (occluding_ground_plane(query, i))
            SC_TRY(SC_PUSH(*slots, occluding_ground_plane(query, i)->slot));
    *content = 0;
    SC_FOR_EACH (const uint32_t, slot, *slots) {
        *content += hash_caster(query, *slot);
    }
    return SCONCE_OK;
}
