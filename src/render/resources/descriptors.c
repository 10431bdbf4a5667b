#include "render/resources/descriptors.h"

enum { SMALLEST_TABLE = 1024, MAX_SET_SIZE = SC_MAX((int)SC_BINDING_COUNT, (int)SCONCE_MAX_MAPS) };

_Static_assert(SCONCE_MAX_MAPS <= SC_DESCRIPTORS_PER_SET, "a pool has room for every set's maps");

sc_buffer_desc sc_buffer_for_binding(const sc_gpu *gpu, sc_binding binding) {
    const sc_binding_info *info = &sc_bindings[binding];
    sc_buffer_desc desc = {.name = info->name,
                           .size = info->size ? info->size : SMALLEST_TABLE,
                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    const VkDescriptorType type = sc_descriptor_type(&gpu->tuning, binding);
    if (type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER) {
        desc.usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;
    } else if (type == VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER) {
        desc.usage = VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT;
        desc.texel_format = info->texel_format;
    }
    return desc;
}

static sconce_result create_set_layout(sc_descriptor_layouts *layouts, const sc_gpu *gpu,
                                       sc_set set) {
    static const char *const names[SC_SET_COUNT] = {
        [SC_VIEW_SET] = "view", [SC_MAPS_SET] = "maps", [SC_POSE_SET] = "pose"};
    VkDescriptorSetLayoutBinding entries[MAX_SET_SIZE];
    uint32_t count = 0;
    for (sc_binding binding = 0; binding < SC_BINDING_COUNT; binding++)
        if (sc_bindings[binding].set == set)
            entries[count++] = (VkDescriptorSetLayoutBinding){
                .binding = sc_binding_number(binding),
                .descriptorType = sc_descriptor_type(&gpu->tuning, binding),
                .descriptorCount = 1,
                .stageFlags = sc_bindings[binding].stages,
            };
    for (; set == SC_MAPS_SET && count < layouts->map_slots; count++)
        entries[count] = (VkDescriptorSetLayoutBinding){
            .binding = count,
            .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
            .descriptorCount = 1,
            .stageFlags = VK_SHADER_STAGE_FRAGMENT_BIT,
        };
    const VkDescriptorSetLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = count,
        .pBindings = entries,
    };
    VkDescriptorSetLayout *layout = &layouts->sets[set];
    SC_TRY(SC_CREATE(
        *layout, gpu->vk.vkCreateDescriptorSetLayout(gpu->device, &info, gpu->allocator, layout)));
    SC_NAME(gpu, DESCRIPTOR_SET_LAYOUT, *layout, names[set]);
    return SCONCE_OK;
}

static sconce_result create_sampler(const sc_gpu *gpu, const char *name, VkFilter filter,
                                    VkSampler *sampler) {
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = filter,
        .minFilter = filter,
        .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .maxLod = VK_LOD_CLAMP_NONE, /* it has one level; a clamp slows Mali down */
    };
    SC_TRY(
        SC_CREATE(*sampler, gpu->vk.vkCreateSampler(gpu->device, &info, gpu->allocator, sampler)));
    SC_NAME(gpu, SAMPLER, *sampler, name);
    return SCONCE_OK;
}

sconce_result sc_descriptor_layouts_init(sc_descriptor_layouts *layouts, const sc_gpu *gpu) {
    const uint32_t free_slots = sc_free_texture_slots(&gpu->tuning);
    *layouts = (sc_descriptor_layouts){.map_slots = SC_MIN(free_slots, SCONCE_MAX_MAPS)};
    if (free_slots < SCONCE_MAX_MAPS)
        return SC_FAIL(SCONCE_ERROR_LIMIT,
                       "the device's limits leave room for %u maps in a material, not %u",
                       free_slots, SCONCE_MAX_MAPS);
    SC_TRY(create_sampler(gpu, "shadows", VK_FILTER_NEAREST, &layouts->shadow_sampler));
    SC_TRY(create_sampler(gpu, "sky", VK_FILTER_LINEAR, &layouts->sky_sampler));

    for (sc_set set = 0; set < SC_SET_COUNT; set++)
        SC_TRY(create_set_layout(layouts, gpu, set));

    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = SC_SET_COUNT,
        .pSetLayouts = layouts->sets,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &(VkPushConstantRange){.stageFlags = VK_SHADER_STAGE_VERTEX_BIT,
                                                      .size = sizeof(sc_draw_constants)},
    };
    VkPipelineLayout *layout = &layouts->pipeline_layout;
    SC_TRY(SC_CREATE(*layout,
                     gpu->vk.vkCreatePipelineLayout(gpu->device, &info, gpu->allocator, layout)));
    SC_NAME(gpu, PIPELINE_LAYOUT, *layout, "surfaces");
    return SCONCE_OK;
}

void sc_descriptor_layouts_free(sc_descriptor_layouts *layouts, const sc_gpu *gpu) {
    gpu->vk.vkDestroyPipelineLayout(gpu->device, layouts->pipeline_layout, gpu->allocator);
    for (sc_set set = 0; set < SC_SET_COUNT; set++)
        gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, layouts->sets[set], gpu->allocator);
    gpu->vk.vkDestroySampler(gpu->device, layouts->shadow_sampler, gpu->allocator);
    gpu->vk.vkDestroySampler(gpu->device, layouts->sky_sampler, gpu->allocator);
}

static VkWriteDescriptorSet write_to(VkDescriptorSet set, uint32_t binding, VkDescriptorType type) {
    return (VkWriteDescriptorSet){.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                  .dstSet = set,
                                  .dstBinding = binding,
                                  .descriptorCount = 1,
                                  .descriptorType = type};
}

/* lavapipe 22 crashes on binding a set with an unwritten image, so absent ones repeat another. */
static VkDescriptorImageInfo image_for(const sc_descriptor_layouts *layouts,
                                       const sc_image *const images[SC_BINDING_COUNT],
                                       sc_binding binding) {
    if (binding == SC_BINDING_SHADOW_ATLAS || !images[binding])
        return (VkDescriptorImageInfo){.sampler = layouts->shadow_sampler,
                                       .imageView = images[SC_BINDING_SHADOW_ATLAS]->view,
                                       .imageLayout = SC_SHADOW_ATLAS_LAYOUT};
    return (VkDescriptorImageInfo){.sampler = layouts->sky_sampler,
                                   .imageView = images[binding]->view,
                                   .imageLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
}

sconce_result sc_make_descriptor_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                                     sc_set which, const sc_bound_resources *resources,
                                     VkDescriptorSet *set) {
    const sc_gpu *gpu = frames->gpu;
    SC_TRY(sc_take_descriptor_set(frames, layouts->sets[which], set));
    VkDescriptorImageInfo images[SC_BINDING_COUNT];
    VkDescriptorBufferInfo ranges[SC_BINDING_COUNT];
    VkWriteDescriptorSet writes[SC_BINDING_COUNT];
    uint32_t count = 0;
    for (sc_binding i = 0; i < SC_BINDING_COUNT; i++) {
        if (sc_bindings[i].set != which)
            continue;
        VkWriteDescriptorSet *write = &writes[count++];
        *write = write_to(*set, sc_binding_number(i), sc_descriptor_type(&gpu->tuning, i));
        if (sc_bindings[i].kind == SC_IMAGE) {
            images[i] = image_for(layouts, resources->images, i);
            write->pImageInfo = &images[i];
        } else { /* the descriptor's type decides which of the two is read */
            const sc_buffer *buffer = resources->buffers[i];
            ranges[i] = (VkDescriptorBufferInfo){.buffer = buffer->handle, .range = VK_WHOLE_SIZE};
            write->pBufferInfo = &ranges[i];
            write->pTexelBufferView = &buffer->texels;
        }
    }
    gpu->vk.vkUpdateDescriptorSets(gpu->device, count, writes, 0, NULL);
    return SCONCE_OK;
}

sconce_result sc_make_map_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                              const VkDescriptorImageInfo maps[SCONCE_MAX_MAPS],
                              VkDescriptorSet *set) {
    SC_TRY(sc_take_descriptor_set(frames, layouts->sets[SC_MAPS_SET], set));
    VkWriteDescriptorSet writes[SCONCE_MAX_MAPS];
    for (uint32_t i = 0; i < layouts->map_slots; i++) {
        writes[i] = write_to(*set, i, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER);
        writes[i].pImageInfo = &maps[maps[i].imageView ? i : 0]; /* as in image_for */
    }
    frames->gpu->vk.vkUpdateDescriptorSets(frames->gpu->device, layouts->map_slots, writes, 0,
                                           NULL);
    return SCONCE_OK;
}
