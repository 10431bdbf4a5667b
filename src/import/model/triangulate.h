/* Ear-clipping triangulation. Polygons may be concave, or have holes joined to the outline by a
 * bridge edge. */
#pragma once

#include "base/containers/array.h"
#include "base/maths/maths.h"

typedef struct sc_outline_point {
    double x, y;
    uint32_t previous, next;
} sc_outline_point;

/* Starts zeroed, and keeps its memory from one polygon to the next. */
typedef struct sc_triangulator {
    SC_ARRAY(vec3s) polygon;      /* filled by the caller */
    SC_ARRAY(uint32_t) triangles; /* indices into `polygon`; empty if a fan will do */
    SC_ARRAY(sc_outline_point) outline;
    size_t steps; /* past SC_MAX_CLIPPING_STEPS, the rest become fans */
} sc_triangulator;

/* A polygon of n corners always gives n - 2 triangles, with the polygon's winding. */
sconce_result sc_triangulate(sc_triangulator *self);

void sc_free_triangulator(sc_triangulator *self);
