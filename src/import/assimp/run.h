/* Runs Assimp, with all file access going through Sconce. */
#pragma once

#include "import/model/model.h"

#include <assimp/scene.h>

/* The caller releases the scene, even after a failure. */
sconce_result sc_run_assimp(const sc_model *model, const struct aiScene **scene);
