/* Reads a frame back. A window cannot read what it has presented, and its images may not allow
 * transfers, so it draws a requested frame to an image of its own as well. */
#include "gpu/formats.h"
#include "render/renderer.h"
#include "standalone/canvas.h"

sconce_result sconce_canvas_request_read(sconce_canvas *canvas) {
    SC_TRY(sc_check_canvas(canvas));
    canvas->is_read_requested = canvas->is_window;
    return SCONCE_OK;
}

/* Each step is skipped if an earlier call got that far. */
sconce_result sc_require_picture(sconce_canvas *canvas) {
    sc_gpu *gpu = &canvas->device->gpu;
    sc_attachments *attachments = &canvas->attachments;
    sc_upscaler *upscaler = &canvas->upscaler;
    if (!attachments->picture)
        SC_TRY(
            sc_create_picture(attachments, gpu, canvas->format.format,
                              VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT));
    VkImage picture = attachments->picture->handle;
    if (attachments->framebuffers.count == sc_picture_index(canvas))
        SC_TRY(sc_add_framebuffer(attachments, gpu, &canvas->target, picture));
    if (sc_can_scale(canvas) && upscaler->overlaid.framebuffers.count == sc_picture_index(canvas))
        SC_TRY(sc_add_framebuffer(&upscaler->overlaid, gpu, &upscaler->overlay_target, picture));
    return SCONCE_OK;
}

/* Whether the picture holds linear colours, which the pixels that are read have to encode. */
static bool is_linear(const sconce_canvas *canvas) {
    const sc_storage storage = sc_storage_of(canvas->format.format);
    return storage == SC_STORES_SRGB || (storage == SC_STORES_FLOAT && canvas->is_srgb);
}

static sconce_result require_rgba_picture(sconce_canvas *canvas) {
    sc_gpu *gpu = &canvas->device->gpu;
    if (canvas->rgba_picture)
        return SCONCE_OK;
    if (!sc_format_supports(gpu, canvas->format.format, VK_FORMAT_FEATURE_BLIT_SRC_BIT))
        return SC_FAIL(SCONCE_ERROR_UNSUPPORTED,
                       "the device cannot convert the window's format, %d",
                       (int)canvas->format.format);
    const sc_image_desc desc = {
        .name = "readback",
        .size = canvas->size,
        .format = is_linear(canvas) ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM,
        /* Every sc_image has a view, which transfer usage alone does not allow. */
        .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT |
                 VK_IMAGE_USAGE_SAMPLED_BIT,
    };
    return sc_create_image(gpu, &desc, &canvas->rgba_picture);
}

/* A blit converts any format, and covers a window that has changed size without the canvas being
 * told: the caller expects as many pixels as it asked for. */
static void record_conversion(const sconce_canvas *canvas, VkCommandBuffer cmd) {
    const sc_gpu *gpu = &canvas->device->gpu;
    const sc_access_scope earlier = {.stages = VK_PIPELINE_STAGE_TRANSFER_BIT};
    const sc_access_scope writing = {.stages = VK_PIPELINE_STAGE_TRANSFER_BIT,
                                     .access = VK_ACCESS_TRANSFER_WRITE_BIT,
                                     .layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
    const sc_access_scope reading = {.stages = VK_PIPELINE_STAGE_TRANSFER_BIT,
                                     .access = VK_ACCESS_TRANSFER_READ_BIT,
                                     .layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
    VkImage converted = canvas->rgba_picture->handle;
    sc_image_barrier(gpu, cmd, converted, VK_IMAGE_ASPECT_COLOR_BIT, earlier, writing);
    sc_blit(gpu, cmd, canvas->attachments.picture->handle, canvas->attachments.size, converted,
            canvas->size);
    sc_image_barrier(gpu, cmd, converted, VK_IMAGE_ASPECT_COLOR_BIT, writing, reading);
}

/* Un-premultiplies: blending and MSAA leave colours multiplied by alpha, in linear space. */
static sconce_result divide_by_alpha(sconce_canvas *canvas, const uint8_t **pixels) {
    const size_t size = canvas->readback->size;
    SC_TRY(sc_reserve_converted(canvas, 4));
    uint8_t *divided = memcpy(canvas->converted.items, *pixels, size);
    for (uint8_t *pixel = divided; pixel < divided + size; pixel += 4) {
        for (int i = 0; i < 3 && pixel[3] > 0 && pixel[3] < UINT8_MAX; i++) {
            const float stored = (float)pixel[i] / 255, alpha = (float)pixel[3] / 255;
            const float straight =
                is_linear(canvas) ? sc_encode_srgb(sc_decode_srgb(stored) / alpha) : stored / alpha;
            pixel[i] = (uint8_t)lrintf(255 * sc_min(straight, 1));
        }
    }
    *pixels = divided;
    return SCONCE_OK;
}

sconce_result sconce_canvas_read(sconce_canvas *canvas, const uint8_t **pixels) {
    SC_TRY(sc_check_canvas(canvas));
    SC_REQUIRE_POINTER(pixels);
    SC_REQUIRE(canvas->has_picture || !canvas->is_window,
               "the window has kept no frame at its present size: call sconce_canvas_request_read "
               "before the draw");
    SC_REQUIRE(canvas->has_picture, "the canvas has not been drawn at its present size");
    sc_gpu *gpu = &canvas->device->gpu;
    const VkExtent2D size = canvas->size;
    const sc_buffer_desc desc = {
        .name = "readback",
        .size = (VkDeviceSize)4 * size.width * size.height,
        .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT,
        .memory = SC_READBACK,
    };
    SC_TRY(sc_wait_for_submissions(&canvas->submissions));
    if (!canvas->readback || canvas->readback->size != desc.size) {
        sc_destroy(gpu, canvas->readback);
        SC_TRY(sc_create_buffer(gpu, &desc, &canvas->readback));
    }
    if (canvas->is_window)
        SC_TRY(require_rgba_picture(canvas));

    sc_submission *submission;
    SC_TRY(sc_begin_submission(&canvas->submissions, &submission));
    if (canvas->is_window)
        record_conversion(canvas, submission->cmd);
    const sc_image *source = canvas->is_window ? canvas->rgba_picture : canvas->attachments.picture;
    const VkBufferImageCopy region = {
        .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
        .imageExtent = {.width = size.width, .height = size.height, .depth = 1},
    };
    gpu->vk.vkCmdCopyImageToBuffer(submission->cmd, source->handle,
                                   VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, canvas->readback->handle,
                                   1, &region);
    const sc_access_scope copying = {.stages = VK_PIPELINE_STAGE_TRANSFER_BIT,
                                     .access = VK_ACCESS_TRANSFER_WRITE_BIT};
    const sc_access_scope reading = {.stages = VK_PIPELINE_STAGE_HOST_BIT,
                                     .access = VK_ACCESS_HOST_READ_BIT};
    sc_memory_barrier(gpu, submission->cmd, copying, reading);
    SC_TRY(sc_submit_canvas(canvas, VK_NULL_HANDLE));
    SC_TRY(sc_wait_for_submissions(&canvas->submissions));
    SC_TRY(sc_invalidate_memory(gpu, &canvas->readback->allocation));
    *pixels = canvas->readback->allocation.mapped;
    const sconce_renderer_options *options = &canvas->renderer->options;
    return options->transparent && options->display < SCONCE_DISPLAY_DEPTH
               ? divide_by_alpha(canvas, pixels)
               : SCONCE_OK;
}
