/* A canvas draws off screen or in a window: it is a ready-made host for the renderer.
 * docs/getting-started.md has a whole program. */
#ifndef SCONCE_CANVAS_H
#define SCONCE_CANVAS_H

#include "device.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_canvas_desc {
    size_t struct_size;
    /* Pixels, 1 to SCONCE_MAX_PICTURE_SIZE or the device's limit. A window's may be 0. */
    uint32_t width, height;
    /* MSAA samples, at least 1, lowered to a count that the device has; default 4. */
    uint32_t samples;
    /* Presents to the device's surface, which needs `create_surface` in sconce_device_desc. Only
     * one canvas of a device may do so at a time. The default, false, draws off screen. */
    bool window;
    bool vsync; /* default true; false presents by mailbox or immediately, if the surface can */
    const sconce_renderer_options *options; /* copied; NULL, the default, for the default options */
    /* Allows `sconce_canvas_set_scale`, at the cost of two more images of the canvas's size;
     * default false. */
    bool scalable;
    /* As in sconce_host: the renderer of another canvas of this device, or one that draws on the
     * device's queue; default NULL. */
    sconce_renderer *share;
} sconce_canvas_desc;

static inline sconce_canvas_desc sconce_canvas_defaults(uint32_t width, uint32_t height) {
    SCONCE_DESCRIPTOR(sconce_canvas_desc, desc);
    desc.width = width;
    desc.height = height;
    desc.samples = 4;
    desc.vsync = true;
    return desc;
}

typedef struct sconce_canvas sconce_canvas;

SCONCE_API sconce_result sconce_canvas_create(sconce_device *device, const sconce_canvas_desc *desc,
                                              sconce_canvas **canvas);

/* Waits for the canvas's frames first. NULL is ignored. */
SCONCE_API void sconce_canvas_destroy(sconce_canvas *canvas);

/* A window's size may be 0, as when it is minimised: drawing then does nothing. */
SCONCE_API sconce_result sconce_canvas_resize(sconce_canvas *canvas, uint32_t width,
                                              uint32_t height);

/* Sets the render scale, above 0 and up to 1; default 1. Later frames draw the scene at this
 * fraction of the width and height and upscale it, while the overlay stays at full resolution. A
 * change builds no pipeline and no image, so any frame may make one. A scale below 1 needs
 * `scalable`. A window whose images cannot be copied into is drawn at full resolution. */
SCONCE_API sconce_result sconce_canvas_set_scale(sconce_canvas *canvas, float scale);

/* Submits a frame, presents it if this is a window, and returns without waiting for it.
 * A NULL `camera` takes the scene's first, or frames the scene when it has none. */
SCONCE_API sconce_result sconce_canvas_draw(sconce_canvas *canvas, const sconce_scene *scene,
                                            const sconce_camera_desc *camera);

/* Says what a view clears in its area before it draws. */
typedef enum sconce_clear {
    SCONCE_CLEAR_ALL,   /* depth and colour: the view shows its scene's background and sky */
    SCONCE_CLEAR_DEPTH, /* its objects are drawn over the earlier views, with no background or sky
                         */
    /* As above, but its objects and those of earlier views hide each other. That takes the same
     * area and camera, with explicit near and far planes. */
    SCONCE_CLEAR_NOTHING
} sconce_clear;

/* One view of a canvas's frame. */
typedef struct sconce_canvas_view {
    size_t struct_size;
    const sconce_scene *scene; /* required */
    /* NULL, the default, takes the scene's first camera, or frames the scene when it has none. */
    const sconce_camera_desc *camera;
    /* In the canvas's pixels from its top left, whatever the render scale, and within the canvas.
     * An empty area draws nothing. The default is the size given to `sconce_canvas_view_defaults`,
     * at (0, 0). */
    VkRect2D area;
    uint32_t layers;    /* the layers that are drawn, not 0; default SCONCE_ALL_LAYERS */
    sconce_clear clear; /* default SCONCE_CLEAR_ALL */
} sconce_canvas_view;

static inline sconce_canvas_view sconce_canvas_view_defaults(const sconce_scene *scene,
                                                             uint32_t width, uint32_t height) {
    SCONCE_DESCRIPTOR(sconce_canvas_view, view);
    view.scene = scene;
    view.area.extent.width = width;
    view.area.extent.height = height;
    view.layers = SCONCE_ALL_LAYERS;
    return view;
}

/* Works as `sconce_canvas_draw` does, for an array of 1 to SCONCE_MAX_VIEWS views, which are drawn
 * in order and under the overlay. The first view's scene gives the canvas its colour space, and the
 * background of what no view covers. A view that keeps its place in the array from frame to frame
 * keeps its light clusters and shadow cascades. */
SCONCE_API sconce_result sconce_canvas_draw_views(sconce_canvas *canvas,
                                                  const sconce_canvas_view *views, uint32_t count);

/* Sets a second scene, such as text, that each frame draws over the first through the overlay's own
 * first camera. The canvas keeps the pointer, so the overlay must live until it is replaced. NULL
 * removes it. */
SCONCE_API sconce_result sconce_canvas_set_overlay(sconce_canvas *canvas,
                                                   const sconce_scene *overlay);

/* Waits until the device has finished the canvas's frames. */
SCONCE_API sconce_result sconce_canvas_wait(sconce_canvas *canvas);

/* Keeps a window's next frame for `sconce_canvas_read`. A presented image cannot be read, so that
 * frame is drawn twice; other frames cost nothing more. Off screen, every frame is kept anyway. */
SCONCE_API sconce_result sconce_canvas_request_read(sconce_canvas *canvas);

/* Waits for the latest frame and returns its pixels: RGBA8 at the canvas's size, rows from the top,
 * no padding. The canvas owns them, and they are valid until the next call on it. With the option
 * `transparent`, alpha is not premultiplied. A window's frame must have been requested. */
SCONCE_API sconce_result sconce_canvas_read(sconce_canvas *canvas, const uint8_t **pixels);

/* Each of these draws a picture of the canvas's size and waits for it. The result is owned and laid
 * out as that of `sconce_canvas_read`, with one value sampled at each pixel's centre: the distance
 * along the view axis in world units, or the object. The background is infinity, or a zero
 * handle. */
SCONCE_API sconce_result sconce_canvas_draw_depths(sconce_canvas *canvas, const sconce_scene *scene,
                                                   const sconce_camera_desc *camera,
                                                   const float **depths);
SCONCE_API sconce_result sconce_canvas_draw_objects(sconce_canvas *canvas,
                                                    const sconce_scene *scene,
                                                    const sconce_camera_desc *camera,
                                                    const sconce_object **objects);

/* Returns the renderer that the canvas owns, for its options and statistics and for
 * `sconce_renderer_compile`. */
SCONCE_API sconce_renderer *sconce_canvas_renderer(sconce_canvas *canvas);

#ifdef __cplusplus
}
#endif
#endif
