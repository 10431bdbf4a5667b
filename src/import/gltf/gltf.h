/* glTF 2, as JSON or as a GLB. */
#pragma once

#include "import/model/model.h"

bool sc_is_glb(const sc_text *content);

sconce_result sc_read_gltf(sc_model *model);
