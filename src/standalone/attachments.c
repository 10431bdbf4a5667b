#include "standalone/attachments.h"

sconce_result sc_create_canvas_pass(const sc_gpu *gpu, sconce_target *target, bool presents) {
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
    attachments[0].storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    attachments[0].finalLayout =
        presents ? VK_IMAGE_LAYOUT_PRESENT_SRC_KHR : VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    attachments[1].format = target->depth_format;
    attachments[1].finalLayout = depth.layout;

    const VkPipelineStageFlags drawing = VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                         VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                         VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const VkAccessFlags writes =
        VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    const VkAccessFlags reads =
        VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
    const VkSubpassDependency dependencies[] = {
        /* After the frame before, which used the same images, and after any reading of it. */
        {
            .srcSubpass = VK_SUBPASS_EXTERNAL,
            .srcStageMask = drawing | VK_PIPELINE_STAGE_TRANSFER_BIT,
            .dstStageMask = drawing,
            .srcAccessMask = writes,
            .dstAccessMask = reads | writes,
        },
        {
            .dstSubpass = VK_SUBPASS_EXTERNAL,
            .srcStageMask = drawing,
            .dstStageMask = VK_PIPELINE_STAGE_TRANSFER_BIT,
            .srcAccessMask = writes,
            .dstAccessMask = VK_ACCESS_TRANSFER_READ_BIT,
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

sconce_result sc_attachments_init(sc_attachments *attachments, sc_gpu *gpu,
                                  const sconce_target *target, VkExtent2D size,
                                  const VkImage *images, size_t image_count) {
    const VkFormat color = target->color_formats[0];
    const sc_image_desc picture = {
        .name = "canvas",
        .size = size,
        .format = color,
        .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
    };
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
        SC_TRY(sc_create_image(gpu, &picture, &attachments->picture));
        images = &attachments->picture->handle;
        image_count = 1;
    }
    SC_TRY(SC_RESIZE(attachments->framebuffers, image_count));
    for (size_t i = 0; i < image_count; i++) {
        sc_framebuffer_desc desc = {
            .pass = target->render_pass,
            .image = images[i],
            .image_desc = &picture,
            .others = {attachments->depth->view},
        };
        if (attachments->multisampled)
            desc.others[1] = attachments->multisampled->view;
        SC_TRY(sc_create_framebuffer(gpu, &desc, &attachments->framebuffers.items[i]));
    }
    return SCONCE_OK;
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
