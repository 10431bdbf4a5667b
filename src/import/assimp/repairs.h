/* What Assimp cannot take, or would drop, in an ordinary file. */
#pragma once

#include "import/model/model.h"

/* Changes the content in place, or refuses it in our own words. */
sconce_result sc_repair_for_assimp(const sc_model *model);
