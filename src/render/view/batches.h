/* Groups the objects by what drawing them takes. Objects of one batch can share a draw call. */
#pragma once

#include "base/hash_map.h"
#include "shader/shader_key.h"

/* A pipeline variant: all about an object that decides which pipeline draws it. */
typedef struct sc_variant {
    sc_shader_key shader;
    sc_specular_key specular;
    sconce_material material; /* one of those with this variant; zero for the default */
    bool casts_shadows;       /* some object with this variant does */
} sc_variant;

typedef struct sc_batch {
    uint32_t variant;
    sconce_mesh mesh;
    sconce_material material; /* if the variant has maps; other values come from a table */
    bool mirrored;
} sc_batch;

typedef struct sc_batches {
    uint64_t inputs; /* a hash of all that they were made from */
    SC_ARRAY(sc_variant) variants;
    SC_ARRAY(sc_batch) batches;
    SC_ARRAY(uint32_t) of_object; /* by slot */
    sc_box bounds;                /* around the visible objects */
    sc_hash_map variant_index, batch_index, by_material_and_mesh;
} sc_batches;

typedef struct sc_batching {
    sc_features shared_features; /* as for sc_shader_key_of */
    /* With more whole shininesses than this in the scene, none gets a variant of its own. */
    uint32_t specialized_shininesses;
} sc_batching;

/* Does nothing if the scene's objects are as they were. Hidden objects are included, so that
 * showing one builds nothing. */
sconce_result sc_update_batches(sc_batches *batches, const sconce_scene *scene,
                                const sc_batching *batching);
void sc_batches_free(sc_batches *batches);

static inline sc_features sc_batch_features(const sc_batches *batches, const sc_batch *batch) {
    return batches->variants.items[batch->variant].shader.features;
}

static inline const sc_batch *sc_batch_of(const sc_batches *batches, uint32_t object_slot) {
    return &batches->batches.items[batches->of_object.items[object_slot]];
}

static inline const sc_variant *sc_variant_of(const sc_batches *batches, uint32_t object_slot) {
    return &batches->variants.items[sc_batch_of(batches, object_slot)->variant];
}
