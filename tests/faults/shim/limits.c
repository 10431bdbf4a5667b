/* The device's type, limits, features and formats. */
#include "replacements.h"

enum {
    SIDE = 4096,
    LAYERS = 256,
    UNIFORM_RANGE = 16384,
    STORAGE_RANGE = 1 << 27,
    TEXELS = 65536,
    PUSH_BYTES = 128,
    STORAGE_BUFFERS = 4,
    SAMPLERS = 16,
    VARYING_COMPONENTS = 64,
    SETS = 4
};

static void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties) {
    vkGetPhysicalDeviceProperties(device, properties);
    if (shim.discrete)
        properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    if (!shim.min_limits)
        return;
    const VkSampleCountFlags samples = VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_4_BIT;
    properties->apiVersion = VK_API_VERSION_1_1;
    /* Unlisted limits are 0, so that any new use of a limit fails a test. */
    properties->limits = (VkPhysicalDeviceLimits){
        .maxImageDimension2D = SIDE,
        .maxImageArrayLayers = LAYERS,
        .maxTexelBufferElements = TEXELS,
        .maxUniformBufferRange = UNIFORM_RANGE,
        .maxStorageBufferRange = STORAGE_RANGE,
        .maxPushConstantsSize = PUSH_BYTES,
        .maxMemoryAllocationCount = 4096,
        .bufferImageGranularity = 131072,
        .maxBoundDescriptorSets = SETS,
        .maxPerStageDescriptorStorageBuffers = STORAGE_BUFFERS,
        .maxPerStageDescriptorSamplers = SAMPLERS,
        .maxPerStageDescriptorSampledImages = SAMPLERS,
        .maxVertexOutputComponents = VARYING_COMPONENTS,
        .maxFragmentInputComponents = VARYING_COMPONENTS,
        .maxFragmentCombinedOutputResources = 4,
        .maxDrawIndexedIndexValue = (1 << 24) - 1,
        .maxSamplerAnisotropy = 1,
        .maxViewportDimensions = {SIDE, SIDE},
        .minTexelBufferOffsetAlignment = 256,
        .minUniformBufferOffsetAlignment = 256,
        .minStorageBufferOffsetAlignment = 256,
        .maxFramebufferWidth = SIDE,
        .maxFramebufferHeight = SIDE,
        .framebufferColorSampleCounts = samples,
        .framebufferDepthSampleCounts = samples,
        .framebufferStencilSampleCounts = samples,
        .maxColorAttachments = 4,
        .nonCoherentAtomSize = 256,
    };
}

static void get_features(VkPhysicalDevice device, VkPhysicalDeviceFeatures *features) {
    vkGetPhysicalDeviceFeatures(device, features);
    if (shim.min_limits)
        *features = (VkPhysicalDeviceFeatures){.robustBufferAccess = VK_TRUE};
}

static void get_format(VkPhysicalDevice device, VkFormat format, VkFormatProperties *properties) {
    vkGetPhysicalDeviceFormatProperties(device, format, properties);
    if (shim.no_float_depth && format == VK_FORMAT_D32_SFLOAT) /* sampling is all that it must do */
        properties->optimalTilingFeatures = VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
}

static VkResult create_image(VkDevice device, const VkImageCreateInfo *info,
                             const VkAllocationCallbacks *allocator, VkImage *image) {
    shim_seen.latest_image_usage = info->usage;
    SHIM_CHECK(!shim.no_float_depth || info->format != VK_FORMAT_D32_SFLOAT);
    if (shim.min_limits)
        SHIM_CHECK(info->extent.width <= SIDE && info->extent.height <= SIDE &&
                   info->arrayLayers <= LAYERS);
    return vkCreateImage(device, info, allocator, image);
}

/* Sconce binds whole buffers, so a buffer's size is its range. */
static VkResult create_buffer(VkDevice device, const VkBufferCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkBuffer *buffer) {
    shim_seen.storage_buffers += (info->usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT) != 0;
    if (shim.min_limits) {
        SHIM_CHECK(!(info->usage & VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT) ||
                   info->size <= UNIFORM_RANGE);
        SHIM_CHECK(!(info->usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT) ||
                   info->size <= STORAGE_RANGE);
        SHIM_CHECK(!(info->usage & VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT) ||
                   info->size / 4 <= TEXELS);
    }
    return vkCreateBuffer(device, info, allocator, buffer);
}

static void update_sets(VkDevice device, uint32_t count, const VkWriteDescriptorSet *writes,
                        uint32_t copy_count, const VkCopyDescriptorSet *copies) {
    for (const VkWriteDescriptorSet *write = writes; write < writes + count; write++)
        SHIM_CHECK(!write->pBufferInfo || write->pBufferInfo->offset % 256 == 0);
    vkUpdateDescriptorSets(device, count, writes, copy_count, copies);
}

static VkResult create_set_layout(VkDevice device, const VkDescriptorSetLayoutCreateInfo *info,
                                  const VkAllocationCallbacks *allocator,
                                  VkDescriptorSetLayout *layout) {
    uint32_t in_vertex = 0, in_fragment = 0;
    for (uint32_t i = 0; i < info->bindingCount; i++) {
        const VkDescriptorSetLayoutBinding *binding = &info->pBindings[i];
        const uint32_t count = binding->descriptorType == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER
                                   ? binding->descriptorCount
                                   : 0;
        in_vertex += binding->stageFlags & VK_SHADER_STAGE_VERTEX_BIT ? count : 0;
        in_fragment += binding->stageFlags & VK_SHADER_STAGE_FRAGMENT_BIT ? count : 0;
    }
    SHIM_CHECK(in_vertex <= STORAGE_BUFFERS && in_fragment <= STORAGE_BUFFERS);
    return vkCreateDescriptorSetLayout(device, info, allocator, layout);
}

static VkResult create_layout(VkDevice device, const VkPipelineLayoutCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkPipelineLayout *layout) {
    SHIM_CHECK(info->setLayoutCount <= SETS);
    for (uint32_t i = 0; i < info->pushConstantRangeCount; i++)
        SHIM_CHECK(info->pPushConstantRanges[i].offset + info->pPushConstantRanges[i].size <=
                   PUSH_BYTES);
    return vkCreatePipelineLayout(device, info, allocator, layout);
}

/* No subgroup operation, nor anything else that a device may lack. */
static VkResult create_module(VkDevice device, const VkShaderModuleCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkShaderModule *module) {
    enum {
        OP_CAPABILITY = 2 << 16 | 17,
        SHADER = 1,
        SAMPLED_BUFFER = 46,
        IMAGE_QUERY = 50,
        DERIVATIVE_CONTROL = 51,
        SPIRV_1_3 = 0x10300
    };
    SHIM_CHECK(info->pCode[1] <= SPIRV_1_3 && info->pCode[5] == OP_CAPABILITY);
    for (const uint32_t *word = info->pCode + 5; word[0] == OP_CAPABILITY; word += 2)
        SHIM_CHECK(word[1] == SHADER || word[1] == SAMPLED_BUFFER || word[1] == IMAGE_QUERY ||
                   word[1] == DERIVATIVE_CONTROL);
    return vkCreateShaderModule(device, info, allocator, module);
}

const replacement limit_functions[] = {
    REPLACE(vkGetPhysicalDeviceProperties, get_properties),
    REPLACE(vkGetPhysicalDeviceFeatures, get_features),
    REPLACE(vkGetPhysicalDeviceFormatProperties, get_format),
    REPLACE(vkCreateImage, create_image),
    REPLACE(vkCreateBuffer, create_buffer),
    REPLACE(vkUpdateDescriptorSets, update_sets),
    REPLACE(vkCreateDescriptorSetLayout, create_set_layout),
    REPLACE(vkCreatePipelineLayout, create_layout),
    REPLACE(vkCreateShaderModule, create_module),
    {0},
};
