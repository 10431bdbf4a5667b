#include "render/shadows/casters.h"

#include "base/hash.h"

/* Testing one takes a pass over the scene, so only the largest are tried: enough for a room. */
enum { MOST_GROUND_PLANES = 6 };

typedef struct ground_candidate {
    float radius;
    sc_mesh_shape shape;
    sc_caster_set *set;
    size_t index;
} ground_candidate;

static void keep_largest(ground_candidate best[MOST_GROUND_PLANES], ground_candidate found) {
    for (int i = 0; i < MOST_GROUND_PLANES; i++) {
        if (found.radius > best[i].radius) {
            const ground_candidate displaced = best[i];
            best[i] = found;
            found = displaced;
        }
    }
}

static uint64_t stamp_of(const sconce_scene *scene, const sc_object *object, sc_features caster) {
    const sc_material *material = sc_material_of(scene, object);
    uint64_t material_revision = 0, map_revision = 0;
    if (caster & (SC_WITH(SHADED) | SC_WITH(HOOKS)))
        material_revision = material->item.revision;
    if (caster & sc_with_map(SC_DIFFUSE_MAP))
        map_revision = SC_ITEM(const sc_texture, scene, material->desc.diffuse_map)->item.revision;
    const uint64_t parts[] = {object->item.revision, sc_mesh_of(scene, object)->item.revision,
                              caster, material_revision, map_revision};
    return sc_hash(object->item.id, parts, sizeof parts);
}

static bool is_ground_plane(const sc_caster *caster) {
    return glms_vec4_norm2(caster->ground.plane) > 0;
}

static void mark_large_casters(sc_caster_set *set) {
    float largest = 0;
    SC_FOR_EACH (const sc_caster, caster, set->casters) {
        if (!is_ground_plane(caster))
            largest = sc_max(largest, sc_box_radius(caster->bounds));
    }
    sc_box rest = sc_empty_box();
    SC_FOR_EACH (const sc_caster, caster, set->casters) {
        if (sc_box_radius(caster->bounds) < largest / 4)
            rest = sc_box_union(rest, caster->bounds);
    }
    set->has_large_caster = !sc_box_is_empty(rest) && sc_box_radius(rest) < largest / 2;
    SC_FOR_EACH (sc_caster, caster, set->casters) {
        caster->is_large = set->has_large_caster && sc_box_radius(caster->bounds) >= largest / 4;
    }
}

static uint64_t hash_set(const sc_caster_set *set) {
    uint64_t hash = 0;
    SC_FOR_EACH (const sc_caster, caster, set->casters) {
        const sc_ground_plane *ground = &caster->ground;
        hash = sc_hash(hash + caster->stamp + ground->is_intersected, &ground->plane,
                       sizeof ground->plane);
    }
    return hash;
}

static sconce_result add_caster(sc_casters *casters, const sconce_scene *scene,
                                const sc_object *object, sc_features features,
                                ground_candidate grounds[MOST_GROUND_PLANES]) {
    const bool reads_time = features & SC_WITH(HOOKS) && sc_material_of(scene, object)->reads_time;
    sc_caster_set *set =
        &casters->sets[object->node.dynamic || reads_time ? SCONCE_DYNAMIC : SCONCE_STATIC];
    sc_caster caster = {
        .bounds = object->bounds,
        .stamp = stamp_of(scene, object, features),
        .slot = sc_slot_of(object->item.id),
        .plane = sc_plane_of_object(scene, object),
    };
    if (reads_time) {
        caster.stamp = sc_hash(caster.stamp, &scene->time, sizeof scene->time);
        casters->reads_time = true;
    }
    ground_candidate candidate = {
        .radius = sc_box_radius(object->bounds), .set = set, .index = set->casters.count};
    SC_TRY(sc_find_mesh_shape(&casters->mesh_shapes, sc_mesh_of(scene, object), &candidate.shape));
    if (sc_may_be_ground_plane(scene, object, candidate.shape, features))
        keep_largest(grounds, candidate);
    return SC_PUSH(set->casters, caster);
}

static sconce_result find_casters(sc_casters *casters, const sconce_scene *scene,
                                  const sc_batches *batches) {
    for (int i = 0; i < SC_MAPS_PER_LIGHT; i++)
        casters->sets[i].casters.count = 0;
    casters->reads_time = false;
    casters->sprites = casters->per_vertex = sc_empty_box();
    ground_candidate grounds[MOST_GROUND_PLANES] = {0};
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        if (!sc_is_drawn(object))
            continue;
        const sc_shader_key shader = sc_variant_of(batches, sc_slot_of(object->item.id))->shader;
        if (shader.features & SC_WITH(SPRITE))
            casters->sprites = sc_box_union(casters->sprites, object->bounds);
        if (shader.features & SC_WITH(GOURAUD))
            casters->per_vertex = sc_box_union(casters->per_vertex, object->bounds);
        if (sc_casts_shadows(scene, object))
            SC_TRY(add_caster(casters, scene, object, sc_caster_key_of(shader).features, grounds));
    }
    for (int i = 0; i < MOST_GROUND_PLANES && grounds[i].set; i++) {
        sc_caster *caster = &grounds[i].set->casters.items[grounds[i].index];
        caster->ground =
            sc_find_ground_plane(scene, sc_object_at(scene, caster->slot), grounds[i].shape);
    }
    for (int i = 0; i < SC_MAPS_PER_LIGHT; i++) {
        mark_large_casters(&casters->sets[i]);
        casters->sets[i].hash = hash_set(&casters->sets[i]);
    }
    return SCONCE_OK;
}

static uint64_t inputs_of(const sc_casters *casters, const sconce_scene *scene,
                          const sc_batches *batches) {
    return casters->reads_time ? sc_hash(batches->inputs, &scene->time, sizeof scene->time)
                               : batches->inputs;
}

sconce_result sc_update_casters(sc_casters *casters, const sconce_scene *scene,
                                const sc_batches *batches) {
    if (casters->inputs == inputs_of(casters, scene, batches))
        return SCONCE_OK;
    casters->inputs = 0;
    SC_TRY(find_casters(casters, scene, batches));
    casters->inputs = inputs_of(casters, scene, batches);
    return SCONCE_OK;
}

void sc_casters_free(sc_casters *casters) {
    for (int i = 0; i < SC_MAPS_PER_LIGHT; i++)
        free(casters->sets[i].casters.items);
    free(casters->mesh_shapes.items);
}

sc_light_features sc_caster_features(const sc_casters *casters) {
    sc_light_features features = 0;
    if (casters->sets[SCONCE_DYNAMIC].casters.count > 0)
        features |= SC_LIGHT_FEATURE(MOVING_CASTERS);
    for (int i = 0; i < SC_MAPS_PER_LIGHT; i++)
        if (casters->sets[i].has_large_caster)
            features |= SC_LIGHT_FEATURE(FOCUS_MAPS);
    return features;
}
