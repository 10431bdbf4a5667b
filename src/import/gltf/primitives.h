/* The vertices and indices of a mesh's primitive, from its accessors or from Draco. */
#pragma once

#include "import/gltf/document.h"

/* The attributes that the primitive's material needs. */
typedef struct sc_gltf_needs {
    unsigned uv_set;
    unsigned second_uv_set; /* 0 for none */
    bool tangents;
} sc_gltf_needs;

/* Strips, fans and loops become lists. `geometry` starts empty, and stays so if there is nothing
 * to draw. */
sconce_result sc_read_primitive(sc_gltf *gltf, const json_t *primitive, sc_gltf_needs needs,
                                sc_geometry *geometry);
