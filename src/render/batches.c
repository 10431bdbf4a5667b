#include "render/batches.h"

#include "base/hash.h"
#include "scene/hooks.h"

static sc_gloss gloss_of(const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    if (desc->model > SCONCE_MODEL_PHONG || material->hooks & ~(1U << SC_VERTEX_HOOK))
        return (sc_gloss){0};
    if (glms_vec3_max(sc_vec3(desc->specular)) == 0)
        return (sc_gloss){.matte = 1};
    const bool is_whole = desc->shininess < 256 && desc->shininess == floorf(desc->shininess);
    return (sc_gloss){.whole_shininess = is_whole ? (uint32_t)desc->shininess : 0};
}

static uint32_t count_shininesses(const sconce_scene *scene) {
    bool seen[256] = {true};
    uint32_t count = 0;
    SC_FOR_ITEMS (const sc_material, material, scene, SC_MATERIAL) {
        const uint32_t shininess = material->item.users ? gloss_of(material).whole_shininess : 0;
        count += !seen[shininess];
        seen[shininess] = true;
    }
    return count;
}

typedef struct rules {
    const sconce_scene *scene;
    sc_features shared;
    bool specialize_shininess;
} rules;

static sconce_result find_look(sc_batches *batches, const rules *by, const sc_object *object,
                               uint32_t *index) {
    sc_look look = {.surface = sc_surface_of(by->scene, object, by->shared),
                    .material = object->desc.material};
    if (look.surface.features & SC_WITH(HIGHLIGHTS))
        look.gloss = gloss_of(sc_material_of(by->scene, object));
    if (!by->specialize_shininess)
        look.gloss.whole_shininess = 0;
    const uint64_t key =
        sc_hash(sc_hash(0, &look.surface, sizeof look.surface), &look.gloss, sizeof look.gloss);
    *index = sc_index_find(&batches->look_index, key);
    if (*index != SC_NO_INDEX)
        return SCONCE_OK;
    *index = (uint32_t)batches->looks.count;
    SC_TRY(SC_PUSH(batches->looks, look));
    return sc_index_add(&batches->look_index, key, *index);
}

static uint64_t pack(uint32_t look, sconce_material material, const sc_object *object) {
    const uint64_t material_number = material.id ? sc_slot_of(material.id) + 1 : 0;
    const uint64_t shading = (uint64_t)look << (SC_SLOT_BITS + 1) | material_number;
    return (shading << SC_SLOT_BITS | sc_slot_of(object->desc.mesh.id)) << 1 | object->mirrored;
}

static sconce_result find_batch(sc_batches *batches, const rules *by, const sc_object *object,
                                uint32_t *index) {
    sc_batch batch = {.mesh = object->desc.mesh, .mirrored = object->mirrored};
    SC_TRY(find_look(batches, by, object, &batch.look));
    if (batches->looks.items[batch.look].surface.features & SC_WITH_MAPS)
        batch.material = object->desc.material;
    const uint64_t key = pack(batch.look, batch.material, object);
    *index = sc_index_find(&batches->batch_index, key);
    if (*index != SC_NO_INDEX)
        return SCONCE_OK;
    *index = (uint32_t)batches->batches.count;
    SC_TRY(SC_PUSH(batches->batches, batch));
    return sc_index_add(&batches->batch_index, key, *index);
}

sconce_result sc_make_batches(sc_batches *batches, const sconce_scene *scene, sc_features shared,
                              uint32_t specialized_shininesses) {
    const rules by = {scene, shared, count_shininesses(scene) <= specialized_shininesses};
    batches->looks.count = batches->batches.count = 0;
    sc_index_clear(&batches->look_index);
    sc_index_clear(&batches->batch_index);
    sc_index_clear(&batches->by_material_and_mesh);
    SC_TRY(SC_RESIZE(batches->of_object, scene->pools[SC_OBJECT].slot_count));

    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        const uint64_t pair = pack(0, object->desc.material, object);
        uint32_t batch = sc_index_find(&batches->by_material_and_mesh, pair);
        if (batch == SC_NO_INDEX) {
            SC_TRY(find_batch(batches, &by, object, &batch));
            SC_TRY(sc_index_add(&batches->by_material_and_mesh, pair, batch));
        }
        batches->of_object.items[sc_slot_of(object->item.id)] = batch;
        batches->looks.items[batches->batches.items[batch].look].casts_shadows |=
            object->desc.cast_shadows;
    }
    return SCONCE_OK;
}

void sc_batches_free(sc_batches *batches) {
    free(batches->looks.items);
    free(batches->batches.items);
    free(batches->of_object.items);
    free(batches->look_index.slots.items);
    free(batches->batch_index.slots.items);
    free(batches->by_material_and_mesh.slots.items);
}
