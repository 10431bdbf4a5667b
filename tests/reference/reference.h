/* Compares an image with the reference ray tracer of `sconce check`. */
#pragma once

#include "support/rig.h"

/* Fails the test unless the picture is the reference's, away from the edges of objects and of
 * shadows. Returns the number of pixels judged that lie in some shadow. */
size_t check_against_reference(const picture *image, const sconce_scene *scene,
                               const sconce_camera_desc *camera, const char *label);
