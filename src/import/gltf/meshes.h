/* A glTF mesh becomes a piece for each primitive, or two where only some faces have a back. */
#pragma once

#include "import/gltf/document.h"

/* Reads it unless it has been. The list lasts as long as the model. */
sconce_result sc_gltf_pieces(sc_gltf *gltf, const json_t *mesh, const sc_pieces **pieces);
