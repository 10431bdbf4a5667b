/* glTF's materials as they were authored. */
#pragma once

#include "import/gltf/primitives.h"

sc_gltf_needs sc_pbr_needs_of(const json_t *material);

/* Fills in the maps, and the numbers that only the pbr model has. `desc` has its model already. */
sconce_result sc_read_pbr(sc_gltf *gltf, const json_t *material, sconce_material_desc *desc);
