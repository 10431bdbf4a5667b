/* The light and the camera that a node may carry. `group` is what the node became. */
#pragma once

#include "import/gltf/document.h"

sconce_result sc_add_gltf_light(const sc_gltf *gltf, const json_t *node, size_t group);
sconce_result sc_add_gltf_camera(const sc_gltf *gltf, const json_t *node, size_t group);
