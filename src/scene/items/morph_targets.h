/* Validates and copies a mesh's morph targets. The copies are sparse. */
#pragma once

#include "base/error.h"

#include <sconce/mesh.h>

sconce_result sc_check_morph_targets(const sconce_mesh_desc *desc);

/* Copies the targets of `given` into `owned`, the scene's copy of that mesh. `by_corner` says that
 * `owned` is de-indexed. Release the targets even after a failure. */
sconce_result sc_own_morph_targets(sconce_mesh_desc *owned, const sconce_mesh_desc *given,
                                   bool by_corner);
void sc_release_morph_targets(const sconce_mesh_desc *owned);
