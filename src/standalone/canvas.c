#include "standalone/canvas.h"

#include "base/api/descriptor.h"
#include "render/renderer.h"

static sconce_result check_size(const sconce_device *device, bool is_window, uint32_t width,
                                uint32_t height) {
    SC_REQUIRE(is_window || (width > 0 && height > 0),
               "canvas.width and canvas.height must be above 0");
    return sc_check_picture_size(&device->gpu, (VkExtent2D){.width = width, .height = height});
}

static sconce_result choose_format(const sconce_canvas *canvas, bool is_srgb,
                                   VkSurfaceFormatKHR *format) {
    if (!canvas->is_window) {
        *format = (VkSurfaceFormatKHR){.format = is_srgb ? VK_FORMAT_R8G8B8A8_SRGB
                                                         : VK_FORMAT_R8G8B8A8_UNORM};
        return SCONCE_OK;
    }
    if (canvas->device->surface_is_lost)
        SC_TRY(sc_replace_surface(canvas->device));
    return sc_choose_surface_format(canvas->device, is_srgb, format);
}

/* On success the caller owns `target->render_pass` and the upscaler. */
static sconce_result make_target(const sconce_canvas *canvas, VkFormat format,
                                 sconce_target *target, sc_upscaler *upscaler) {
    sc_gpu *gpu = &canvas->device->gpu;
    target->color_formats[0] = format;
    /* A window's passes serve both images that are presented and one that is read, so a barrier
     * after the pass gives each its layout. */
    const VkImageLayout layout = canvas->is_window ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
                                                   : VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    sconce_result result =
        canvas->is_scalable ? sc_upscaler_init(upscaler, gpu, target, layout) : SCONCE_OK;
    if (result == SCONCE_OK)
        result = sc_create_standalone_pass(gpu, target, VK_IMAGE_LAYOUT_UNDEFINED, layout);
    if (result != SCONCE_OK)
        sc_upscaler_free(upscaler, gpu);
    return result;
}

static sconce_result switch_format(sconce_canvas *canvas, VkFormat format) {
    sc_gpu *gpu = &canvas->device->gpu;
    sconce_target target = canvas->target;
    sc_upscaler upscaler = {0};
    SC_TRY(make_target(canvas, format, &target, &upscaler));
    const sconce_result result = sconce_renderer_set_target(canvas->renderer, &target);
    if (result == SCONCE_OK && canvas->overlay_renderer) /* cannot fail if the first did not */
        (void)sconce_renderer_set_target(canvas->overlay_renderer, &target);
    if (result == SCONCE_OK && canvas->upscaled_overlay_renderer)
        (void)sconce_renderer_set_target(canvas->upscaled_overlay_renderer,
                                         &upscaler.overlay_target);
    sc_upscaler_free(result == SCONCE_OK ? &canvas->upscaler : &upscaler, gpu);
    gpu->vk.vkDestroyRenderPass(
        gpu->device, result == SCONCE_OK ? canvas->target.render_pass : target.render_pass, NULL);
    SC_TRY(result);
    canvas->target = target;
    canvas->upscaler = upscaler;
    canvas->has_upscaled = false;
    return SCONCE_OK;
}

static sconce_result wait_until_idle(sconce_canvas *canvas) {
    const sconce_device *device = canvas->device;
    SC_TRY(sc_wait_for_submissions(&canvas->submissions));
    return canvas->swapchain.handle
               ? SC_VULKAN(device->gpu.vk.vkQueueWaitIdle(device->present.handle))
               : SCONCE_OK;
}

static sconce_result attach_upscaler(sconce_canvas *canvas) {
    sc_gpu *gpu = &canvas->device->gpu;
    const sc_swapchain *swapchain = &canvas->swapchain;
    if (!canvas->is_scalable || !sc_can_upscale(gpu, canvas->format.format))
        return SCONCE_OK;
    if (!canvas->is_window)
        return sc_attach_upscaler(&canvas->upscaler, gpu, &canvas->attachments,
                                  &canvas->attachments.picture->handle, 1);
    if (!(swapchain->usage & VK_IMAGE_USAGE_TRANSFER_DST_BIT))
        return SCONCE_OK;
    return sc_attach_upscaler(&canvas->upscaler, gpu, &canvas->attachments, swapchain->images.items,
                              swapchain->images.count);
}

sconce_result sc_refresh_canvas(sconce_canvas *canvas, bool is_srgb) {
    if (!canvas->is_stale && is_srgb == canvas->is_srgb)
        return SCONCE_OK;
    sc_gpu *gpu = &canvas->device->gpu;
    SC_TRY(wait_until_idle(canvas));
    canvas->is_stale = true;
    canvas->has_picture = false;
    sc_detach_upscaler(&canvas->upscaler, gpu);
    sc_attachments_free(&canvas->attachments, gpu);
    sc_destroy(gpu, canvas->rgba_picture);
    canvas->rgba_picture = NULL;

    /* A swapchain must go before its surface, and cannot be the old swapchain of another surface.
     */
    sc_swapchain *swapchain = &canvas->swapchain;
    if (canvas->device->surface_is_lost)
        sc_swapchain_free(swapchain, canvas->device);
    VkSurfaceFormatKHR format = {0};
    SC_TRY(choose_format(canvas, is_srgb, &format));
    if (format.format != canvas->format.format)
        SC_TRY(switch_format(canvas, format.format));
    canvas->format = format;
    canvas->is_srgb = is_srgb;

    const VkImageUsageFlags scaling = canvas->is_scalable ? VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0;
    if (canvas->is_window) {
        SC_TRY(sc_rebuild_swapchain(swapchain, canvas->device, canvas->format, canvas->size,
                                    VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | scaling, canvas->vsync));
        if (!swapchain->handle)
            return SCONCE_OK;
    }
    SC_TRY(sc_attachments_init(&canvas->attachments, gpu, &canvas->target,
                               canvas->is_window ? swapchain->size : canvas->size,
                               VK_IMAGE_USAGE_TRANSFER_SRC_BIT | scaling, swapchain->images.items,
                               swapchain->images.count));
    SC_TRY(attach_upscaler(canvas));
    canvas->is_stale = false;
    return SCONCE_OK;
}

static sconce_result create_renderer(const sconce_canvas *canvas, const sconce_target *target,
                                     const sconce_renderer_options *options, sconce_renderer *share,
                                     sconce_renderer **renderer) {
    sconce_host host = canvas->device->host;
    host.frames_in_flight = SC_CANVAS_FRAMES;
    host.share = share;
    SC_TRY(sconce_renderer_create(&host, target, options, renderer));
    (*renderer)->canvas_gpu = &canvas->device->gpu;
    return SCONCE_OK;
}

static sconce_result initialize(sconce_canvas *canvas, const sconce_canvas_desc *desc) {
    canvas->target = sc_standalone_target(&canvas->device->gpu, VK_FORMAT_UNDEFINED, desc->samples);
    sconce_result result = choose_format(canvas, canvas->is_srgb, &canvas->format);
    if (sc_found_surface_lost(canvas, result))
        result = choose_format(canvas, canvas->is_srgb, &canvas->format);
    SC_TRY(result);
    SC_TRY(make_target(canvas, canvas->format.format, &canvas->target, &canvas->upscaler));
    SC_TRY(sc_submissions_init(&canvas->submissions, canvas->device));
    SC_TRY(create_renderer(canvas, &canvas->target, desc->options, desc->share, &canvas->renderer));
    return sc_enable_throttle(canvas->renderer);
}

sconce_result sconce_canvas_create(sconce_device *device, const sconce_canvas_desc *desc,
                                   sconce_canvas **canvas) {
    SC_REQUIRE_POINTER(canvas);
    *canvas = NULL;
    SC_REQUIRE_POINTER(device);
    sconce_canvas_desc chosen = sconce_canvas_defaults(0, 0);
    SC_TRY(sc_read_descriptor(&chosen, desc, "canvas"));
    SC_TRY(check_size(device, chosen.window, chosen.width, chosen.height));
    SC_REQUIRE(chosen.samples > 0, "canvas.samples is 0: use 1 for no MSAA");
    SC_REQUIRE(!chosen.window || device->create_surface,
               "canvas.window is set, but the device was made with no create_surface");
    SC_REQUIRE(!chosen.window || !device->surface_is_taken,
               "canvas.window is set, but another canvas has the window");
    sconce_canvas *made = malloc(sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();

    *made = (sconce_canvas){
        .device = device,
        .size = {.width = chosen.width, .height = chosen.height},
        .is_window = chosen.window,
        .vsync = chosen.vsync,
        .is_scalable = chosen.scalable,
        .scale = 1,
        .is_srgb = true,
        .is_stale = true,
    };
    device->surface_is_taken |= chosen.window;
    const sconce_result result = initialize(made, &chosen);
    if (result == SCONCE_OK)
        *canvas = made;
    else
        sconce_canvas_destroy(made);
    return result;
}

void sconce_canvas_destroy(sconce_canvas *canvas) {
    if (!canvas)
        return;
    sc_gpu *gpu = &canvas->device->gpu;
    if (canvas->submissions.device && wait_until_idle(canvas) != SCONCE_OK)
        (void)gpu->vk.vkDeviceWaitIdle(gpu->device); /* if this fails too, nothing is running */
    sconce_canvas_destroy(canvas->data_canvas);
    free(canvas->converted.items);
    sconce_renderer_destroy(canvas->overlay_renderer);
    sconce_renderer_destroy(canvas->upscaled_overlay_renderer);
    sconce_renderer_destroy(canvas->renderer);
    sc_upscaler_free(&canvas->upscaler, gpu);
    sc_attachments_free(&canvas->attachments, gpu);
    sc_swapchain_free(&canvas->swapchain, canvas->device);
    sc_submissions_free(&canvas->submissions);
    sc_destroy(gpu, canvas->readback);
    sc_destroy(gpu, canvas->rgba_picture);
    gpu->vk.vkDestroyRenderPass(gpu->device, canvas->target.render_pass, NULL);
    canvas->device->surface_is_taken &= !canvas->is_window;
    free(canvas);
}

sconce_result sconce_canvas_resize(sconce_canvas *canvas, uint32_t width, uint32_t height) {
    SC_REQUIRE_POINTER(canvas);
    SC_TRY(check_size(canvas->device, canvas->is_window, width, height));
    if (width != canvas->size.width || height != canvas->size.height) {
        canvas->size = (VkExtent2D){.width = width, .height = height};
        canvas->is_stale = true;
        canvas->has_picture = false;
    }
    return SCONCE_OK;
}

sconce_result sconce_canvas_set_scale(sconce_canvas *canvas, float scale) {
    SC_REQUIRE_POINTER(canvas);
    SC_REQUIRE(scale > 0 && scale <= 1, "the scale is %g, but must be above 0 and at most 1",
               scale);
    SC_REQUIRE(scale == 1 || canvas->is_scalable, "a scale below 1 needs canvas.scalable");
    canvas->scale = scale;
    return SCONCE_OK;
}

sconce_result sconce_canvas_set_overlay(sconce_canvas *canvas, const sconce_scene *overlay) {
    SC_REQUIRE_POINTER(canvas);
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.baking = SCONCE_BAKE_AT_ONCE;
    options.shadows = false;
    if (overlay && !canvas->overlay_renderer)
        SC_TRY(create_renderer(canvas, &canvas->target, &options, canvas->renderer,
                               &canvas->overlay_renderer));
    if (overlay && canvas->is_scalable && !canvas->upscaled_overlay_renderer)
        SC_TRY(create_renderer(canvas, &canvas->upscaler.overlay_target, &options, canvas->renderer,
                               &canvas->upscaled_overlay_renderer));
    canvas->has_upscaled &= overlay == canvas->overlay;
    canvas->overlay = overlay;
    return SCONCE_OK;
}

sconce_renderer *sconce_canvas_renderer(sconce_canvas *canvas) {
    return canvas ? canvas->renderer : NULL;
}
