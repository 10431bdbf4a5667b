/* Where the image of a material's map is, and how it is sampled. */
#pragma once

#include "import/gltf/document.h"

static inline const json_t *sc_gltf_map_transform(const json_t *map) {
    return sc_extension_of(map, "KHR_texture_transform");
}

static inline unsigned sc_gltf_uv_set(const json_t *map) {
    const float set =
        sc_json_number(sc_gltf_map_transform(map), "texCoord", sc_json_number(map, "texCoord", 0));
    return (unsigned)sc_clamp(set, 0, 100);
}

/* `map` is a textureInfo, such as a material's "normalTexture". The source gets no name if `map` is
 * NULL or has no readable image. */
sconce_result sc_gltf_texture(sc_gltf *gltf, const json_t *map, sc_texture_params *params);
