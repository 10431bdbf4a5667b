/* Where the image of a material's map is, and how it is sampled. */
#pragma once

#include "import/gltf/document.h"

/* `map` is a texture info, such as a material's "normalTexture". The source gets no name if that is
 * NULL, or has no image that can be read. */
sconce_result sc_gltf_texture(sc_gltf *gltf, const json_t *map, sc_texture_recipe *recipe);
