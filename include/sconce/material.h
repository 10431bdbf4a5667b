/* Materials. docs/lighting.md has the equations, and scene.h describes the calls. */
#ifndef SCONCE_MATERIAL_H
#define SCONCE_MATERIAL_H

#include "texture.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_MAPS 9U /* in one material: what Vulkan's least limits leave room for */
#define SCONCE_MAX_PARAMETERS 16U
#define SCONCE_MAX_HOOKS_SIZE 262144U /* bytes */
#define SCONCE_MAX_POINT_SIZE 1024.0F /* pixels; of a line's width too */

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

typedef enum sconce_shading { SCONCE_SHADING_PIXEL, SCONCE_SHADING_VERTEX } sconce_shading;

typedef enum sconce_alpha {
    /* Blend if `opacity` < 1, or if a 2d material's diffuse map has alpha; else opaque. */
    SCONCE_ALPHA_AUTO,
    SCONCE_ALPHA_OPAQUE,
    SCONCE_ALPHA_MASK, /* cut away below `alpha_cutoff`, in shadows too */
    SCONCE_ALPHA_BLEND /* drawn last, far to near; casts a shadow from `alpha_cutoff` up */
} sconce_alpha;

/* A value that hooks read as `parameters.NAME`. */
typedef struct sconce_parameter {
    const char *name;    /* a GLSL identifier of at most 63 characters */
    uint32_t components; /* 1 to 4: a float, vec2, vec3 or vec4 */
    float value[4];
} sconce_parameter;

/* Where one map is read: its coordinates are scaled, turned and then offset, as in glTF's
 * KHR_texture_transform. */
typedef struct sconce_map_transform {
    sconce_vec2 scale;
    float rotation; /* degrees; the image appears to turn clockwise about its top left corner */
    sconce_vec2 offset;
    uint32_t uv_set; /* 1 for the mesh's `second_uvs`, if it has them */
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
    const char *name;
    sconce_material_model model;
    sconce_shading shading;
    sconce_vec3 diffuse;
    sconce_vec3 ambient;
    sconce_vec3 specular;
    sconce_vec3 emission;
    float shininess;
    float opacity;
    sconce_alpha alpha;
    float alpha_cutoff;
    bool double_sided;

    /* Zero handles for none. */
    sconce_texture diffuse_map, specular_map, emission_map;
    sconce_texture normal_map; /* tangent space, with green toward the top of the image */
    float normal_scale;        /* scales the normal map's tilt */
    sconce_vec2 uv_scale;      /* every map is read at uv * uv_scale + uv_offset */
    sconce_vec2 uv_offset;

    /* Custom shaders: see docs/custom-shaders.md. */
    const char *hooks;      /* GLSL text, or NULL */
    const char *hooks_file; /* the name that its errors are reported under */
    const sconce_parameter *parameters;
    uint32_t parameter_count;
    /* How far a vertex hook may move a vertex, in world units; SCONCE_AUTO for the object's radius.
     */
    float displacement;

    /* In pixels. */
    float point_size; /* a square's side; any but 1 costs several times as much */
    float line_width;

    /* For the pbr model, whose base colour is `diffuse`, and which ignores `ambient`, `specular`
     * and `shininess`. Each runs from 0 to 1, but for `ior`, the tint and the normal's scale. */
    float metallic, roughness;
    float ior;                 /* from 1; or 0, with which the tint alone is the reflectance */
    float specular_strength;   /* scales what the non-metal reflects */
    sconce_vec3 specular_tint; /* the same, head-on only; `specular_map` multiplies it */
    float clearcoat, clearcoat_roughness, clearcoat_normal_scale;
    sconce_vec3 sheen;
    float sheen_roughness;
    float transmission; /* thin glass: this much of the diffuse part shows what is behind, tinted */

    float occlusion_strength;
    sconce_texture occlusion_map; /* red: dims the sky and the ambient light, in any lit model */
    /* Each multiplies its number above, by the channel that glTF uses. */
    sconce_texture metallic_roughness_map;  /* blue and green */
    sconce_texture specular_strength_map;   /* alpha */
    sconce_texture clearcoat_map;           /* red */
    sconce_texture clearcoat_roughness_map; /* green */
    sconce_texture clearcoat_normal_map;    /* without one, the coat follows the mesh's normals */
    sconce_texture sheen_map;
    sconce_texture sheen_roughness_map; /* alpha */
    sconce_texture transmission_map;    /* red */

    /* One for each map. They apply after `uv_scale` and `uv_offset`. */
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

/* Changes one of the material's parameters, which compiles nothing. `components` must be
 * as many as it has. */
SCONCE_API sconce_result sconce_scene_set_parameter(sconce_scene *scene, sconce_material material,
                                                    const char *name, const float *value,
                                                    uint32_t components);

#ifdef __cplusplus
}
#endif
#endif
