#include "host.h"

#include <stdlib.h>

_Atomic unsigned spy_traps_given;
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
