/* The corners of a mesh's primitives, whether it has indices or not. */
#pragma once

#include "base/maths/maths.h"

#include <sconce/mesh.h>

static inline uint32_t sc_corner_count(const sconce_mesh_desc *mesh) {
    return mesh->index_count > 0 ? mesh->index_count : mesh->vertex_count;
}

static inline vec3s sc_corner_position(const sconce_mesh_desc *mesh, size_t corner) {
    return sc_load3(mesh->positions + 3 * (mesh->indices ? mesh->indices[corner] : corner));
}
