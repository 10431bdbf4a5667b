/* A canvas's render pass, and the images that it draws into. */
#pragma once

#include "gpu/resources.h"

/* Makes `target->render_pass` for the rest of the target. Its attachments are the picture, the
 * depth and, with MSAA, the colour that is resolved into the picture. */
sconce_result sc_create_canvas_pass(const sc_gpu *gpu, sconce_target *target, bool presents);

typedef struct sc_attachments {
    VkExtent2D size;
    sc_image *picture; /* off screen only */
    sc_image *depth, *multisampled;
    SC_ARRAY(sc_framebuffer *) framebuffers;
} sc_attachments;

/* With a framebuffer for each of a swapchain's images, or with a picture of its own if there are
 * none. Free them after a failure too. */
sconce_result sc_attachments_init(sc_attachments *attachments, sc_gpu *gpu,
                                  const sconce_target *target, VkExtent2D size,
                                  const VkImage *images, size_t image_count);
void sc_attachments_free(sc_attachments *attachments, sc_gpu *gpu);
