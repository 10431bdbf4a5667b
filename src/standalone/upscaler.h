/* Dynamic resolution for a scalable canvas: the scene is drawn at low resolution and blitted to the
 * output, and the overlay is drawn on top at full resolution. */
#pragma once

#include "standalone/attachments.h"

typedef struct sc_upscaler {
    /* The canvas's target, with a compatible render pass that ends in the transfer source
     * layout. */
    sconce_target low_res_target;
    /* Loads the upscaled image. Single-sampled, because MSAA cannot load from a resolved image. */
    sconce_target overlay_target;
    sc_attachments low_res, overlaid;
} sc_upscaler;

bool sc_can_upscale(const sc_gpu *gpu, VkFormat format);

/* `final_layout` is that of the canvas's main pass. Free the upscaler even after a failure. */
sconce_result sc_upscaler_init(sc_upscaler *upscaler, const sc_gpu *gpu,
                               const sconce_target *target, VkImageLayout final_layout);
void sc_upscaler_free(sc_upscaler *upscaler, sc_gpu *gpu);

/* Creates the upscaler's attachments, for a canvas that has `full` and draws into `images`. */
sconce_result sc_attach_upscaler(sc_upscaler *upscaler, sc_gpu *gpu, const sc_attachments *full,
                                 const VkImage *images, size_t image_count);
void sc_detach_upscaler(sc_upscaler *upscaler, sc_gpu *gpu);

/* Stretches the top left of one image over that of another. Both are in their transfer layouts. */
void sc_blit(const sc_gpu *gpu, VkCommandBuffer cmd, VkImage from, VkExtent2D from_size, VkImage to,
             VkExtent2D to_size);

/* Call after the low-resolution pass. Blits the `drawn` area to `image`, ready for the overlay
 * pass. */
void sc_upscale(const sc_upscaler *upscaler, const sc_gpu *gpu, VkCommandBuffer cmd,
                VkExtent2D drawn, VkImage image);
