/* Divides a large mesh into parts that lie apart, so that a view can cull them and draw the near
 * ones first. The mesh itself stays as it was given. */
#pragma once

#include "base/array.h"
#include "base/maths.h"

#include <sconce/mesh.h>

enum { SC_MOST_PARTS = 256 };

typedef struct sc_mesh_part {
    sc_box bounds;
    uint32_t first, count; /* triangles, once they are sorted by part */
} sc_mesh_part;

/* Empty for a mesh that is not worth dividing. */
typedef struct sc_mesh_parts {
    SC_ARRAY(sc_mesh_part) list;
    uint8_t *part_of_triangle;
} sc_mesh_parts;

/* Free them after a failure too. */
sconce_result sc_divide_mesh(sc_mesh_parts *parts, const sconce_mesh_desc *mesh, sc_box bounds);

/* After the vertices of a divided mesh have moved. Returns the box around all its parts. */
sc_box sc_bound_mesh_parts(sc_mesh_parts *parts, const sconce_mesh_desc *mesh);
void sc_mesh_parts_free(sc_mesh_parts *parts);
