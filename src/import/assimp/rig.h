/* Assimp's bones, morph meshes and animations. */
#pragma once

#include "import/model/model.h"

#include <assimp/scene.h>

static inline bool sc_assimp_mesh_deforms(const struct aiMesh *mesh) {
    return mesh->mNumBones > 0 || mesh->mNumAnimMeshes > 0;
}

/* Reads joints and morph targets, indexed by the Assimp mesh's vertices. */
sconce_result sc_read_assimp_deformation(const sc_file *file, const struct aiMesh *mesh,
                                         sc_deformation *deformation);

/* A key for `sc_note_source`. Bones and channels refer to a node by name. */
static inline uint64_t sc_assimp_node_source(const char *name) {
    return sc_hash_string(sc_cache_key("node part", 0), name);
}

static inline uint64_t sc_assimp_mesh_source(unsigned index) {
    return sc_cache_key("mesh part", index);
}

/* Call after all nodes have been read. */
sconce_result sc_read_assimp_skins(sc_model *model, const struct aiScene *scene);
