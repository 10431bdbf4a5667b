/* volk loads functions into global pointers. third_party/volk.cmake gives Sconce's copies private
 * names, and they are used only under a lock, as scratch space for filling a table. */
#include <volk_names.h>

#include "gpu/functions.h"

#include "base/system/platform.h"

#include <sconce/device.h>
#include <volk.c> /* NOLINT(bugprone-suspicious-include): volk is shipped as source */

static sc_mutex volk_mutex = SC_MUTEX_UNLOCKED;

PFN_vkGetInstanceProcAddr sconce_vulkan_loader(void) {
    sc_mutex_lock(&volk_mutex);
    const PFN_vkGetInstanceProcAddr entry =
        volkInitialize() == VK_SUCCESS ? vkGetInstanceProcAddr : NULL;
    sc_mutex_unlock(&volk_mutex);
    return entry;
}

void sc_load_instance_functions(PFN_vkGetInstanceProcAddr entry, VkInstance instance,
                                sc_instance_functions *functions) {
    sc_mutex_lock(&volk_mutex);
    volkInitializeCustom(entry);
    if (instance)
        volkLoadInstanceOnly(instance);
#define COPY(name) functions->name = name;
    SC_INSTANCE_FUNCTIONS(COPY)
    sc_mutex_unlock(&volk_mutex);
}

void sc_load_device_functions(PFN_vkGetInstanceProcAddr entry, VkInstance instance, VkDevice device,
                              sc_device_functions *functions) {
    sc_mutex_lock(&volk_mutex);
    volkInitializeCustom(entry);
    volkLoadInstanceOnly(instance);
    volkLoadDeviceTable(functions, device);
    sc_mutex_unlock(&volk_mutex);
}

sconce_result sc_check_vulkan(VkResult result, const char *call) {
    static const struct {
        VkResult theirs;
        sconce_result ours;
        const char *meaning;
    } failures[] = {
        {.theirs = VK_ERROR_OUT_OF_HOST_MEMORY,
         .ours = SCONCE_ERROR_MEMORY,
         .meaning = "out of memory"},
        {.theirs = VK_ERROR_OUT_OF_DEVICE_MEMORY,
         .ours = SCONCE_ERROR_MEMORY,
         .meaning = "out of device memory"},
        {.theirs = VK_ERROR_DEVICE_LOST,
         .ours = SCONCE_ERROR_DEVICE_LOST,
         .meaning = "the device was lost"},
        {.theirs = VK_ERROR_TOO_MANY_OBJECTS,
         .ours = SCONCE_ERROR_LIMIT,
         .meaning = "too many objects"},
        {.theirs = VK_ERROR_INITIALIZATION_FAILED,
         .ours = SCONCE_ERROR_VULKAN,
         .meaning = "initialization failed"},
        {.theirs = VK_ERROR_SURFACE_LOST_KHR,
         .ours = SCONCE_ERROR_VULKAN,
         .meaning = "the window's surface was lost"},
        {.theirs = VK_ERROR_LAYER_NOT_PRESENT,
         .ours = SCONCE_ERROR_UNSUPPORTED,
         .meaning = "a layer is missing"},
        {.theirs = VK_ERROR_EXTENSION_NOT_PRESENT,
         .ours = SCONCE_ERROR_UNSUPPORTED,
         .meaning = "an extension is missing"},
    };
    if (result >= VK_SUCCESS)
        return SCONCE_OK;
    const char *end = call + strcspn(call, "("), *name = end;
    while (name > call && !strchr(".> ", name[-1]))
        name--;
    const int length = (int)(end - name);
    for (size_t i = 0; i < SC_COUNT(failures); i++)
        if (failures[i].theirs == result)
            return SC_FAIL(failures[i].ours, "%.*s: %s", length, name, failures[i].meaning);
    return SC_FAIL(SCONCE_ERROR_VULKAN, "%.*s failed with VkResult %d", length, name, (int)result);
}
