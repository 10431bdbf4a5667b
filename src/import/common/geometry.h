/* A mesh in the making. A zeroed one is empty, and each array but `positions` may stay so. */
#pragma once

#include "base/vertex_streams.h"
#include "import/common/file.h"
#include "import/text/numbers.h"

typedef struct sc_geometry {
    sc_floats streams[SC_STREAM_COUNT];
    SC_ARRAY(uint32_t) indices;
} sc_geometry;

static inline size_t sc_vertex_count(const sc_geometry *geometry) {
    return geometry->streams[SC_POSITIONS].count / 3;
}

/* Empties it, and keeps its memory for the next mesh. */
void sc_clear_geometry(sc_geometry *geometry);
void sc_free_geometry(sc_geometry *geometry);

/* Appends a copy of a vertex, and stores its index there. */
sconce_result sc_split_vertex(sc_geometry *geometry, uint32_t *index);

/* Between an origin at the image's bottom and one at its top. */
void sc_flip_uvs(sc_geometry *geometry);

/* How a mesh with no normals gets them. */
typedef enum sc_smoothing {
    SC_FLAT,
    SC_SMOOTH, /* across the faces that share a vertex */
    SC_CREASED /* across those that share a position, unless they meet at a sharp angle */
} sc_smoothing;

/* The handle is zero if there are no triangles. */
sconce_result sc_add_geometry(const sc_file *file, unsigned line, const char *name,
                              sc_geometry *geometry, sc_smoothing smoothing, sconce_mesh *mesh);
