/* Materials. docs/lighting.md has the equations, and scene.h describes the calls. */
#ifndef SCONCE_MATERIAL_H
#define SCONCE_MATERIAL_H

#include "texture.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_MAPS 9U /* in one material: as many as Vulkan's minimum limits allow */
#define SCONCE_MAX_PARAMETERS 16U
#define SCONCE_MAX_HOOKS_SIZE 262144U /* bytes */
#define SCONCE_MAX_POINT_SIZE 1024.0F /* pixels; also the widest line */

typedef struct sconce_material {
    uint64_t id;
} sconce_material;

typedef enum sconce_material_model {
    SCONCE_MODEL_BLINN_PHONG,
    SCONCE_MODEL_PHONG,
    SCONCE_MODEL_LAMBERT,
    SCONCE_MODEL_2D, /* for sprites: ignores the normal, and measures distance in XY only */
    SCONCE_MODEL_UNLIT,
    SCONCE_MODEL_PBR /* glTF's metallic-roughness model; always shaded per pixel */
} sconce_material_model;

/* Lighting is evaluated per pixel, or per vertex (Gouraud shading). */
typedef enum sconce_shading { SCONCE_SHADING_PIXEL, SCONCE_SHADING_VERTEX } sconce_shading;

typedef enum sconce_alpha {
    /* Blend if `opacity` < 1, or if a 2d material's diffuse map has alpha; else opaque. */
    SCONCE_ALPHA_AUTO,
    SCONCE_ALPHA_OPAQUE,
    SCONCE_ALPHA_MASK, /* alpha test against `alpha_cutoff`, in shadow maps too */
    SCONCE_ALPHA_BLEND /* drawn last, back to front; casts shadows from `alpha_cutoff` up */
} sconce_alpha;

/* A value that hooks read as `parameters.NAME`. It has no `_defaults()`: set every field. */
typedef struct sconce_parameter {
    /* A GLSL identifier of at most 63 characters, unique in the material; copied. It may neither
     * start with "gl_" nor contain "__". */
    const char *name;
    uint32_t components; /* 1 to 4: a float, vec2, vec3 or vec4 */
    float value[4];      /* only the first `components` are read */
} sconce_parameter;

/* The UV transform of one map. Coordinates are scaled, rotated and then offset, as in glTF's
 * KHR_texture_transform. */
typedef struct sconce_map_transform {
    sconce_vec2 scale; /* of either sign; default (1, 1) */
    /* Degrees; default 0. The image appears to turn clockwise about its top left corner. */
    float rotation;
    sconce_vec2 offset; /* in UV units; default (0, 0) */
    uint32_t uv_set;    /* 0, the default, for the mesh's `uvs`; 1 for its `second_uvs`, if any */
} sconce_map_transform;

static inline sconce_map_transform sconce_map_transform_defaults(void) {
    sconce_map_transform transform;
    memset(&transform, 0, sizeof transform);
    transform.scale.x = transform.scale.y = 1;
    return transform;
}

/* Stands for "the same as the main colour" in `ambient` here and in a light's `specular`. */
#define SCONCE_SAME_COLOR sconce_xyz(-1, -1, -1)

typedef struct sconce_material_desc {
    size_t struct_size;
    const char *name;            /* copied; NULL, the default, for none */
    sconce_material_model model; /* default SCONCE_MODEL_BLINN_PHONG */
    sconce_shading shading;      /* default SCONCE_SHADING_PIXEL */
    sconce_vec3 diffuse;         /* Kd, or the base colour; at least 0; default (0.8, 0.8, 0.8) */
    sconce_vec3 ambient;  /* Ka, at least 0; default SCONCE_SAME_COLOR, which means `diffuse` */
    sconce_vec3 specular; /* Ks, at least 0; default 0 */
    sconce_vec3 emission; /* at least 0; default 0; it lights nothing else */
    float shininess;      /* the specular exponent, at least 0; default 32 */
    float opacity; /* multiplies the diffuse map's and the vertices' alpha; 0 to 1; default 1 */
    sconce_alpha alpha; /* default SCONCE_ALPHA_AUTO */
    float alpha_cutoff; /* the alpha test's threshold, at least 0; default 0.5 */
    bool double_sided;  /* default false, which culls back faces */

    /* Every map is a zero handle by default, for none, and a material has at most SCONCE_MAX_MAPS.
     * Each of these three multiplies the colour of the same name. */
    sconce_texture diffuse_map, specular_map, emission_map;
    sconce_texture normal_map; /* tangent space, with green toward the top of the image */
    float normal_scale;        /* multiplies the normal map's X and Y; of either sign; default 1 */
    sconce_vec2 uv_scale;      /* every map is read at uv * uv_scale + uv_offset; default (1, 1) */
    sconce_vec2 uv_offset;     /* in UV units; default (0, 0) */

    /* Custom shaders: see docs/custom-shaders.md. */
    const char *hooks;      /* GLSL of at most SCONCE_MAX_HOOKS_SIZE bytes; copied; default NULL */
    const char *hooks_file; /* the file name in errors; copied; NULL, the default, for "hooks" */
    const sconce_parameter *parameters; /* copied, with their names */
    uint32_t parameter_count;           /* 0, the default, to SCONCE_MAX_PARAMETERS */
    /* How far a vertex hook may move a vertex, in world units; at least 0. Culling and shadows rely
     * on it. SCONCE_AUTO, the default, takes the object's radius. */
    float displacement;

    /* Both are in pixels, 0 to SCONCE_MAX_POINT_SIZE; default 1. */
    float point_size; /* a square's side; any size but 1 costs several times as much */
    float line_width;

    /* The fields from here to `transmission` are for SCONCE_MODEL_PBR, whose base colour is
     * `diffuse`, and which ignores `ambient`, `specular` and `shininess`. See docs/pbr.md. */

    float metallic, roughness; /* 0 to 1; default 0 and 0.5; GGX's alpha is roughness^2 */
    float ior; /* index of refraction, at least 1; default 1.5; 0 means f0 = `specular_tint` */
    float specular_strength; /* multiplies a dielectric's f0 and f90; 0 to 1; default 1 */
    /* The specular colour, which multiplies a dielectric's f0 only; at least 0; default (1, 1, 1).
     * `specular_map` multiplies it. */
    sconce_vec3 specular_tint;
    /* The clearcoat's strength and roughness are 0 to 1; default 0. Its normal scale is as
     * `normal_scale`; default 1. */
    float clearcoat, clearcoat_roughness, clearcoat_normal_scale;
    sconce_vec3 sheen;     /* the sheen colour, 0 to 1; default 0, for no sheen */
    float sheen_roughness; /* 0 to 1; default 0 */
    /* Thin glass: the fraction of the diffuse light that is transmitted instead, tinted by the base
     * colour; 0 to 1; default 0. */
    float transmission;

    float occlusion_strength;     /* how much of `occlusion_map` applies, 0 to 1; default 1 */
    sconce_texture occlusion_map; /* red: dims the sky and the ambient light, in any lit model */
    /* Each of these multiplies the factor of the same name, by the channel that glTF uses. */
    sconce_texture metallic_roughness_map;  /* blue for metallic, green for roughness */
    sconce_texture specular_strength_map;   /* alpha */
    sconce_texture clearcoat_map;           /* red */
    sconce_texture clearcoat_roughness_map; /* green */
    sconce_texture clearcoat_normal_map;    /* as `normal_map`; without it, the mesh's normals */
    sconce_texture sheen_map;               /* red, green and blue */
    sconce_texture sheen_roughness_map;     /* alpha */
    sconce_texture transmission_map;        /* red */

    /* Each map has a transform, which applies after `uv_scale` and `uv_offset`. The default is the
     * identity, on the first UV set. */
    sconce_map_transform diffuse_map_transform, specular_map_transform, emission_map_transform;
    sconce_map_transform normal_map_transform, occlusion_map_transform;
    sconce_map_transform metallic_roughness_map_transform, specular_strength_map_transform;
    sconce_map_transform clearcoat_map_transform, clearcoat_roughness_map_transform;
    sconce_map_transform clearcoat_normal_map_transform, sheen_map_transform;
    sconce_map_transform sheen_roughness_map_transform, transmission_map_transform;
} sconce_material_desc;

static inline sconce_material_desc sconce_material_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_material_desc, desc);
    desc.diffuse = sconce_xyz(0.8F, 0.8F, 0.8F);
    desc.ambient = SCONCE_SAME_COLOR;
    desc.shininess = 32;
    desc.opacity = 1;
    desc.alpha_cutoff = 0.5F;
    desc.normal_scale = 1;
    desc.displacement = SCONCE_AUTO;
    desc.uv_scale.x = desc.uv_scale.y = 1;
    desc.point_size = desc.line_width = 1;
    desc.roughness = 0.5F;
    desc.ior = 1.5F;
    desc.specular_strength = desc.clearcoat_normal_scale = desc.occlusion_strength = 1;
    desc.specular_tint = sconce_xyz(1, 1, 1);

    const sconce_map_transform none = sconce_map_transform_defaults();
    desc.diffuse_map_transform = desc.specular_map_transform = desc.emission_map_transform = none;
    desc.normal_map_transform = desc.occlusion_map_transform = none;
    desc.metallic_roughness_map_transform = desc.specular_strength_map_transform = none;
    desc.clearcoat_map_transform = desc.clearcoat_roughness_map_transform = none;
    desc.clearcoat_normal_map_transform = desc.sheen_map_transform = none;
    desc.sheen_roughness_map_transform = desc.transmission_map_transform = none;
    return desc;
}

SCONCE_API sconce_material sconce_scene_add_material(sconce_scene *scene,
                                                     const sconce_material_desc *desc);
SCONCE_API sconce_result sconce_scene_set_material(sconce_scene *scene, sconce_material material,
                                                   const sconce_material_desc *desc);
SCONCE_API sconce_result sconce_scene_get_material(const sconce_scene *scene,
                                                   sconce_material material,
                                                   sconce_material_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_material(sconce_scene *scene,
                                                      sconce_material material);
SCONCE_API sconce_material sconce_scene_next_material(const sconce_scene *scene,
                                                      sconce_material after);

/* Changes the value of one of the material's parameters, without compiling a shader. `components`
 * must equal the parameter's own. */
SCONCE_API sconce_result sconce_scene_set_parameter(sconce_scene *scene, sconce_material material,
                                                    const char *name, const float *value,
                                                    uint32_t components);

#ifdef __cplusplus
}
#endif
#endif
