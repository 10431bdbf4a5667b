/* glTF materials, converted to Blinn-Phong unless the file's style asks for pbr (see pbr.h). A NULL
 * material is glTF's default. */
#pragma once

#include "import/gltf/primitives.h"

sc_gltf_needs sc_gltf_needs_of(const sc_gltf *gltf, const json_t *material);

/* How a primitive uses its material. */
typedef struct sc_gltf_usage {
    bool has_vertex_alpha;
    bool is_unlit; /* points or lines without normals */
} sc_gltf_usage;

/* Adds the material to the scene, once for each usage. */
sconce_result sc_gltf_material(sc_gltf *gltf, const json_t *json, sc_gltf_usage usage,
                               sconce_material *material);
