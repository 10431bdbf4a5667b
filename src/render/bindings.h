/* The descriptor sets and the one layout that all pipelines share. */
#pragma once

#include "gpu/upload.h"
#include "shader/layout.h"

#define SC_SHADOW_ATLAS_LAYOUT VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL

typedef struct sc_bindings {
    bool texel_tables;
    VkSampler shadow_sampler;
    VkDescriptorSetLayout view_layout, maps_layout;
    VkPipelineLayout pipeline_layout;
} sc_bindings;

/* Free them after a failure too. */
sconce_result sc_bindings_init(sc_bindings *bindings, const sc_gpu *gpu, bool texel_tables);
void sc_bindings_free(sc_bindings *bindings, const sc_gpu *gpu);

/* An empty table that suits one of set 0's buffer bindings. */
sc_table sc_table_for(const sc_bindings *bindings, sc_binding binding);

/* These two make a set that lasts for the current frame. */
sconce_result sc_bind_view(const sc_bindings *bindings, sc_frames *frames,
                           const sc_table *const tables[SC_BINDING_SHADOW_ATLAS],
                           VkImageView shadow_atlas, VkDescriptorSet *set);

/* A map that the material lacks has no image view. */
sconce_result sc_bind_maps(const sc_bindings *bindings, sc_frames *frames,
                           const VkDescriptorImageInfo maps[SC_MAP_COUNT], VkDescriptorSet *set);
