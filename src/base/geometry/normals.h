/* Normal generation: each normal is an area-weighted average of face normals. */
#pragma once

#include "base/containers/array.h"
#include "base/maths/maths.h"

typedef struct sc_triangles {
    const float *positions;
    const uint32_t *indices;
    size_t vertex_count, index_count;
    const uint32_t *groups; /* optional: each face's smoothing group */
} sc_triangles;

/* A face is smoothed only with faces of the same smoothing group. Two groups are special. */
#define SC_CREASED_GROUP 0U      /* smoothed, except across a crease */
#define SC_FLAT_GROUP UINT32_MAX /* never smoothed */

/* Not normalized: the length is twice the face's area. */
vec3s sc_face_normal(const sc_triangles *triangles, size_t first_corner);

/* Replaces each normal that is zero with the average of the faces that share its vertex. */
sconce_result sc_smooth_normals(const sc_triangles *triangles, vec3s *normals);

/* A face that has a corner at a sharp position. */
typedef struct sc_fan_face {
    vec3s normal;
    float area;
    uint32_t index;   /* the triangle's index */
    uint32_t next[3]; /* links, by corner */
} sc_fan_face;

/* The fan of faces around each distinct position. Most positions are smooth: their faces share one
 * normal, and are not listed. A sharp position has a linked list of its corners. A link is 1 plus a
 * corner's index in `faces`, or 0 at the end of the list. */
typedef struct sc_fans {
    SC_ARRAY(uint32_t) canonical; /* by vertex: the first vertex with the same position */
    SC_ARRAY(vec3s) smooth;       /* the shared normal, by canonical vertex; zero if sharp */
    SC_ARRAY(uint32_t) first;     /* list heads, by canonical vertex */
    SC_ARRAY(sc_fan_face) faces;
} sc_fans;

/* `fans` must be zeroed, and must be freed even after a failure. */
sconce_result sc_find_fans(const sc_triangles *triangles, sc_fans *fans);
void sc_free_fans(sc_fans *fans);

/* Bounds the work where very many faces meet. */
enum { SC_MAX_FAN_SIZE = 256 };

/* 0 at a smooth position. */
static inline uint32_t sc_first_link(const sc_fans *fans, uint32_t vertex) {
    return fans->first.items[fans->canonical.items[vertex]];
}

static inline const sc_fan_face *sc_linked_face(const sc_fans *fans, uint32_t link) {
    return &fans->faces.items[(link - 1) / 3];
}

static inline uint32_t sc_next_link(const sc_fans *fans, uint32_t link) {
    return sc_linked_face(fans, link)->next[(link - 1) % 3];
}

/* The average normal of the faces in the corner's fan and smoothing group. May be zero if the
 * corner's face is degenerate. */
vec3s sc_corner_normal(const sc_triangles *triangles, const sc_fans *fans, size_t corner);
