/* Sconce's lights, shadows and sky in a shader and a pipeline of your own. docs/embedding.md walks
 * through it, and samples/own-shader is a whole program. */
#ifndef SCONCE_OWN_SHADER_H
#define SCONCE_OWN_SHADER_H

#include "renderer.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_own_shader_desc {
    size_t struct_size;
    const char *glsl; /* a whole shader, which has `#include <sconce/lighting.glsl>` */
    const char *file; /* names it in errors */
    sconce_stage stage;
    sconce_material_model model; /* of `sconce_shade`; any but the unlit one */
    uint32_t set;                /* where you will bind the view's descriptor set */
} sconce_own_shader_desc;

static inline sconce_own_shader_desc sconce_own_shader_defaults(const char *glsl,
                                                                sconce_stage stage) {
    SCONCE_DESCRIPTOR(sconce_own_shader_desc, desc);
    desc.glsl = glsl;
    desc.stage = stage;
    return desc;
}

/* Gives a list of one shader. Its SPIR-V suits any scene and any target, but only this renderer's
 * device and this release of Sconce. */
SCONCE_API sconce_result sconce_renderer_compile_own(sconce_renderer *renderer,
                                                     const sconce_own_shader_desc *desc,
                                                     sconce_shaders **shader);

/* For your pipeline's layout. It is the renderer's, and lives as long. */
SCONCE_API VkDescriptorSetLayout sconce_renderer_set_layout(const sconce_renderer *renderer);

/* Lasts for the frame. Null unless the view of this index has been prepared in it. */
SCONCE_API VkDescriptorSet sconce_renderer_view_set(const sconce_renderer *renderer,
                                                    uint32_t view_index);

/* The static lights of the latest frame, as constants for your fragment stage; they make it faster,
 * and are optional. They last until the next call of this function. */
SCONCE_API sconce_result sconce_renderer_specialization(sconce_renderer *renderer,
                                                        const VkSpecializationInfo **constants);

/* Changes when those constants do. A pipeline with older ones still draws rightly, but no faster.
 */
SCONCE_API uint64_t sconce_renderer_specialization_version(const sconce_renderer *renderer);

#ifdef __cplusplus
}
#endif
#endif
