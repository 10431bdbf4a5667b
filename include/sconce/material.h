/* Materials. docs/lighting.md has the equations, and scene.h describes the calls. */
#ifndef SCONCE_MATERIAL_H
#define SCONCE_MATERIAL_H

#include "texture.h"

#ifdef __cplusplus
extern "C" {
#endif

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
    SCONCE_MODEL_UNLIT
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
