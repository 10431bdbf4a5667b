/* Works around valid input that Assimp would reject or drop. */
#pragma once

#include "import/model/model.h"

/* Patches the file's content in place, or rejects it with a clearer message than Assimp's. */
sconce_result sc_repair_for_assimp(const sc_model *model);
