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
     * sample linear colours from an sRGB format, and encoded colours from a UNORM one. Dear ImGui
     * writes what it samples, so on its usual UNORM swapchain use VK_FORMAT_R8G8B8A8_UNORM. */
    VkFormat format;
    /* MSAA samples, at least 1, lowered to a count that the device has; default 4. */
    uint32_t samples;
    const sconce_renderer_options *options; /* copied; NULL, the default, for the default options */
    /* The type of the descriptor in a picture's `set`: VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
     * the default, or VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, which Dear ImGui needs from 1.92.8 on. */
    VkDescriptorType descriptor_type;
} sconce_offscreen_desc;

static inline sconce_offscreen_desc sconce_offscreen_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_offscreen_desc, desc);
    desc.format = VK_FORMAT_R8G8B8A8_SRGB;
    desc.samples = 4;
    desc.descriptor_type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    return desc;
}

/* The result of a draw, ready for the fragment shaders that follow. The off-screen target owns all
 * four handles. You may use them in any frame before that of the next draw, and they stay alive
 * until those frames have finished. For a width or height of 0, all four are null. */
typedef struct sconce_offscreen_picture {
    VkImage image;     /* resolved, and in VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL */
    VkImageView view;  /* of the whole image */
    VkSampler sampler; /* linear, and clamped to the edge */
    /* Has one descriptor of `descriptor_type` at binding 0: `view`, with `sampler` if the type is
     * combined. Dear ImGui takes the set as an ImTextureID. */
    VkDescriptorSet set;
} sconce_offscreen_picture;

typedef struct sconce_offscreen sconce_offscreen;

/* `desc` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_offscreen_create(const sconce_host *host,
                                                 const sconce_offscreen_desc *desc,
                                                 sconce_offscreen **offscreen);

/* Call it once the device has finished every command that uses the target. NULL is ignored. */
SCONCE_API void sconce_offscreen_destroy(sconce_offscreen *offscreen);

/* Gives the picture that the next draw fills, so that you can build a user interface before you
 * record commands. It records nothing, and may come before your wait for an earlier frame. The size
 * is in pixels, 0 to SCONCE_MAX_PICTURE_SIZE or the device's limit, and the next draw must have the
 * same. Record that draw before any command that samples the picture. If you ask for another size
 * first, a picture that was never drawn is destroyed. */
SCONCE_API sconce_result sconce_offscreen_get_picture(sconce_offscreen *offscreen, uint32_t width,
                                                      uint32_t height,
                                                      sconce_offscreen_picture *picture);

/* Records a frame. Call it outside a render pass, at most once a frame, after your wait for the
 * frame `frames_in_flight` before. The picture takes the size of the view's area; with a width or
 * height of 0, nothing is recorded. `picture` may be NULL. Submit the command buffer even if the
 * call fails: a picture from `sconce_offscreen_get_picture` is then still safe to sample. */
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
