/* A mesh being built. A zeroed sc_geometry is empty, and every stream but the positions is
 * optional. */
#pragma once

#include "base/api/vertex_streams.h"
#include "import/common/deformation.h"
#include "import/common/file.h"
#include "import/text/numbers.h"

typedef SC_ARRAY(uint32_t) sc_indices;

typedef struct sc_geometry {
    sc_floats streams[SC_STREAM_COUNT];
    sc_indices indices; /* optional for points */
    sconce_topology topology;
    sc_deformation deformation;
} sc_geometry;

static inline size_t sc_vertex_count(const sc_geometry *geometry) {
    return geometry->streams[SC_POSITIONS].count / 3;
}

static inline size_t sc_corners_of(sconce_topology topology) {
    switch (topology) {
    case SCONCE_TOPOLOGY_POINTS: return 1;
    case SCONCE_TOPOLOGY_LINES: return 2;
    default: return 3;
    }
}

/* Empties the geometry, and keeps its memory for the next mesh. */
void sc_clear_geometry(sc_geometry *geometry);
void sc_free_geometry(sc_geometry *geometry);

/* Flips v, between a bottom-left and a top-left origin. */
void sc_flip_uvs(sc_geometry *geometry);

/* How missing normals are generated. */
typedef enum sc_smoothing {
    SC_FLAT,
    SC_SMOOTH /* across the faces that share a vertex */
} sc_smoothing;

/* The handle is zero if there is nothing to draw. */
sconce_result sc_add_geometry(const sc_file *file, unsigned line, const char *name,
                              const sc_geometry *geometry, sc_smoothing smoothing,
                              sconce_mesh *mesh);
