/* A polygon soup: attribute lists, and faces whose corners index each list separately. The OBJ,
 * PLY, STL and Assimp readers produce one, and weld.h turns it into meshes. A zeroed soup is
 * empty. */
#pragma once

#include "base/geometry/normals.h"
#include "import/model/model.h"

/* For each stream, a value's index plus 1. 0, or an index past the end, means no value, but every
 * corner must have a position by the time the soup is closed. */
typedef struct sc_corner {
    uint32_t values[SC_STREAM_COUNT];
} sc_corner;

/* The triangles, the lines or the points. */
typedef struct sc_primitives {
    /* Positions count from 0 here. Every other list may end early, and is 0 from there on. */
    sc_indices corners[SC_STREAM_COUNT];
    sc_indices surfaces;
    sc_indices groups; /* for smoothing */
    size_t count;
} sc_primitives;

/* A face with more than three corners, stored as a fan until the positions are known. */
typedef struct sc_polygon {
    uint32_t first_corner, corner_count;
} sc_polygon;

/* The primitives of one surface become one object. */
typedef struct sc_surface {
    const char *node_name;    /* NULL to be in no node of its own */
    sconce_material material; /* zero for the default */
} sc_surface;

typedef struct sc_soup {
    sc_geometry values;
    sc_floats remainders;            /* the positions' rounding errors as floats; may end early */
    bool by_vertex[SC_STREAM_COUNT]; /* the stream is indexed like the positions */
    float white;                     /* the colours' scale; 0 infers it from the largest value */
    SC_ARRAY(sc_surface) surfaces;

    /* The corners and state of the next primitive. */
    SC_ARRAY(sc_corner) outline;
    uint32_t surface, group;

    sc_primitives primitives[SCONCE_TOPOLOGY_POINTS + 1];
    SC_ARRAY(sc_polygon) polygons;
    bool is_cloud; /* every vertex is a point, and there are no primitives */

    /* Set by sc_close_soup. */
    sc_dvec3 origin;
    sc_dbox bounds;
} sc_soup;

void sc_free_soup(sc_soup *soup);

static inline size_t sc_value_count(const sc_soup *soup, sc_vertex_stream stream) {
    return soup->values.streams[stream].count / sc_vertex_streams[stream].components;
}

/* The functions that add to a soup do not know the file, so the caller adds an error's location. */

sconce_result sc_add_position(sc_soup *soup, const double position[3]);

/* Takes as many numbers as the stream has: v runs up the image, and colours are sRGB. */
sconce_result sc_add_value(sc_soup *soup, sc_vertex_stream stream, const double *numbers);

/* Adds a surface, and makes it current. */
sconce_result sc_add_surface(sc_soup *soup, sc_surface surface);

/* Adds `outline` as a polygon, a polyline or points, and clears it. Too few corners add nothing. */
sconce_result sc_add_outline(sc_soup *soup, sconce_topology topology);

/* Recentres far positions, replaces NaNs, converts colours and UVs, and triangulates.
 * `far_distance` is for `sc_choose_origin`. */
sconce_result sc_close_soup(const sc_file *file, sc_soup *soup, double far_distance);
