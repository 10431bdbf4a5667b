/* Model files. Assimp reads their geometry. It misreads some forms in silence and names no lines,
 * so the common formats are checked and tidied on their way to it. */
#pragma once

#include "base/maths.h"
#include "import/common/assets.h"
#include "import/common/geometry.h"
#include "import/common/paths.h"

#include <assimp/scene.h>

#define SC_SKIN_WARNING "skins cannot be shown: the model is in its rest pose"
#define SC_ANIMATION_WARNING "the model's animations are not played"

typedef struct sc_model {
    sc_file *file;
    sc_text *content;
    const struct aiScene *imported;
    sc_geometry geometry; /* of the mesh in hand */
    sc_hash_map made;     /* meshes and materials so far */
    sc_arena arena;

    /* Found on the way to Assimp. */
    SC_ARRAY(sconce_material) materials; /* OBJ: by the number that stands for each one's name */
    const char *texture;                 /* PLY */
    sc_floats corner_uvs;                /* PLY: empty unless all faces are triangles with these */
} sc_model;

void sc_free_model(sc_model *model);

/* These replace `model->content` with what Assimp reads rightly. */
sconce_result sc_prepare_obj(sc_model *model);
sconce_result sc_prepare_ply(sc_model *model);

/* Sets `model->imported`. */
sconce_result sc_run_assimp(sc_model *model, const char *extension, unsigned steps);

/* Fills `model->geometry` with the mesh's triangles. */
sconce_result sc_take_geometry(sc_model *model, const struct aiMesh *mesh, unsigned uv_set);

/* The image of a material's map; false if it has none. `source` points into `name`. */
bool sc_find_map(const sc_model *model, const struct aiMaterial *material, enum aiTextureType type,
                 struct aiString *name, sc_image_source *source);

/* Undoes the %20 and the like of a URI, in place. */
void sc_unescape(char *uri);
sconce_result sc_find_uri(const sc_file *file, const char *uri, sc_found *found);

/* Adds the node as a group within `*parent`, and then sets that to the new group. */
sconce_result sc_add_node(const sc_model *model, const struct aiNode *node, const char *name,
                          unsigned depth, size_t *parent);

sconce_mat4 sc_node_matrix(const struct aiNode *node);

sconce_result sc_read_gltf(sc_model *model);

/* What a surface looks like when its file does not say. */
sconce_material_desc sc_default_material(void);

/* Changes the values that exporters write, but do not mean. */
void sc_mend_material(const sc_file *file, sconce_material_desc *desc);

/* A key for `made`. */
static inline uint64_t sc_made_key(const char *kind, uint64_t number) {
    return sc_hash_string(number + 1, kind);
}

static inline uint32_t sc_little_endian(const char *four_bytes) {
    const uint8_t *byte = (const uint8_t *)four_bytes;
    return byte[0] | (uint32_t)byte[1] << 8 | (uint32_t)byte[2] << 16 | (uint32_t)byte[3] << 24;
}
