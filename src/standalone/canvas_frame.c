#include "render/renderer.h"
#include "standalone/canvas.h"

sconce_result sc_submit_canvas(sconce_canvas *canvas, VkSemaphore drawn) {
    canvas->fatal_error = sc_submit(&canvas->submissions, drawn);
    return canvas->fatal_error;
}

sconce_result sc_check_canvas(const sconce_canvas *canvas) {
    SC_REQUIRE_POINTER(canvas);
    if (canvas->fatal_error != SCONCE_OK)
        return SC_FAIL(canvas->fatal_error,
                       "an earlier frame was lost: destroy the canvas and make another");
    return SCONCE_OK;
}

/* An out-of-date swapchain is not an error: it is recreated. */
static sconce_result check_swapchain(sconce_canvas *canvas, VkResult result, const char *call) {
    canvas->is_stale |= result == VK_SUBOPTIMAL_KHR
                            ? sc_is_worth_rebuilding(&canvas->swapchain, canvas->device)
                            : result != VK_SUCCESS;
    return result == VK_ERROR_OUT_OF_DATE_KHR ? SCONCE_OK
                                              : sc_check_surface(canvas->device, result, call);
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

static sconce_result draw_frame(sconce_canvas *canvas, const sc_canvas_views *views) {
    const sc_gpu *gpu = &canvas->device->gpu;
    const bool keeps_picture = !canvas->is_window || canvas->is_read_requested;
    if (canvas->is_read_requested)
        SC_TRY(sc_require_picture(canvas));
    sc_submission *submission;
    SC_TRY(sc_begin_submission(&canvas->submissions, &submission));

    /* The image is acquired last, so that a scene that fails to prepare leaves the window
     * intact. */
    sconce_result result = sc_prepare_canvas_views(canvas, submission->cmd, views);
    bool has_image = result == SCONCE_OK;
    uint32_t image = 0;
    if (has_image && canvas->is_window) {
        const VkResult acquired =
            gpu->vk.vkAcquireNextImageKHR(gpu->device, canvas->swapchain.handle, UINT64_MAX,
                                          submission->acquired, VK_NULL_HANDLE, &image);
        has_image = acquired == VK_SUCCESS || acquired == VK_SUBOPTIMAL_KHR;
        result = check_swapchain(canvas, acquired, "vkAcquireNextImageKHR");
    }
    const bool presents = has_image && canvas->is_window;
    if (presents)
        sc_record_canvas_views(canvas, submission->cmd, views, image);
    if (has_image && keeps_picture)
        sc_record_canvas_views(canvas, submission->cmd, views, sc_picture_index(canvas));

    SC_TRY(
        sc_submit_canvas(canvas, presents ? canvas->swapchain.drawn.items[image] : VK_NULL_HANDLE));
    if (has_image)
        canvas->has_picture = keeps_picture;
    return presents ? present(canvas, image) : result;
}

/* Draws again if the window changed during the frame, because an idle program may not redraw. */
static sconce_result refresh_and_draw(sconce_canvas *canvas, const sc_canvas_views *views) {
    sconce_environment environment = sconce_environment_defaults();
    SC_TRY(sconce_scene_get_environment(views->items[0].scene, &environment));
    const bool shows_data = canvas->renderer->options.display >= SCONCE_DISPLAY_DEPTH;
    for (int attempt = 0; attempt < 2; attempt++) {
        SC_TRY(
            sc_refresh_canvas(canvas, environment.color_space == SCONCE_COLOR_SRGB && !shows_data));
        if (canvas->is_stale)
            break;
        SC_TRY(draw_frame(canvas, views));
        if (!canvas->is_stale)
            break;
    }
    return SCONCE_OK;
}

sconce_result sconce_canvas_draw_views(sconce_canvas *canvas, const sconce_canvas_view *views,
                                       uint32_t count) {
    SC_TRY(sc_check_canvas(canvas));
    sc_canvas_views chosen;
    SC_TRY(sc_read_canvas_views(canvas, views, count, &chosen));
    if (sc_is_empty_size(canvas->size))
        return SCONCE_OK;
    sconce_result result = refresh_and_draw(canvas, &chosen);
    if (sc_found_surface_lost(canvas, result)) /* only once: the window itself may be gone */
        result = refresh_and_draw(canvas, &chosen);
    if (result == SCONCE_OK && canvas->has_picture)
        canvas->is_read_requested = false;
    return result;
}

sconce_result sconce_canvas_draw(sconce_canvas *canvas, const sconce_scene *scene,
                                 const sconce_camera_desc *camera) {
    SC_TRY(sc_check_canvas(canvas));
    SC_REQUIRE_POINTER(scene);
    sconce_canvas_view view =
        sconce_canvas_view_defaults(scene, canvas->size.width, canvas->size.height);
    view.camera = camera;
    return sconce_canvas_draw_views(canvas, &view, 1);
}

sconce_result sconce_canvas_wait(sconce_canvas *canvas) {
    SC_TRY(sc_check_canvas(canvas));
    return sc_wait_for_submissions(&canvas->submissions);
}
