#include "render/shadows/casters.h"

enum { RANKED = 3 * SC_MAX_GROUND_PLANES };

typedef struct ranked_caster {
    float radius;
    uint32_t slot;
} ranked_caster;

typedef struct scanner {
    sc_casters *casters;
    const sconce_scene *scene;
    const sc_batches *batches;
} scanner;

static sc_bvh_scope scope_of(const scanner *self, uint32_t flags) {
    return (sc_bvh_scope){
        .bvh = &self->scene->index, .flags = flags, .visits = &self->casters->visited_nodes};
}

/* Finds the largest casters, in descending order. A tie for last place is broken arbitrarily. */
static void rank_casters(sc_bvh_scope scope, ranked_caster ranking[RANKED]) {
    sc_bvh_search search = sc_bvh_start(scope);
    while (sc_bvh_next(&search)) {
        if (search.node->max_radius <= ranking[RANKED - 1].radius || sc_bvh_descend(&search))
            continue;
        ranked_caster found = {.radius = search.node->max_radius, .slot = search.node->value};
        for (ranked_caster *entry = ranking; entry < ranking + RANKED; entry++) {
            if (found.radius > entry->radius ||
                (found.radius == entry->radius && found.slot < entry->slot)) {
                const ranked_caster displaced = *entry;
                *entry = found;
                found = displaced;
            }
        }
    }
}

static sconce_result find_ground_planes(const scanner *self, sc_caster_set *set,
                                        const ranked_caster ranking[RANKED]) {
    const sconce_scene *scene = self->scene;
    set->ground_plane_count = 0;
    for (size_t i = 0, tests = 0;
         ranking[i].radius > ranking[RANKED - 1].radius && tests < SC_MAX_GROUND_PLANES; i++) {
        const sc_object *object = sc_object_at(scene, ranking[i].slot);
        const sc_shader_key *caster = &sc_variant_of(self->batches, ranking[i].slot)->shadow;
        sc_mesh_shape shape;
        SC_TRY(sc_find_mesh_shape(&self->casters->mesh_shapes, sc_mesh_of(scene, object), &shape));
        if (!sc_may_be_ground_plane(scene, object, shape, caster))
            continue;
        tests++;
        set->ground_plane_count += sc_find_ground_plane(
            scene, object, shape, scope_of(self, 0), &set->ground_planes[set->ground_plane_count]);
    }
    return SCONCE_OK;
}

const sc_ground_plane *sc_ground_plane_of(const sc_caster_set *set, uint32_t slot) {
    for (size_t i = 0; i < set->ground_plane_count; i++)
        if (set->ground_planes[i].slot == slot)
            return &set->ground_planes[i];
    return NULL;
}

static bool is_not_ground_plane(const sc_bvh_node *node, const void *set) {
    return !sc_is_leaf(node) || !sc_ground_plane_of(set, node->value);
}

static sconce_result scan_set(const scanner *self, sconce_mobility mobility) {
    sc_caster_set *set = &self->casters->sets[mobility];
    set->flag = mobility == SCONCE_STATIC ? SC_IS_STATIC_CASTER : SC_IS_DYNAMIC_CASTER;
    set->version++;
    ranked_caster ranking[RANKED] = {0};
    rank_casters(scope_of(self, set->flag), ranking);
    SC_TRY(find_ground_planes(self, set, ranking));
    const sc_box extent = sc_bvh_extent(scope_of(self, set->flag), NULL, is_not_ground_plane, set);
    set->radius = sc_box_is_empty(extent) ? 0 : sc_box_radius(extent);
    return SCONCE_OK;
}

static sc_box bounds_of(const scanner *self, uint32_t flags) {
    return sc_bvh_extent(scope_of(self, flags), NULL, NULL, NULL);
}

static sconce_result scan_static(const scanner *self) {
    sc_casters *casters = self->casters;
    casters->static_bounds = bounds_of(self, SC_IS_STATIC);
    casters->sprites = bounds_of(self, SC_IS_STATIC | SC_IS_SPRITE);
    casters->per_vertex = bounds_of(self, SC_IS_STATIC | SC_IS_PER_VERTEX);
    return scan_set(self, SCONCE_STATIC);
}

static sconce_result scan_dynamic(const scanner *self) {
    sc_casters *casters = self->casters;
    const sc_bvh *index = &self->scene->index;
    casters->dynamic_sprites = bounds_of(self, SC_IS_DYNAMIC | SC_IS_SPRITE);
    casters->has_dynamic_per_vertex =
        !sc_box_is_empty(bounds_of(self, SC_IS_DYNAMIC | SC_IS_PER_VERTEX));
    /* Any dynamic object may move below a static ground plane, which is then drawn in the dynamic
     * map. */
    const bool may_go_below_ground =
        sc_bvh_has(index, SC_IS_DYNAMIC) && casters->sets[SCONCE_STATIC].ground_plane_count > 0;
    casters->set_count = sc_bvh_has(index, SC_IS_DYNAMIC_CASTER) || may_go_below_ground ? 2 : 1;
    return scan_set(self, SCONCE_DYNAMIC);
}

sconce_result sc_update_casters(sc_casters *casters, const sconce_scene *scene,
                                const sc_batches *batches) {
    const sc_revision_cursor since = casters->cursor;
    casters->cursor = (sc_revision_cursor){0}; /* a failure below forces a full scan next time */
    SC_TRY(SC_RESIZE(casters->is_static, scene->pools[SC_OBJECT].slot_count));
    SC_TRY(sc_list_changes(scene, SC_OBJECT, since, &casters->changes));
    bool is_static_changed = sc_is_new_scene(scene, since) || sc_were_resources_set(scene, since);
    SC_FOR_EACH (const uint32_t, slot, casters->changes) {
        const bool is_static = sc_object_at(scene, *slot)->flags & SC_IS_STATIC;
        is_static_changed |= is_static || casters->is_static.items[*slot];
        casters->is_static.items[*slot] = is_static;
    }

    const scanner self = {.casters = casters, .scene = scene, .batches = batches};
    if (is_static_changed)
        SC_TRY(scan_static(&self));
    if (is_static_changed || casters->changes.count > 0 ||
        (scene->time != casters->time && sc_bvh_has(&scene->index, SC_IS_TIMED_CASTER)))
        SC_TRY(scan_dynamic(&self));
    casters->cursor = sc_cursor_of(scene);
    casters->time = scene->time;
    return SCONCE_OK;
}

void sc_casters_free(sc_casters *casters) {
    free(casters->is_static.items);
    free(casters->mesh_shapes.items);
    free(casters->changes.items);
}

sc_light_features sc_caster_features(const sc_casters *casters) {
    return casters->set_count > 1 ? SC_LIGHT_FEATURE(MOVING_CASTERS) : 0;
}
