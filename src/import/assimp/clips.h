/* Assimp's animations. They are read after all the nodes. */
#pragma once

#include "import/model/model.h"

#include <assimp/scene.h>

sconce_result sc_read_assimp_clips(sc_model *model, const struct aiScene *scene);
