/* glTF's materials, mapped to Blinn-Phong unless the file's style wants them as pbr.h reads them. A
 * NULL material is glTF's default. */
#pragma once

#include "import/gltf/primitives.h"

sc_gltf_needs sc_gltf_needs_of(const sc_gltf *gltf, const json_t *material);

/* What a primitive asks of its material. */
typedef struct sc_gltf_usage {
    bool has_vertex_alpha;
    bool is_unlit; /* it is points or lines with no normals */
} sc_gltf_usage;

/* Adds it to the scene, unless it has been for that usage. */
sconce_result sc_gltf_material(sc_gltf *gltf, const json_t *json, sc_gltf_usage usage,
                               sconce_material *material);
