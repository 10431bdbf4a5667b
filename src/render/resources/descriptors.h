/* The descriptor sets and the one layout that all pipelines share. */
#pragma once

#include "gpu/frames.h"
#include "shader/layout.h"

#define SC_SHADOW_ATLAS_LAYOUT VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL

typedef struct sc_descriptor_layouts {
    VkSampler shadow_sampler, sky_sampler;
    VkDescriptorSetLayout view_layout, maps_layout, pose_layout;
    VkPipelineLayout pipeline_layout;
} sc_descriptor_layouts;

/* Free them after a failure too. */
sconce_result sc_descriptor_layouts_init(sc_descriptor_layouts *layouts, const sc_gpu *gpu);
void sc_descriptor_layouts_free(sc_descriptor_layouts *layouts, const sc_gpu *gpu);

/* The smallest buffer that suits one of set 0's buffer layouts. */
sc_buffer_desc sc_buffer_for_binding(const sc_gpu *gpu, sc_binding binding);

sc_buffer_desc sc_buffer_for_pose_binding(sc_pose_binding binding);

/* These make a set that lasts for the current frame. The arrays go by binding, and the sky's
 * two images may be NULL. */
sconce_result sc_make_view_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                               const sc_buffer *const buffers[SC_BINDING_COUNT],
                               const sc_image *const images[SC_BINDING_COUNT],
                               VkDescriptorSet *set);

sconce_result sc_make_pose_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                               const sc_buffer *const buffers[SC_POSE_BINDING_COUNT],
                               VkDescriptorSet *set);

/* A map that the material lacks has no image view. */
sconce_result sc_make_map_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                              const VkDescriptorImageInfo maps[SC_MAP_COUNT], VkDescriptorSet *set);
