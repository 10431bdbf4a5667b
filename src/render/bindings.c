#include "render/bindings.h"

enum {
    VERTEX = VK_SHADER_STAGE_VERTEX_BIT,
    FRAGMENT = VK_SHADER_STAGE_FRAGMENT_BIT,
    SMALLEST_TABLE = 1024,
};

/* Each stage sees four tables, which is all the storage buffers that a device has to allow. */
static const struct {
    const char *name;
    VkShaderStageFlags stages;
    VkFormat element;  /* of a table */
    VkDeviceSize size; /* of a uniform buffer */
} view_set[SC_BINDING_COUNT] = {
    [SC_BINDING_VIEW] = {"view", VERTEX | FRAGMENT, .size = sizeof(sc_view_uniforms)},
    [SC_BINDING_UNIFORM_LIGHTS] = {"uniform lights", VERTEX | FRAGMENT,
                                   .size = SC_MAX_UNIFORM_LIGHTS * sizeof(sc_light_record)},
    [SC_BINDING_OBJECTS] = {"objects", VERTEX, .element = VK_FORMAT_R32G32B32A32_SFLOAT},
    [SC_BINDING_MATERIALS] = {"materials", VERTEX | FRAGMENT,
                              .element = VK_FORMAT_R32G32B32A32_SFLOAT},
    [SC_BINDING_CLUSTERED_LIGHTS] = {"clustered lights", VERTEX | FRAGMENT,
                                     .element = VK_FORMAT_R32G32B32A32_SFLOAT},
    [SC_BINDING_CLUSTERS] = {"clusters", VERTEX | FRAGMENT, .element = VK_FORMAT_R32_SINT},
    [SC_BINDING_SHADOW_MAPS] = {"shadow maps", FRAGMENT, .element = VK_FORMAT_R32G32B32A32_SFLOAT},
    [SC_BINDING_SHADOW_ATLAS] = {"shadow atlas", .stages = FRAGMENT},
};

static VkDescriptorType type_of(const sc_bindings *bindings, sc_binding binding) {
    if (view_set[binding].element != VK_FORMAT_UNDEFINED)
        return bindings->texel_tables ? VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
                                      : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    return view_set[binding].size ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER
                                  : VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
}

sc_table sc_table_for(const sc_bindings *bindings, sc_binding binding) {
    sc_buffer_desc desc = {view_set[binding].name, SMALLEST_TABLE,
                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    if (view_set[binding].size) {
        desc.size = view_set[binding].size;
        desc.usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;
    } else if (bindings->texel_tables) {
        desc.usage = VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT;
        desc.texel_format = view_set[binding].element;
    }
    return (sc_table){.desc = desc};
}

static sconce_result create_set_layout(const sc_gpu *gpu,
                                       const VkDescriptorSetLayoutBinding *entries, uint32_t count,
                                       VkDescriptorSetLayout *layout) {
    const VkDescriptorSetLayoutCreateInfo info = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, NULL, 0, count, entries};
    return SC_CREATE(
        *layout, gpu->vk.vkCreateDescriptorSetLayout(gpu->device, &info, gpu->allocator, layout));
}

static sconce_result create_shadow_sampler(const sc_gpu *gpu, VkSampler *sampler) {
    /* A comparison may be filtered even where the depth format itself may not. */
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = VK_FILTER_LINEAR,
        .minFilter = VK_FILTER_LINEAR,
        .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .compareEnable = VK_TRUE,
        .compareOp = VK_COMPARE_OP_GREATER_OR_EQUAL,
    };
    SC_TRY(
        SC_CREATE(*sampler, gpu->vk.vkCreateSampler(gpu->device, &info, gpu->allocator, sampler)));
    SC_NAME(gpu, SAMPLER, *sampler, "shadows");
    return SCONCE_OK;
}

sconce_result sc_bindings_init(sc_bindings *bindings, const sc_gpu *gpu, bool texel_tables) {
    *bindings = (sc_bindings){.texel_tables = texel_tables};
    SC_TRY(create_shadow_sampler(gpu, &bindings->shadow_sampler));

    VkDescriptorSetLayoutBinding entries[SC_BINDING_COUNT];
    for (sc_binding i = 0; i < SC_BINDING_COUNT; i++)
        entries[i] =
            (VkDescriptorSetLayoutBinding){i, type_of(bindings, i), 1, view_set[i].stages, NULL};
    /* Portability devices compare only through an immutable sampler. */
    entries[SC_BINDING_SHADOW_ATLAS].pImmutableSamplers = &bindings->shadow_sampler;
    SC_TRY(create_set_layout(gpu, entries, SC_BINDING_COUNT, &bindings->view_layout));
    for (sc_map i = 0; i < SC_MAP_COUNT; i++)
        entries[i] = (VkDescriptorSetLayoutBinding){i, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1,
                                                    FRAGMENT, NULL};
    SC_TRY(create_set_layout(gpu, entries, SC_MAP_COUNT, &bindings->maps_layout));

    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = 2,
        .pSetLayouts = (VkDescriptorSetLayout[]){bindings->view_layout, bindings->maps_layout},
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &(VkPushConstantRange){VERTEX, 0, sizeof(sc_pass_constants)},
    };
    VkPipelineLayout *layout = &bindings->pipeline_layout;
    SC_TRY(SC_CREATE(*layout,
                     gpu->vk.vkCreatePipelineLayout(gpu->device, &info, gpu->allocator, layout)));
    SC_NAME(gpu, DESCRIPTOR_SET_LAYOUT, bindings->view_layout, "view");
    SC_NAME(gpu, DESCRIPTOR_SET_LAYOUT, bindings->maps_layout, "maps");
    SC_NAME(gpu, PIPELINE_LAYOUT, *layout, "surfaces");
    return SCONCE_OK;
}

void sc_bindings_free(sc_bindings *bindings, const sc_gpu *gpu) {
    gpu->vk.vkDestroyPipelineLayout(gpu->device, bindings->pipeline_layout, gpu->allocator);
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, bindings->maps_layout, gpu->allocator);
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, bindings->view_layout, gpu->allocator);
    gpu->vk.vkDestroySampler(gpu->device, bindings->shadow_sampler, gpu->allocator);
}

static VkWriteDescriptorSet write_to(VkDescriptorSet set, uint32_t binding, VkDescriptorType type) {
    return (VkWriteDescriptorSet){.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                  .dstSet = set,
                                  .dstBinding = binding,
                                  .descriptorCount = 1,
                                  .descriptorType = type};
}

sconce_result sc_bind_view(const sc_bindings *bindings, sc_frames *frames,
                           const sc_table *const tables[SC_BINDING_SHADOW_ATLAS],
                           VkImageView shadow_atlas, VkDescriptorSet *set) {
    SC_TRY(sc_frame_set(frames, bindings->view_layout, set));
    const VkDescriptorImageInfo atlas = {VK_NULL_HANDLE, shadow_atlas, SC_SHADOW_ATLAS_LAYOUT};
    VkDescriptorBufferInfo buffers[SC_BINDING_COUNT];
    VkWriteDescriptorSet writes[SC_BINDING_COUNT];
    for (sc_binding i = 0; i < SC_BINDING_COUNT; i++) {
        writes[i] = write_to(*set, i, type_of(bindings, i));
        if (i == SC_BINDING_SHADOW_ATLAS) {
            writes[i].pImageInfo = &atlas;
        } else { /* the descriptor's type decides which of the two is read */
            buffers[i] = (VkDescriptorBufferInfo){tables[i]->buffer->handle, 0, VK_WHOLE_SIZE};
            writes[i].pBufferInfo = &buffers[i];
            writes[i].pTexelBufferView = &tables[i]->buffer->texels;
        }
    }
    frames->gpu->vk.vkUpdateDescriptorSets(frames->gpu->device, SC_BINDING_COUNT, writes, 0, NULL);
    return SCONCE_OK;
}

sconce_result sc_bind_maps(const sc_bindings *bindings, sc_frames *frames,
                           const VkDescriptorImageInfo maps[SC_MAP_COUNT], VkDescriptorSet *set) {
    SC_TRY(sc_frame_set(frames, bindings->maps_layout, set));
    /* lavapipe 22 crashes on binding a set with an unwritten image, so absent maps repeat one. */
    const VkDescriptorImageInfo *stand_in = maps;
    while (!stand_in->imageView && stand_in < maps + SC_MAP_COUNT - 1)
        stand_in++;
    VkWriteDescriptorSet writes[SC_MAP_COUNT];
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        writes[map] = write_to(*set, map, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER);
        writes[map].pImageInfo = maps[map].imageView ? &maps[map] : stand_in;
    }
    frames->gpu->vk.vkUpdateDescriptorSets(frames->gpu->device, SC_MAP_COUNT, writes, 0, NULL);
    return SCONCE_OK;
}
