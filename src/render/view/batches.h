/* Groups the objects by what drawing them takes. Objects of one batch can share a draw call.
 *
 * An object has a look, a look has a batch, and a batch has a variant. Each of the three counts its
 * users and goes with the last, so the work of an update follows what has changed. */
#pragma once

#include "base/containers/hash_map.h"
#include "shader/shader_key.h"

/* Zeroed but for a mesh in a host's buffers. Has no padding. */
typedef struct sc_mesh_layout {
    uint16_t strides[SC_STREAM_COUNT];
    uint32_t is_clockwise;
} sc_mesh_layout;

/* A pipeline variant: all about an object that decides which pipeline draws it. */
typedef struct sc_variant {
    sc_shader_key shader;
    sc_specular_key specular;
    sc_mesh_layout mesh;
    sconce_material material;  /* one of those with this variant; zero for the default */
    uint32_t casters, batches; /* its users: the looks that cast shadows, and the batches */
    bool has_chunks;           /* some batch of it is, or was, drawn by parts */
    uint32_t exemplar;         /* the look that `material` is from */
    uint64_t key;
} sc_variant;

typedef struct sc_batch {
    /* For its triangles as they are, and reversed. The two differ only for a host's mesh, whose
     * indices cannot be turned round. */
    uint32_t variants[2];
    sconce_mesh mesh;
    sconce_material material; /* if the variant has maps; other values come from a table */
    bool mirrored;
    bool is_chunked; /* its triangles are drawn in the order of its mesh's parts */
    uint32_t looks;  /* 0 in a free entry */
    uint64_t key;
} sc_batch;

/* What an object's batch is worked out from, once for all the objects that share it. */
typedef struct sc_look {
    sc_appearance appearance;
    bool mirrored, cast_shadows;
    bool is_grouped, is_caster;
    uint32_t objects; /* 0 in a free entry */
    uint32_t batch, whole_shininess;
} sc_look;

typedef struct sc_batch_params {
    sc_features shared_features; /* as for sc_shader_key_of */
    /* With more whole shininesses than this in the scene, none gets a variant of its own. */
    uint32_t specialized_shininesses;
    bool fits_highlights; /* of the others; never changes */
} sc_batch_params;

typedef struct sc_batches {
    SC_ARRAY(sc_variant) variants; /* with no gaps */
    SC_ARRAY(sc_batch) batches;
    SC_ARRAY(sc_look) looks;
    sc_slots look_of_object; /* by slot: an index plus 1, or 0 for a free slot */
    sc_hash_map variant_index, batch_index, look_index;
    sc_slots free_batches, free_looks;
    uint32_t shininess_users[SC_WHOLE_SHININESS_LIMIT]; /* looks */

    /* What they were made from. */
    sc_revision_cursor cursor;
    sc_features shared_features;
    bool specializes_shininess, fits_highlights;

    uint64_t
        regroupings; /* counts the updates in which an unchanged object could get a new batch */
    uint64_t batched_objects;
    sc_slots changes, ungrouped; /* scratch space */
} sc_batches;

/* Hidden objects are included, so that showing one builds nothing. */
sconce_result sc_update_batches(sc_batches *batches, const sconce_scene *scene,
                                const sc_batch_params *params);
void sc_batches_free(sc_batches *batches);

static inline sc_features sc_batch_features(const sc_batches *batches, const sc_batch *batch) {
    return batches->variants.items[batch->variants[0]].shader.features;
}

static inline uint32_t sc_batch_index_of(const sc_batches *batches, uint32_t object_slot) {
    return batches->looks.items[batches->look_of_object.items[object_slot] - 1].batch;
}

static inline const sc_batch *sc_batch_of(const sc_batches *batches, uint32_t object_slot) {
    return &batches->batches.items[sc_batch_index_of(batches, object_slot)];
}

static inline const sc_variant *sc_variant_of(const sc_batches *batches, uint32_t object_slot) {
    return &batches->variants.items[sc_batch_of(batches, object_slot)->variants[0]];
}
