/* An off-screen target: Sconce draws into its own image on your device, and you sample that image.
 * Use it for a viewport in a user interface, or when your pass has no depth attachment. It records
 * into your command buffer, and never submits or waits. */
#ifndef SCONCE_OFFSCREEN_H
#define SCONCE_OFFSCREEN_H

#include "renderer.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_offscreen_desc {
    size_t struct_size;
    /* A colour format that the device can blend and filter; default VK_FORMAT_R8G8B8A8_SRGB. You
     * sample linear colours from an sRGB format, and encoded colours from a UNORM one. */
    VkFormat format;
    /* MSAA samples, at least 1, lowered to a count that the device has; default 4. */
    uint32_t samples;
    const sconce_renderer_options *options; /* copied; NULL, the default, for the default options */
} sconce_offscreen_desc;

static inline sconce_offscreen_desc sconce_offscreen_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_offscreen_desc, desc);
    desc.format = VK_FORMAT_R8G8B8A8_SRGB;
    desc.samples = 4;
    return desc;
}

/* The result of a draw, ready for the fragment shaders that follow. The off-screen target owns all
 * four handles. You may use them in any frame before that of the next draw, and they stay alive
 * until those frames have finished. */
typedef struct sconce_offscreen_picture {
    VkImage image;     /* resolved, and in VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL */
    VkImageView view;  /* of the whole image */
    VkSampler sampler; /* linear, and clamped to the edge */
    /* Has `view` and `sampler` as a combined image sampler at binding 0. Dear ImGui takes it as an
     * ImTextureID. */
    VkDescriptorSet set;
} sconce_offscreen_picture;

typedef struct sconce_offscreen sconce_offscreen;

/* `desc` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_offscreen_create(const sconce_host *host,
                                                 const sconce_offscreen_desc *desc,
                                                 sconce_offscreen **offscreen);

/* Call it once the device has finished every command that uses the target. NULL is ignored. */
SCONCE_API void sconce_offscreen_destroy(sconce_offscreen *offscreen);

/* Records a frame. Call it outside a render pass, at most once a frame, after your wait for the
 * frame `frames_in_flight` before. The picture takes the size of the view's area. Submit the
 * command buffer even if the call fails. */
SCONCE_API sconce_result sconce_offscreen_draw(sconce_offscreen *offscreen, VkCommandBuffer cmd,
                                               const sconce_view *view,
                                               sconce_offscreen_picture *picture);

/* The tests of the exports need a name on the line of its SCONCE_API. */
/* clang-format off */
/* Returns the layout of a picture's `set`, whose one binding is for the fragment stage. The
 * off-screen target owns the layout. */
SCONCE_API VkDescriptorSetLayout sconce_offscreen_get_descriptor_set_layout(
    const sconce_offscreen *offscreen);
/* clang-format on */

/* The older name of `sconce_offscreen_get_descriptor_set_layout`. It sets nothing. */
SCONCE_API VkDescriptorSetLayout sconce_offscreen_set_layout(const sconce_offscreen *offscreen);

/* Returns the renderer that the off-screen target owns, for its options and statistics and for
 * picking. */
SCONCE_API sconce_renderer *sconce_offscreen_renderer(sconce_offscreen *offscreen);

#ifdef __cplusplus
}
#endif
#endif
