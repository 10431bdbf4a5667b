/* Objects, and the groups that form the transform hierarchy. scene.h describes the calls. */
#ifndef SCONCE_OBJECT_H
#define SCONCE_OBJECT_H

#include "material.h"
#include "mesh.h"
#include "motion.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_GROUP_DEPTH 1024U

/* A layer mask has a bit for each of the layers 0 to 31. A view draws an object, and a ray hits it,
 * if their masks share a bit. */
#define SCONCE_LAYER(number) (UINT32_C(1) << (number))
#define SCONCE_ALL_LAYERS UINT32_C(0xFFFFFFFF)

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

/* A transform applies `matrix`, then scales, then rotates, then translates. The defaults are those
 * of `sconce_transform_identity`. */
typedef struct sconce_transform {
    sconce_vec3 position; /* the translation, in the parent's space; default (0, 0, 0) */
    sconce_vec3 rotation; /* Euler angles in degrees about fixed X, then Y, then Z; default 0 */
    sconce_vec3 scale;    /* may be non-uniform or negative; default (1, 1, 1) */
    sconce_mat4 matrix;   /* affine, so its last row is 0 0 0 1; default the identity */
} sconce_transform;

static inline sconce_transform sconce_transform_identity(void) {
    sconce_transform transform = {{0, 0, 0}, {0, 0, 0}, {1, 1, 1}, sconce_identity()};
    return transform;
}

typedef struct sconce_group_desc {
    size_t struct_size;
    const char *name; /* copied; NULL, the default, for none */
    /* The parent; default zero, the world. Groups nest up to SCONCE_MAX_GROUP_DEPTH deep, with no
     * cycle. */
    sconce_group group;
    sconce_transform transform; /* to the parent's space; default the identity */
    sconce_mobility mobility;   /* default SCONCE_STATIC */
    sconce_orbit orbit;         /* default none; needs SCONCE_DYNAMIC */
    const sconce_key *keys;     /* copied; default none; needs SCONCE_DYNAMIC */
    uint32_t key_count;         /* 0 to SCONCE_MAX_KEYS */
    uint32_t reserved;          /* unused: it was padding in release 1.0 */
    /* Applies after the transform's rotation and before its translation; default (0, 0, 0, 1). */
    sconce_quat orientation;
    bool ignores_clips;   /* lets you pose a joint yourself while a clip plays; default false */
    uint8_t reserved2[7]; /* unused: it was padding in release 1.1 */
    /* Default true. False hides every object under the group and turns off every light under it, at
     * any depth, without changing their descriptors. Cameras, joints and motion still work. */
    bool visible;
} sconce_group_desc;

static inline sconce_group_desc sconce_group_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_group_desc, desc);
    desc.transform = sconce_transform_identity();
    desc.orbit.axis.y = 1;
    desc.orientation.w = 1;
    desc.visible = true;
    return desc;
}

SCONCE_API sconce_group sconce_scene_add_group(sconce_scene *scene, const sconce_group_desc *desc);
SCONCE_API sconce_result sconce_scene_set_group(sconce_scene *scene, sconce_group group,
                                                const sconce_group_desc *desc);
SCONCE_API sconce_result sconce_scene_get_group(const sconce_scene *scene, sconce_group group,
                                                sconce_group_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_group(sconce_scene *scene, sconce_group group);
SCONCE_API sconce_group sconce_scene_next_group(const sconce_scene *scene, sconce_group after);

/* Returns the group's current world matrix. */
SCONCE_API sconce_result sconce_scene_locate_group(const sconce_scene *scene, sconce_group group,
                                                   sconce_mat4 *world);

/* Finds a group by name, such as a model's joint, at any depth in `within`, or in the whole scene
 * if that is zero. Returns a zero handle if there is none. */
SCONCE_API sconce_group sconce_scene_find_group(const sconce_scene *scene, sconce_group within,
                                                const char *name);

typedef struct sconce_object_desc {
    size_t struct_size;
    const char *name;           /* copied; NULL, the default, for none */
    sconce_mesh mesh;           /* required: the argument of `sconce_object_defaults` */
    sconce_material material;   /* zero, the default, for `sconce_material_defaults()` */
    sconce_group group;         /* the parent; default zero, the world */
    sconce_transform transform; /* from mesh space to the parent's; default the identity */
    sconce_mobility mobility;   /* default SCONCE_STATIC */
    sconce_orbit orbit;         /* default none; needs SCONCE_DYNAMIC */
    const sconce_key *keys;     /* copied; default none; needs SCONCE_DYNAMIC */
    uint32_t key_count;         /* 0 to SCONCE_MAX_KEYS */
    bool visible;               /* default true; a hidden object casts no shadow either */
    bool cast_shadows;          /* default true */
    sconce_skin skin;        /* must have every joint that the mesh uses; default zero, for none */
    sconce_quat orientation; /* as in sconce_group_desc; default (0, 0, 0, 1) */
    /* Weights, of either sign, for the mesh's first morph targets; copied. The other targets keep
     * their own `weight`. */
    const float *morph_weights;
    uint32_t morph_weight_count; /* 0, the default, to SCONCE_MAX_MORPH_TARGETS */
    /* The object casts shadows but is not drawn, as a shadow proxy for geometry that you draw
     * yourself; default false. */
    bool shadow_only;
    /* The layers that the object is in; default SCONCE_LAYER(0). It casts its shadow in every view,
     * whatever the masks. With 0, no view draws it and no ray hits it. */
    uint32_t layers;
} sconce_object_desc;

static inline sconce_object_desc sconce_object_defaults(sconce_mesh mesh) {
    SCONCE_DESCRIPTOR(sconce_object_desc, desc);
    desc.mesh = mesh;
    desc.transform = sconce_transform_identity();
    desc.orbit.axis.y = 1;
    desc.visible = true;
    desc.cast_shadows = true;
    desc.layers = SCONCE_LAYER(0);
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

/* Returns the object's current world matrix, with its motion and its groups applied. */
SCONCE_API sconce_result sconce_scene_locate_object(const sconce_scene *scene, sconce_object object,
                                                    sconce_mat4 *world);

#ifdef __cplusplus
}
#endif
#endif
