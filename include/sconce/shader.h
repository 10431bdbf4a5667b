/* The shader builder: the GLSL, SPIR-V and specialization constants of a scene, with no device. */
#ifndef SCONCE_SHADER_H
#define SCONCE_SHADER_H

#include "scene.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_BAKED_LIGHTS 32U

/* Says how lights reach the shaders. All three paths give the same picture. A baked light is one
 * that is held in specialization constants. */
typedef enum sconce_light_path {
    SCONCE_LIGHTS_AUTO,   /* static lights are baked where that is faster than culling */
    SCONCE_LIGHTS_BUFFER, /* nothing is baked: no light, and no shininess */
    SCONCE_LIGHTS_LOOP    /* nothing is baked or culled */
} sconce_light_path;

/* A host shader's own specialization constants must have ids below this. */
#define SCONCE_MAX_OWN_CONSTANTS 1024U

typedef struct sconce_shader_options {
    size_t struct_size;
    uint32_t glsl_version;        /* 450, the default, or 460 */
    uint32_t vulkan_minor;        /* 0 to 3: the SPIR-V targets Vulkan 1.0 to 1.3; default 1 */
    sconce_light_path light_path; /* default SCONCE_LIGHTS_AUTO */
    /* 0 to SCONCE_MAX_BAKED_LIGHTS, the default. Static lights past this budget go to the
     * buffers. */
    uint32_t max_baked_lights;
    bool compile; /* default true; false stops at the GLSL */
} sconce_shader_options;

static inline sconce_shader_options sconce_shader_options_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_shader_options, options);
    options.glsl_version = 450;
    options.vulkan_minor = 1;
    options.max_baked_lights = SCONCE_MAX_BAKED_LIGHTS;
    options.compile = true;
    return options;
}

typedef enum sconce_stage { SCONCE_STAGE_VERTEX, SCONCE_STAGE_FRAGMENT } sconce_stage;

typedef enum sconce_constant_type {
    SCONCE_CONSTANT_FLOAT,
    SCONCE_CONSTANT_INT,
    SCONCE_CONSTANT_BOOL /* 0 or 1 in `value.i` */
} sconce_constant_type;

/* A specialization constant, with its value for the scene. */
typedef struct sconce_constant {
    uint32_t id;               /* its constant_id */
    sconce_constant_type type; /* selects the member of `value` */
    union {
        float f;
        int32_t i;
    } value;
    char name[52]; /* its name in the GLSL, ending in a NUL */
} sconce_constant;

/* One stage of one program. Its sconce_shaders owns it and all that it points to. A later release
 * may add fields at the end. */
typedef struct sconce_shader {
    const char *name; /* the program's: letters, digits and hyphens, never a name from the scene */
    sconce_stage stage;
    const char *glsl;                 /* the whole source */
    const uint32_t *spirv;            /* NULL unless compiled */
    size_t spirv_size;                /* bytes */
    const sconce_constant *constants; /* `constant_count` of them, for this stage */
    uint32_t constant_count;
} sconce_shader;

/* A snapshot that does not refer to its scene. Any number of threads may read it. */
typedef struct sconce_shaders sconce_shaders;

/* One program for each kind of surface in the scene. `options` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_shaders_build(const sconce_scene *scene,
                                              const sconce_shader_options *options,
                                              sconce_shaders **shaders);
SCONCE_API void sconce_shaders_destroy(sconce_shaders *shaders);

SCONCE_API uint32_t sconce_shaders_count(const sconce_shaders *shaders);

/* Returns NULL if `index` is not below the count. */
SCONCE_API const sconce_shader *sconce_shaders_get(const sconce_shaders *shaders, uint32_t index);

#ifdef __cplusplus
}
#endif
#endif
