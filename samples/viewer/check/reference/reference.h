/* The picture that a scene should give, by casting rays. It reads the scene through the public API,
 * and shares no code with the renderer or the shaders. */
#pragma once

#include "lighting.h"

typedef struct reference {
    uint32_t width, height;
    /* At Vulkan's four standard positions in each pixel, of which edges must keep clear. */
    bool is_multisampled;
    /* Pixels this near to an edge are not judged: devices differ in which side they give one to. */
    uint32_t margin;
    sample *pixels; /* with colours as they are stored, from 0 to 255 */
} reference;

/* Fills `pixels`. The caller sets the other fields. */
sconce_result trace_reference(reference *picture, const sconce_scene *scene,
                              const sconce_camera_desc *camera);
void free_reference(reference *picture);

typedef struct pixel_error {
    uint32_t x, y;
    int drawn[3], expected[3];
    double levels; /* in its worst channel */
} pixel_error;

typedef struct comparison {
    size_t judged;   /* pixels that show an object, away from the edges of objects and shadows */
    size_t shadowed; /* of those */
    size_t wrong;    /* of those, and of the background */
    pixel_error worst;
} comparison;

/* `drawn` is as a canvas gives it. A pixel is wrong if it is more than `tolerance` levels off. */
comparison compare_with_reference(const reference *expected, const uint8_t *drawn,
                                  double tolerance);
