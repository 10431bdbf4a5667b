/* Objects with the same draw key (mesh, material and flags) form an instanced batch, and so do draw
 * keys whose materials differ only in their factors. Batches share pipeline variants. Each of the
 * three is reference counted, so the work of an update follows what has changed. */
#pragma once

#include "base/containers/hash_map.h"
#include "shader/shader_key.h"
#include "shader/specialization.h"

/* Zeroed but for a mesh in a host's buffers. Has no padding. */
typedef struct sc_mesh_layout {
    uint16_t strides[SC_STREAM_COUNT];
    uint32_t is_clockwise;
} sc_mesh_layout;

/* A pipeline variant: all about an object that decides which pipelines draw it. */
typedef struct sc_variant {
    sc_shader_key
        shader; /* of the pass that shows it; those of the other passes follow from this */
    sc_shader_key shadow; /* this and its hash are cached, since they are asked of every caster */
    uint64_t shadow_hash;
    sc_specular_key specular;
    sc_mesh_layout mesh;
    sconce_material material;  /* a representative of its materials; zero for the default */
    uint32_t representative;   /* the draw key that `material` is from */
    uint32_t casters, batches; /* its users: the draw keys that cast shadows, and the batches */
    bool is_lit;               /* cached, since culling asks it of every object */
    bool has_chunks;           /* some batch of it is, or was, drawn in chunks */
    uint64_t hash;
} sc_variant;

typedef struct sc_batch {
    /* For its triangles as they are, and reversed. The two differ only for a host's mesh, whose
     * indices cannot be turned round. */
    uint32_t variants[2];
    sconce_mesh mesh;
    sconce_material material; /* if the variant has maps; other values come from a table */
    bool mirrored;
    bool is_chunked;    /* its triangles are drawn in the order of its mesh's chunks */
    uint32_t draw_keys; /* 0 in a free entry */
    uint64_t hash;
} sc_batch;

/* What an object's batch is worked out from, once for all the objects that share it. */
typedef struct sc_draw_key {
    sc_shader_key_params params;
    bool mirrored, cast_shadows;
    bool is_grouped, is_caster;
    uint32_t objects; /* 0 in a free entry */
    uint32_t batch, integer_exponent;
} sc_draw_key;

typedef struct sc_batch_params {
    sc_view_key view;
    /* With more integer exponents than this in the scene, none gets a variant of its own. */
    uint32_t specialized_exponents;
    bool fits_highlights; /* of the other exponents; it never changes */
} sc_batch_params;

typedef struct sc_batches {
    SC_ARRAY(sc_variant) variants; /* with no gaps */
    SC_ARRAY(sc_batch) batches;
    SC_ARRAY(sc_draw_key) draw_keys;
    sc_slots draw_key_of_object; /* by slot: an index plus 1, or 0 for a free slot */
    sc_hash_map variant_index, batch_index, draw_key_index;
    sc_slots free_batches, free_draw_keys;
    uint32_t exponent_users[SC_INTEGER_EXPONENT_LIMIT]; /* draw keys */

    /* Of all about the variants that decides which pipelines they need, in their order. */
    uint64_t variants_hash;

    /* What they were made from. */
    sc_revision_cursor cursor;
    sc_batch_params params;
    bool specializes_exponents;

    bool has_new_groups; /* a draw key has been grouped or ungrouped in this update */
    /* Counts the updates in which an unchanged object could get a new batch. */
    uint64_t regroupings;
    uint64_t batched_objects;
    sc_slots changes, ungrouped; /* scratch space */
} sc_batches;

/* Hidden objects are included, so that showing one builds nothing. */
sconce_result sc_update_batches(sc_batches *batches, const sconce_scene *scene,
                                const sc_batch_params *params);
void sc_batches_free(sc_batches *batches);

static inline const sc_shader_key *sc_batch_key(const sc_batches *batches, const sc_batch *batch) {
    return &batches->variants.items[batch->variants[0]].shader;
}

static inline uint32_t sc_batch_index_of(const sc_batches *batches, uint32_t object_slot) {
    return batches->draw_keys.items[batches->draw_key_of_object.items[object_slot] - 1].batch;
}

static inline const sc_batch *sc_batch_of(const sc_batches *batches, uint32_t object_slot) {
    return &batches->batches.items[sc_batch_index_of(batches, object_slot)];
}

static inline const sc_variant *sc_variant_of(const sc_batches *batches, uint32_t object_slot) {
    return &batches->variants.items[sc_batch_of(batches, object_slot)->variants[0]];
}
