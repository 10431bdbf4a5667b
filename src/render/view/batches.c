#include "render/view/batches.h"

#include "base/hash.h"

static uint32_t count_shininesses(const sconce_scene *scene) {
    bool seen[SC_WHOLE_SHININESS_LIMIT] = {0};
    uint32_t count = 0;
    SC_FOR_ITEMS (const sc_material, material, scene, SC_MATERIAL) {
        const uint32_t shininess = sc_specular_key_of(material).whole_shininess;
        if (material->item.users > 0 && shininess > 0 && !seen[shininess]) {
            seen[shininess] = true;
            count++;
        }
    }
    return count;
}

typedef struct batcher {
    sc_batches *batches;
    const sconce_scene *scene;
    sc_features shared_features;
    bool specializes_shininess;
} batcher;

static bool find_index(const sc_hash_map *map, uint64_t key, uint32_t *index) {
    const sc_hash_value *found = sc_hash_map_find(map, key);
    if (found)
        *index = (uint32_t)found->number;
    return found != NULL;
}

static sconce_result add_index(sc_hash_map *map, uint64_t key, uint32_t index) {
    return sc_hash_map_set(map, key, (sc_hash_value){.number = index});
}

static sconce_result find_variant(const batcher *self, const sc_object *object, uint32_t *index) {
    sc_batches *batches = self->batches;
    sc_variant variant = {.shader = sc_shader_key_of(self->scene, object, self->shared_features),
                          .material = object->desc.material};
    if (variant.shader.features & SC_WITH(HIGHLIGHTS))
        variant.specular = sc_specular_key_of(sc_material_of(self->scene, object));
    if (!self->specializes_shininess)
        variant.specular.whole_shininess = 0;
    uint64_t key = sc_hash(0, &variant.shader, sizeof variant.shader);
    key = sc_hash(key, &variant.specular, sizeof variant.specular);
    if (find_index(&batches->variant_index, key, index))
        return SCONCE_OK;
    *index = (uint32_t)batches->variants.count;
    SC_TRY(SC_PUSH(batches->variants, variant));
    return add_index(&batches->variant_index, key, *index);
}

static uint64_t batch_key(uint32_t variant, sconce_material material, const sc_object *object) {
    uint64_t key = variant;
    key = key << (SC_SLOT_BITS + 1) | sc_material_number(material);
    key = key << SC_SLOT_BITS | sc_slot_of(object->desc.mesh.id);
    return key << 1 | object->mirrored;
}

static sconce_result find_batch(const batcher *self, const sc_object *object, uint32_t *index) {
    sc_batches *batches = self->batches;
    sc_batch batch = {.mesh = object->desc.mesh, .mirrored = object->mirrored};
    SC_TRY(find_variant(self, object, &batch.variant));
    if (sc_batch_features(batches, &batch) & SC_WITH_MAPS)
        batch.material = object->desc.material;
    const uint64_t key = batch_key(batch.variant, batch.material, object);
    if (find_index(&batches->batch_index, key, index))
        return SCONCE_OK;
    *index = (uint32_t)batches->batches.count;
    SC_TRY(SC_PUSH(batches->batches, batch));
    return add_index(&batches->batch_index, key, *index);
}

static sconce_result add_object(const batcher *self, const sc_object *object) {
    sc_batches *batches = self->batches;
    const uint64_t pair = batch_key(0, object->desc.material, object);
    uint32_t batch;
    if (!find_index(&batches->by_material_and_mesh, pair, &batch)) {
        SC_TRY(find_batch(self, object, &batch));
        SC_TRY(add_index(&batches->by_material_and_mesh, pair, batch));
    }
    batches->of_object.items[sc_slot_of(object->item.id)] = batch;
    sc_variant *variant = &batches->variants.items[batches->batches.items[batch].variant];
    variant->casts_shadows |= sc_casts_shadows(self->scene, object);
    return SCONCE_OK;
}

sconce_result sc_update_batches(sc_batches *batches, const sconce_scene *scene,
                                const sc_batching *batching) {
    const uint64_t parts[] = {
        batching->shared_features,          batching->specialized_shininesses,
        scene->pools[SC_OBJECT].revision,   scene->pools[SC_MESH].revision,
        scene->pools[SC_MATERIAL].revision, scene->pools[SC_TEXTURE].revision,
    };
    const uint64_t inputs = sc_hash(0, parts, sizeof parts);
    if (inputs == batches->inputs)
        return SCONCE_OK;

    batches->inputs = 0;
    batches->variants.count = batches->batches.count = 0;
    sc_hash_map_clear(&batches->variant_index);
    sc_hash_map_clear(&batches->batch_index);
    sc_hash_map_clear(&batches->by_material_and_mesh);
    SC_TRY(SC_RESIZE(batches->of_object, scene->pools[SC_OBJECT].slot_count));
    const batcher self = {
        .batches = batches,
        .scene = scene,
        .shared_features = batching->shared_features,
        .specializes_shininess = count_shininesses(scene) <= batching->specialized_shininesses,
    };
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        SC_TRY(add_object(&self, object));
    }
    batches->bounds = sc_scene_bounds(scene);
    batches->inputs = inputs;
    return SCONCE_OK;
}

void sc_batches_free(sc_batches *batches) {
    free(batches->variants.items);
    free(batches->batches.items);
    free(batches->of_object.items);
    sc_hash_map_free(&batches->variant_index);
    sc_hash_map_free(&batches->batch_index);
    sc_hash_map_free(&batches->by_material_and_mesh);
}
