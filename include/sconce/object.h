/* Objects, and the groups that place them together. scene.h describes the calls. */
#ifndef SCONCE_OBJECT_H
#define SCONCE_OBJECT_H

#include "material.h"
#include "mesh.h"
#include "motion.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_GROUP_DEPTH 1024U

typedef struct sconce_group {
    uint64_t id;
} sconce_group;

typedef struct sconce_object {
    uint64_t id;
} sconce_object;

/* See animation.h. */
typedef struct sconce_skin {
    uint64_t id;
} sconce_skin;

/* Applies `matrix`, scales, rotates about X, then Y, then Z (fixed axes), then moves. */
typedef struct sconce_transform {
    sconce_vec3 position;
    sconce_vec3 rotation;
    sconce_vec3 scale;  /* may be uneven or negative */
    sconce_mat4 matrix; /* affine */
} sconce_transform;

static inline sconce_transform sconce_transform_identity(void) {
    sconce_transform transform = {{0, 0, 0}, {0, 0, 0}, {1, 1, 1}, sconce_identity()};
    return transform;
}

typedef struct sconce_group_desc {
    size_t struct_size;
    const char *name;
    sconce_group group; /* its parent; zero for the world */
    sconce_transform transform;
    sconce_mobility mobility;
    sconce_orbit orbit;
    const sconce_key *keys;
    uint32_t key_count;
    uint32_t reserved;       /* padding in release 1.0 */
    sconce_quat orientation; /* turns it after the transform's rotation, before it is moved */
    bool ignores_clips;      /* for a joint that you set yourself while a clip plays */
} sconce_group_desc;

static inline sconce_group_desc sconce_group_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_group_desc, desc);
    desc.transform = sconce_transform_identity();
    desc.orbit.axis.y = 1;
    desc.orientation.w = 1;
    return desc;
}

SCONCE_API sconce_group sconce_scene_add_group(sconce_scene *scene, const sconce_group_desc *desc);
SCONCE_API sconce_result sconce_scene_set_group(sconce_scene *scene, sconce_group group,
                                                const sconce_group_desc *desc);
SCONCE_API sconce_result sconce_scene_get_group(const sconce_scene *scene, sconce_group group,
                                                sconce_group_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_group(sconce_scene *scene, sconce_group group);
SCONCE_API sconce_group sconce_scene_next_group(const sconce_scene *scene, sconce_group after);

/* From the group's space to the world's, at present. */
SCONCE_API sconce_result sconce_scene_locate_group(const sconce_scene *scene, sconce_group group,
                                                   sconce_mat4 *world);

/* A group of this name, such as a model's joint, anywhere in `within`, or in the scene if that is
 * zero. A zero handle if there is none. */
SCONCE_API sconce_group sconce_scene_find_group(const sconce_scene *scene, sconce_group within,
                                                const char *name);

typedef struct sconce_object_desc {
    size_t struct_size;
    const char *name;
    sconce_mesh mesh;
    sconce_material material; /* zero for `sconce_material_defaults()` */
    sconce_group group;       /* zero for the world */
    sconce_transform transform;
    sconce_mobility mobility;
    sconce_orbit orbit;
    const sconce_key *keys;
    uint32_t key_count;
    bool visible; /* a hidden object casts no shadow either */
    bool cast_shadows;
    sconce_skin skin;        /* bends a mesh that has joints; zero for none */
    sconce_quat orientation; /* as a group's */
    const float
        *morph_weights; /* for the first of the mesh's morph targets; the rest keep theirs */
    uint32_t morph_weight_count;
    bool shadow_only; /* it casts shadows and is not drawn: a stand-in for geometry of your own */
} sconce_object_desc;

static inline sconce_object_desc sconce_object_defaults(sconce_mesh mesh) {
    SCONCE_DESCRIPTOR(sconce_object_desc, desc);
    desc.mesh = mesh;
    desc.transform = sconce_transform_identity();
    desc.orbit.axis.y = 1;
    desc.visible = true;
    desc.cast_shadows = true;
    desc.orientation.w = 1;
    return desc;
}

SCONCE_API sconce_object sconce_scene_add_object(sconce_scene *scene,
                                                 const sconce_object_desc *desc);
SCONCE_API sconce_result sconce_scene_set_object(sconce_scene *scene, sconce_object object,
                                                 const sconce_object_desc *desc);
SCONCE_API sconce_result sconce_scene_get_object(const sconce_scene *scene, sconce_object object,
                                                 sconce_object_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_object(sconce_scene *scene, sconce_object object);
SCONCE_API sconce_object sconce_scene_next_object(const sconce_scene *scene, sconce_object after);

/* From the mesh's space to the world's, through the object's motion and groups, at present. */
SCONCE_API sconce_result sconce_scene_locate_object(const sconce_scene *scene, sconce_object object,
                                                    sconce_mat4 *world);

#ifdef __cplusplus
}
#endif
#endif
