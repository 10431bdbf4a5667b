/* A canvas hosts a renderer as an application would, except that it may also throttle a CPU driver.
 * canvas.c manages the canvas and its images, canvas_frame.c submits and presents a frame,
 * canvas_views.c records its views, canvas_read.c reads it back, and canvas_data.c renders depths
 * and object ids. */
#pragma once

#include "standalone/submissions.h"
#include "standalone/swapchain.h"
#include "standalone/upscaler.h"

#include <sconce/canvas.h>

struct sconce_canvas {
    sconce_device *device;
    VkExtent2D size; /* as requested; a window's size may differ */
    bool is_window, vsync, is_scalable;

    /* The format follows the scene's colour space, so that blending and MSAA are linear for an sRGB
     * scene, and work on the stored values for a raw one. */
    bool is_srgb;
    VkSurfaceFormatKHR format;
    sconce_target target;

    bool is_stale; /* the swapchain and the attachments must be recreated */
    sc_swapchain swapchain;
    sc_attachments attachments;
    sc_submissions submissions;
    sconce_renderer *renderer, *overlay_renderer;
    const sconce_scene *overlay;

    sc_upscaler upscaler; /* has no images if the canvas cannot be scaled */
    sconce_renderer *upscaled_overlay_renderer;
    float scale;
    bool has_upscaled; /* the upscaling path has run with this overlay and format */

    sc_buffer *readback;
    sc_image *rgba_picture;     /* a window's picture in the format and at the size that is read */
    sconce_canvas *data_canvas; /* renders depths and object ids; created on first use */
    SC_ARRAY(uint64_t) converted; /* the last readback, if it needed conversion */
    bool has_picture;
    bool is_read_requested;    /* the window's next frame is drawn to `attachments.picture` too */
    sconce_result fatal_error; /* set once commands are lost, since later frames depend on them */
};

/* Fails for NULL, and after a fatal error. */
sconce_result sc_check_canvas(const sconce_canvas *canvas);

/* Submits the commands that were begun. A failure is fatal, since it loses them or leaves a
 * semaphore in an unknown state. */
sconce_result sc_submit_canvas(sconce_canvas *canvas, VkSemaphore drawn);

/* Whether a step failed because the surface is lost. Repeating the step replaces the surface. */
static inline bool sc_found_surface_lost(const sconce_canvas *canvas, sconce_result result) {
    return result == SCONCE_ERROR_VULKAN && canvas->is_window && canvas->device->surface_is_lost &&
           canvas->fatal_error == SCONCE_OK;
}

/* The framebuffer of `attachments.picture` follows those of the swapchain's images, if any. */
static inline uint32_t sc_picture_index(const sconce_canvas *canvas) {
    return (uint32_t)canvas->swapchain.images.count;
}

static inline bool sc_can_scale(const sconce_canvas *canvas) {
    return canvas->upscaler.low_res.picture != NULL;
}

/* Creates what a window lacks to draw to `attachments.picture`. */
sconce_result sc_require_picture(sconce_canvas *canvas);

/* The views of a frame, checked and at this release's size. */
typedef struct sc_canvas_views {
    sconce_canvas_view items[SCONCE_MAX_VIEWS];
    uint32_t count;
} sc_canvas_views;

sconce_result sc_read_canvas_views(const sconce_canvas *canvas, const sconce_canvas_view *given,
                                   uint32_t count, sc_canvas_views *views);

/* Starts a frame of the canvas's renderers, and prepares the views and the overlay. */
sconce_result sc_prepare_canvas_views(const sconce_canvas *canvas, VkCommandBuffer cmd,
                                      const sc_canvas_views *views);

/* Draws them to the framebuffer `image`, and leaves it ready to be presented or read. */
void sc_record_canvas_views(sconce_canvas *canvas, VkCommandBuffer cmd,
                            const sc_canvas_views *views, uint32_t image);

/* Reserves room in `converted` for an image of the canvas's size. */
static inline sconce_result sc_reserve_converted(sconce_canvas *canvas, size_t pixel_size) {
    const size_t size = (size_t)canvas->size.width * canvas->size.height * pixel_size;
    return SC_RESERVE(canvas->converted, size / sizeof(uint64_t) + 1);
}

/* Recreates the render pass and images if the size, colour space or surface changed. A window with
 * no area is left with no framebuffers. */
sconce_result sc_refresh_canvas(sconce_canvas *canvas, bool is_srgb);
