/* Assimp's materials, as Phong materials. */
#pragma once

#include "import/model/model.h"

#include <assimp/scene.h>

/* Adds it to the scene, unless it has been. */
sconce_result sc_assimp_material(sc_model *model, const struct aiScene *scene, unsigned index,
                                 sconce_material *material);

/* The set of texture coordinates that its maps are read with. */
unsigned sc_assimp_uv_set(const struct aiMaterial *material);
