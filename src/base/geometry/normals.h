/* Normals for triangles that have none. Each is an average of its faces, weighted by area. */
#pragma once

#include "base/containers/array.h"
#include "base/maths/maths.h"

typedef struct sc_triangles {
    const float *positions;
    const uint32_t *indices;
    size_t vertex_count, index_count;
    const uint32_t *groups; /* optional: each face's smoothing group */
} sc_triangles;

/* A face is smoothed with those of its own group. Two groups are special. */
#define SC_CREASED_GROUP 0U      /* but not across a sharp edge */
#define SC_FLAT_GROUP UINT32_MAX /* with none */

/* As long as twice the face's area. */
vec3s sc_face_normal(const sc_triangles *triangles, size_t first_corner);

/* Replaces each normal that is zero with the average of the faces that share its vertex. */
sconce_result sc_smooth_normals(const sc_triangles *triangles, vec3s *normals);

/* A face that has a corner at a sharp position. */
typedef struct sc_fan_face {
    vec3s normal;
    float area;
    uint32_t index;   /* among the triangles */
    uint32_t next[3]; /* links, by corner */
} sc_fan_face;

/* The faces that meet at each distinct position. Most positions are smooth: their faces all get one
 * normal, and are not listed. A sharp one has a linked list of its corners. A link is 1 plus the
 * number of a corner among those of `faces`, or 0 at the end. */
typedef struct sc_fans {
    SC_ARRAY(uint32_t) twin;  /* by vertex: the first vertex that has its position */
    SC_ARRAY(vec3s) smooth;   /* by that twin; zero where it is sharp */
    SC_ARRAY(uint32_t) first; /* links, by that twin */
    SC_ARRAY(sc_fan_face) faces;
} sc_fans;

/* `fans` starts zeroed, and is to be freed after a failure too. */
sconce_result sc_find_fans(const sc_triangles *triangles, sc_fans *fans);
void sc_free_fans(sc_fans *fans);

/* Bounds the work where very many faces meet. */
enum { SC_WIDEST_FAN = 256 };

/* 0 at a smooth position. */
static inline uint32_t sc_first_link(const sc_fans *fans, uint32_t vertex) {
    return fans->first.items[fans->twin.items[vertex]];
}

static inline const sc_fan_face *sc_linked_face(const sc_fans *fans, uint32_t link) {
    return &fans->faces.items[(link - 1) / 3];
}

static inline uint32_t sc_next_link(const sc_fans *fans, uint32_t link) {
    return sc_linked_face(fans, link)->next[(link - 1) % 3];
}

/* The average of the faces at the corner's position that its group smooths it with. It may be zero
 * if the corner's face has no area. */
vec3s sc_corner_normal(const sc_triangles *triangles, const sc_fans *fans, size_t corner);
