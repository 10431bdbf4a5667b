/* From a camera to matrices. */
#pragma once

#include "scene/scene.h"

/* Reads and checks a caller's camera. NULL takes the scene's first, or one that frames the scene.
 */
sconce_result sc_choose_camera(const sconce_scene *scene, const sconce_camera_desc *given,
                               float aspect, sconce_camera_desc *camera);

mat4s sc_camera_view(const sconce_camera_desc *camera);

/* Near and far planes that the camera leaves open are fitted to `bounds`. */
mat4s sc_camera_projection(const sconce_camera_desc *camera, sc_box bounds, float aspect,
                           bool reversed_z);
