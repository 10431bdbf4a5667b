/* Checks and copies a mesh's morph targets. The copies list only the vertices that they move. */
#pragma once

#include "base/error.h"

#include <sconce/mesh.h>

sconce_result sc_check_morph_targets(const sconce_mesh_desc *desc);

/* Gives `owned` copies of the targets of `given`, which it was made from. With `by_corner`, it has
 * a vertex for each of that one's indices. Release them after a failure too. */
sconce_result sc_own_morph_targets(sconce_mesh_desc *owned, const sconce_mesh_desc *given,
                                   bool by_corner);
void sc_release_morph_targets(const sconce_mesh_desc *owned);
