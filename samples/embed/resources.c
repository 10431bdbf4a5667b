#include "resources.h"

#include "require.h"

#include <string.h>

static VkPipelineShaderStageCreateInfo create_stage(const application *app,
                                                    VkShaderStageFlagBits stage,
                                                    const uint32_t *code, size_t size) {
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = size,
        .pCode = code,
    };
    VkShaderModule module;
    CHECK(vkCreateShaderModule(app->device, &info, NULL, &module));
    return (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = stage,
        .module = module,
        .pName = "main",
    };
}

VkPipeline host_create_pipeline(const application *app, const host_pipeline *desc) {
    VkPipelineShaderStageCreateInfo stages[] = {
        create_stage(app, VK_SHADER_STAGE_VERTEX_BIT, desc->vertex_code, desc->vertex_size),
        create_stage(app, VK_SHADER_STAGE_FRAGMENT_BIT, desc->fragment_code, desc->fragment_size),
    };
    stages[1].pSpecializationInfo = desc->fragment_constants;
    const VkDynamicState dynamic[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkPipelineColorBlendAttachmentState blend = {
        .blendEnable = desc->blends,
        .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .colorWriteMask = 0xF,
    };
    const VkPipelineVertexInputStateCreateInfo no_input = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
    };
    const VkPipelineInputAssemblyStateCreateInfo input_assembly = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = desc->topology,
    };
    const VkPipelineViewportStateCreateInfo viewport = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .scissorCount = 1,
    };
    const VkPipelineRasterizationStateCreateInfo rasterization = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .cullMode = desc->cull_mode,
        .lineWidth = 1,
    };
    const VkPipelineMultisampleStateCreateInfo multisample = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = 1,
    };
    const VkPipelineDepthStencilStateCreateInfo depth_stencil = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = VK_TRUE,
        .depthWriteEnable = !desc->blends,
        .depthCompareOp = VK_COMPARE_OP_LESS,
    };
    const VkPipelineColorBlendStateCreateInfo color_blend = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &blend,
    };
    const VkPipelineDynamicStateCreateInfo dynamic_state = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = 2,
        .pDynamicStates = dynamic,
    };
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .stageCount = 2,
        .pStages = stages,
        .pVertexInputState = desc->input ? desc->input : &no_input,
        .pInputAssemblyState = &input_assembly,
        .pViewportState = &viewport,
        .pRasterizationState = &rasterization,
        .pMultisampleState = &multisample,
        .pDepthStencilState = &depth_stencil,
        .pColorBlendState = &color_blend,
        .pDynamicState = &dynamic_state,
        .layout = desc->layout,
        .renderPass = app->render_pass,
    };
    VkPipeline pipeline;
    CHECK(vkCreateGraphicsPipelines(app->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    vkDestroyShaderModule(app->device, stages[0].module, NULL);
    vkDestroyShaderModule(app->device, stages[1].module, NULL);
    return pipeline;
}

VkPipelineLayout host_create_layout(const application *app, VkDescriptorSetLayout set,
                                    uint32_t push_size) {
    const VkPushConstantRange pushed = {.stageFlags = VK_SHADER_STAGE_VERTEX_BIT,
                                        .size = push_size};
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = set ? 1 : 0,
        .pSetLayouts = &set,
        .pushConstantRangeCount = push_size ? 1 : 0,
        .pPushConstantRanges = &pushed,
    };
    VkPipelineLayout layout;
    CHECK(vkCreatePipelineLayout(app->device, &info, NULL, &layout));
    return layout;
}

/* The right type need not be the first that a resource allows. */
VkDeviceMemory host_allocate(const application *app, VkMemoryRequirements needs,
                             VkMemoryPropertyFlags flags) {
    VkPhysicalDeviceMemoryProperties types;
    vkGetPhysicalDeviceMemoryProperties(app->physical_device, &types);
    VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = needs.size,
    };
    for (; info.memoryTypeIndex < types.memoryTypeCount; info.memoryTypeIndex++) {
        const bool is_allowed = needs.memoryTypeBits & (1U << info.memoryTypeIndex);
        if (is_allowed && (types.memoryTypes[info.memoryTypeIndex].propertyFlags & flags) == flags)
            break;
    }
    require(info.memoryTypeIndex < types.memoryTypeCount, "no memory suits a buffer or an image");
    VkDeviceMemory memory;
    CHECK(vkAllocateMemory(app->device, &info, NULL, &memory));
    return memory;
}

host_buffer host_create_vertex_buffer(const application *app, const void *bytes, size_t size) {
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = size,
        .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT,
    };
    host_buffer buffer;
    CHECK(vkCreateBuffer(app->device, &info, NULL, &buffer.handle));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(app->device, buffer.handle, &needs);
    buffer.memory = host_allocate(
        app, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(app->device, buffer.handle, buffer.memory, 0));
    void *mapped;
    CHECK(vkMapMemory(app->device, buffer.memory, 0, size, 0, &mapped));
    memcpy(mapped, bytes, size);
    vkUnmapMemory(app->device, buffer.memory);
    return buffer;
}
