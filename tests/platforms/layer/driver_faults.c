/* Mistakes that a driver might make, for `sconce check` to find. Each draws a wrong picture and
 * reports no error. */
#include "layer.h"

#include <string.h>

enum { MAX_STAGES = 2, MAX_CONSTANT_BYTES = 1 << 14, MAX_ATTACHMENTS = 8 };

/* A copy of what the faults change in a pipeline. */
typedef struct pipeline_copy {
    VkGraphicsPipelineCreateInfo info;
    VkPipelineShaderStageCreateInfo stages[MAX_STAGES];
    VkSpecializationInfo specializations[MAX_STAGES];
    float constants[MAX_STAGES][MAX_CONSTANT_BYTES / sizeof(float)];
    VkPipelineMultisampleStateCreateInfo multisample;
    VkPipelineDepthStencilStateCreateInfo depth;
    VkPipelineColorBlendStateCreateInfo blend;
    VkPipelineColorBlendAttachmentState attachments[MAX_ATTACHMENTS];
} pipeline_copy;

/* Counts and switches are left alone: read as floats, they are denormal. */
static void skew_constants(pipeline_copy *copy, VkShaderStageFlagBits of_stage) {
    memcpy(copy->stages, copy->info.pStages, copy->info.stageCount * sizeof copy->stages[0]);
    copy->info.pStages = copy->stages;
    for (uint32_t i = 0; i < copy->info.stageCount; i++) {
        const VkSpecializationInfo *given = copy->stages[i].pSpecializationInfo;
        if (copy->stages[i].stage != of_stage || !given || given->dataSize == 0 ||
            given->dataSize > MAX_CONSTANT_BYTES)
            continue;
        float *constants = copy->constants[i];
        memcpy(constants, given->pData, given->dataSize);
        for (size_t j = 0; j < given->dataSize / sizeof(float); j++)
            if (constants[j] > 1e-6F)
                constants[j] *= 1.03F;
        copy->specializations[i] = *given;
        copy->specializations[i].pData = constants;
        copy->stages[i].pSpecializationInfo = &copy->specializations[i];
    }
}

static void drop_blending(pipeline_copy *copy) {
    copy->blend = *copy->info.pColorBlendState;
    for (uint32_t i = 0; i < copy->blend.attachmentCount; i++) {
        copy->attachments[i] = copy->blend.pAttachments[i];
        copy->attachments[i].blendEnable = VK_FALSE;
    }
    copy->blend.pAttachments = copy->attachments;
    copy->info.pColorBlendState = &copy->blend;
}

static void drop_first_sample(pipeline_copy *copy) {
    static const VkSampleMask all_but_first = ~1U;
    copy->multisample = *copy->info.pMultisampleState;
    if (copy->multisample.rasterizationSamples != VK_SAMPLE_COUNT_1_BIT)
        copy->multisample.pSampleMask = &all_but_first;
    copy->info.pMultisampleState = &copy->multisample;
}

static void drop_depth_test(pipeline_copy *copy) {
    copy->depth = *copy->info.pDepthStencilState;
    copy->depth.depthCompareOp = VK_COMPARE_OP_ALWAYS;
    copy->info.pDepthStencilState = &copy->depth;
}

static void drop_depth_writes(pipeline_copy *copy) {
    copy->depth = *copy->info.pDepthStencilState;
    copy->depth.depthWriteEnable = VK_FALSE;
    copy->info.pDepthStencilState = &copy->depth;
}

static VkResult create_pipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                 const VkGraphicsPipelineCreateInfo *infos,
                                 const VkAllocationCallbacks *allocator, VkPipeline *pipelines) {
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++) {
        pipeline_copy copy = {.info = infos[i]};
        if (is_chosen("fragment-constants"))
            skew_constants(&copy, VK_SHADER_STAGE_FRAGMENT_BIT);
        if (is_chosen("vertex-constants"))
            skew_constants(&copy, VK_SHADER_STAGE_VERTEX_BIT);
        if (is_chosen("no-blending") && copy.info.pColorBlendState)
            drop_blending(&copy);
        if (is_chosen("lost-sample"))
            drop_first_sample(&copy);
        if (is_chosen("empty-shadow-maps") && copy.info.pRasterizationState->depthBiasEnable)
            drop_depth_writes(&copy);
        if (is_chosen("no-depth-test"))
            drop_depth_test(&copy);
        result = next(device).vkCreateGraphicsPipelines(device, cache, 1, &copy.info, allocator,
                                                        &pipelines[i]);
    }
    return result;
}

static VkResult create_sampler(VkDevice device, const VkSamplerCreateInfo *info,
                               const VkAllocationCallbacks *allocator, VkSampler *sampler) {
    VkSamplerCreateInfo copy = *info;
    if (is_chosen("no-filtering")) {
        copy.magFilter = VK_FILTER_NEAREST;
        copy.anisotropyEnable = VK_FALSE;
    }
    if (is_chosen("no-mipmaps"))
        copy.maxLod = 0;
    return next(device).vkCreateSampler(device, &copy, allocator, sampler);
}

static void draw(VkCommandBuffer cmd, uint32_t vertex_count, uint32_t instance_count,
                 uint32_t first_vertex, uint32_t first_instance) {
    if (is_chosen("lost-vertex") && vertex_count > 0)
        vertex_count--;
    next(cmd).vkCmdDraw(cmd, vertex_count, instance_count, first_vertex, first_instance);
}

static void draw_indexed(VkCommandBuffer cmd, uint32_t index_count, uint32_t instance_count,
                         uint32_t first_index, int32_t vertex_offset, uint32_t first_instance) {
    if (is_chosen("no-first-instance"))
        first_instance = 0;
    next(cmd).vkCmdDrawIndexed(cmd, index_count, instance_count, first_index, vertex_offset,
                               first_instance);
}

const replacement driver_fault_functions[] = {
    REPLACE(vkCreateGraphicsPipelines, create_pipelines),
    REPLACE(vkCreateSampler, create_sampler),
    REPLACE(vkCmdDraw, draw),
    REPLACE(vkCmdDrawIndexed, draw_indexed),
    {0},
};
