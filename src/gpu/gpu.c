#include "gpu/gpu.h"

#include <stdio.h>

void sc_gpu_init(sc_gpu *gpu, const sconce_host *host) {
    *gpu = (sc_gpu){
        .physical_device = host->physical_device,
        .device = host->device,
        .allocate_memory = host->allocate_memory,
        .free_memory = host->free_memory,
        .memory_user = host->memory_user,
        .memory_limit = UINT64_MAX,
        .max_block_size = UINT64_MAX,
    };
    sc_load_instance_functions(host->get_instance_proc_addr, host->instance, &gpu->instance);
    sc_load_device_functions(host->get_instance_proc_addr, host->instance, host->device, &gpu->vk);
    gpu->instance.vkGetPhysicalDeviceProperties(gpu->physical_device, &gpu->properties);
    gpu->instance.vkGetPhysicalDeviceMemoryProperties(gpu->physical_device,
                                                      &gpu->memory_properties);
    gpu->tuning = sc_tuning_for(&gpu->properties);
    gpu->debug_utils = host->debug_utils && gpu->instance.vkSetDebugUtilsObjectNameEXT;
    if (host->features)
        gpu->features = *host->features;
    if (host->allocator) {
        gpu->allocator_copy = *host->allocator;
        gpu->allocator = &gpu->allocator_copy;
    }
}

bool sc_format_supports(const sc_gpu *gpu, VkFormat format, VkFormatFeatureFlags features) {
    VkFormatProperties properties;
    gpu->instance.vkGetPhysicalDeviceFormatProperties(gpu->physical_device, format, &properties);
    return (properties.optimalTilingFeatures & features) == features;
}

VkFormat sc_first_format(const sc_gpu *gpu, const VkFormat *formats,
                         VkFormatFeatureFlags features) {
    while (*formats != VK_FORMAT_UNDEFINED && !sc_format_supports(gpu, *formats, features))
        formats++;
    return *formats;
}

void sc_name_object(const sc_gpu *gpu, VkObjectType type, uint64_t handle, const char *name) {
    if (!gpu->debug_utils)
        return;
    enum { MAX_LENGTH = 150 };
    int length = (int)SC_MIN(strlen(name), MAX_LENGTH);
    while (length > 0 && (name[length] & 0xC0) == 0x80) /* do not split a UTF-8 character */
        length--;
    char text[sizeof "sconce: " + MAX_LENGTH];
    snprintf(text, sizeof text, "sconce: %.*s", length, name);
    const VkDebugUtilsObjectNameInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
        .objectType = type,
        .objectHandle = handle,
        .pObjectName = text,
    };
    (void)gpu->instance.vkSetDebugUtilsObjectNameEXT(gpu->device, &info); /* names are optional */
}

void sc_begin_label(const sc_gpu *gpu, VkCommandBuffer cmd, const char *label) {
    const VkDebugUtilsLabelEXT info = {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT,
                                       .pLabelName = label};
    if (gpu->debug_utils)
        gpu->instance.vkCmdBeginDebugUtilsLabelEXT(cmd, &info);
}

void sc_end_label(const sc_gpu *gpu, VkCommandBuffer cmd) {
    if (gpu->debug_utils)
        gpu->instance.vkCmdEndDebugUtilsLabelEXT(cmd);
}

void sc_set_area(const sc_gpu *gpu, VkCommandBuffer cmd, VkRect2D area) {
    const VkViewport viewport = {
        .x = (float)area.offset.x,
        .y = (float)area.offset.y,
        .width = (float)area.extent.width,
        .height = (float)area.extent.height,
        .maxDepth = 1,
    };
    gpu->vk.vkCmdSetViewport(cmd, 0, 1, &viewport);
    gpu->vk.vkCmdSetScissor(cmd, 0, 1, &area);
}

void sc_memory_barrier(const sc_gpu *gpu, VkCommandBuffer cmd, sc_access_scope before,
                       sc_access_scope after) {
    const VkMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
        .srcAccessMask = before.access,
        .dstAccessMask = after.access,
    };
    gpu->vk.vkCmdPipelineBarrier(cmd, before.stages, after.stages, 0, 1, &barrier, 0, NULL, 0,
                                 NULL);
}

void sc_image_barrier(const sc_gpu *gpu, VkCommandBuffer cmd, VkImage image,
                      VkImageAspectFlags aspect, sc_access_scope before, sc_access_scope after) {
    const VkImageMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = before.access,
        .dstAccessMask = after.access,
        .oldLayout = before.layout,
        .newLayout = after.layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image,
        .subresourceRange = {.aspectMask = aspect,
                             .levelCount = VK_REMAINING_MIP_LEVELS,
                             .layerCount = VK_REMAINING_ARRAY_LAYERS},
    };
    gpu->vk.vkCmdPipelineBarrier(cmd, before.stages, after.stages, 0, 0, NULL, 0, NULL, 1,
                                 &barrier);
}
