/* What a scalable canvas needs to draw its scene small, stretch that over the picture, and draw its
 * overlay at full size on top. */
#pragma once

#include "standalone/attachments.h"

typedef struct sc_enlarger {
    /* The canvas's target, with a compatible pass that leaves the picture ready to be copied. */
    sconce_target small_target;
    /* With one sample, in a pass that keeps the picture. Samples could not be put back into it. */
    sconce_target overlay_target;
    sc_attachments small, overlaid;
} sc_enlarger;

bool sc_can_enlarge(const sc_gpu *gpu, VkFormat format);

/* `final_layout` is that of the canvas's own pass. Free the enlarger after a failure too. */
sconce_result sc_enlarger_init(sc_enlarger *enlarger, const sc_gpu *gpu,
                               const sconce_target *target, VkImageLayout final_layout);
void sc_enlarger_free(sc_enlarger *enlarger, sc_gpu *gpu);

/* Makes its images, for a canvas that has `full` and draws into `images`. */
sconce_result sc_attach_enlarger(sc_enlarger *enlarger, sc_gpu *gpu, const sc_attachments *full,
                                 const VkImage *images, size_t image_count);
void sc_detach_enlarger(sc_enlarger *enlarger, sc_gpu *gpu);

/* After the small pass: stretches what it drew over `image`, ready for the overlay's pass. */
void sc_enlarge(const sc_enlarger *enlarger, const sc_gpu *gpu, VkCommandBuffer cmd,
                VkExtent2D drawn, VkImage image);
