#include "host.h"

static const uint32_t vertex_code[] = {
#include "patch.vert.inc"
};

static const uint32_t fragment_code[] = {
#include "patch.frag.inc"
};

typedef struct patch {
    rgba color;
    float depth;
} patch;

VkPipeline host_link(const host_pass *pass, const host_program *program) {
    VkDevice device = pass->device->handle;
    VkPipelineShaderStageCreateInfo stages[2];
    for (int i = 0; i < 2; i++) {
        stages[i] = *INFO(VkPipelineShaderStageCreateInfo, PIPELINE_SHADER_STAGE_CREATE_INFO,
                          .stage = i ? VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_VERTEX_BIT,
                          .pName = "main", .pSpecializationInfo = i ? program->constants : NULL);
        CHECK(vkCreateShaderModule(device,
                                   INFO(VkShaderModuleCreateInfo, SHADER_MODULE_CREATE_INFO,
                                        .codeSize = program->sizes[i], .pCode = program->code[i]),
                                   NULL, &stages[i].module));
    }
    const VkStencilOpState untouched = {
        .compareOp = VK_COMPARE_OP_EQUAL, .compareMask = 0xFF, .reference = HOST_STENCIL};
    const VkPipelineColorBlendAttachmentState writes[HOST_MAX_COLORS] = {
        {.colorWriteMask = pass->color_count == 1 ? 0xF : 0}};
    const VkGraphicsPipelineCreateInfo info = {
        VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        pass->handle ? NULL
                     : INFO(VkPipelineRenderingCreateInfo, PIPELINE_RENDERING_CREATE_INFO,
                            .colorAttachmentCount = pass->color_count,
                            .pColorAttachmentFormats = pass->desc.colors,
                            .depthAttachmentFormat = pass->desc.depth,
                            .stencilAttachmentFormat =
                                pass->has_stencil ? pass->desc.depth : VK_FORMAT_UNDEFINED),
        .renderPass = pass->handle,
        .subpass = pass->desc.kind == SECOND_SUBPASS,
        .layout = program->layout,
        .pStages = stages,
        .stageCount = 2,
        .pInputAssemblyState =
            INFO(VkPipelineInputAssemblyStateCreateInfo, PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                 .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST),
        .pVertexInputState = program->input
                                 ? program->input
                                 : INFO(VkPipelineVertexInputStateCreateInfo,
                                        PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, .flags = 0),
        .pDynamicState = INFO(VkPipelineDynamicStateCreateInfo, PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                              .dynamicStateCount = 1,
                              .pDynamicStates = &(VkDynamicState){VK_DYNAMIC_STATE_SCISSOR}),
        .pViewportState =
            INFO(VkPipelineViewportStateCreateInfo, PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                 .viewportCount = 1, .pViewports = &(VkViewport){0, 0, SIDE, SIDE, 0, 1},
                 .scissorCount = 1),
        .pMultisampleState =
            INFO(VkPipelineMultisampleStateCreateInfo, PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                 .rasterizationSamples = pass->desc.samples),
        .pRasterizationState = INFO(VkPipelineRasterizationStateCreateInfo,
                                    PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1),
        .pDepthStencilState = INFO(
            VkPipelineDepthStencilStateCreateInfo, PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
            .depthTestEnable = VK_TRUE, .depthWriteEnable = VK_TRUE,
            .depthCompareOp = pass->desc.reversed_z ? VK_COMPARE_OP_GREATER : VK_COMPARE_OP_LESS,
            .stencilTestEnable = pass->has_stencil, .front = untouched, .back = untouched),
        .pColorBlendState =
            INFO(VkPipelineColorBlendStateCreateInfo, PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                 .attachmentCount = pass->color_count, .pAttachments = writes),
    };
    VkPipeline pipeline;
    CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    for (int i = 0; i < 2; i++)
        vkDestroyShaderModule(device, stages[i].module, NULL);
    return pipeline;
}

void host_create_pipeline(host_pass *pass) {
    CHECK(vkCreatePipelineLayout(
        pass->device->handle,
        INFO(VkPipelineLayoutCreateInfo, PIPELINE_LAYOUT_CREATE_INFO, .pushConstantRangeCount = 1,
             .pPushConstantRanges =
                 &(VkPushConstantRange){VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(patch)}),
        NULL, &pass->layout));
    const host_program program = {.layout = pass->layout,
                                  .code = {vertex_code, fragment_code},
                                  .sizes = {sizeof vertex_code, sizeof fragment_code}};
    pass->pipeline = host_link(pass, &program);
}

void host_draw_patch(const host_pass *pass, VkCommandBuffer cmd, VkRect2D area, float depth,
                     rgba color) {
    const patch constants = {color, pass->desc.reversed_z ? 1 - depth : depth};
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pass->pipeline);
    vkCmdSetScissor(cmd, 0, 1, &area);
    vkCmdPushConstants(cmd, pass->layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof constants,
                       &constants);
    vkCmdDraw(cmd, 3, 1, 0, 0);
}
