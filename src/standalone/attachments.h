/* The render pass and attachments of a canvas or an off-screen target. */
#pragma once

#include "gpu/resources.h"

static inline bool sc_is_empty_size(VkExtent2D size) {
    return size.width == 0 || size.height == 0;
}

sconce_result sc_check_picture_size(const sc_gpu *gpu, VkExtent2D size);

/* A target with reversed Z, the nearest supported sample count, and no render pass yet. */
sconce_target sc_standalone_target(const sc_gpu *gpu, VkFormat format, uint32_t samples);

/* Creates `target->render_pass`. The attachments are the output image, which ends in
 * `final_layout`, the depth buffer and, with MSAA, the multisampled colour that is resolved into
 * the output. With one sample, an `initial_layout` other than UNDEFINED preserves the output's
 * contents. */
sconce_result sc_create_standalone_pass(const sc_gpu *gpu, sconce_target *target,
                                        VkImageLayout initial_layout, VkImageLayout final_layout);

typedef struct sc_attachments {
    VkExtent2D size;
    sc_image *picture; /* the output image; with a swapchain, NULL until a frame is read */
    sc_image *depth, *multisampled;
    SC_ARRAY(sc_framebuffer *) framebuffers;
} sc_attachments;

/* Creates a framebuffer for each swapchain image in `images`. With no images, creates an output
 * image with `usage`. Free the attachments even after a failure. */
sconce_result sc_attachments_init(sc_attachments *attachments, sc_gpu *gpu,
                                  const sconce_target *target, VkExtent2D size,
                                  VkImageUsageFlags usage, const VkImage *images,
                                  size_t image_count);

/* These two give attachments that were made for a swapchain an output image as well. */
sconce_result sc_create_picture(sc_attachments *attachments, sc_gpu *gpu, VkFormat format,
                                VkImageUsageFlags usage);
sconce_result sc_add_framebuffer(sc_attachments *attachments, sc_gpu *gpu,
                                 const sconce_target *target, VkImage image);

/* Creates an output image to blit from, and reuses the depth and MSAA images of `shared`. */
sconce_result sc_attachments_init_shared(sc_attachments *attachments, sc_gpu *gpu,
                                         const sconce_target *target, const sc_attachments *shared);

void sc_begin_standalone_pass(const sc_gpu *gpu, VkCommandBuffer cmd, const sconce_target *target,
                              const sc_attachments *attachments, uint32_t image, VkExtent2D area,
                              VkClearColorValue background);

void sc_attachments_free(sc_attachments *attachments, sc_gpu *gpu);
