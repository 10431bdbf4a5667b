/* For editors and other tools: what is at a pixel, how large it is, and what has a name. */
#ifndef SCONCE_QUERY_H
#define SCONCE_QUERY_H

#include "animation.h"
#include "camera.h"
#include "light.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_hit {
    size_t struct_size;
    sconce_object object; /* zero if nothing was hit */
    uint32_t triangle;    /* of the object's mesh */
    float distance;       /* from the ray's origin */
    sconce_vec3 point;    /* in the world */
    sconce_vec3 normal;   /* the triangle's own, on the side that was hit */
    sconce_vec3 weights;  /* of the triangle's three corners at that point */
} sconce_hit;

static inline sconce_hit sconce_hit_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_hit, desc);
    return desc;
}

/* Finds the first triangle along a ray that is drawn from that side, in its present pose. It knows
 * nothing of a vertex hook, of holes in a map, or of a mesh in your own buffers. The first ray to
 * reach a mesh indexes it. */
SCONCE_API sconce_result sconce_scene_pick_ray(const sconce_scene *scene, sconce_vec3 origin,
                                               sconce_vec3 direction, sconce_hit *hit);

/* The object behind a pixel of SCONCE_DISPLAY_OBJECTS; a zero handle if there is none. */
SCONCE_API sconce_object sconce_scene_object_numbered(const sconce_scene *scene, uint32_t number);

/* In the world and at present: around an object's pose, and around all the objects in a group. For
 * a group with none, `low` is above `high`. */
SCONCE_API sconce_result sconce_scene_object_bounds(const sconce_scene *scene, sconce_object object,
                                                    sconce_vec3 *low, sconce_vec3 *high);
SCONCE_API sconce_result sconce_scene_group_bounds(const sconce_scene *scene, sconce_group group,
                                                   sconce_vec3 *low, sconce_vec3 *high);

/* As sconce_scene_find_group. Each gives a zero handle if there is no item of that name. */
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

/* Removes a group, such as a loaded model, with all that is in it and its animators. So go the
 * meshes, materials, textures, skins and clips that those used, unless something else does too.
 * What nothing in the group uses stays, even if the same file brought it. */
SCONCE_API sconce_result sconce_scene_remove_tree(sconce_scene *scene, sconce_group root);

#ifdef __cplusplus
}
#endif
#endif
