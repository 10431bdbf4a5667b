/* Finds floors and walls that have the whole scene on one side. A light on that side gets no shadow
 * from such a ground plane, so however large it is, shadow maps are fitted to the other objects. */
#pragma once

#include "base/geometry/bvh_search.h"
#include "render/view/frustum.h"
#include "shader/shader_key.h"

/* An object's box as three pairs of planes, each a unit row and the range that it spans. */
typedef struct sc_slabs {
    vec4s rows[3];
    sc_range spans[3];
    int thinnest;
} sc_slabs;

typedef struct sc_ground_plane {
    uint32_t slot;
    vec4s plane; /* facing the scene */
    sc_box sunk; /* around the objects that are sunk into it, parts of which it does shadow */
    bool hides;  /* it is opaque and fills its box */
    sc_slabs box;
} sc_ground_plane;

typedef struct sc_mesh_shape {
    uint64_t revision;
    bool is_convex;    /* flat, or a simple solid: it cannot shadow itself */
    bool fills_bounds; /* a rectangle or a box */
} sc_mesh_shape;

/* What is known of the meshes, by slot. `free(shapes.items)` ends it. */
typedef SC_ARRAY(sc_mesh_shape) sc_mesh_shapes;

/* Measures the mesh unless it is known. */
sconce_result sc_find_mesh_shape(sc_mesh_shapes *known, const sc_mesh *mesh, sc_mesh_shape *shape);

/* A quick test of the object alone. `caster` holds the features of its shadow's shader. */
bool sc_may_be_ground_plane(const sconce_scene *scene, const sc_object *object, sc_mesh_shape shape,
                            sc_features caster);

/* For an object that may be one. A static one is judged by the static objects alone, so that no
 * move changes a static map. `others` is the scene's whole index. */
bool sc_find_ground_plane(const sconce_scene *scene, const sc_object *object, sc_mesh_shape shape,
                          sc_bvh_scope others, sc_ground_plane *ground);

/* Whether the part of a box that is under the ground plane is hidden by it. */
bool sc_ground_hides(const sc_ground_plane *ground, sc_box box, const sc_frustum *frustum);

/* Around the dynamic objects that are under a static ground plane, and so in its shadow. With a
 * frustum, only those that show in it. */
sc_box sc_find_sunken_movers(const sconce_scene *scene, const sc_ground_plane *ground,
                             const sc_frustum *frustum, uint64_t *visits);

/* The plane that a flat object lies in; for any other, a plane with no points. */
vec4s sc_plane_of_object(const sconce_scene *scene, const sc_object *object);
