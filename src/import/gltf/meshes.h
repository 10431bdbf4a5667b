/* Each glTF primitive becomes a submesh, or two if only some of its faces lie back to back. */
#pragma once

#include "import/gltf/document.h"

/* Reads the mesh on first use. The list lives as long as the model. */
sconce_result sc_gltf_submeshes(sc_gltf *gltf, const json_t *mesh, const sc_submeshes **submeshes);
