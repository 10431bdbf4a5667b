/* Finds floors and walls that have the whole scene on one side. A light on that side gets no shadow
 * from such a ground plane, so however large it is, shadow maps are fitted to the other objects. */
#pragma once

#include "shader/shader_key.h"

typedef struct sc_ground_plane {
    vec4s plane;         /* facing the scene; zero if the object is no ground plane */
    bool is_intersected; /* it does shadow the parts of objects that are sunk into it */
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

/* For an object that may be one. Takes a pass over the scene. */
sc_ground_plane sc_find_ground_plane(const sconce_scene *scene, const sc_object *object,
                                     sc_mesh_shape shape);

/* The plane that a flat object lies in; for any other, a plane with no points. */
vec4s sc_plane_of_object(const sconce_scene *scene, const sc_object *object);
