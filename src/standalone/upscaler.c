#include "standalone/upscaler.h"

#include "gpu/formats.h"

bool sc_can_enlarge(const sc_gpu *gpu, VkFormat format) {
    const VkFormat formats[] = {format, VK_FORMAT_UNDEFINED};
    return sc_first_format(gpu, formats,
                           VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT) ==
           format;
}

sconce_result sc_enlarger_init(sc_enlarger *enlarger, const sc_gpu *gpu,
                               const sconce_target *target, VkImageLayout final_layout) {
    *enlarger = (sc_enlarger){.small_target = *target, .overlay_target = *target};
    enlarger->small_target.render_pass = enlarger->overlay_target.render_pass = VK_NULL_HANDLE;
    enlarger->overlay_target.samples = VK_SAMPLE_COUNT_1_BIT;
    SC_TRY(sc_create_own_pass(gpu, &enlarger->small_target, VK_IMAGE_LAYOUT_UNDEFINED,
                              VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL));
    return sc_create_own_pass(gpu, &enlarger->overlay_target,
                              VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, final_layout);
}

void sc_enlarger_free(sc_enlarger *enlarger, sc_gpu *gpu) {
    sc_detach_enlarger(enlarger, gpu);
    gpu->vk.vkDestroyRenderPass(gpu->device, enlarger->small_target.render_pass, NULL);
    gpu->vk.vkDestroyRenderPass(gpu->device, enlarger->overlay_target.render_pass, NULL);
    *enlarger = (sc_enlarger){0};
}

/* The small picture is a corner of a full-sized one, so that no change of scale makes an image. */
sconce_result sc_attach_enlarger(sc_enlarger *enlarger, sc_gpu *gpu, const sc_attachments *full,
                                 const VkImage *images, size_t image_count) {
    SC_TRY(sc_attachments_init_beside(&enlarger->small, gpu, &enlarger->small_target, full));
    return sc_attachments_init(&enlarger->overlaid, gpu, &enlarger->overlay_target, full->size, 0,
                               images, image_count);
}

void sc_detach_enlarger(sc_enlarger *enlarger, sc_gpu *gpu) {
    sc_attachments_free(&enlarger->small, gpu);
    sc_attachments_free(&enlarger->overlaid, gpu);
}

static VkOffset3D far_corner(VkExtent2D size) {
    return (VkOffset3D){.x = (int32_t)size.width, .y = (int32_t)size.height, .z = 1};
}

void sc_enlarge(const sc_enlarger *enlarger, const sc_gpu *gpu, VkCommandBuffer cmd,
                VkExtent2D drawn, VkImage image) {
    /* A swapchain's image is waited for at the colour stage. One off screen may have been read. */
    const sc_access_scope earlier = {
        .stages = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT | VK_PIPELINE_STAGE_TRANSFER_BIT,
        .access = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
    };
    const sc_access_scope copying = {
        .stages = VK_PIPELINE_STAGE_TRANSFER_BIT,
        .access = VK_ACCESS_TRANSFER_WRITE_BIT,
        .layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
    };
    const sc_access_scope drawing = {
        .stages = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
        .access = VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
        .layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
    };
    const VkImageSubresourceLayers color = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT,
                                            .layerCount = 1};
    const VkImageBlit region = {
        .srcSubresource = color,
        .srcOffsets[1] = far_corner(drawn),
        .dstSubresource = color,
        .dstOffsets[1] = far_corner(enlarger->overlaid.size),
    };
    sc_image_barrier(gpu, cmd, image, color.aspectMask, earlier, copying);
    /* A linear filter would read past what was drawn, and costs a CPU driver much more. */
    gpu->vk.vkCmdBlitImage(cmd, enlarger->small.picture->handle,
                           VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, image, copying.layout, 1, &region,
                           VK_FILTER_NEAREST);
    sc_image_barrier(gpu, cmd, image, color.aspectMask, copying, drawing);
}
