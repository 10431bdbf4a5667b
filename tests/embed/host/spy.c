#include "host.h"

#include <stdlib.h>

_Atomic unsigned spy_traps_given, spy_barriers, spy_passes;
_Atomic(VkPipelineCache) spy_latest_cache;

static VKAPI_ATTR void VKAPI_CALL trap(void) {
    print_error("Sconce called a function that belongs to its host\n");
    abort();
}

static VKAPI_ATTR VkResult VKAPI_CALL create_pipelines(VkDevice device, VkPipelineCache cache,
                                                       uint32_t count,
                                                       const VkGraphicsPipelineCreateInfo *infos,
                                                       const VkAllocationCallbacks *allocator,
                                                       VkPipeline *pipelines) {
    spy_latest_cache = cache;
    return vkCreateGraphicsPipelines(device, cache, count, infos, allocator, pipelines);
}

static VKAPI_ATTR void VKAPI_CALL
record_barrier(VkCommandBuffer cmd, VkPipelineStageFlags before, VkPipelineStageFlags after,
               VkDependencyFlags flags, uint32_t memory_count, const VkMemoryBarrier *memory,
               uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
               const VkImageMemoryBarrier *images) {
    spy_barriers++;
    vkCmdPipelineBarrier(cmd, before, after, flags, memory_count, memory, buffer_count, buffers,
                         image_count, images);
}

static VKAPI_ATTR void VKAPI_CALL begin_pass(VkCommandBuffer cmd, const VkRenderPassBeginInfo *info,
                                             VkSubpassContents contents) {
    spy_passes++;
    vkCmdBeginRenderPass(cmd, info, contents);
}

static PFN_vkVoidFunction replace(const char *name, PFN_vkVoidFunction real);

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL device_entry(VkDevice device, const char *name) {
    return replace(name, vkGetDeviceProcAddr(device, name));
}

static PFN_vkVoidFunction replace(const char *name, PFN_vkVoidFunction real) {
    static const char *const forbidden[] = {"Queue", "Wait",          "Fence",      "Semaphore",
                                            "Event", "CommandBuffer", "CommandPool"};
    if (strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)device_entry;
    if (strcmp(name, "vkCreateGraphicsPipelines") == 0)
        return (PFN_vkVoidFunction)create_pipelines;
    if (strcmp(name, "vkCmdPipelineBarrier") == 0)
        return (PFN_vkVoidFunction)record_barrier;
    if (strcmp(name, "vkCmdBeginRenderPass") == 0)
        return (PFN_vkVoidFunction)begin_pass;
    for (size_t i = 0; i < COUNT(forbidden); i++) {
        if (real && strstr(name, forbidden[i])) {
            spy_traps_given++;
            return trap;
        }
    }
    return real;
}

PFN_vkVoidFunction spy_entry(VkInstance instance, const char *name) {
    return replace(name, vkGetInstanceProcAddr(instance, name));
}
