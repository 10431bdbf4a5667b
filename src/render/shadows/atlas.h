/* The one array image that holds every shadow map, and the pass that draws a tile of it. */
#pragma once

#include "gpu/frames.h"
#include "render/shadows/fitting.h"

typedef struct sc_shadow_atlas {
    sconce_target target;
    uint32_t texel_bytes;
    sc_image *image;
    uint32_t side, layers;
    SC_ARRAY(sc_framebuffer *) framebuffers; /* one for each layer */
    bool has_layout;
} sc_shadow_atlas;

/* Free it after a failure too. */
sconce_result sc_shadow_atlas_init(sc_shadow_atlas *atlas, const sc_gpu *gpu);
void sc_shadow_atlas_free(sc_shadow_atlas *atlas, sc_frames *frames);

/* Replaces the image with an empty one; on failure there is none. */
sconce_result sc_resize_shadow_atlas(sc_shadow_atlas *atlas, sc_frames *frames, uint32_t side,
                                     uint32_t layers);

static inline uint64_t sc_atlas_bytes(const sc_shadow_atlas *atlas, uint32_t side,
                                      uint64_t layers) {
    return (uint64_t)side * side * layers * atlas->texel_bytes;
}

/* Tiles are drawn between these two, after which shaders can read the atlas. */
void sc_open_shadow_atlas(sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd);
void sc_close_shadow_atlas(const sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd);

/* Begins a render pass that clears the tile and leaves the rest as it is. */
void sc_begin_shadow_tile(const sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd,
                          sc_square tile);
