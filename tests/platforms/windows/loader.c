/* A vulkan-1.dll for Wine that lets a Windows program ask for validation. Wine's own knows no
 * layers, so `wine-run` switches them on in the Linux loader beneath it. Their messages come up
 * through Wine to the program's messenger, and this only has to keep the request from Wine.
 * Every other function is forwarded by the linker. */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <stdbool.h>
#include <string.h>
#include <vulkan/vulkan_core.h>

static bool is_validation(const char *layer) {
    return layer && strcmp(layer, "VK_LAYER_KHRONOS_validation") == 0;
}

static PFN_vkVoidFunction from_wine(VkInstance instance, const char *name) {
    const PFN_vkVoidFunction entry =
        (PFN_vkVoidFunction)GetProcAddress(LoadLibraryA("winevulkan.dll"), "vkGetInstanceProcAddr");
    return ((PFN_vkGetInstanceProcAddr)entry)(instance, name);
}

#define FROM_WINE(name) ((PFN_##name)from_wine(VK_NULL_HANDLE, #name))

VKAPI_ATTR VkResult VKAPI_CALL vkCreateInstance(const VkInstanceCreateInfo *pCreateInfo,
                                                const VkAllocationCallbacks *pAllocator,
                                                VkInstance *pInstance) {
    VkInstanceCreateInfo info = *pCreateInfo;
    if (info.enabledLayerCount == 1 && is_validation(info.ppEnabledLayerNames[0]))
        info.enabledLayerCount = 0;
    return FROM_WINE(vkCreateInstance)(&info, pAllocator, pInstance);
}

VKAPI_ATTR VkResult VKAPI_CALL vkEnumerateInstanceExtensionProperties(
    const char *pLayerName, uint32_t *pPropertyCount, VkExtensionProperties *pProperties) {
    const char *layer = is_validation(pLayerName) ? NULL : pLayerName;
    return FROM_WINE(vkEnumerateInstanceExtensionProperties)(layer, pPropertyCount, pProperties);
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vkGetInstanceProcAddr(VkInstance instance,
                                                               const char *pName) {
    if (strcmp(pName, "vkCreateInstance") == 0)
        return (PFN_vkVoidFunction)vkCreateInstance;
    if (strcmp(pName, "vkEnumerateInstanceExtensionProperties") == 0)
        return (PFN_vkVoidFunction)vkEnumerateInstanceExtensionProperties;
    return from_wine(instance, pName);
}
