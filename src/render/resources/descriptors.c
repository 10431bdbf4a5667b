#include "render/resources/descriptors.h"

enum {
    VERTEX = VK_SHADER_STAGE_VERTEX_BIT,
    FRAGMENT = VK_SHADER_STAGE_FRAGMENT_BIT,
    BOTH = VERTEX | FRAGMENT,
    SMALLEST_TABLE = 1024,
};

#define VEC4 VK_FORMAT_R32G32B32A32_SFLOAT

/* Each stage sees four tables, which is all the storage buffers that a device has to allow. */
static const struct {
    const char *name;
    VkShaderStageFlags stages;
    VkFormat element;  /* of what may be a texel buffer */
    VkDeviceSize size; /* of a uniform buffer */
} view_set[SC_BINDING_COUNT] = {
    [SC_BINDING_VIEW] = {.name = "view", .stages = BOTH, .size = sizeof(sc_view_uniforms)},
    [SC_BINDING_UNIFORM_LIGHTS] = {.name = "uniform lights",
                                   .stages = BOTH,
                                   .element = VEC4,
                                   .size = (SC_MAX_UNIFORM_LIGHTS + SCONCE_MAX_BAKED_LIGHTS) *
                                           sizeof(sc_light_data)},
    [SC_BINDING_OBJECTS] = {.name = "objects", .stages = VERTEX, .element = VEC4},
    [SC_BINDING_MATERIALS] = {.name = "materials", .stages = BOTH, .element = VEC4},
    [SC_BINDING_CLUSTERED_LIGHTS] = {.name = "clustered lights", .stages = BOTH, .element = VEC4},
    [SC_BINDING_CLUSTERS] = {.name = "clusters", .stages = BOTH, .element = VK_FORMAT_R32_SINT},
    [SC_BINDING_SHADOW_MAPS] = {.name = "shadow maps", .stages = FRAGMENT, .element = VEC4},
    [SC_BINDING_SHADOW_ATLAS] = {.name = "shadow atlas", .stages = FRAGMENT},
    [SC_BINDING_PREFILTERED_SKY] = {.name = "sky", .stages = FRAGMENT},
    [SC_BINDING_DFG_LUT] = {.name = "albedo table", .stages = FRAGMENT},
};

_Static_assert(
    4 + 3 + SCONCE_MAX_MAPS <= 16,
    "the fragment stage's texel tables, images and maps are as many as every device allows");
_Static_assert(SCONCE_MAX_MAPS <= SC_DESCRIPTORS_PER_SET, "a pool has room for every set's maps");

static VkDescriptorType type_of(const sc_gpu *gpu, sc_binding binding) {
    if (binding == SC_BINDING_UNIFORM_LIGHTS && gpu->tuning.texel_lights)
        return VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    if (view_set[binding].size)
        return VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    if (view_set[binding].element == VK_FORMAT_UNDEFINED)
        return VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    return gpu->tuning.texel_tables ? VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
                                    : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
}

sc_buffer_desc sc_buffer_for_binding(const sc_gpu *gpu, sc_binding binding) {
    sc_buffer_desc desc = {.name = view_set[binding].name,
                           .size = view_set[binding].size ? view_set[binding].size : SMALLEST_TABLE,
                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    const VkDescriptorType type = type_of(gpu, binding);
    if (type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER) {
        desc.usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;
    } else if (type == VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER) {
        desc.usage = VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT;
        desc.texel_format = view_set[binding].element;
    }
    return desc;
}

/* Texel buffers on every device, since the view's set has all the storage buffers. */
sc_buffer_desc sc_buffer_for_pose_binding(sc_pose_binding binding) {
    return (sc_buffer_desc){
        .name = binding == SC_BINDING_POSES ? "poses" : "joints and morph targets",
        .size = SMALLEST_TABLE,
        .usage = VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT,
        .texel_format = VK_FORMAT_R32G32B32A32_UINT,
    };
}

static sconce_result create_set_layout(const sc_gpu *gpu,
                                       const VkDescriptorSetLayoutBinding *entries, uint32_t count,
                                       VkDescriptorSetLayout *layout) {
    const VkDescriptorSetLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = count,
        .pBindings = entries,
    };
    return SC_CREATE(
        *layout, gpu->vk.vkCreateDescriptorSetLayout(gpu->device, &info, gpu->allocator, layout));
}

static sconce_result create_pose_layout(const sc_gpu *gpu, VkDescriptorSetLayout *layout) {
    VkDescriptorSetLayoutBinding entries[SC_POSE_BINDING_COUNT];
    for (sc_pose_binding i = 0; i < SC_POSE_BINDING_COUNT; i++)
        entries[i] = (VkDescriptorSetLayoutBinding){
            .binding = i,
            .descriptorType = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER,
            .descriptorCount = 1,
            .stageFlags = VERTEX,
        };
    SC_TRY(create_set_layout(gpu, entries, SC_POSE_BINDING_COUNT, layout));
    SC_NAME(gpu, DESCRIPTOR_SET_LAYOUT, *layout, "pose");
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
    *layouts = (sc_descriptor_layouts){0};
    SC_TRY(create_sampler(gpu, "shadows", VK_FILTER_NEAREST, &layouts->shadow_sampler));
    SC_TRY(create_sampler(gpu, "sky", VK_FILTER_LINEAR, &layouts->sky_sampler));

    VkDescriptorSetLayoutBinding entries[SC_MAX(SC_BINDING_COUNT, SCONCE_MAX_MAPS)];
    for (sc_binding i = 0; i < SC_BINDING_COUNT; i++)
        entries[i] = (VkDescriptorSetLayoutBinding){
            .binding = i,
            .descriptorType = type_of(gpu, i),
            .descriptorCount = 1,
            .stageFlags = view_set[i].stages,
        };
    SC_TRY(create_set_layout(gpu, entries, SC_BINDING_COUNT, &layouts->view_layout));
    for (uint32_t i = 0; i < SCONCE_MAX_MAPS; i++)
        entries[i] = (VkDescriptorSetLayoutBinding){
            .binding = i,
            .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
            .descriptorCount = 1,
            .stageFlags = FRAGMENT,
        };
    SC_TRY(create_set_layout(gpu, entries, SCONCE_MAX_MAPS, &layouts->maps_layout));

    SC_TRY(create_pose_layout(gpu, &layouts->pose_layout));

    const VkDescriptorSetLayout sets[] = {layouts->view_layout, layouts->maps_layout,
                                          layouts->pose_layout};
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = SC_COUNT(sets),
        .pSetLayouts = sets,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges =
            &(VkPushConstantRange){.stageFlags = VERTEX, .size = sizeof(sc_pass_constants)},
    };
    VkPipelineLayout *layout = &layouts->pipeline_layout;
    SC_TRY(SC_CREATE(*layout,
                     gpu->vk.vkCreatePipelineLayout(gpu->device, &info, gpu->allocator, layout)));
    SC_NAME(gpu, DESCRIPTOR_SET_LAYOUT, layouts->view_layout, "view");
    SC_NAME(gpu, DESCRIPTOR_SET_LAYOUT, layouts->maps_layout, "maps");
    SC_NAME(gpu, PIPELINE_LAYOUT, *layout, "surfaces");
    return SCONCE_OK;
}

void sc_descriptor_layouts_free(sc_descriptor_layouts *layouts, const sc_gpu *gpu) {
    gpu->vk.vkDestroyPipelineLayout(gpu->device, layouts->pipeline_layout, gpu->allocator);
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, layouts->pose_layout, gpu->allocator);
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, layouts->maps_layout, gpu->allocator);
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, layouts->view_layout, gpu->allocator);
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

sconce_result sc_make_view_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                               const sc_buffer *const buffers[SC_BINDING_COUNT],
                               const sc_image *const images[SC_BINDING_COUNT],
                               VkDescriptorSet *set) {
    SC_TRY(sc_take_descriptor_set(frames, layouts->view_layout, set));
    VkDescriptorImageInfo sampled[SC_BINDING_COUNT];
    VkDescriptorBufferInfo ranges[SC_BINDING_COUNT];
    VkWriteDescriptorSet writes[SC_BINDING_COUNT];
    for (sc_binding i = 0; i < SC_BINDING_COUNT; i++) {
        writes[i] = write_to(*set, i, type_of(frames->gpu, i));
        if (writes[i].descriptorType == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER) {
            sampled[i] = image_for(layouts, images, i);
            writes[i].pImageInfo = &sampled[i];
        } else { /* the descriptor's type decides which of the two is read */
            ranges[i] =
                (VkDescriptorBufferInfo){.buffer = buffers[i]->handle, .range = VK_WHOLE_SIZE};
            writes[i].pBufferInfo = &ranges[i];
            writes[i].pTexelBufferView = &buffers[i]->texels;
        }
    }
    frames->gpu->vk.vkUpdateDescriptorSets(frames->gpu->device, SC_BINDING_COUNT, writes, 0, NULL);
    return SCONCE_OK;
}

sconce_result sc_make_pose_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                               const sc_buffer *const buffers[SC_POSE_BINDING_COUNT],
                               VkDescriptorSet *set) {
    SC_TRY(sc_take_descriptor_set(frames, layouts->pose_layout, set));
    VkWriteDescriptorSet writes[SC_POSE_BINDING_COUNT];
    for (sc_pose_binding i = 0; i < SC_POSE_BINDING_COUNT; i++) {
        writes[i] = write_to(*set, i, VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER);
        writes[i].pTexelBufferView = &buffers[i]->texels;
    }
    frames->gpu->vk.vkUpdateDescriptorSets(frames->gpu->device, SC_POSE_BINDING_COUNT, writes, 0,
                                           NULL);
    return SCONCE_OK;
}

sconce_result sc_make_map_set(const sc_descriptor_layouts *layouts, sc_frames *frames,
                              const VkDescriptorImageInfo maps[SC_MAP_COUNT],
                              VkDescriptorSet *set) {
    SC_TRY(sc_take_descriptor_set(frames, layouts->maps_layout, set));
    VkDescriptorImageInfo present[SCONCE_MAX_MAPS] = {0};
    uint32_t count = 0;
    for (sc_map map = 0; map < SC_MAP_COUNT; map++)
        if (maps[map].imageView)
            present[count++] = maps[map];
    while (count < SCONCE_MAX_MAPS) /* as in image_for */
        present[count++] = present[0];

    VkWriteDescriptorSet writes[SCONCE_MAX_MAPS];
    for (uint32_t i = 0; i < SCONCE_MAX_MAPS; i++) {
        writes[i] = write_to(*set, i, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER);
        writes[i].pImageInfo = &present[i];
    }
    frames->gpu->vk.vkUpdateDescriptorSets(frames->gpu->device, SCONCE_MAX_MAPS, writes, 0, NULL);
    return SCONCE_OK;
}
