/* View and projection matrices for a camera. */
#pragma once

#include "scene/scene.h"

/* Reads and validates a caller's camera. NULL selects the scene's first camera, or else one that
 * frames the objects in `layers`. */
sconce_result sc_choose_camera(const sconce_scene *scene, const sconce_camera_desc *given,
                               float aspect, uint32_t layers, sconce_camera_desc *camera);

mat4s sc_camera_view(const sconce_camera_desc *camera);

/* Automatic near and far planes are fitted to `bounds`. */
mat4s sc_camera_projection(const sconce_camera_desc *camera, sc_box bounds, float aspect,
                           bool reversed_z);
