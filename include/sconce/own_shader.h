/* Host shaders: Sconce's lights, shadows and sky in a shader and a pipeline of your own. "Own" in
 * these names means the host's. docs/embedding.md is the guide, and samples/own-shader is a whole
 * program. */
#ifndef SCONCE_OWN_SHADER_H
#define SCONCE_OWN_SHADER_H

#include "renderer.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The callback through which a host shader includes your files. It is called only during
 * `sconce_renderer_compile_own`, on that thread. */
typedef struct sconce_includer {
    /* Returns a file's text, ending in a 0, or NULL if there is no such file. You own the text,
     * which Sconce copies before it calls again or returns. `#include "name"` asks first for the
     * name in the including file's folder, and then, as `#include <name>` does, for the name alone.
     * `path` is valid only during the call. */
    const char *(*read)(void *user, const char *path);
    void *user; /* passed to `read` */
} sconce_includer;

typedef struct sconce_own_shader_desc {
    size_t struct_size;
    const char *glsl;   /* required: a whole shader, which has `#include <sconce/lighting.glsl>` */
    const char *file;   /* its path, for errors and includes; NULL, the default, for "shader" */
    sconce_stage stage; /* an argument of `sconce_own_shader_defaults`, as `glsl` is */
    /* The shading model of `sconce_shade`: any but SCONCE_MODEL_UNLIT; default
     * SCONCE_MODEL_BLINN_PHONG. */
    sconce_material_model model;
    /* The set number at which you bind the view's descriptor set, below the device's
     * maxBoundDescriptorSets; default 0. */
    uint32_t set;
    uint32_t reserved; /* unused: it was padding in release 1.1 */
    /* With no `read`, the default, only <sconce/lighting.glsl> can be included. */
    sconce_includer includer;
} sconce_own_shader_desc;

static inline sconce_own_shader_desc sconce_own_shader_defaults(const char *glsl,
                                                                sconce_stage stage) {
    SCONCE_DESCRIPTOR(sconce_own_shader_desc, desc);
    desc.glsl = glsl;
    desc.stage = stage;
    return desc;
}

/* Compiles a host shader into a list of one, which you pass to `sconce_shaders_destroy`. The SPIR-V
 * is valid for any scene and any target, but only for this renderer's device and this release of
 * Sconce. */
SCONCE_API sconce_result sconce_renderer_compile_own(sconce_renderer *renderer,
                                                     const sconce_own_shader_desc *desc,
                                                     sconce_shaders **shader);

/* The tests of the exports need a name on the line of its SCONCE_API. */
/* clang-format off */
/* Returns the layout of a view's descriptor set, for your pipeline layout. The renderer owns it,
 * and it lives as long as the renderer. */
SCONCE_API VkDescriptorSetLayout sconce_renderer_get_descriptor_set_layout(
    const sconce_renderer *renderer);
/* clang-format on */

/* The older name of `sconce_renderer_get_descriptor_set_layout`. It sets nothing. */
SCONCE_API VkDescriptorSetLayout sconce_renderer_set_layout(const sconce_renderer *renderer);

/* Returns a view's descriptor set, which the renderer owns and which is valid for this frame. The
 * result is null unless that view has been prepared in this frame. */
SCONCE_API VkDescriptorSet sconce_renderer_view_set(const sconce_renderer *renderer,
                                                    uint32_t view_index);

/* Returns the static lights of the latest frame's first view, as specialization constants for your
 * fragment stage. They are optional, and make it faster. The renderer owns them, and they are valid
 * until the next call of this function. */
SCONCE_API sconce_result sconce_renderer_specialization(sconce_renderer *renderer,
                                                        const VkSpecializationInfo **constants);

/* Returns a number that changes when those constants do. A pipeline with out-of-date constants
 * still draws correctly, but loses their speed-up. */
SCONCE_API uint64_t sconce_renderer_specialization_version(const sconce_renderer *renderer);

#ifdef __cplusplus
}
#endif
#endif
