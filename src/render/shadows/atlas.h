/* The shadow atlas: one array image that holds every shadow map, and its render passes. */
#pragma once

#include "gpu/frames.h"
#include "render/shadows/fitting.h"

typedef struct sc_shadow_atlas {
    sconce_target target;   /* its render pass has LOAD_OP_CLEAR */
    VkRenderPass load_pass; /* the same pass with LOAD_OP_LOAD */
    uint32_t texel_bytes;
    sc_image *image;
    uint32_t side, layers;
    SC_ARRAY(sc_framebuffer *) framebuffers; /* one for each layer */
    bool has_layout;
} sc_shadow_atlas;

/* Free the atlas even after a failure. */
sconce_result sc_shadow_atlas_init(sc_shadow_atlas *atlas, const sc_gpu *gpu);
void sc_shadow_atlas_free(sc_shadow_atlas *atlas, sc_frames *frames);

/* Replaces the image with an empty one. After a failure the atlas has no image. */
sconce_result sc_resize_shadow_atlas(sc_shadow_atlas *atlas, sc_frames *frames, uint32_t side,
                                     uint32_t layers);

static inline uint64_t sc_atlas_bytes(const sc_shadow_atlas *atlas, uint32_t side,
                                      uint64_t layers) {
    return (uint64_t)side * side * layers * atlas->texel_bytes;
}

/* Transitions a new image to the sampled layout. The render passes start and end in that layout, so
 * no later barrier is needed. */
void sc_ready_shadow_atlas(sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd);

/* The render area of one pass, within one layer. */
typedef struct sc_atlas_region {
    uint32_t layer;
    VkRect2D area;
    bool keeps_content; /* the area includes cached tiles, so it must be loaded */
} sc_atlas_region;

void sc_begin_shadow_pass(const sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd,
                          const sc_atlas_region *region);

/* Within the pass: clears the tile if the pass did not, and sets the viewport and scissor. */
void sc_begin_shadow_tile(const sc_gpu *gpu, VkCommandBuffer cmd, const sc_atlas_region *region,
                          sc_square tile);

static inline VkRect2D sc_area_of(sc_square square) {
    return (VkRect2D){.offset = {.x = (int32_t)square.x, .y = (int32_t)square.y},
                      .extent = {.width = square.size, .height = square.size}};
}
