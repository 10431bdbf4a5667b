/* A ray-traced reference image. The tracer reads the scene through the public API, and shares no
 * code with the renderer or the shaders. */
#pragma once

#include "lighting.h"

typedef struct reference {
    uint32_t width, height;
    /* Uses Vulkan's four standard sample positions. The scene's edges must keep clear of them. */
    bool is_multisampled;
    /* Pixels this close to an edge are not compared, because devices rasterize edges
     * differently. */
    uint32_t margin;
    sample *pixels; /* colours are encoded, from 0 to 255 */
} reference;

/* Fills `pixels`. The caller sets the other fields. */
sconce_result trace_reference(reference *picture, const sconce_scene *scene,
                              const sconce_camera_desc *camera);
void free_reference(reference *picture);

typedef struct pixel_error {
    uint32_t x, y;
    int drawn[3], expected[3];
    double levels; /* the error in the worst channel */
} pixel_error;

typedef struct comparison {
    size_t judged;   /* pixels that show an object, away from the edges of objects and shadows */
    size_t shadowed; /* judged pixels that are in shadow */
    size_t wrong;    /* judged or background pixels outside the tolerance */
    pixel_error worst;
} comparison;

/* `drawn` is a canvas's readback. A pixel is wrong if it is more than `tolerance` levels off. */
comparison compare_with_reference(const reference *expected, const uint8_t *drawn,
                                  double tolerance);
