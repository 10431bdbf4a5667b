/* Single-purpose queue families, all emulated on the real device's first, and portability. */
#include "replacements.h"

#define PORTABILITY_SUBSET "VK_KHR_portability_subset"

enum { COPYING, DRAWING, PRESENTING, FAMILIES };

static VkQueue real_queue;
static char presenting_queue; /* its address is the handle */

static VkResult create_instance(const VkInstanceCreateInfo *info,
                                const VkAllocationCallbacks *allocator, VkInstance *instance) {
    const bool enumerates_portability =
        info->flags & VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
    if (shim.portability && !enumerates_portability)
        return VK_ERROR_INCOMPATIBLE_DRIVER;
    return vkCreateInstance(info, allocator, instance);
}

static VkResult list_extensions(VkPhysicalDevice device, const char *layer, uint32_t *count,
                                VkExtensionProperties *extensions) {
    const VkResult result = vkEnumerateDeviceExtensionProperties(device, layer, count, extensions);
    if (shim.portability) {
        if (extensions)
            extensions[*count] =
                (VkExtensionProperties){.extensionName = PORTABILITY_SUBSET, .specVersion = 1};
        ++*count;
    }
    return result;
}

static void list_families(VkPhysicalDevice device, uint32_t *count,
                          VkQueueFamilyProperties *families) {
    const VkQueueFlags flags[FAMILIES] = {
        [COPYING] = VK_QUEUE_TRANSFER_BIT,
        [DRAWING] = VK_QUEUE_GRAPHICS_BIT,
        [PRESENTING] = VK_QUEUE_COMPUTE_BIT,
    };
    if (!shim.separate_queues) {
        vkGetPhysicalDeviceQueueFamilyProperties(device, count, families);
        return;
    }
    if (!families || *count > FAMILIES)
        *count = FAMILIES;
    for (uint32_t i = 0; families && i < *count; i++)
        families[i] = (VkQueueFamilyProperties){.queueFlags = flags[i], .queueCount = 1};
}

static VkResult can_present(VkPhysicalDevice device, uint32_t family, VkSurfaceKHR surface,
                            VkBool32 *is_supported) {
    const VkResult result = vkGetPhysicalDeviceSurfaceSupportKHR(
        device, shim.separate_queues ? 0 : family, surface, is_supported);
    if (shim.separate_queues && family != PRESENTING)
        *is_supported = VK_FALSE;
    return result;
}

static VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkDevice *device) {
    VkDeviceCreateInfo real = *info;
    VkDeviceQueueCreateInfo queue = info->pQueueCreateInfos[0];
    if (shim.portability) { /* which Sconce names last */
        SHIM_CHECK(real.enabledExtensionCount > 0);
        if (real.enabledExtensionCount > 0) {
            real.enabledExtensionCount--;
            const char *last = real.ppEnabledExtensionNames[real.enabledExtensionCount];
            SHIM_CHECK(strcmp(last, PORTABILITY_SUBSET) == 0);
        }
    }
    if (shim.separate_queues) {
        SHIM_CHECK(queue.queueFamilyIndex == DRAWING);
        SHIM_CHECK(real.enabledExtensionCount == 0 ||
                   (info->queueCreateInfoCount == 2 &&
                    info->pQueueCreateInfos[1].queueFamilyIndex == PRESENTING));
        queue.queueFamilyIndex = 0;
        real.pQueueCreateInfos = &queue;
        real.queueCreateInfoCount = 1;
    }
    return vkCreateDevice(physical, &real, allocator, device);
}

static void get_queue(VkDevice device, uint32_t family, uint32_t index, VkQueue *queue) {
    vkGetDeviceQueue(device, shim.separate_queues ? 0 : family, index, &real_queue);
    *queue = shim.separate_queues && family == PRESENTING ? (VkQueue)&presenting_queue : real_queue;
}

VkQueue shim_presenting_queue(VkQueue queue) {
    SHIM_CHECK(!shim.separate_queues || queue == (VkQueue)&presenting_queue);
    return shim.separate_queues ? real_queue : queue;
}

static VkResult wait_for_queue(VkQueue queue) {
    return vkQueueWaitIdle(queue == (VkQueue)&presenting_queue ? real_queue : queue);
}

static VkResult create_pool(VkDevice device, const VkCommandPoolCreateInfo *info,
                            const VkAllocationCallbacks *allocator, VkCommandPool *pool) {
    VkCommandPoolCreateInfo real = *info;
    if (shim.separate_queues) {
        SHIM_CHECK(info->queueFamilyIndex == DRAWING);
        real.queueFamilyIndex = 0;
    }
    return vkCreateCommandPool(device, &real, allocator, pool);
}

/* Sconce records no transfer of ownership, so the images have to be shared. */
void shim_share_swapchain(VkSwapchainCreateInfoKHR *info) {
    if (!shim.separate_queues)
        return;
    SHIM_CHECK(info->imageSharingMode == VK_SHARING_MODE_CONCURRENT &&
               info->queueFamilyIndexCount == 2 && info->pQueueFamilyIndices[0] == DRAWING &&
               info->pQueueFamilyIndices[1] == PRESENTING);
    info->imageSharingMode = VK_SHARING_MODE_EXCLUSIVE;
}

const replacement queue_functions[] = {
    REPLACE(vkCreateInstance, create_instance),
    REPLACE(vkEnumerateDeviceExtensionProperties, list_extensions),
    REPLACE(vkGetPhysicalDeviceQueueFamilyProperties, list_families),
    REPLACE(vkGetPhysicalDeviceSurfaceSupportKHR, can_present),
    REPLACE(vkCreateDevice, create_device),
    REPLACE(vkGetDeviceQueue, get_queue),
    REPLACE(vkQueueWaitIdle, wait_for_queue),
    REPLACE(vkCreateCommandPool, create_pool),
    {0},
};
