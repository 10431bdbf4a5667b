/* Shared by the model readers. A reader adds nodes and objects, and `sc_finish_model` computes what
 * depends on all of them. */
#pragma once

#include "import/common/assets.h"
#include "import/common/geometry.h"
#include "import/model/origin.h"

/* A mesh with its material, which any number of objects can instance. */
typedef struct sc_submesh {
    sconce_mesh mesh;
    sconce_material material;
    sc_dvec3 origin; /* the positions are relative to this */
    sc_dbox bounds;  /* including the origin */
    size_t points;   /* the point count of a point cloud */
    size_t surface;  /* the soup surface that it came from */
    uint32_t joint_count, morph_count;
} sc_submesh;

typedef SC_ARRAY(sc_submesh) sc_submeshes;

/* A node's double-precision transform, kept until the model is finished. */
typedef struct sc_placement {
    sc_affine local;
    sc_dbox bounds; /* of the node's subtree */
    sc_dvec3 origin;
    size_t points;
    unsigned depth;

    /* For rigging.h. */
    uint32_t joint_count, morph_count; /* of an object's submesh */
    size_t same_source;                /* the previous node with the same source */
    bool is_animated;                  /* a clip has a track for the node */
    bool is_posable;                   /* the node already has a TRS transform */
    bool is_anchored;                  /* must not be recentred */
} sc_placement;

typedef struct sc_model {
    sc_file *file;
    sc_text *content;  /* a reader frees it once parsed, to make room for the meshes */
    sc_hash_map cache; /* materials, meshes and other results so far */
    sc_arena arena;
    SC_ARRAY(sc_placement) placements; /* one for each of the file's nodes */
    bool is_anchored;                  /* as in sc_placement, for the whole model */
} sc_model;

void sc_free_model(sc_model *model);

/* A key for `cache`. */
static inline uint64_t sc_cache_key(const char *kind, uint64_t number) {
    return sc_hash_string(number + 1, kind);
}

/* Makes a copy that lives as long as the model, and stores it in `cache` under `key`. */
sconce_result sc_keep_submeshes(sc_model *model, uint64_t key, const sc_submeshes *submeshes,
                                const sc_submeshes **kept);

/* Adds a group under `*node` (0 for the root), and sets `*node` to the new group. A NULL `local` is
 * the identity. */
sconce_result sc_add_node(sc_model *model, const char *name, const sc_affine *local, size_t *node);

typedef struct sc_instance {
    const char *name;
    size_t node;
    const sc_affine *local; /* optional */
    bool is_hidden;
} sc_instance;

sconce_result sc_add_instance(sc_model *model, const sc_submesh *submesh,
                              const sc_instance *instance);

/* Adds a light or a camera at its parent node's origin, facing along -Z. */
sconce_result sc_add_attachment(sc_model *model, const sc_file_node *file_node);

/* Sets the nodes' matrices and the point size. Fails if the model has nothing to draw. */
sconce_result sc_finish_model(sc_model *model);
