/* A Vulkan instance that Sconce creates, optionally with the validation layers. */
#pragma once

#include "base/system/platform.h"
#include "gpu/gpu.h"

#include <sconce/device.h>

#define SC_API_VERSION VK_API_VERSION_1_1

typedef struct sc_instance {
    PFN_vkGetInstanceProcAddr get_proc_addr;
    sc_instance_functions vk;
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger;
    sconce_log log;
    bool debug_utils, validating;
    sc_atomic errors, warnings;
    SC_ARRAY(VkPhysicalDevice) devices;
} sc_instance;

/* `instance` must be zeroed and must not move. Free it even after a failure. */
sconce_result sc_instance_init(sc_instance *instance, const sconce_device_desc *desc);
void sc_instance_free(sc_instance *instance);

sconce_device_info sc_describe_device(const sc_instance *instance, uint32_t index);

typedef SC_ARRAY(VkExtensionProperties) sc_extensions;
bool sc_has_extension(const sc_extensions *extensions, const char *name);

/* Vulkan's two-call enumeration, into an array that the caller frees. `length` names a uint32_t for
 * the count. `check` is SC_VULKAN or a macro like it. */
#define SC_ENUMERATE_WITH(check, array, length, function, ...)                                     \
    (check(function(__VA_ARGS__, &(length), NULL)) != SCONCE_OK ||                                 \
             SC_RESIZE(array, length) != SCONCE_OK ||                                              \
             check(function(__VA_ARGS__, &(length), (array).items)) != SCONCE_OK                   \
         ? sconce_last_result()                                                                    \
         : SC_RESIZE(array, SC_MIN(length, (array).count)))
#define SC_ENUMERATE(...) SC_ENUMERATE_WITH(SC_VULKAN, __VA_ARGS__)
