/* A canvas hosts a renderer as an application would, except that it may also throttle a CPU driver.
 * canvas.c manages the canvas and its images, canvas_frame.c draws and reads back, and
 * canvas_data.c renders depths and object ids. */
#pragma once

#include "standalone/submissions.h"
#include "standalone/swapchain.h"
#include "standalone/upscaler.h"

#include <sconce/canvas.h>

struct sconce_canvas {
    sconce_device *device;
    VkExtent2D size; /* as requested; a window's size may differ */
    bool is_window, vsync, is_scalable;
    const char *cache_folder;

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
    sconce_canvas *data_canvas;   /* renders depths and object ids; created on first use */
    SC_ARRAY(uint64_t) converted; /* the last readback, if it needed conversion */
    bool has_picture;
    sconce_result fatal_error; /* set once commands are lost, since later frames depend on them */
};

/* Reserves room in `converted` for an image of the canvas's size. */
static inline sconce_result sc_reserve_converted(sconce_canvas *canvas, size_t pixel_size) {
    const size_t size = (size_t)canvas->size.width * canvas->size.height * pixel_size;
    return SC_RESERVE(canvas->converted, size / sizeof(uint64_t) + 1);
}

/* Recreates the render pass and images if the size or colour space changed. A window with no area
 * is left with no framebuffers. */
sconce_result sc_refresh_canvas(sconce_canvas *canvas, bool is_srgb);
