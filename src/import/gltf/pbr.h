/* glTF materials as authored, for the pbr model. */
#pragma once

#include "import/gltf/primitives.h"

sc_gltf_needs sc_pbr_needs_of(const json_t *material);

/* Fills in the maps, and the factors that only the pbr model has. `desc->model` is already set. */
sconce_result sc_read_pbr(sc_gltf *gltf, const json_t *material, sconce_material_desc *desc);
