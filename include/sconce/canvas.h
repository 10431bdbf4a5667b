/* A place to draw, off screen or in a window: a ready-made host for the renderer. */
#ifndef SCONCE_CANVAS_H
#define SCONCE_CANVAS_H

#include "device.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_canvas_desc {
    size_t struct_size;
    uint32_t width, height; /* pixels */
    uint32_t samples;       /* for MSAA; lowered to the nearest count that the device has */
    bool window;            /* presents to the device's surface; one canvas at a time may */
    bool vsync;
    const sconce_renderer_options *options; /* NULL for the defaults */
    bool scalable; /* allows `sconce_canvas_set_scale`, for two more images of the canvas's size */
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

/* Waits for its frames. NULL is ignored. */
SCONCE_API void sconce_canvas_destroy(sconce_canvas *canvas);

/* A window's size may be 0, as when it is minimised: drawing then does nothing. */
SCONCE_API sconce_result sconce_canvas_resize(sconce_canvas *canvas, uint32_t width,
                                              uint32_t height);

/* Later frames draw the scene at this fraction of the width and height, above 0 and up to 1, and
 * enlarge it; the overlay stays sharp. A change builds no pipeline and no image, so it may come
 * with any frame. Below 1 it needs `scalable`. A window that cannot be copied into is drawn in
 * full. */
SCONCE_API sconce_result sconce_canvas_set_scale(sconce_canvas *canvas, float scale);

/* Submits a frame, presents it if this is a window, and returns without waiting for it.
 * A NULL `camera` takes the scene's first, or frames the scene when it has none. */
SCONCE_API sconce_result sconce_canvas_draw(sconce_canvas *canvas, const sconce_scene *scene,
                                            const sconce_camera_desc *camera);

/* A second scene, such as text, that each frame draws over the first through its own first camera.
 * It must live until it is replaced; NULL removes it. */
SCONCE_API sconce_result sconce_canvas_set_overlay(sconce_canvas *canvas,
                                                   const sconce_scene *overlay);

/* Waits until the device has finished the canvas's frames. */
SCONCE_API sconce_result sconce_canvas_wait(sconce_canvas *canvas);

/* Waits for the latest off-screen frame, and lends its pixels until the next call on the canvas:
 * r g b a, rows from the top, no padding. With the option `transparent`, alpha is not
 * premultiplied. */
SCONCE_API sconce_result sconce_canvas_read(sconce_canvas *canvas, const uint8_t **pixels);

/* Each draws a picture of the canvas's size, waits for it, and lends it as `read` does. A pixel has
 * what is at its centre: the distance along the view, or infinity; the object, or a zero handle. */
SCONCE_API sconce_result sconce_canvas_draw_depths(sconce_canvas *canvas, const sconce_scene *scene,
                                                   const sconce_camera_desc *camera,
                                                   const float **depths);
SCONCE_API sconce_result sconce_canvas_draw_objects(sconce_canvas *canvas,
                                                    const sconce_scene *scene,
                                                    const sconce_camera_desc *camera,
                                                    const sconce_object **objects);

/* The canvas's own renderer, for its options and statistics and for `sconce_renderer_compile`. */
SCONCE_API sconce_renderer *sconce_canvas_renderer(sconce_canvas *canvas);

#ifdef __cplusplus
}
#endif
#endif
