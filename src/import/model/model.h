/* What the readers of model files share. A reader adds nodes and objects, and `sc_finish_model`
 * settles what depends on all of them. */
#pragma once

#include "import/common/assets.h"
#include "import/common/geometry.h"
#include "import/model/origin.h"

/* A mesh with its material, which any number of objects can show. */
typedef struct sc_piece {
    sconce_mesh mesh;
    sconce_material material;
    sc_dvec3 origin; /* what its positions are relative to */
    sc_dbox bounds;  /* with that origin added */
    size_t points;   /* how many it draws, if it is a cloud */
    size_t surface;  /* of the soup that it came from */
    uint32_t joint_count, morph_count;
} sc_piece;

typedef SC_ARRAY(sc_piece) sc_pieces;

/* Where a part is, until the model is finished. */
typedef struct sc_placement {
    sc_affine local;
    sc_dbox bounds; /* of all that is in it */
    sc_dvec3 origin;
    size_t points;
    unsigned depth;

    /* For rigging.h. */
    uint32_t joint_count, morph_count; /* of an object's piece */
    size_t made_alike;                 /* the part before it that has the same source */
    bool is_animated;                  /* a clip has a track for it */
    bool is_posable;                   /* its part has its transform already */
    bool is_anchored;                  /* its origin stays zero */
} sc_placement;

typedef struct sc_model {
    sc_file *file;
    sc_text *content; /* a reader frees it once it is read, to make room for the meshes */
    sc_hash_map made; /* materials and the like, so far */
    sc_arena arena;
    SC_ARRAY(sc_placement) placements; /* one for each of the file's parts */
    bool is_anchored;                  /* as a placement */
} sc_model;

void sc_free_model(sc_model *model);

/* A key for `made`. */
static inline uint64_t sc_made_key(const char *kind, uint64_t number) {
    return sc_hash_string(number + 1, kind);
}

/* Makes a copy that lasts as long as the model, and which `made` then has under `key`. */
sconce_result sc_keep_pieces(sc_model *model, uint64_t key, const sc_pieces *pieces,
                             const sc_pieces **kept);

/* Adds a group within `*node`, and then sets that to the new group. 0 stands for the file, and
 * NULL for no transform. */
sconce_result sc_add_node(sc_model *model, const char *name, const sc_affine *local, size_t *node);

typedef struct sc_instance {
    const char *name;
    size_t node;
    const sc_affine *local; /* optional */
    bool is_hidden;
} sc_instance;

sconce_result sc_add_instance(sc_model *model, const sc_piece *piece, const sc_instance *instance);

/* A light or a camera, at the origin of the node that is its parent, and facing along its -Z. */
sconce_result sc_add_attachment(sc_model *model, const sc_part *part);

/* Gives the parts their matrices, and points their size. Fails if there is nothing to show. */
sconce_result sc_finish_model(sc_model *model);
