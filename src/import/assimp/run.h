/* Runs Assimp on files that we find and read for it. */
#pragma once

#include "import/model/model.h"

#include <assimp/scene.h>

/* The caller releases the scene, after a failure too. */
sconce_result sc_run_assimp(const sc_model *model, const struct aiScene **scene);
