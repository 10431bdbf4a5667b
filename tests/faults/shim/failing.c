/* Fault injection for every Vulkan function that Sconce calls and that can fail. */
#include "replacements.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and parameter lists */
#define DEVICE_OBJECTS(X)                                                                          \
    X(vkAllocateMemory, VkMemoryAllocateInfo, VkDeviceMemory)                                      \
    X(vkCreateBuffer, VkBufferCreateInfo, VkBuffer)                                                \
    X(vkCreateBufferView, VkBufferViewCreateInfo, VkBufferView)                                    \
    X(vkCreateCommandPool, VkCommandPoolCreateInfo, VkCommandPool)                                 \
    X(vkCreateDescriptorPool, VkDescriptorPoolCreateInfo, VkDescriptorPool)                        \
    X(vkCreateDescriptorSetLayout, VkDescriptorSetLayoutCreateInfo, VkDescriptorSetLayout)         \
    X(vkCreateEvent, VkEventCreateInfo, VkEvent)                                                   \
    X(vkCreateFence, VkFenceCreateInfo, VkFence)                                                   \
    X(vkCreateFramebuffer, VkFramebufferCreateInfo, VkFramebuffer)                                 \
    X(vkCreateImage, VkImageCreateInfo, VkImage)                                                   \
    X(vkCreateImageView, VkImageViewCreateInfo, VkImageView)                                       \
    X(vkCreatePipelineCache, VkPipelineCacheCreateInfo, VkPipelineCache)                           \
    X(vkCreatePipelineLayout, VkPipelineLayoutCreateInfo, VkPipelineLayout)                        \
    X(vkCreateQueryPool, VkQueryPoolCreateInfo, VkQueryPool)                                       \
    X(vkCreateRenderPass, VkRenderPassCreateInfo, VkRenderPass)                                    \
    X(vkCreateSampler, VkSamplerCreateInfo, VkSampler)                                             \
    X(vkCreateSemaphore, VkSemaphoreCreateInfo, VkSemaphore)                                       \
    X(vkCreateShaderModule, VkShaderModuleCreateInfo, VkShaderModule)                              \
    X(vkCreateSwapchainKHR, VkSwapchainCreateInfoKHR, VkSwapchainKHR)

/* A function, then the types of its parameters. */
#define ORDINARY_CALLS(X)                                                                          \
    X(vkAllocateCommandBuffers, 3, VkDevice, const VkCommandBufferAllocateInfo *,                  \
      VkCommandBuffer *)                                                                           \
    X(vkAllocateDescriptorSets, 3, VkDevice, const VkDescriptorSetAllocateInfo *,                  \
      VkDescriptorSet *)                                                                           \
    X(vkBeginCommandBuffer, 2, VkCommandBuffer, const VkCommandBufferBeginInfo *)                  \
    X(vkBindBufferMemory, 4, VkDevice, VkBuffer, VkDeviceMemory, VkDeviceSize)                     \
    X(vkBindImageMemory, 4, VkDevice, VkImage, VkDeviceMemory, VkDeviceSize)                       \
    X(vkCreateDevice, 4, VkPhysicalDevice, const VkDeviceCreateInfo *,                             \
      const VkAllocationCallbacks *, VkDevice *)                                                   \
    X(vkEndCommandBuffer, 1, VkCommandBuffer)                                                      \
    X(vkEnumerateDeviceExtensionProperties, 4, VkPhysicalDevice, const char *, uint32_t *,         \
      VkExtensionProperties *)                                                                     \
    X(vkEnumerateInstanceExtensionProperties, 3, const char *, uint32_t *,                         \
      VkExtensionProperties *)                                                                     \
    X(vkEnumeratePhysicalDevices, 3, VkInstance, uint32_t *, VkPhysicalDevice *)                   \
    X(vkGetPhysicalDeviceSurfaceCapabilitiesKHR, 3, VkPhysicalDevice, VkSurfaceKHR,                \
      VkSurfaceCapabilitiesKHR *)                                                                  \
    X(vkGetPhysicalDeviceSurfaceFormatsKHR, 4, VkPhysicalDevice, VkSurfaceKHR, uint32_t *,         \
      VkSurfaceFormatKHR *)                                                                        \
    X(vkGetPhysicalDeviceSurfacePresentModesKHR, 4, VkPhysicalDevice, VkSurfaceKHR, uint32_t *,    \
      VkPresentModeKHR *)                                                                          \
    X(vkGetPhysicalDeviceSurfaceSupportKHR, 4, VkPhysicalDevice, uint32_t, VkSurfaceKHR,           \
      VkBool32 *)                                                                                  \
    X(vkGetPipelineCacheData, 4, VkDevice, VkPipelineCache, size_t *, void *)                      \
    X(vkGetSwapchainImagesKHR, 4, VkDevice, VkSwapchainKHR, uint32_t *, VkImage *)                 \
    X(vkInvalidateMappedMemoryRanges, 3, VkDevice, uint32_t, const VkMappedMemoryRange *)          \
    X(vkMapMemory, 6, VkDevice, VkDeviceMemory, VkDeviceSize, VkDeviceSize, VkMemoryMapFlags,      \
      void **)                                                                                     \
    X(vkResetCommandPool, 3, VkDevice, VkCommandPool, VkCommandPoolResetFlags)                     \
    X(vkResetFences, 3, VkDevice, uint32_t, const VkFence *)

#define CALLS_THAT_FIND_A_LOSS(X)                                                                  \
    X(vkAcquireNextImageKHR, 6, VkDevice, VkSwapchainKHR, uint64_t, VkSemaphore, VkFence,          \
      uint32_t *)                                                                                  \
    X(vkDeviceWaitIdle, 1, VkDevice)                                                               \
    X(vkQueuePresentKHR, 2, VkQueue, const VkPresentInfoKHR *)                                     \
    X(vkQueueSubmit, 4, VkQueue, uint32_t, const VkSubmitInfo *, VkFence)                          \
    X(vkQueueWaitIdle, 1, VkQueue)                                                                 \
    X(vkWaitForFences, 5, VkDevice, uint32_t, const VkFence *, VkBool32, uint64_t)

#define PARAMETERS_1(A) A a
#define PARAMETERS_2(A, B) A a, B b
#define PARAMETERS_3(A, B, C) A a, B b, C c
#define PARAMETERS_4(A, B, C, D) A a, B b, C c, D d
#define PARAMETERS_5(A, B, C, D, E) A a, B b, C c, D d, E e
#define PARAMETERS_6(A, B, C, D, E, F) A a, B b, C c, D d, E e, F f
#define ARGUMENTS_1 a
#define ARGUMENTS_2 a, b
#define ARGUMENTS_3 a, b, c
#define ARGUMENTS_4 a, b, c, d
#define ARGUMENTS_5 a, b, c, d, e
#define ARGUMENTS_6 a, b, c, d, e, f

/* A full heap is no fault, since the shadow atlas gives way to it. */
static VkResult creation_error(const char *function) {
    return strcmp(function, "vkAllocateMemory") == 0 ? VK_ERROR_OUT_OF_HOST_MEMORY
                                                     : VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

/* A failure leaves the handle undefined, so it gets one that the layers would report. */
#define DEFINE_CREATION(name, Info, Handle)                                                        \
    static VkResult failing_##name(VkDevice device, const Info *info,                              \
                                   const VkAllocationCallbacks *allocator, Handle *handle) {       \
        shim_seen.without_allocator += !allocator;                                                 \
        memset(handle, 0x5A, sizeof *handle);                                                      \
        return shim_should_fail(FAULT_VULKAN, #name) ? creation_error(#name)                       \
                                                     : name(device, info, allocator, handle);      \
    }

#define DEFINE_CALL(name, count, ...)                                                              \
    static VkResult failing_##name(PARAMETERS_##count(__VA_ARGS__)) {                              \
        return shim_should_fail(FAULT_VULKAN, #name) ? VK_ERROR_OUT_OF_HOST_MEMORY                 \
                                                     : name(ARGUMENTS_##count);                    \
    }

#define DEFINE_LOSING_CALL(name, count, ...)                                                       \
    static VkResult failing_##name(PARAMETERS_##count(__VA_ARGS__)) {                              \
        if (is_lost(#name))                                                                        \
            return VK_ERROR_DEVICE_LOST;                                                           \
        return shim_should_fail(FAULT_VULKAN, #name) ? VK_ERROR_OUT_OF_HOST_MEMORY                 \
                                                     : name(ARGUMENTS_##count);                    \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

static VkDevice latest_device;

/* A lost device stays lost, and nothing runs on it any more. */
static bool is_lost(const char *name) {
    shim_should_fail(FAULT_DEVICE_LOSS, name);
    return shim_fault.kind == FAULT_DEVICE_LOSS && shim_fault.failed_function &&
           vkDeviceWaitIdle(latest_device) == VK_SUCCESS;
}

DEVICE_OBJECTS(DEFINE_CREATION)
ORDINARY_CALLS(DEFINE_CALL)
CALLS_THAT_FIND_A_LOSS(DEFINE_LOSING_CALL)

static VkResult create_instance(const VkInstanceCreateInfo *info,
                                const VkAllocationCallbacks *allocator, VkInstance *instance) {
    if (shim_should_fail(FAULT_VULKAN, "vkCreateInstance"))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    const VkResult result = vkCreateInstance(info, allocator, instance);
    shim_seen.instances += result == VK_SUCCESS;
    return result;
}

static void destroy_instance(VkInstance instance, const VkAllocationCallbacks *allocator) {
    shim_seen.instances--;
    vkDestroyInstance(instance, allocator);
}

static void get_queue(VkDevice device, uint32_t family, uint32_t index, VkQueue *queue) {
    latest_device = device;
    vkGetDeviceQueue(device, family, index, queue);
}

static VkResult create_messenger(VkInstance instance,
                                 const VkDebugUtilsMessengerCreateInfoEXT *info,
                                 const VkAllocationCallbacks *allocator,
                                 VkDebugUtilsMessengerEXT *messenger) {
    const char *name = "vkCreateDebugUtilsMessengerEXT";
    if (shim_should_fail(FAULT_VULKAN, name))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    const PFN_vkCreateDebugUtilsMessengerEXT create =
        (PFN_vkCreateDebugUtilsMessengerEXT)vkGetInstanceProcAddr(instance, name);
    return create(instance, info, allocator, messenger);
}

/* A sweep has the driver compile the same shaders hundreds of times, which a sanitizer's allocator
 * makes four times as slow. Sanitizers watch only the host's code, so under one the pipelines fill
 * no pixel, and a plain build judges the pictures. */
static VkResult create_pipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                 const VkGraphicsPipelineCreateInfo *infos,
                                 const VkAllocationCallbacks *allocator, VkPipeline *pipelines) {
    if (shim_should_fail(FAULT_VULKAN, "vkCreateGraphicsPipelines"))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    if (!IS_SANITIZED || count != 1)
        return vkCreateGraphicsPipelines(device, cache, count, infos, allocator, pipelines);
    VkPipelineRasterizationStateCreateInfo discarding = *infos->pRasterizationState;
    discarding.rasterizerDiscardEnable = VK_TRUE;
    VkGraphicsPipelineCreateInfo info = *infos;
    info.pRasterizationState = &discarding;
    info.stageCount = 1; /* the vertex shader comes first */
    return vkCreateGraphicsPipelines(device, cache, 1, &info, allocator, pipelines);
}

/* All of them fail, since a name is never worth an error. */
static VkResult set_name(VkDevice device, const VkDebugUtilsObjectNameInfoEXT *info) {
    (void)device;
    (void)info;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

#define LIST(name, ...) REPLACE(name, failing_##name),
const replacement failing_functions[] = {
    REPLACE(vkCreateInstance, create_instance),
    REPLACE(vkDestroyInstance, destroy_instance),
    REPLACE(vkGetDeviceQueue, get_queue),
    REPLACE(vkCreateDebugUtilsMessengerEXT, create_messenger),
    REPLACE(vkCreateGraphicsPipelines, create_pipelines),
    REPLACE(vkSetDebugUtilsObjectNameEXT, set_name),
    DEVICE_OBJECTS(LIST) ORDINARY_CALLS(LIST) CALLS_THAT_FIND_A_LOSS(LIST){0},
};
