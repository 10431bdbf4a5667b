/* A polygon soup: lists of values, and faces whose corners pick from each list. It is what OBJ,
 * PLY, STL and Assimp give, and weld.h makes meshes of it. A zeroed one is empty. */
#pragma once

#include "base/geometry/normals.h"
#include "import/model/model.h"

/* For each stream, the number of a value from 1. A corner has none where that is 0 or past the end,
 * but it must have a position by the time that the soup is closed. */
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

/* Of more than three corners. It is stored as a fan until the positions are known. */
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
    sc_floats remainders; /* what the positions lost in becoming floats; it may end early */
    bool by_vertex[SC_STREAM_COUNT]; /* the stream goes with the positions, whatever corners say */
    float white;                     /* the colours' scale; 0 to tell it from the largest */
    SC_ARRAY(sc_surface) surfaces;

    /* What the next primitive is made of. */
    SC_ARRAY(sc_corner) outline;
    uint32_t surface, group;

    sc_primitives primitives[SCONCE_TOPOLOGY_POINTS + 1];
    SC_ARRAY(sc_polygon) polygons;
    bool is_cloud; /* every vertex is a point, and there are no primitives */

    /* Set by closing. */
    sc_dvec3 origin;
    sc_dbox bounds;
} sc_soup;

void sc_free_soup(sc_soup *soup);

static inline size_t sc_value_count(const sc_soup *soup, sc_vertex_stream stream) {
    return soup->values.streams[stream].count / sc_vertex_streams[stream].components;
}

/* The calls that add something know nothing of the file, so their failures are yet to be blamed. */

sconce_result sc_add_position(sc_soup *soup, const double position[3]);

/* Takes as many numbers as the stream has: v runs up the image, and colours are sRGB. */
sconce_result sc_add_value(sc_soup *soup, sc_vertex_stream stream, const double *numbers);

/* Makes it the surface in hand. */
sconce_result sc_add_surface(sc_soup *soup, sc_surface surface);

/* Adds the outline as a polygon, a polyline or points, and empties it. Too few corners add nothing.
 */
sconce_result sc_add_outline(sc_soup *soup, sconce_topology topology);

/* Moves far positions near the origin, replaces values that are not numbers, converts the colours
 * and the texture coordinates, and triangulates. `far_distance` is for `sc_choose_origin`. */
sconce_result sc_close_soup(const sc_file *file, sc_soup *soup, double far_distance);
