/* Graphics pipelines. Creating one touches nothing shared, so any thread may do it. */
#pragma once

#include "gpu/blending.h"
#include "gpu/resources.h"

enum { SC_MAX_VERTEX_INPUTS = 16 }; /* which every device allows */

typedef struct sc_vertex_input {
    VkPrimitiveTopology topology;
    VkVertexInputBindingDescription bindings[SC_MAX_VERTEX_INPUTS];
    VkVertexInputAttributeDescription attributes[SC_MAX_VERTEX_INPUTS];
    uint32_t binding_count, attribute_count;
} sc_vertex_input;

typedef struct sc_shader_stage {
    const uint32_t *words; /* NULL for no such stage */
    size_t size;
    const VkSpecializationInfo *constants;
} sc_shader_stage;

typedef struct sc_pipeline_desc {
    const char *name;
    VkPipelineLayout layout;
    VkPipelineCache cache;
    const sconce_target *target;
    sc_shader_stage stages[2]; /* vertex, fragment */
    sc_vertex_input input;
    bool is_clockwise; /* the front faces are */
    bool cull_back_faces;
    sc_attachment_indices written;
    sc_blending blending; /* SC_BLEND_NONE, unless the colour is all that is written */
    bool writes_depth;
    float depth_bias; /* in the depth format's smallest steps */
} sc_pipeline_desc;

typedef struct sc_pipeline {
    sc_resource resource;
    VkPipeline handle;
} sc_pipeline;

/* A pass with one subpass like the target's, for which a driver compiles the same code. */
sconce_result sc_create_similar_pass(const sc_gpu *gpu, const sconce_target *target,
                                     VkRenderPass *pass);

sconce_result sc_create_pipeline(const sc_gpu *gpu, const sc_pipeline_desc *desc,
                                 sc_pipeline **pipeline);

/* A bit for each attachment that the fragment shader must write zeros to. Without independentBlend
 * the others cannot be masked; instead all of them blend, and a zero alpha keeps their values. */
uint32_t sc_blank_outputs(const sc_gpu *gpu, const sconce_target *target,
                          sc_attachment_indices written);
