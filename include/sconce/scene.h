/* A scene: plain data that needs no device. mesh.h, texture.h, material.h, object.h, light.h,
 * camera.h and animation.h fill it, each with the same calls:
 *
 *   add     copies the descriptor, and returns a handle whose `id` is 0 on failure
 *   set     replaces the whole descriptor
 *   get     fills a descriptor that came from `_defaults()`; its pointers are the scene's, and last
 *           until the item is set or removed
 *   remove  fails while another item refers to this one
 *   next    walks the items: pass a zero handle first, and stop at a zero handle
 *
 * A call that fails changes nothing. The handle of a removed item is an error, never another item.
 * Items are walked in the order of adding, except that a new one may take a removed one's place.
 *
 * Threads: any number may read a scene at once, renderers included, while none changes it. */
#ifndef SCONCE_SCENE_H
#define SCONCE_SCENE_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Of each kind of item but lights. */
#define SCONCE_MAX_ITEMS 4194304U

typedef struct sconce_scene sconce_scene;

/* An empty scene, or NULL when memory has run out. */
SCONCE_API sconce_scene *sconce_scene_create(void);

/* Renderers keep copies of what they draw, so frames in flight are safe. NULL is ignored. */
SCONCE_API void sconce_scene_destroy(sconce_scene *scene);

typedef enum sconce_color_space {
    SCONCE_COLOR_SRGB, /* colour maps are decoded from sRGB, and the picture is encoded to it */
    SCONCE_COLOR_RAW   /* nothing is converted; the picture is clamped to 0..1 */
} sconce_color_space;

typedef enum sconce_tonemap {
    SCONCE_TONEMAP_NONE,
    SCONCE_TONEMAP_REINHARD,   /* c / (1 + c) */
    SCONCE_TONEMAP_ACES,       /* a filmic curve with more contrast */
    SCONCE_TONEMAP_NEUTRAL,    /* keeps colours below 0.76, and rolls brighter ones off to white */
    SCONCE_TONEMAP_ACES_FITTED /* Stephen Hill's fit of ACES, which also fades bright colours */
} sconce_tonemap;

typedef enum sconce_fog {
    SCONCE_FOG_NONE,
    SCONCE_FOG_LINEAR,     /* none at `fog_start`, and complete at `fog_end` */
    SCONCE_FOG_EXPONENTIAL /* exp(-fog_density * the distance past `fog_start`) of a surface shows
                            */
} sconce_fog;

typedef struct sconce_environment {
    size_t struct_size;
    sconce_vec3 background; /* neither exposed nor tone mapped */
    sconce_vec3 ambient;
    sconce_color_space color_space;
    sconce_tonemap tonemap;
    float exposure;    /* scales colours before the tone mapper */
    uint32_t reserved; /* padding in release 1.0 */

    /* Of the sky, if there is one: see sky.h. Changing the numbers compiles and filters nothing. */
    float sky_intensity;
    float sky_rotation; /* degrees about Y, as an object turns */
    bool sky_visible;   /* in place of `background`; it is exposed and tone mapped */
    float sky_blur;     /* 0 to 1: it is shown as a mirror of this roughness would show it */

    /* Surfaces fade into the background with their distance from the camera. */
    sconce_fog fog;
    float fog_start, fog_end, fog_density;
} sconce_environment;

static inline sconce_environment sconce_environment_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_environment, environment);
    environment.exposure = 1;
    environment.sky_intensity = 1;
    environment.sky_visible = true;
    environment.fog_end = 100;
    environment.fog_density = 0.02F;
    return environment;
}

SCONCE_API sconce_result sconce_scene_set_environment(sconce_scene *scene,
                                                      const sconce_environment *environment);
SCONCE_API sconce_result sconce_scene_get_environment(const sconce_scene *scene,
                                                      sconce_environment *environment);

/* Moves every orbit, key and clip to this moment, which hooks see too. The result depends on
 * `seconds` alone, never on earlier calls. */
SCONCE_API sconce_result sconce_scene_set_time(sconce_scene *scene, double seconds);

typedef struct sconce_scene_info {
    size_t struct_size;
    uint64_t triangles; /* summed over the objects */
    uint32_t objects, groups, meshes, materials, textures, cameras;
    uint32_t static_lights, dynamic_lights;
    sconce_vec3 bounds_min, bounds_max; /* around the visible objects; 0 when there are none */
    bool animated;                      /* time changes the picture, through motion or hooks */
    uint64_t lines, points;             /* summed over the objects */
    uint32_t clips, animators, skins;

    /* The work done since the scene was created. Edits are worked out together, at the next call
     * that needs to know where things are. */
    uint64_t placed_items; /* times that a group, object, light or camera was placed in the world */
    uint64_t posed_joints;
} sconce_scene_info;

static inline sconce_scene_info sconce_scene_info_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_scene_info, info);
    return info;
}

SCONCE_API sconce_result sconce_scene_get_info(const sconce_scene *scene, sconce_scene_info *info);

#ifdef __cplusplus
}
#endif
#endif
