#include "render/shadows/atlas.h"

#include "render/resources/descriptors.h"

static const sc_access_scope drawing = {
    .stages =
        VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
    .access =
        VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
    .layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
};

static const sc_access_scope sampling = {
    .stages = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
    .access = VK_ACCESS_SHADER_READ_BIT,
    .layout = SC_SHADOW_ATLAS_LAYOUT,
};

sconce_result sc_shadow_atlas_init(sc_shadow_atlas *atlas, const sc_gpu *gpu) {
    const bool has_floats = sc_format_supports(gpu, VK_FORMAT_D32_SFLOAT,
                                               VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT |
                                                   VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT);
    sconce_target *target = &atlas->target;
    *target = sconce_target_defaults(VK_FORMAT_UNDEFINED,
                                     has_floats ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_D16_UNORM);
    target->color_count = 0;
    target->reversed_z = true;
    atlas->texel_bytes = has_floats ? 4 : 2;

    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments =
            &(VkAttachmentDescription){
                .format = target->depth_format,
                .samples = VK_SAMPLE_COUNT_1_BIT,
                .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                .initialLayout = drawing.layout,
                .finalLayout = drawing.layout,
            },
        .subpassCount = 1,
        .pSubpasses = &(VkSubpassDescription){.pDepthStencilAttachment = &(
                                                  VkAttachmentReference){.layout = drawing.layout}},
        /* A device may load and store a little more than the tile. */
        .dependencyCount = 1,
        .pDependencies =
            &(VkSubpassDependency){
                .srcSubpass = VK_SUBPASS_EXTERNAL,
                .srcStageMask = drawing.stages,
                .dstStageMask = drawing.stages,
                .srcAccessMask = drawing.access,
                .dstAccessMask = drawing.access,
            },
    };
    SC_TRY(SC_CREATE(
        target->render_pass,
        gpu->vk.vkCreateRenderPass(gpu->device, &info, gpu->allocator, &target->render_pass)));
    SC_NAME(gpu, RENDER_PASS, target->render_pass, "shadow tile");
    return SCONCE_OK;
}

static void retire_image(sc_shadow_atlas *atlas, sc_frames *frames) {
    sc_retire(frames, atlas->image); /* first, so that it is destroyed last */
    while (atlas->framebuffers.count > 0)
        sc_retire(frames, atlas->framebuffers.items[--atlas->framebuffers.count]);
    atlas->image = NULL;
    atlas->side = atlas->layers = 0;
    atlas->has_layout = false;
}

void sc_shadow_atlas_free(sc_shadow_atlas *atlas, sc_frames *frames) {
    retire_image(atlas, frames);
    free(atlas->framebuffers.items);
    frames->gpu->vk.vkDestroyRenderPass(frames->gpu->device, atlas->target.render_pass,
                                        frames->gpu->allocator);
}

sconce_result sc_resize_shadow_atlas(sc_shadow_atlas *atlas, sc_frames *frames, uint32_t side,
                                     uint32_t layers) {
    retire_image(atlas, frames);
    const sc_image_desc desc = {
        .name = "shadow atlas",
        .size = {.width = side, .height = side},
        .format = atlas->target.depth_format,
        .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT,
        .layers = layers,
    };
    SC_TRY(SC_RESIZE(atlas->framebuffers, layers));
    SC_TRY(sc_create_image(frames->gpu, &desc, &atlas->image));
    for (uint32_t layer = 0; layer < layers; layer++) {
        const sc_framebuffer_desc framebuffer = {
            .pass = atlas->target.render_pass,
            .image = atlas->image->handle,
            .image_desc = &desc,
            .layer = layer,
        };
        SC_TRY(sc_create_framebuffer(frames->gpu, &framebuffer, &atlas->framebuffers.items[layer]));
    }
    atlas->side = side;
    atlas->layers = layers;
    return SCONCE_OK;
}

void sc_open_shadow_atlas(sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd) {
    const sc_access_scope before = {.stages = sampling.stages,
                                    .layout = atlas->has_layout ? sampling.layout
                                                                : VK_IMAGE_LAYOUT_UNDEFINED};
    sc_image_barrier(gpu, cmd, atlas->image->handle, VK_IMAGE_ASPECT_DEPTH_BIT, before, drawing);
    atlas->has_layout = true;
}

void sc_close_shadow_atlas(const sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd) {
    sc_image_barrier(gpu, cmd, atlas->image->handle, VK_IMAGE_ASPECT_DEPTH_BIT, drawing, sampling);
}

void sc_begin_shadow_tile(const sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd,
                          sc_square tile) {
    const VkRenderPassBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = atlas->target.render_pass,
        .framebuffer = atlas->framebuffers.items[tile.layer]->handle,
        .renderArea = {.offset = {.x = (int32_t)tile.x, .y = (int32_t)tile.y},
                       .extent = {.width = tile.size, .height = tile.size}},
        .clearValueCount = 1,
        .pClearValues = &(VkClearValue){.depthStencil.depth = 0},
    };
    gpu->vk.vkCmdBeginRenderPass(cmd, &begin, VK_SUBPASS_CONTENTS_INLINE);
    sc_set_area(gpu, cmd, begin.renderArea);
}
