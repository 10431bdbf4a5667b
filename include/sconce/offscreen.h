/* A picture of Sconce's own on your device, for you to sample: for a viewport in a user interface,
 * or a pass that has no depth. It records into your command buffer, and never submits or waits. */
#ifndef SCONCE_OFFSCREEN_H
#define SCONCE_OFFSCREEN_H

#include "renderer.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_offscreen_desc {
    size_t struct_size;
    /* With an sRGB format you sample linear colours, and with a UNORM one encoded colours. */
    VkFormat format;
    uint32_t samples; /* for MSAA; lowered to the nearest count that the device has */
    const sconce_renderer_options *options; /* NULL for the defaults */
} sconce_offscreen_desc;

static inline sconce_offscreen_desc sconce_offscreen_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_offscreen_desc, desc);
    desc.format = VK_FORMAT_R8G8B8A8_SRGB;
    desc.samples = 4;
    return desc;
}

/* In VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, and ready for the fragment shaders that follow. It
 * may be used in frames before that of the next draw, and stays alive until they have finished. */
typedef struct sconce_offscreen_picture {
    VkImage image;
    VkImageView view;
    VkSampler sampler;
    VkDescriptorSet set; /* of those two, at binding 0; Dear ImGui takes it as an ImTextureID */
} sconce_offscreen_picture;

typedef struct sconce_offscreen sconce_offscreen;

/* `desc` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_offscreen_create(const sconce_host *host,
                                                 const sconce_offscreen_desc *desc,
                                                 sconce_offscreen **offscreen);

/* Call it once the device has finished with it. NULL is ignored. */
SCONCE_API void sconce_offscreen_destroy(sconce_offscreen *offscreen);

/* Outside a pass, and at most once a frame, after your wait for the frame `frames_in_flight`
 * before. The picture takes the size of the view's area. Submit what was recorded even after a
 * failure. */
SCONCE_API sconce_result sconce_offscreen_draw(sconce_offscreen *offscreen, VkCommandBuffer cmd,
                                               const sconce_view *view,
                                               sconce_offscreen_picture *picture);

/* That of a picture's `set`, for the fragment stage. */
SCONCE_API VkDescriptorSetLayout sconce_offscreen_set_layout(const sconce_offscreen *offscreen);

/* Its own renderer, for its options and statistics and for picking. */
SCONCE_API sconce_renderer *sconce_offscreen_renderer(sconce_offscreen *offscreen);

#ifdef __cplusplus
}
#endif
#endif
