/* The shadow atlas: one array image that holds every shadow map, and its render passes. */
#pragma once

#include "gpu/frames.h"
#include "render/shadows/fitting.h"

enum { SC_MAX_ATLAS_LAYERS = 256 }; /* the smallest maxImageArrayLayers that Vulkan allows */

/* Counts the atlases that share one limit. It must outlive them, and the frames that they are
 * retired to. */
typedef struct sc_shadow_memory {
    uint64_t live_bytes;
    uint64_t retired_bytes; /* replaced or freed, but not yet destroyed */
} sc_shadow_memory;

/* All zeros for no atlas. */
typedef struct sc_atlas_size {
    uint32_t side, layers;
} sc_atlas_size;

static inline uint64_t sc_atlas_texels(sc_atlas_size size) {
    return (uint64_t)size.side * size.side * size.layers;
}

static inline sc_atlas_size sc_atlas_holding(uint64_t texels, uint32_t side) {
    if (texels == 0)
        return (sc_atlas_size){0};
    return (sc_atlas_size){.side = side, .layers = (uint32_t)((texels - 1) / side / side + 1)};
}

typedef struct sc_shadow_atlas {
    sconce_target target;   /* its render pass has LOAD_OP_CLEAR */
    VkRenderPass load_pass; /* the same pass with LOAD_OP_LOAD */
    uint32_t texel_bytes;
    sc_shadow_memory *memory;
    sc_atlas_size size;
    struct sc_atlas_resource *resource; /* owns the image and its framebuffers */
    const sc_image *image;              /* one texel if the size is 0, for descriptors to name */
    bool has_layout;
} sc_shadow_atlas;

/* Free the atlas even after a failure. */
sconce_result sc_shadow_atlas_init(sc_shadow_atlas *atlas, const sc_gpu *gpu,
                                   sc_shadow_memory *memory);
void sc_shadow_atlas_free(sc_shadow_atlas *atlas, sc_frames *frames);

/* Replaces the image with an empty one. A failure leaves the atlas as it was. */
sconce_result sc_resize_shadow_atlas(sc_shadow_atlas *atlas, sc_frames *frames, sc_atlas_size size);

/* Leaves the atlas with no image until it is resized. */
void sc_retire_shadow_atlas(sc_shadow_atlas *atlas, sc_frames *frames);

static inline uint64_t sc_atlas_bytes(const sc_shadow_atlas *atlas) {
    return sc_atlas_texels(atlas->size) * atlas->texel_bytes;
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
