/* Queries for editors and other tools: picking, bounds, and look-up by name. */
#ifndef SCONCE_QUERY_H
#define SCONCE_QUERY_H

#include "animation.h"
#include "camera.h"
#include "light.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The library fills this in. */
typedef struct sconce_hit {
    size_t struct_size;
    sconce_object object; /* zero if nothing was hit, and the fields below are then 0 */
    uint32_t triangle;    /* its index in the object's mesh, from 0 */
    float distance;       /* from the ray's origin, in world units */
    sconce_vec3 point;    /* in world space */
    sconce_vec3 normal;   /* the unit geometric normal in world space, on the side that was hit */
    sconce_vec3 weights;  /* the point's barycentric coordinates, which sum to 1 */
} sconce_hit;

static inline sconce_hit sconce_hit_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_hit, desc);
    return desc;
}

typedef struct sconce_ray {
    size_t struct_size;
    /* In world space; the arguments of `sconce_ray_defaults`. The direction has any length but 0.
     */
    sconce_vec3 origin, direction;
    uint32_t layers; /* the layers that the ray can hit, not 0; default SCONCE_ALL_LAYERS */
} sconce_ray;

static inline sconce_ray sconce_ray_defaults(sconce_vec3 origin, sconce_vec3 direction) {
    SCONCE_DESCRIPTOR(sconce_ray, desc);
    desc.origin = origin;
    desc.direction = direction;
    desc.layers = SCONCE_ALL_LAYERS;
    return desc;
}

/* Finds the nearest triangle along a ray, in the current pose. A back face is hit only where it
 * would be drawn. Picking ignores vertex hooks, alpha masks and meshes in external buffers. The
 * first ray to reach a mesh builds that mesh's BVH. */
SCONCE_API sconce_result sconce_scene_cast_ray(const sconce_scene *scene, const sconce_ray *ray,
                                               sconce_hit *hit);

/* Casts `sconce_ray_defaults(origin, direction)`. */
SCONCE_API sconce_result sconce_scene_pick_ray(const sconce_scene *scene, sconce_vec3 origin,
                                               sconce_vec3 direction, sconce_hit *hit);

/* Returns the object whose number is in a pixel of SCONCE_DISPLAY_OBJECTS, or a zero handle if
 * there is none. */
SCONCE_API sconce_object sconce_scene_object_numbered(const sconce_scene *scene, uint32_t number);

/* These return the current world-space bounding box of a posed object, or of all the objects in a
 * group, hidden or not. For a group with no objects, `low` is above `high`. */
SCONCE_API sconce_result sconce_scene_object_bounds(const sconce_scene *scene, sconce_object object,
                                                    sconce_vec3 *low, sconce_vec3 *high);
SCONCE_API sconce_result sconce_scene_group_bounds(const sconce_scene *scene, sconce_group group,
                                                   sconce_vec3 *low, sconce_vec3 *high);

/* These work as sconce_scene_find_group does, and return a zero handle if no item has the name. */
SCONCE_API sconce_object sconce_scene_find_object(const sconce_scene *scene, sconce_group within,
                                                  const char *name);
SCONCE_API sconce_light sconce_scene_find_light(const sconce_scene *scene, sconce_group within,
                                                const char *name);
SCONCE_API sconce_camera sconce_scene_find_camera(const sconce_scene *scene, sconce_group within,
                                                  const char *name);
SCONCE_API sconce_mesh sconce_scene_find_mesh(const sconce_scene *scene, const char *name);
SCONCE_API sconce_material sconce_scene_find_material(const sconce_scene *scene, const char *name);
SCONCE_API sconce_texture sconce_scene_find_texture(const sconce_scene *scene, const char *name);
SCONCE_API sconce_clip sconce_scene_find_clip(const sconce_scene *scene, const char *name);

/* Removes a group, such as a loaded model, with its descendants and its animators. It also removes
 * the meshes, materials, textures, skins and clips that only those items used. An item that nothing
 * in the group uses stays, even if the same file brought it. */
SCONCE_API sconce_result sconce_scene_remove_tree(sconce_scene *scene, sconce_group root);

#ifdef __cplusplus
}
#endif
#endif
