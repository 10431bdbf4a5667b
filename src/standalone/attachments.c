#include "standalone/attachments.h"

sconce_result sc_check_picture_size(const sc_gpu *gpu, VkExtent2D size) {
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    const uint32_t side = SC_MIN(SCONCE_MAX_PICTURE_SIZE, limits->maxImageDimension2D);
    const VkExtent2D max_size = {.width = SC_MIN(side, limits->maxFramebufferWidth),
                                 .height = SC_MIN(side, limits->maxFramebufferHeight)};
    if (size.width > max_size.width || size.height > max_size.height)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "a picture of %ux%u is past the limit of %ux%u",
                       size.width, size.height, max_size.width, max_size.height);
    return SCONCE_OK;
}

sconce_target sc_standalone_target(const sc_gpu *gpu, VkFormat format, uint32_t samples) {
    static const VkFormat depth_formats[] = {VK_FORMAT_D32_SFLOAT, VK_FORMAT_X8_D24_UNORM_PACK32,
                                             VK_FORMAT_D16_UNORM, VK_FORMAT_UNDEFINED};
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    const uint32_t offered =
        limits->framebufferColorSampleCounts & limits->framebufferDepthSampleCounts;
    uint32_t nearest = VK_SAMPLE_COUNT_64_BIT;
    while (nearest > samples || !(nearest & offered))
        nearest /= 2;
    sconce_target target = sconce_target_defaults(
        format,
        sc_first_format(gpu, depth_formats, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT));
    target.samples = (VkSampleCountFlagBits)nearest;
    target.reversed_z = target.keeps_render_pass = true;
    return target;
}

sconce_result sc_create_standalone_pass(const sc_gpu *gpu, sconce_target *target,
                                        VkImageLayout initial_layout, VkImageLayout final_layout) {
    const bool resolves = target->samples != VK_SAMPLE_COUNT_1_BIT;
    const VkAttachmentReference picture = {.attachment = 0,
                                           .layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkAttachmentReference depth = {
        .attachment = 1, .layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    const VkAttachmentReference multisampled = {.attachment = 2,
                                                .layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkAttachmentDescription transient = {
        .format = target->color_formats[0],
        .samples = target->samples,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
        .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
        .finalLayout = multisampled.layout,
    };
    VkAttachmentDescription attachments[] = {transient, transient, transient};
    attachments[0].samples = VK_SAMPLE_COUNT_1_BIT;
    attachments[0].loadOp =
        resolves ? VK_ATTACHMENT_LOAD_OP_DONT_CARE : VK_ATTACHMENT_LOAD_OP_CLEAR;
    if (initial_layout != VK_IMAGE_LAYOUT_UNDEFINED)
        attachments[0].loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
    attachments[0].initialLayout = initial_layout;
    attachments[0].storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    attachments[0].finalLayout = final_layout;
    attachments[1].format = target->depth_format;
    attachments[1].finalLayout = depth.layout;

    const VkPipelineStageFlags drawing = VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                         VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                         VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const VkAccessFlags writes =
        VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    const VkAccessFlags reads =
        VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
    const bool is_sampled = final_layout == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    const VkPipelineStageFlags reader =
        is_sampled ? VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT : VK_PIPELINE_STAGE_TRANSFER_BIT;
    /* Only the dependencies tell these passes apart. The base keeps clear of a host's classes. */
    target->compatibility_class = UINT64_C(0x5C0CE00000000000) + is_sampled;
    const VkSubpassDependency dependencies[] = {
        /* Waits for the previous frame, which used the same images, and for reads of its result. */
        {
            .srcSubpass = VK_SUBPASS_EXTERNAL,
            .srcStageMask = drawing | reader,
            .dstStageMask = drawing,
            .srcAccessMask = writes,
            .dstAccessMask = reads | writes,
        },
        {
            .dstSubpass = VK_SUBPASS_EXTERNAL,
            .srcStageMask = drawing,
            .dstStageMask = reader,
            .srcAccessMask = writes,
            .dstAccessMask = is_sampled ? VK_ACCESS_SHADER_READ_BIT : VK_ACCESS_TRANSFER_READ_BIT,
        },
    };
    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = resolves ? 3 : 2,
        .pAttachments = attachments,
        .subpassCount = 1,
        .pSubpasses =
            &(VkSubpassDescription){
                .colorAttachmentCount = 1,
                .pColorAttachments = resolves ? &multisampled : &picture,
                .pResolveAttachments = resolves ? &picture : NULL,
                .pDepthStencilAttachment = &depth,
            },
        .dependencyCount = SC_COUNT(dependencies),
        .pDependencies = dependencies,
    };
    SC_TRY(SC_CREATE(
        target->render_pass,
        gpu->vk.vkCreateRenderPass(gpu->device, &info, gpu->allocator, &target->render_pass)));
    SC_NAME(gpu, RENDER_PASS, target->render_pass, "canvas");
    return SCONCE_OK;
}

static sconce_result add_framebuffer(sc_attachments *attachments, sc_gpu *gpu,
                                     const sconce_target *target, const sc_attachments *shared,
                                     VkImage image) {
    const sc_framebuffer_desc desc = {
        .pass = target->render_pass,
        .image = image,
        .image_desc = &(sc_image_desc){.name = "canvas",
                                       .size = shared->size,
                                       .format = target->color_formats[0]},
        .others = {shared->depth->view,
                   shared->multisampled ? shared->multisampled->view : VK_NULL_HANDLE},
    };
    sc_framebuffer *framebuffer;
    SC_TRY(SC_RESERVE(attachments->framebuffers, attachments->framebuffers.count + 1));
    SC_TRY(sc_create_framebuffer(gpu, &desc, &framebuffer));
    return SC_PUSH(attachments->framebuffers, framebuffer);
}

sconce_result sc_add_framebuffer(sc_attachments *attachments, sc_gpu *gpu,
                                 const sconce_target *target, VkImage image) {
    return add_framebuffer(attachments, gpu, target, attachments, image);
}

sconce_result sc_create_picture(sc_attachments *attachments, sc_gpu *gpu, VkFormat format,
                                VkImageUsageFlags usage) {
    const sc_image_desc picture = {
        .name = "canvas",
        .size = attachments->size,
        .format = format,
        .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | usage,
    };
    return sc_create_image(gpu, &picture, &attachments->picture);
}

sconce_result sc_attachments_init(sc_attachments *attachments, sc_gpu *gpu,
                                  const sconce_target *target, VkExtent2D size,
                                  VkImageUsageFlags usage, const VkImage *images,
                                  size_t image_count) {
    const VkFormat color = target->color_formats[0];
    const sc_image_desc multisampled = {
        .name = "canvas samples",
        .size = size,
        .format = color,
        .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT,
        .samples = target->samples,
    };
    const sc_image_desc depth = {
        .name = "canvas depth",
        .size = size,
        .format = target->depth_format,
        .usage =
            VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT,
        .samples = target->samples,
    };
    attachments->size = size;
    SC_TRY(sc_create_image(gpu, &depth, &attachments->depth));
    if (target->samples != VK_SAMPLE_COUNT_1_BIT)
        SC_TRY(sc_create_image(gpu, &multisampled, &attachments->multisampled));
    if (image_count == 0) {
        SC_TRY(sc_create_picture(attachments, gpu, target->color_formats[0], usage));
        return sc_add_framebuffer(attachments, gpu, target, attachments->picture->handle);
    }
    for (size_t i = 0; i < image_count; i++)
        SC_TRY(sc_add_framebuffer(attachments, gpu, target, images[i]));
    return SCONCE_OK;
}

sconce_result sc_attachments_init_shared(sc_attachments *attachments, sc_gpu *gpu,
                                         const sconce_target *target,
                                         const sc_attachments *shared) {
    attachments->size = shared->size;
    SC_TRY(sc_create_picture(attachments, gpu, target->color_formats[0],
                             VK_IMAGE_USAGE_TRANSFER_SRC_BIT));
    return add_framebuffer(attachments, gpu, target, shared, attachments->picture->handle);
}

void sc_begin_standalone_pass(const sc_gpu *gpu, VkCommandBuffer cmd, const sconce_target *target,
                              const sc_attachments *attachments, uint32_t image, VkExtent2D area,
                              VkClearColorValue background) {
    const VkClearValue clears[] = {
        {.color = background}, {.depthStencil.depth = 0}, {.color = background}};
    const VkRenderPassBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = target->render_pass,
        .framebuffer = attachments->framebuffers.items[image]->handle,
        .renderArea.extent = area,
        .clearValueCount = target->samples == VK_SAMPLE_COUNT_1_BIT ? 2 : 3,
        .pClearValues = clears,
    };
    gpu->vk.vkCmdBeginRenderPass(cmd, &begin, VK_SUBPASS_CONTENTS_INLINE);
}

void sc_attachments_free(sc_attachments *attachments, sc_gpu *gpu) {
    for (size_t i = 0; i < attachments->framebuffers.count; i++)
        sc_destroy(gpu, attachments->framebuffers.items[i]);
    free(attachments->framebuffers.items);
    sc_destroy(gpu, attachments->picture);
    sc_destroy(gpu, attachments->multisampled);
    sc_destroy(gpu, attachments->depth);
    *attachments = (sc_attachments){0};
}
