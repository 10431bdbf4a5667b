#include "standalone/upscaler.h"

#include "gpu/formats.h"

bool sc_can_upscale(const sc_gpu *gpu, VkFormat format) {
    const VkFormat formats[] = {format, VK_FORMAT_UNDEFINED};
    return sc_first_format(gpu, formats,
                           VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT) ==
           format;
}

sconce_result sc_upscaler_init(sc_upscaler *upscaler, const sc_gpu *gpu,
                               const sconce_target *target, VkImageLayout final_layout) {
    *upscaler = (sc_upscaler){.low_res_target = *target, .overlay_target = *target};
    upscaler->low_res_target.render_pass = upscaler->overlay_target.render_pass = VK_NULL_HANDLE;
    upscaler->overlay_target.samples = VK_SAMPLE_COUNT_1_BIT;
    SC_TRY(sc_create_standalone_pass(gpu, &upscaler->low_res_target, VK_IMAGE_LAYOUT_UNDEFINED,
                                     VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL));
    return sc_create_standalone_pass(gpu, &upscaler->overlay_target,
                                     VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, final_layout);
}

void sc_upscaler_free(sc_upscaler *upscaler, sc_gpu *gpu) {
    sc_detach_upscaler(upscaler, gpu);
    gpu->vk.vkDestroyRenderPass(gpu->device, upscaler->low_res_target.render_pass, NULL);
    gpu->vk.vkDestroyRenderPass(gpu->device, upscaler->overlay_target.render_pass, NULL);
    *upscaler = (sc_upscaler){0};
}

/* The low-resolution frame uses a corner of a full-size image, so no change of scale allocates. */
sconce_result sc_attach_upscaler(sc_upscaler *upscaler, sc_gpu *gpu, const sc_attachments *full,
                                 const VkImage *images, size_t image_count) {
    SC_TRY(sc_attachments_init_shared(&upscaler->low_res, gpu, &upscaler->low_res_target, full));
    return sc_attachments_init(&upscaler->overlaid, gpu, &upscaler->overlay_target, full->size, 0,
                               images, image_count);
}

void sc_detach_upscaler(sc_upscaler *upscaler, sc_gpu *gpu) {
    sc_attachments_free(&upscaler->low_res, gpu);
    sc_attachments_free(&upscaler->overlaid, gpu);
}

static VkOffset3D far_corner(VkExtent2D size) {
    return (VkOffset3D){.x = (int32_t)size.width, .y = (int32_t)size.height, .z = 1};
}

void sc_blit(const sc_gpu *gpu, VkCommandBuffer cmd, VkImage from, VkExtent2D from_size, VkImage to,
             VkExtent2D to_size) {
    const VkImageSubresourceLayers color = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT,
                                            .layerCount = 1};
    const VkImageBlit region = {
        .srcSubresource = color,
        .srcOffsets[1] = far_corner(from_size),
        .dstSubresource = color,
        .dstOffsets[1] = far_corner(to_size),
    };
    /* A linear filter would read outside the area, and is much slower on a CPU driver. */
    gpu->vk.vkCmdBlitImage(cmd, from, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, to,
                           VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region, VK_FILTER_NEAREST);
}

void sc_upscale(const sc_upscaler *upscaler, const sc_gpu *gpu, VkCommandBuffer cmd,
                VkExtent2D drawn, VkImage image) {
    /* A swapchain image's semaphore waits at the colour stage. An off-screen image may have been
     * read. */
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
    sc_image_barrier(gpu, cmd, image, VK_IMAGE_ASPECT_COLOR_BIT, earlier, copying);
    sc_blit(gpu, cmd, upscaler->low_res.picture->handle, drawn, image, upscaler->overlaid.size);
    sc_image_barrier(gpu, cmd, image, VK_IMAGE_ASPECT_COLOR_BIT, copying, drawing);
}
