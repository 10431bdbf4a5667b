/* The one array image that holds every shadow map, and the passes that draw into its layers. */
#pragma once

#include "gpu/frames.h"
#include "render/shadows/fitting.h"

typedef struct sc_shadow_atlas {
    sconce_target target;      /* its pass clears what it draws on */
    VkRenderPass loading_pass; /* the same, but it keeps that */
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

/* Makes a new image fit for shaders to read. Its passes leave it so, with no further barrier. */
void sc_ready_shadow_atlas(sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd);

/* A part of one layer, in which tiles are drawn. */
typedef struct sc_atlas_region {
    uint32_t layer;
    VkRect2D area;
    bool keeps_content; /* it also has tiles that are not drawn again */
} sc_atlas_region;

void sc_begin_shadow_pass(const sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd,
                          const sc_atlas_region *region);

/* Within that pass: leaves the tile clear, and makes it the viewport. */
void sc_begin_shadow_tile(const sc_gpu *gpu, VkCommandBuffer cmd, const sc_atlas_region *region,
                          sc_square tile);

static inline VkRect2D sc_area_of(sc_square square) {
    return (VkRect2D){.offset = {.x = (int32_t)square.x, .y = (int32_t)square.y},
                      .extent = {.width = square.size, .height = square.size}};
}
