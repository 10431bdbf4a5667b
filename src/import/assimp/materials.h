/* Assimp's materials, as Phong materials. */
#pragma once

#include "import/model/model.h"

#include <assimp/scene.h>

/* Adds the material to the scene on first use. */
sconce_result sc_assimp_material(sc_model *model, const struct aiScene *scene, unsigned index,
                                 sconce_material *material);

/* The UV set that the material's maps use. */
unsigned sc_assimp_uv_set(const struct aiMaterial *material);
