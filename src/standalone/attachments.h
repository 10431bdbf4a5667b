/* The render pass of a canvas or an off-screen target, and the images that it draws into. */
#pragma once

#include "gpu/frames.h"

sconce_result sc_check_picture_size(const sc_gpu *gpu, VkExtent2D size);

/* With reversed Z, the nearest count of samples that the device has, and no pass yet. */
sconce_target sc_own_target(const sc_gpu *gpu, VkFormat format, uint32_t samples);

/* Makes `target->render_pass` for the rest of the target. Its attachments are the picture, which it
 * leaves in `final_layout`, the depth and, with MSAA, the colour that is resolved into the picture.
 * With one sample, an `initial_layout` other than undefined keeps what the picture holds. */
sconce_result sc_create_own_pass(const sc_gpu *gpu, sconce_target *target,
                                 VkImageLayout initial_layout, VkImageLayout final_layout);

typedef struct sc_attachments {
    VkExtent2D size;
    sc_image *picture; /* off screen only */
    sc_image *depth, *multisampled;
    SC_ARRAY(sc_framebuffer *) framebuffers;
} sc_attachments;

/* With a framebuffer for each of a swapchain's images, or with a picture of its own for that
 * `usage` if there are none. Free them after a failure too. */
sconce_result sc_attachments_init(sc_attachments *attachments, sc_gpu *gpu,
                                  const sconce_target *target, VkExtent2D size,
                                  VkImageUsageFlags usage, const VkImage *images,
                                  size_t image_count);

/* With a picture of its own to copy from, and the depth and samples of `lender`. */
sconce_result sc_attachments_init_beside(sc_attachments *attachments, sc_gpu *gpu,
                                         const sconce_target *target, const sc_attachments *lender);

void sc_begin_own_pass(const sc_gpu *gpu, VkCommandBuffer cmd, const sconce_target *target,
                       const sc_attachments *attachments, uint32_t image, VkExtent2D area,
                       VkClearColorValue background);

/* As sc_attachments_free, once the frames in flight have finished. */
void sc_retire_attachments(sc_attachments *attachments, sc_frames *frames);
void sc_attachments_free(sc_attachments *attachments, sc_gpu *gpu);
