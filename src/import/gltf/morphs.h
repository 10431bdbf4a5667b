/* A primitive's morph targets. */
#pragma once

#include "import/gltf/document.h"

/* `geometry` has the primitive's vertices. The mesh has the targets' names and weights. */
sconce_result sc_read_gltf_morphs(sc_gltf *gltf, const json_t *mesh, const json_t *primitive,
                                  sc_geometry *geometry);
