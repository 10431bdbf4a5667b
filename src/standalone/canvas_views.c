/* Checks, prepares and records the views of a canvas's frame, and its overlay. */
#include "base/api/descriptor.h"
#include "standalone/canvas.h"

#include <math.h>
#include <stdio.h>

static sconce_result check_view(const sconce_canvas *canvas, const sconce_canvas_view *view,
                                const char *name) {
    const VkRect2D area = view->area;
    SC_REQUIRE(view->scene, "%s.scene is NULL", name);
    SC_REQUIRE((unsigned)view->clear <= SCONCE_CLEAR_NOTHING,
               "%s.clear is %d, which is not a sconce_clear", name, (int)view->clear);
    SC_REQUIRE(view->layers != 0, "%s.layers is 0, so the view would show nothing", name);
    /* A minimised window has no room for any area, and draws nothing. */
    SC_REQUIRE(sc_is_empty_size(canvas->size) || sc_is_empty_size(area.extent) ||
                   (area.offset.x >= 0 && area.offset.y >= 0 &&
                    area.offset.x + (int64_t)area.extent.width <= canvas->size.width &&
                    area.offset.y + (int64_t)area.extent.height <= canvas->size.height),
               "%s.area is %ux%u at (%d, %d), which does not lie within the canvas's %ux%u", name,
               area.extent.width, area.extent.height, area.offset.x, area.offset.y,
               canvas->size.width, canvas->size.height);
    return SCONCE_OK;
}

sconce_result sc_read_canvas_views(const sconce_canvas *canvas, const sconce_canvas_view *given,
                                   uint32_t count, sc_canvas_views *views) {
    SC_REQUIRE(given, "views is NULL");
    SC_REQUIRE(count > 0 && count <= SCONCE_MAX_VIEWS,
               "the count of views is %u, but must be 1 to %u", count, SCONCE_MAX_VIEWS);
    /* The caller's array has the stride of the release that it was compiled with. */
    const size_t stride = given->struct_size;
    for (uint32_t i = 0; i < count; i++) {
        char name[24];
        snprintf(name, sizeof name, "views[%u]", i);
        const void *theirs = (const char *)given + i * stride;
        SC_REQUIRE(*(const size_t *)theirs == stride,
                   "%s.struct_size is not that of views[0]: start each view from "
                   "sconce_canvas_view_defaults()",
                   name);
        views->items[i] = sconce_canvas_view_defaults(NULL, 0, 0);
        SC_TRY(sc_read_descriptor(&views->items[i], theirs, name));
        SC_TRY(check_view(canvas, &views->items[i], name));
    }
    views->count = count;
    return SCONCE_OK;
}

static bool is_scaled(const sconce_canvas *canvas) {
    return sc_can_scale(canvas) && canvas->scale < 1;
}

/* The size at which the views are drawn. */
static VkExtent2D drawn_size(const sconce_canvas *canvas) {
    const VkExtent2D full = canvas->attachments.size;
    const float scale = is_scaled(canvas) ? canvas->scale : 1;
    return (VkExtent2D){.width = (uint32_t)ceilf(scale * (float)full.width),
                        .height = (uint32_t)ceilf(scale * (float)full.height)};
}

static uint32_t scale_edge(uint32_t edge, uint32_t from, uint32_t to) {
    return (uint32_t)(((uint64_t)edge * to + from / 2) / from);
}

/* Scales the edges and not the size, so that areas that touch still touch. */
static VkRect2D scale_area(VkRect2D area, VkExtent2D from, VkExtent2D to) {
    if (sc_is_empty_size(area.extent))
        return (VkRect2D){0};
    const uint32_t x = (uint32_t)area.offset.x, y = (uint32_t)area.offset.y;
    const uint32_t left = scale_edge(x, from.width, to.width);
    const uint32_t top = scale_edge(y, from.height, to.height);
    return (VkRect2D){
        .offset = {.x = (int32_t)left, .y = (int32_t)top},
        .extent = {.width = scale_edge(x + area.extent.width, from.width, to.width) - left,
                   .height = scale_edge(y + area.extent.height, from.height, to.height) - top},
    };
}

/* The area follows the render scale, and a window whose size is not the canvas's. It may end up
 * empty. */
static sconce_view renderer_view(const sconce_canvas *canvas, const sc_canvas_views *views,
                                 uint32_t index) {
    const sconce_canvas_view *given = &views->items[index];
    sconce_view view = sconce_view_defaults(given->scene, 0, 0);
    view.index = index;
    view.camera = given->camera;
    view.layers = given->layers;
    view.area = scale_area(given->area, canvas->size, drawn_size(canvas));
    return view;
}

static sconce_view overlay_view(const sconce_canvas *canvas) {
    const VkExtent2D full = canvas->attachments.size;
    return sconce_view_defaults(canvas->overlay, full.width, full.height);
}

/* Both overlay renderers are prepared in every frame, so that a change of scale causes no stall. */
sconce_result sc_prepare_canvas_views(const sconce_canvas *canvas, VkCommandBuffer cmd,
                                      const sc_canvas_views *views) {
    sconce_renderer_begin_frame(canvas->renderer);
    sconce_renderer_begin_frame(canvas->overlay_renderer);
    sconce_renderer_begin_frame(canvas->upscaled_overlay_renderer);
    for (uint32_t i = 0; i < views->count; i++) {
        const sconce_view view = renderer_view(canvas, views, i);
        if (!sc_is_empty_size(view.area.extent))
            SC_TRY(sconce_renderer_prepare(canvas->renderer, cmd, &view));
    }
    if (!canvas->overlay)
        return SCONCE_OK;
    const sconce_view over = overlay_view(canvas);
    if (sc_can_scale(canvas))
        SC_TRY(sconce_renderer_prepare(canvas->upscaled_overlay_renderer, cmd, &over));
    return sconce_renderer_prepare(canvas->overlay_renderer, cmd, &over);
}

static void clear_view(const sconce_canvas *canvas, VkCommandBuffer cmd, const sconce_view *view,
                       sconce_clear clear) {
    const VkClearAttachment attachments[] = {
        {.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT, .clearValue.depthStencil.depth = 0},
        {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT,
         .clearValue.color = sconce_renderer_background(canvas->renderer, view->scene)},
    };
    const VkClearRect area = {.rect = view->area, .layerCount = 1};
    if (clear != SCONCE_CLEAR_NOTHING)
        canvas->device->gpu.vk.vkCmdClearAttachments(cmd, clear == SCONCE_CLEAR_ALL ? 2 : 1,
                                                     attachments, 1, &area);
}

/* Begins a pass and draws the views in it. A prepared view cannot fail to draw. */
static void begin_with_views(const sconce_canvas *canvas, VkCommandBuffer cmd,
                             const sconce_target *target, const sc_attachments *attachments,
                             uint32_t image, const sc_canvas_views *views) {
    sc_begin_standalone_pass(&canvas->device->gpu, cmd, target, attachments, image,
                             drawn_size(canvas),
                             sconce_renderer_background(canvas->renderer, views->items[0].scene));
    for (uint32_t i = 0; i < views->count; i++) {
        const sconce_view view = renderer_view(canvas, views, i);
        const sconce_clear clear = views->items[i].clear;
        if (sc_is_empty_size(view.area.extent))
            continue;
        if (i > 0) /* the pass has cleared for the first */
            clear_view(canvas, cmd, &view, clear);
        /* A sky would hide the views below. */
        const uint32_t hidden = clear == SCONCE_CLEAR_ALL ? 0 : SCONCE_PHASE_SKY;
        (void)sconce_renderer_draw_phases(canvas->renderer, cmd, &view, SCONCE_PHASE_ALL & ~hidden);
    }
}

static void record_full_size(const sconce_canvas *canvas, VkCommandBuffer cmd,
                             const sc_canvas_views *views, uint32_t image) {
    begin_with_views(canvas, cmd, &canvas->target, &canvas->attachments, image, views);
    if (canvas->overlay) {
        const sconce_view over = overlay_view(canvas);
        clear_view(canvas, cmd, &over, SCONCE_CLEAR_DEPTH);
        (void)sconce_renderer_draw(canvas->overlay_renderer, cmd, &over);
    }
    canvas->device->gpu.vk.vkCmdEndRenderPass(cmd);
}

static VkImage image_at(const sconce_canvas *canvas, uint32_t image) {
    return image == sc_picture_index(canvas) ? canvas->attachments.picture->handle
                                             : canvas->swapchain.images.items[image];
}

/* With no `views`, the overlay is drawn over one black pixel. */
static void record_upscaled(const sconce_canvas *canvas, VkCommandBuffer cmd,
                            const sc_canvas_views *views, uint32_t image) {
    const sc_gpu *gpu = &canvas->device->gpu;
    const sc_upscaler *upscaler = &canvas->upscaler;
    const VkClearColorValue black = {0};
    const VkExtent2D low_res = views ? drawn_size(canvas) : (VkExtent2D){.width = 1, .height = 1};
    if (views)
        begin_with_views(canvas, cmd, &upscaler->low_res_target, &upscaler->low_res, 0, views);
    else
        sc_begin_standalone_pass(gpu, cmd, &upscaler->low_res_target, &upscaler->low_res, 0,
                                 low_res, black);
    gpu->vk.vkCmdEndRenderPass(cmd);

    sc_upscale(upscaler, gpu, cmd, low_res, image_at(canvas, image));
    const sconce_view over = overlay_view(canvas);
    sc_begin_standalone_pass(gpu, cmd, &upscaler->overlay_target, &upscaler->overlaid, image,
                             over.area.extent, black);
    if (canvas->overlay)
        (void)sconce_renderer_draw(canvas->upscaled_overlay_renderer, cmd, &over);
    gpu->vk.vkCmdEndRenderPass(cmd);
}

static void finish_window_image(const sconce_canvas *canvas, VkCommandBuffer cmd, uint32_t image) {
    const sc_access_scope drawn = {
        /* The pass's own dependency ends at the transfer stage. */
        .stages = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT | VK_PIPELINE_STAGE_TRANSFER_BIT,
        .access = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
        .layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
    };
    const sc_access_scope read = {.stages = VK_PIPELINE_STAGE_TRANSFER_BIT,
                                  .access = VK_ACCESS_TRANSFER_READ_BIT,
                                  .layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
    const sc_access_scope presented = {.stages = VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT,
                                       .layout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR};
    sc_image_barrier(&canvas->device->gpu, cmd, image_at(canvas, image), VK_IMAGE_ASPECT_COLOR_BIT,
                     drawn, image == sc_picture_index(canvas) ? read : presented);
}

void sc_record_canvas_views(sconce_canvas *canvas, VkCommandBuffer cmd,
                            const sc_canvas_views *views, uint32_t image) {
    if (is_scaled(canvas)) {
        record_upscaled(canvas, cmd, views, image);
    } else {
        /* Prewarm the upscaling path: a CPU driver compiles on first use, which would otherwise
         * stall the first scaled frame. */
        if (sc_can_scale(canvas) && !canvas->has_upscaled)
            record_upscaled(canvas, cmd, NULL, image);
        record_full_size(canvas, cmd, views, image);
    }
    canvas->has_upscaled = sc_can_scale(canvas);
    if (canvas->is_window)
        finish_window_image(canvas, cmd, image);
}
