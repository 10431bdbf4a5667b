/* The shader builder: the GLSL, SPIR-V and specialization constants of a scene, with no device. */
#ifndef SCONCE_SHADER_H
#define SCONCE_SHADER_H

#include "scene.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_BAKED_LIGHTS 32U

/* How lights reach the shaders. All three give the same picture. */
typedef enum sconce_light_path {
    SCONCE_LIGHTS_AUTO,   /* static lights are baked where that is faster than culling */
    SCONCE_LIGHTS_BUFFER, /* nothing is baked: no light, and no shininess */
    SCONCE_LIGHTS_LOOP    /* nothing is baked or culled */
} sconce_light_path;

/* The specialization constants of a shader of your own have ids below this. */
#define SCONCE_MAX_OWN_CONSTANTS 1024U

typedef struct sconce_shader_options {
    size_t struct_size;
    uint32_t glsl_version; /* 450 or 460 */
    uint32_t vulkan_minor; /* the SPIR-V is for Vulkan 1.0 to 1.3 */
    sconce_light_path light_path;
    uint32_t max_baked_lights; /* static lights past this budget go to the buffers */
    bool compile;              /* false stops at the GLSL */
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

typedef struct sconce_constant {
    uint32_t id;
    sconce_constant_type type;
    union {
        float f;
        int32_t i;
    } value;
    char name[52];
} sconce_constant;

/* One stage of one program. The library owns it, and may add fields at its end. */
typedef struct sconce_shader {
    const char *name; /* the program's: letters, digits and hyphens, never a name from the scene */
    sconce_stage stage;
    const char *glsl;
    const uint32_t *spirv; /* NULL unless compiled */
    size_t spirv_size;     /* bytes */
    const sconce_constant *constants;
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

/* NULL past the last one. */
SCONCE_API const sconce_shader *sconce_shaders_get(const sconce_shaders *shaders, uint32_t index);

#ifdef __cplusplus
}
#endif
#endif
