/* A canvas hosts a renderer as an application would, except that it may also throttle a CPU driver.
 * canvas.c makes it and keeps its images right; canvas_frame.c draws and reads; canvas_data.c gives
 * depths and objects. */
#pragma once

#include "standalone/submissions.h"
#include "standalone/swapchain.h"
#include "standalone/upscaler.h"

#include <sconce/canvas.h>

struct sconce_canvas {
    sconce_device *device;
    VkExtent2D size; /* as asked for; a window may have another */
    bool is_window, vsync, is_scalable;
    const char *cache_folder;

    /* The format follows the scene's colour space, so that blending and MSAA work in linear light
     * for an sRGB scene, and on the bare numbers for a raw one. */
    bool is_srgb;
    VkSurfaceFormatKHR format;
    sconce_target target;

    bool is_stale; /* the swapchain and the attachments have to be made again */
    sc_swapchain swapchain;
    sc_attachments attachments;
    sc_submissions submissions;
    sconce_renderer *renderer, *overlay_renderer;
    const sconce_scene *overlay;

    sc_enlarger enlarger; /* has no images where the canvas cannot be scaled */
    sconce_renderer *enlarged_overlay_renderer;
    float scale;
    bool has_enlarged; /* with this overlay and this format */

    sc_buffer *readback;
    sconce_canvas *data_canvas;   /* draws depths and objects; made when first needed */
    SC_ARRAY(uint64_t) converted; /* what was last read, if that had to be converted */
    bool has_picture;
    sconce_result breakage; /* why commands were lost, which later frames would build on */
};

/* Makes room in `converted` for a picture of the canvas's size. */
static inline sconce_result sc_reserve_converted(sconce_canvas *canvas, size_t pixel_size) {
    const size_t size = (size_t)canvas->size.width * canvas->size.height * pixel_size;
    return SC_RESERVE(canvas->converted, size / sizeof(uint64_t) + 1);
}

/* Makes the pass and the images suit the size and the colour space. A window with no area is left
 * with no framebuffers. */
sconce_result sc_refresh_canvas(sconce_canvas *canvas, bool is_srgb);
