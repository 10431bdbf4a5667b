#include "host.h"

#include <stdlib.h>

#ifdef HOST_WITH_VOLK
#include <volk.c> /* NOLINT(bugprone-suspicious-include): volk is shipped as source */
#endif

static VKAPI_ATTR VkBool32 VKAPI_CALL count_message(
    VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
    const VkDebugUtilsMessengerCallbackDataEXT *data, void *device) {
    if (((host_device *)device)->messages++ < 3) /* a failed test leaves every object behind */
        print_error("severity %#x, type %#x: %s\n", severity, types, data->pMessage);
    return VK_FALSE;
}

#define EXTENSION(device, name) ((PFN_##name)vkGetInstanceProcAddr((device)->instance, #name))

static uint32_t version_of(const host_device *device) {
    return device->dynamic_rendering ? VK_API_VERSION_1_3 : VK_API_VERSION_1_1;
}

static void create_instance(host_device *device) {
    /* The second also finds the hazards between one submission and the next. */
    setenv("VK_LAYER_ENABLES",
           "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT:"
           "VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT",
           1);
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo =
            INFO(VkApplicationInfo, APPLICATION_INFO, .apiVersion = version_of(device)),
        .enabledLayerCount = 1,
        .ppEnabledLayerNames = (const char *[]){"VK_LAYER_KHRONOS_validation"},
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = (const char *[]){VK_EXT_DEBUG_UTILS_EXTENSION_NAME},
    };
#ifdef HOST_WITH_VOLK
    CHECK(volkInitialize());
    CHECK(vkCreateInstance(&info, NULL, &device->instance));
    volkLoadInstance(device->instance);
#else
    CHECK(vkCreateInstance(&info, NULL, &device->instance));
#endif
    const VkDebugUtilsMessengerCreateInfoEXT messenger = {
        VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        NULL,
        0,
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT |
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
        VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        count_message,
        device};
    CHECK(EXTENSION(device, vkCreateDebugUtilsMessengerEXT)(device->instance, &messenger, NULL,
                                                            &device->messenger));
}

host_device *host_open(bool is_plain) {
    host_device *device = calloc(1, sizeof *device);
    assert_non_null(device);
    device->features.independentBlend = device->dynamic_rendering = !is_plain;
    create_instance(device);
    uint32_t one = 1;
    assert_true(vkEnumeratePhysicalDevices(device->instance, &one, &device->physical) >= 0);
    assert_int_equal(one, 1);
    VkQueueFamilyProperties family;
    vkGetPhysicalDeviceQueueFamilyProperties(device->physical, &one, &family);
    assert_true(family.queueFlags & VK_QUEUE_GRAPHICS_BIT);

    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = is_plain ? NULL
                          : INFO(VkPhysicalDeviceVulkan13Features,
                                 PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, .dynamicRendering = VK_TRUE),
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = INFO(VkDeviceQueueCreateInfo, DEVICE_QUEUE_CREATE_INFO,
                                  .queueCount = 1, .pQueuePriorities = (float[]){1}),
        .pEnabledFeatures = &device->features,
    };
    CHECK(vkCreateDevice(device->physical, &info, NULL, &device->handle));
    vkGetDeviceQueue(device->handle, 0, 0, &device->queue);
    CHECK(vkCreateCommandPool(device->handle,
                              INFO(VkCommandPoolCreateInfo, COMMAND_POOL_CREATE_INFO,
                                   .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT),
                              NULL, &device->pool));
    return device;
}

void host_close(host_device *device) {
    vkDestroyCommandPool(device->handle, device->pool, NULL);
    vkDestroyDevice(device->handle, NULL);
    EXTENSION(device, vkDestroyDebugUtilsMessengerEXT)(device->instance, device->messenger, NULL);
    vkDestroyInstance(device->instance, NULL);
    const unsigned messages = device->messages;
    free(device);
    assert_int_equal(messages, 0);
}

sconce_host host_describe(const host_device *device) {
    sconce_host host = sconce_host_defaults();
    host.get_instance_proc_addr = spy_entry;
    host.instance = device->instance;
    host.physical_device = device->physical;
    host.device = device->handle;
    host.api_version = version_of(device);
    host.features = device->dynamic_rendering ? &device->features : NULL;
    host.dynamic_rendering = host.debug_utils = device->dynamic_rendering;
    return host;
}
