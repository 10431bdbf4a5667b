/* Vulkan dispatch tables, owned per device. */
#pragma once

#include <volk.h>

#include "base/error.h"

/* volk has a table for device functions, but none for instance functions. */
#define SC_INSTANCE_FUNCTIONS(X)                                                                   \
    X(vkCreateInstance)                                                                            \
    X(vkEnumerateInstanceExtensionProperties)                                                      \
    X(vkDestroyInstance)                                                                           \
    X(vkEnumeratePhysicalDevices)                                                                  \
    X(vkEnumerateDeviceExtensionProperties)                                                        \
    X(vkGetPhysicalDeviceProperties)                                                               \
    X(vkGetPhysicalDeviceFeatures)                                                                 \
    X(vkGetPhysicalDeviceMemoryProperties)                                                         \
    X(vkGetPhysicalDeviceFormatProperties)                                                         \
    X(vkGetPhysicalDeviceQueueFamilyProperties)                                                    \
    X(vkCreateDevice)                                                                              \
    X(vkDestroySurfaceKHR)                                                                         \
    X(vkGetPhysicalDeviceSurfaceSupportKHR)                                                        \
    X(vkGetPhysicalDeviceSurfaceCapabilitiesKHR)                                                   \
    X(vkGetPhysicalDeviceSurfaceFormatsKHR)                                                        \
    X(vkGetPhysicalDeviceSurfacePresentModesKHR)                                                   \
    X(vkCreateDebugUtilsMessengerEXT)                                                              \
    X(vkDestroyDebugUtilsMessengerEXT)                                                             \
    X(vkSetDebugUtilsObjectNameEXT)                                                                \
    X(vkCmdBeginDebugUtilsLabelEXT)                                                                \
    X(vkCmdEndDebugUtilsLabelEXT)

#define SC_FUNCTION_FIELD(name) PFN_##name name;
typedef struct sc_instance_functions {
    SC_INSTANCE_FUNCTIONS(SC_FUNCTION_FIELD)
} sc_instance_functions;

typedef struct VolkDeviceTable sc_device_functions;

/* With no instance yet, only the first two functions are valid. */
void sc_load_instance_functions(PFN_vkGetInstanceProcAddr entry, VkInstance instance,
                                sc_instance_functions *functions);
void sc_load_device_functions(PFN_vkGetInstanceProcAddr entry, VkInstance instance, VkDevice device,
                              sc_device_functions *functions);

/* Converts a VkResult to a sconce_result, and records any error. `call` is the call's source
 * text. */
sconce_result sc_check_vulkan(VkResult result, const char *call);
#define SC_VULKAN(call) sc_check_vulkan(call, #call)

/* For a call that creates `handle`. Nulls the handle on failure, as Vulkan leaves it undefined. */
#define SC_CREATE(handle, call)                                                                    \
    (SC_VULKAN(call) == SCONCE_OK ? SCONCE_OK : ((handle) = VK_NULL_HANDLE, sconce_last_result()))
