/* A glTF node's light and camera. `group` is the number of the group made for the node. */
#pragma once

#include "import/gltf/document.h"

sconce_result sc_add_gltf_light(const sc_gltf *gltf, const json_t *node, size_t group);
sconce_result sc_add_gltf_camera(const sc_gltf *gltf, const json_t *node, size_t group);
