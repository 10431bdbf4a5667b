#include "gpu/pipeline.h"

static bool is_written(sc_attachment_indices written, uint32_t index) {
    return index == written.color || index == written.normal || index == written.motion;
}

static bool writes_any(const sconce_target *target, sc_attachment_indices written) {
    return SC_MIN(written.color, SC_MIN(written.normal, written.motion)) < target->color_count;
}

uint32_t sc_blank_outputs(const sc_gpu *gpu, const sconce_target *target,
                          sc_attachment_indices written) {
    if (gpu->features.independentBlend || !writes_any(target, written))
        return 0;
    uint32_t others = 0;
    for (uint32_t i = 0; i < target->color_count; i++)
        if (!is_written(written, i) && target->color_formats[i] != VK_FORMAT_UNDEFINED)
            others |= 1U << i;
    return others;
}

sconce_result sc_create_similar_pass(const sc_gpu *gpu, const sconce_target *target,
                                     VkRenderPass *pass) {
    VkAttachmentDescription attachments[SCONCE_MAX_COLOR_ATTACHMENTS + 1];
    VkAttachmentReference references[SCONCE_MAX_COLOR_ATTACHMENTS + 1];
    uint32_t count = 0;
    for (uint32_t i = 0; i <= target->color_count; i++) {
        const bool is_depth = i == target->color_count;
        const VkImageLayout layout = is_depth ? VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL
                                              : VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
        attachments[count] = (VkAttachmentDescription){
            .format = is_depth ? target->depth_format : target->color_formats[i],
            .samples = target->samples,
            .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
            .storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
            .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
            .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
            .finalLayout = layout,
        };
        const bool is_used = attachments[count].format != VK_FORMAT_UNDEFINED;
        references[i] = (VkAttachmentReference){
            .attachment = is_used ? count++ : VK_ATTACHMENT_UNUSED, .layout = layout};
    }
    const VkSubpassDescription subpass = {
        .colorAttachmentCount = target->color_count,
        .pColorAttachments = references,
        .pDepthStencilAttachment = &references[target->color_count],
    };
    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = count,
        .pAttachments = attachments,
        .subpassCount = 1,
        .pSubpasses = &subpass,
    };
    return SC_CREATE(*pass, gpu->vk.vkCreateRenderPass(gpu->device, &info, gpu->allocator, pass));
}

/* The attachments come zeroed, which writes to none of them. */
static void describe_blending(const sc_gpu *gpu, const sc_pipeline_desc *desc,
                              VkPipelineColorBlendAttachmentState *attachments) {
    if (!writes_any(desc->target, desc->written))
        return;
    static const struct {
        VkBlendFactor source, destination;
    } factors[] = {
        [SC_BLEND_NONE] = {.source = VK_BLEND_FACTOR_SRC_ALPHA,
                           .destination = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA},
        [SC_BLEND_OVER] = {.source = VK_BLEND_FACTOR_SRC_ALPHA,
                           .destination = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA},
        [SC_BLEND_ABSORB] = {.source = VK_BLEND_FACTOR_ZERO,
                             .destination = VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR},
        [SC_BLEND_ADD] = {.source = VK_BLEND_FACTOR_ONE, .destination = VK_BLEND_FACTOR_ONE},
    };
    const VkPipelineColorBlendAttachmentState picture = {
        .blendEnable = desc->blending != SC_BLEND_NONE ||
                       sc_blank_outputs(gpu, desc->target, desc->written) != 0,
        .srcColorBlendFactor = factors[desc->blending].source,
        .dstColorBlendFactor = factors[desc->blending].destination,
        .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                          VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT,
    };
    for (uint32_t i = 0; i < desc->target->color_count; i++)
        if (is_written(desc->written, i) || !gpu->features.independentBlend)
            attachments[i] = picture;
}

static sconce_result link_stages(const sc_gpu *gpu, const sc_pipeline_desc *desc,
                                 const VkPipelineShaderStageCreateInfo *stages,
                                 VkPipeline *pipeline) {
    const sconce_target *target = desc->target;
    VkPipelineColorBlendAttachmentState blending[SCONCE_MAX_COLOR_ATTACHMENTS] = {0};
    describe_blending(gpu, desc, blending);
    const VkDynamicState dynamic[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkPipelineRenderingCreateInfo formats = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        .colorAttachmentCount = target->color_count,
        .pColorAttachmentFormats = target->color_formats,
        .depthAttachmentFormat = target->depth_format,
        .stencilAttachmentFormat = target->stencil_format,
    };

    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = target->render_pass ? NULL : &formats,
        .stageCount = stages[1].module ? 2 : 1,
        .pStages = stages,
        .pVertexInputState =
            &(VkPipelineVertexInputStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                .vertexBindingDescriptionCount = desc->input.binding_count,
                .pVertexBindingDescriptions = desc->input.bindings,
                .vertexAttributeDescriptionCount = desc->input.attribute_count,
                .pVertexAttributeDescriptions = desc->input.attributes,
            },
        .pInputAssemblyState =
            &(VkPipelineInputAssemblyStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                .topology = desc->input.topology,
            },
        .pViewportState =
            &(VkPipelineViewportStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                .viewportCount = 1,
                .scissorCount = 1,
            },
        .pRasterizationState =
            &(VkPipelineRasterizationStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                .cullMode = desc->cull_back_faces ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_NONE,
                .frontFace =
                    desc->is_clockwise ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE,
                .depthBiasEnable = desc->depth_bias != 0,
                .depthBiasConstantFactor = desc->depth_bias,
                .lineWidth = 1,
            },
        .pMultisampleState =
            &(VkPipelineMultisampleStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                .rasterizationSamples = target->samples,
            },
        .pDepthStencilState =
            &(VkPipelineDepthStencilStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                .depthTestEnable = VK_TRUE,
                .depthWriteEnable = desc->writes_depth,
                .depthCompareOp = target->reversed_z ? VK_COMPARE_OP_GREATER_OR_EQUAL
                                                     : VK_COMPARE_OP_LESS_OR_EQUAL,
            },
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                .attachmentCount = target->color_count,
                .pAttachments = blending,
            },
        .pDynamicState =
            &(VkPipelineDynamicStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                .dynamicStateCount = SC_COUNT(dynamic),
                .pDynamicStates = dynamic,
            },
        .layout = desc->layout,
        .renderPass = target->render_pass,
        .subpass = target->subpass,
    };
    return SC_VULKAN(gpu->vk.vkCreateGraphicsPipelines(gpu->device, desc->cache, 1, &info,
                                                       gpu->allocator, pipeline));
}

static sconce_result create_stage(const sc_gpu *gpu, const sc_pipeline_desc *desc, int index,
                                  VkPipelineShaderStageCreateInfo *stage) {
    const sc_shader_stage *code = &desc->stages[index];
    if (!code->words)
        return SCONCE_OK;
    *stage = (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = index == 0 ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_FRAGMENT_BIT,
        .pName = "main",
        .pSpecializationInfo = code->constants,
    };
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = code->size,
        .pCode = code->words,
    };
    SC_TRY(SC_CREATE(stage->module, gpu->vk.vkCreateShaderModule(gpu->device, &info, gpu->allocator,
                                                                 &stage->module)));
    SC_NAME(gpu, SHADER_MODULE, stage->module, desc->name);
    return SCONCE_OK;
}

static void destroy_pipeline(sc_gpu *gpu, sc_resource *self) {
    gpu->vk.vkDestroyPipeline(gpu->device, ((sc_pipeline *)self)->handle, gpu->allocator);
}

sconce_result sc_create_pipeline(const sc_gpu *gpu, const sc_pipeline_desc *desc,
                                 sc_pipeline **pipeline) {
    sc_pipeline *made = malloc(sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    *made = (sc_pipeline){.resource.destroy = destroy_pipeline};

    VkPipelineShaderStageCreateInfo stages[2] = {0};
    sconce_result result = SCONCE_OK;
    for (int i = 0; i < 2 && result == SCONCE_OK; i++)
        result = create_stage(gpu, desc, i, &stages[i]);
    if (result == SCONCE_OK)
        result = link_stages(gpu, desc, stages, &made->handle);
    for (int i = 0; i < 2; i++)
        gpu->vk.vkDestroyShaderModule(gpu->device, stages[i].module, gpu->allocator);

    if (result != SCONCE_OK) {
        free(made);
        return result;
    }
    SC_NAME(gpu, PIPELINE, made->handle, desc->name);
    *pipeline = made;
    return SCONCE_OK;
}
