/* KHR_materials_variants: which of a primitive's materials is shown. */
#pragma once

#include "import/gltf/document.h"

/* Finds the variant that the file's style names, if it names one. */
sconce_result sc_choose_variant(sc_gltf *gltf);

/* NULL for glTF's default material. */
sconce_result sc_material_of_primitive(const sc_gltf *gltf, const json_t *primitive,
                                       const json_t **material);
