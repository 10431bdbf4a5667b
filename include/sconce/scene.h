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

/* The limit for each kind of item but lights. */
#define SCONCE_MAX_ITEMS 4194304U

typedef struct sconce_scene sconce_scene;

/* Returns an empty scene, which you own, or NULL when memory has run out. */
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
    SCONCE_TONEMAP_ACES,       /* Narkowicz's fit of ACES */
    SCONCE_TONEMAP_NEUTRAL,    /* identity up to 0.76, then the shoulder of Khronos PBR Neutral */
    SCONCE_TONEMAP_ACES_FITTED /* Stephen Hill's fit of ACES, which desaturates highlights */
} sconce_tonemap;

typedef enum sconce_fog {
    SCONCE_FOG_NONE,
    SCONCE_FOG_LINEAR,     /* no fog at `fog_start`, and full fog at `fog_end` */
    SCONCE_FOG_EXPONENTIAL /* visibility is exp(-fog_density * the distance past `fog_start`) */
} sconce_fog;

typedef struct sconce_environment {
    size_t struct_size;
    sconce_vec3 background;         /* at least 0; default black; neither exposed nor tone mapped */
    sconce_vec3 ambient;            /* uniform light on every surface, at least 0; default 0 */
    sconce_color_space color_space; /* default SCONCE_COLOR_SRGB */
    sconce_tonemap tonemap;         /* default SCONCE_TONEMAP_NONE */
    float exposure;    /* a linear factor before the tone mapper, at least 0; default 1 */
    uint32_t reserved; /* unused: it was padding in release 1.0 */

    /* These apply to the sky, if there is one: see sky.h. A change to one of the three numbers
     * neither compiles a shader nor prefilters the sky again. */
    float sky_intensity; /* a linear factor, at least 0; default 1 */
    float sky_rotation;  /* degrees about Y, in the same sense as an object's; default 0 */
    bool sky_visible; /* shows the sky, exposed and tone mapped, as the background; default true */
    float sky_blur;   /* the roughness at which the background is shown, 0 to 1; default 0 */

    /* Fog fades surfaces into the background with their distance from the camera; default
     * SCONCE_FOG_NONE. */
    sconce_fog fog;
    /* The start and the end are distances in world units; default 0 and 100. The density is per
     * world unit; default 0.02. All are at least 0, and linear fog may not end before it starts. */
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

/* Sets the time for every orbit, key, clip and hook. It starts at 0, and may be negative. The
 * result depends on `seconds` alone, never on earlier calls. */
SCONCE_API sconce_result sconce_scene_set_time(sconce_scene *scene, double seconds);

/* The library fills this in. */
typedef struct sconce_scene_info {
    size_t struct_size;
    uint64_t triangles; /* summed over the objects, hidden ones included */
    uint32_t objects, groups, meshes, materials, textures, cameras; /* how many the scene has */
    uint32_t static_lights, dynamic_lights; /* a light in a dynamic group counts as dynamic */
    sconce_vec3 bounds_min, bounds_max;     /* of the visible objects in world space; 0 with none */
    bool animated;                          /* time changes the picture, through motion or hooks */
    uint64_t lines, points;                 /* summed as `triangles` is */
    uint32_t clips, animators, skins;       /* how many the scene has */

    /* Totals since the scene was created. Edits are applied lazily, at the next call that needs
     * world transforms. */
    uint64_t placed_items; /* world transform updates of groups, objects, lights and cameras */
    uint64_t posed_joints; /* joint matrices computed for skins */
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
