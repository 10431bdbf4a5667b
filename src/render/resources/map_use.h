/* How a material reads one of its maps on a mesh, which decides the image and the sampler. */
#pragma once

#include "render/resources/mipmaps.h"
#include "shader/shader_key.h"

typedef struct sc_map_use {
    const sc_texture *texture;
    sc_mip_params mip_params;
    sconce_wrap wraps[2]; /* never SCONCE_WRAP_AUTO */
} sc_map_use;

/* `key` is that of the shader that reads it. */
sc_map_use sc_map_use_of(const sconce_scene *scene, const sc_material *material,
                         const sc_mesh *mesh, const sc_shader_key *key, sc_map map);
