/* Splits a large mesh into spatial chunks, so that a view can cull them and draw them front to
 * back. The scene's copy of the mesh is not reordered. */
#pragma once

#include "base/containers/array.h"
#include "base/maths/maths.h"

#include <sconce/mesh.h>

enum { SC_MAX_CHUNKS = 256 };

typedef struct sc_mesh_chunk {
    sc_box bounds;
    uint32_t first, count; /* triangles, once they are sorted by chunk */
} sc_mesh_chunk;

/* Empty for a mesh that is not worth dividing. */
typedef struct sc_mesh_chunks {
    SC_ARRAY(sc_mesh_chunk) list;
    uint8_t *chunk_of_triangle;
} sc_mesh_chunks;

/* Free `chunks` even after a failure. */
sconce_result sc_divide_mesh(sc_mesh_chunks *chunks, const sconce_mesh_desc *mesh, sc_box bounds);

/* Recomputes the chunks' bounds after vertices have moved. Returns their union. */
sc_box sc_bound_mesh_chunks(sc_mesh_chunks *chunks, const sconce_mesh_desc *mesh);
void sc_mesh_chunks_free(sc_mesh_chunks *chunks);
