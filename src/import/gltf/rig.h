/* The skins, and the nodes' own morph weights. They are read after all the nodes. */
#pragma once

#include "import/gltf/document.h"

sconce_result sc_read_gltf_rig(sc_gltf *gltf);

/* `group` is the number of the group made for the node. */
void sc_make_gltf_node_posable(const sc_gltf *gltf, const json_t *node, size_t group);

/* The `sc_note_source` key of a node, a light or a camera. */
static inline uint64_t sc_gltf_source(const json_t *json) {
    return sc_gltf_key("part", json);
}
