#include "render/renderer.h"
#include "standalone/canvas.h"

/* For failures that lose commands or leave a semaphore in an unknown state. */
static sconce_result fatal_if_failed(sconce_canvas *canvas, sconce_result result) {
    canvas->fatal_error = result;
    return result;
}

static sconce_result check_canvas(const sconce_canvas *canvas) {
    SC_REQUIRE_POINTER(canvas);
    if (canvas->fatal_error != SCONCE_OK)
        return SC_FAIL(canvas->fatal_error,
                       "an earlier frame was lost: destroy the canvas and make another");
    return SCONCE_OK;
}

static void record_pass(const sconce_canvas *canvas, VkCommandBuffer cmd, uint32_t image,
                        const sconce_view *view) {
    const sc_gpu *gpu = &canvas->device->gpu;
    sc_begin_standalone_pass(gpu, cmd, &canvas->target, &canvas->attachments, image,
                             view->area.extent,
                             sconce_renderer_background(canvas->renderer, view->scene));
    (void)sconce_renderer_draw(canvas->renderer, cmd, view); /* a prepared view cannot fail */
    if (canvas->overlay) {
        const VkClearAttachment depth = {.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT,
                                         .clearValue.depthStencil.depth = 0};
        const VkClearRect area = {.rect = view->area, .layerCount = 1};
        gpu->vk.vkCmdClearAttachments(cmd, 1, &depth, 1, &area);
        (void)sconce_renderer_draw(canvas->overlay_renderer, cmd, view);
    }
    gpu->vk.vkCmdEndRenderPass(cmd);
}

/* With no `view`, the overlay is drawn over one black pixel. */
static void record_upscaled(const sconce_canvas *canvas, VkCommandBuffer cmd, uint32_t image,
                            const sconce_view *view) {
    const sc_gpu *gpu = &canvas->device->gpu;
    const sc_upscaler *upscaler = &canvas->upscaler;
    const VkExtent2D full = canvas->attachments.size;
    const VkExtent2D low_res = view ? view->area.extent : (VkExtent2D){.width = 1, .height = 1};
    VkClearColorValue background = {0};
    if (view)
        background = sconce_renderer_background(canvas->renderer, view->scene);
    sc_begin_standalone_pass(gpu, cmd, &upscaler->low_res_target, &upscaler->low_res, 0, low_res,
                             background);
    if (view)
        (void)sconce_renderer_draw(canvas->renderer, cmd, view);
    gpu->vk.vkCmdEndRenderPass(cmd);

    sc_upscale(upscaler, gpu, cmd, low_res,
               canvas->is_window ? canvas->swapchain.images.items[image]
                                 : canvas->attachments.picture->handle);
    sc_begin_standalone_pass(gpu, cmd, &upscaler->overlay_target, &upscaler->overlaid, image, full,
                             background);
    const sconce_view over = sconce_view_defaults(canvas->overlay, full.width, full.height);
    if (canvas->overlay)
        (void)sconce_renderer_draw(canvas->upscaled_overlay_renderer, cmd, &over);
    gpu->vk.vkCmdEndRenderPass(cmd);
}

static bool can_scale(const sconce_canvas *canvas) {
    return canvas->upscaler.low_res.picture != NULL;
}

static bool is_scaled(const sconce_canvas *canvas) {
    return can_scale(canvas) && canvas->scale < 1;
}

static uint32_t scaled(const sconce_canvas *canvas, uint32_t pixels) {
    return is_scaled(canvas) ? (uint32_t)ceilf(canvas->scale * (float)pixels) : pixels;
}

static void record_frame(sconce_canvas *canvas, VkCommandBuffer cmd, uint32_t image,
                         const sconce_view *view) {
    if (is_scaled(canvas)) {
        record_upscaled(canvas, cmd, image, view);
    } else {
        /* Prewarm the upscaling path: a CPU driver compiles on first use, which would otherwise
         * stall the first scaled frame. */
        if (can_scale(canvas) && !canvas->has_upscaled)
            record_upscaled(canvas, cmd, image, NULL);
        record_pass(canvas, cmd, image, view);
    }
    canvas->has_upscaled = can_scale(canvas);
}

/* Both overlay renderers are prepared in every frame, so that a change of scale causes no stall. */
static sconce_result prepare(const sconce_canvas *canvas, VkCommandBuffer cmd,
                             const sconce_view *view) {
    sconce_renderer_begin_frame(canvas->renderer);
    sconce_renderer_begin_frame(canvas->overlay_renderer);
    sconce_renderer_begin_frame(canvas->upscaled_overlay_renderer);
    SC_TRY(sconce_renderer_prepare(canvas->renderer, cmd, view));
    if (!canvas->overlay)
        return SCONCE_OK;
    const VkExtent2D full = canvas->attachments.size;
    const sconce_view over = sconce_view_defaults(canvas->overlay, full.width, full.height);
    if (can_scale(canvas))
        SC_TRY(sconce_renderer_prepare(canvas->upscaled_overlay_renderer, cmd, &over));
    return sconce_renderer_prepare(canvas->overlay_renderer, cmd, &over);
}

/* An out-of-date swapchain is not an error: it is recreated. */
static sconce_result check_swapchain(sconce_canvas *canvas, VkResult result, const char *call) {
    canvas->is_stale |= result == VK_SUBOPTIMAL_KHR
                            ? sc_is_worth_rebuilding(&canvas->swapchain, canvas->device)
                            : result != VK_SUCCESS;
    return result == VK_ERROR_OUT_OF_DATE_KHR ? SCONCE_OK : sc_check_vulkan(result, call);
}

static sconce_result present(sconce_canvas *canvas, uint32_t image) {
    const VkPresentInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &canvas->swapchain.drawn.items[image],
        .swapchainCount = 1,
        .pSwapchains = &canvas->swapchain.handle,
        .pImageIndices = &image,
    };
    const sconce_device *device = canvas->device;
    const VkResult result = device->gpu.vk.vkQueuePresentKHR(device->present.handle, &info);
    canvas->swapchain.was_optimal |= result == VK_SUCCESS;
    return check_swapchain(canvas, result, "vkQueuePresentKHR");
}

static sconce_result draw_frame(sconce_canvas *canvas, const sconce_scene *scene,
                                const sconce_camera_desc *camera) {
    const sc_gpu *gpu = &canvas->device->gpu;
    sconce_view view = sconce_view_defaults(scene, scaled(canvas, canvas->attachments.size.width),
                                            scaled(canvas, canvas->attachments.size.height));
    view.camera = camera;
    sc_submission *submission;
    SC_TRY(sc_begin_submission(&canvas->submissions, &submission));

    /* The image is acquired last, so that a scene that fails to prepare leaves the window
     * intact. */
    sconce_result result = prepare(canvas, submission->cmd, &view);
    bool has_image = result == SCONCE_OK;
    uint32_t image = 0;
    if (has_image && canvas->is_window) {
        const VkResult acquired =
            gpu->vk.vkAcquireNextImageKHR(gpu->device, canvas->swapchain.handle, UINT64_MAX,
                                          submission->acquired, VK_NULL_HANDLE, &image);
        has_image = acquired == VK_SUCCESS || acquired == VK_SUBOPTIMAL_KHR;
        result = check_swapchain(canvas, acquired, "vkAcquireNextImageKHR");
    }
    if (has_image)
        record_frame(canvas, submission->cmd, image, &view);

    const bool presents = has_image && canvas->is_window;
    SC_TRY(fatal_if_failed(
        canvas, sc_submit(&canvas->submissions,
                          presents ? canvas->swapchain.drawn.items[image] : VK_NULL_HANDLE)));
    canvas->has_picture |= has_image;
    return presents ? present(canvas, image) : result;
}

sconce_result sconce_canvas_draw(sconce_canvas *canvas, const sconce_scene *scene,
                                 const sconce_camera_desc *camera) {
    SC_TRY(check_canvas(canvas));
    sconce_environment environment = sconce_environment_defaults();
    SC_TRY(sconce_scene_get_environment(scene, &environment));
    /* Draw again if the window changed during the frame, because an idle program may not redraw. */
    for (int attempt = 0; attempt < 2 && canvas->size.width > 0 && canvas->size.height > 0;
         attempt++) {
        const bool shows_data = canvas->renderer->options.display >= SCONCE_DISPLAY_DEPTH;
        SC_TRY(
            sc_refresh_canvas(canvas, environment.color_space == SCONCE_COLOR_SRGB && !shows_data));
        if (canvas->is_stale)
            break;
        SC_TRY(draw_frame(canvas, scene, camera));
        if (!canvas->is_stale)
            break;
    }
    return SCONCE_OK;
}

sconce_result sconce_canvas_wait(sconce_canvas *canvas) {
    SC_TRY(check_canvas(canvas));
    return sc_wait_for_submissions(&canvas->submissions);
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
                canvas->is_srgb ? sc_encode_srgb(sc_decode_srgb(stored) / alpha) : stored / alpha;
            pixel[i] = (uint8_t)lrintf(255 * sc_min(straight, 1));
        }
    }
    *pixels = divided;
    return SCONCE_OK;
}

sconce_result sconce_canvas_read(sconce_canvas *canvas, const uint8_t **pixels) {
    SC_TRY(check_canvas(canvas));
    SC_REQUIRE_POINTER(pixels);
    SC_REQUIRE(!canvas->is_window, "a window cannot be read: draw to a canvas that is off screen");
    SC_REQUIRE(canvas->has_picture, "the canvas has not been drawn at its present size");
    sc_gpu *gpu = &canvas->device->gpu;
    const VkExtent2D size = canvas->attachments.size;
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

    sc_submission *submission;
    SC_TRY(sc_begin_submission(&canvas->submissions, &submission));
    const VkBufferImageCopy region = {
        .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
        .imageExtent = {.width = size.width, .height = size.height, .depth = 1},
    };
    gpu->vk.vkCmdCopyImageToBuffer(submission->cmd, canvas->attachments.picture->handle,
                                   VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, canvas->readback->handle,
                                   1, &region);
    const sc_access_scope copying = {.stages = VK_PIPELINE_STAGE_TRANSFER_BIT,
                                     .access = VK_ACCESS_TRANSFER_WRITE_BIT};
    const sc_access_scope reading = {.stages = VK_PIPELINE_STAGE_HOST_BIT,
                                     .access = VK_ACCESS_HOST_READ_BIT};
    sc_memory_barrier(gpu, submission->cmd, copying, reading);
    SC_TRY(fatal_if_failed(canvas, sc_submit(&canvas->submissions, VK_NULL_HANDLE)));
    SC_TRY(sc_wait_for_submissions(&canvas->submissions));
    SC_TRY(sc_invalidate_memory(gpu, &canvas->readback->allocation));
    *pixels = canvas->readback->allocation.mapped;
    const sconce_renderer_options *options = &canvas->renderer->options;
    return options->transparent && options->display < SCONCE_DISPLAY_DEPTH
               ? divide_by_alpha(canvas, pixels)
               : SCONCE_OK;
}
