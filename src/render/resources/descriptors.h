/* The descriptor sets and the one layout that all pipelines share. shader/bindings.h lists what
 * they hold. */
#pragma once

#include "gpu/frames.h"
#include "shader/bindings.h"

#define SC_SHADOW_ATLAS_LAYOUT VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL

typedef struct sc_descriptor_layouts {
    VkSampler shadow_sampler, sky_sampler;
    VkDescriptorSetLayout sets[SC_SET_COUNT];
    uint32_t map_slots; /* the bindings of SC_MAPS_SET */
    VkPipelineLayout pipeline_layout;
} sc_descriptor_layouts;

/* Free them after a failure too. */
sconce_result sc_descriptor_layouts_init(sc_descriptor_layouts *layouts, const sc_gpu *gpu);
void sc_descriptor_layouts_free(sc_descriptor_layouts *layouts, const sc_gpu *gpu);

/* The smallest buffer that suits a binding. */
sc_buffer_desc sc_buffer_for_binding(const sc_gpu *gpu, sc_binding binding);

/* By binding. The sky's two images may be NULL. */
typedef struct sc_bound_resources {
    const sc_buffer *buffers[SC_BINDING_COUNT];
    const sc_image *images[SC_BINDING_COUNT];
} sc_bound_resources;

/* This and the next make a set that lasts for the current frame. */
sconce_result sc_make_descriptor_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                                     sc_set which, const sc_bound_resources *resources,
                                     VkDescriptorSet *set);

/* `maps` go by binding, from 0 on; those past the material's last have no image view. */
sconce_result sc_make_map_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                              const VkDescriptorImageInfo maps[SCONCE_MAX_MAPS],
                              VkDescriptorSet *set);
