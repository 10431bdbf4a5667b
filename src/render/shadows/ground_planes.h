/* Finds ground planes: floors and walls that have the whole scene on one side. For a light on that
 * side a ground plane shadows nothing, so shadow maps are fitted to the other casters, however
 * large the plane is. */
#pragma once

#include "base/geometry/bvh_search.h"
#include "render/view/frustum.h"
#include "shader/shader_key.h"

/* An oriented bounding box as three slabs, each a unit axis and a range along it. */
typedef struct sc_slabs {
    vec4s rows[3];
    sc_range spans[3];
    int thinnest;
} sc_slabs;

typedef struct sc_ground_plane {
    uint32_t slot;
    vec4s plane;        /* facing the scene */
    sc_box penetrating; /* bounds of the objects that penetrate the plane, which it does shadow */
    bool occludes;      /* opaque, and fills its box */
    sc_slabs box;
} sc_ground_plane;

typedef struct sc_mesh_shape {
    uint64_t revision;
    bool is_convex;    /* flat or a convex solid, so it cannot shadow itself */
    bool fills_bounds; /* a rectangle or a box */
} sc_mesh_shape;

/* A cache by mesh slot. `free(shapes.items)` releases it. */
typedef SC_ARRAY(sc_mesh_shape) sc_mesh_shapes;

/* Analyzes the mesh, unless `known` has its current revision. */
sconce_result sc_find_mesh_shape(sc_mesh_shapes *known, const sc_mesh *mesh, sc_mesh_shape *shape);

/* A quick test that ignores other objects. `caster` is the key of its shadow pass. */
bool sc_may_be_ground_plane(const sconce_scene *scene, const sc_object *object, sc_mesh_shape shape,
                            const sc_shader_key *caster);

/* The full test, for an object that passed sc_may_be_ground_plane. A static object is tested
 * against static objects only, so that no move invalidates a static map. `others` is the scene's
 * whole spatial index. */
bool sc_find_ground_plane(const sconce_scene *scene, const sc_object *object, sc_mesh_shape shape,
                          sc_bvh_scope others, sc_ground_plane *ground);

/* Whether the ground plane hides from the camera all of `box` that lies below the plane. */
bool sc_ground_plane_occludes(const sc_ground_plane *ground, sc_box box, const sc_frustum *frustum);

/* Bounds of the dynamic objects below a static ground plane, and so in its shadow. With a frustum,
 * only the objects visible in it count. */
sc_box sc_bounds_below_ground(const sconce_scene *scene, const sc_ground_plane *ground,
                              const sc_frustum *frustum, uint64_t *visits);

/* The plane of a flat object. For any other object, w is FLT_MAX. */
vec4s sc_plane_of_object(const sconce_scene *scene, const sc_object *object);
