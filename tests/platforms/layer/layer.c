/* Inserts the layer into the loader's call chains. */
#include "layer.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vk_layer.h>

/* An instance or a device, and the way to what lies below this layer. */
typedef struct chain {
    const void *key;
    next_functions functions;
} chain;

enum { MAX_CHAINS = 64 };

static chain chains[MAX_CHAINS];
static pthread_mutex_t chains_lock = PTHREAD_MUTEX_INITIALIZER;

bool is_chosen(const char *alteration) {
    const char *chosen = getenv("SCONCE_ALTERATION");
    return chosen && strcmp(chosen, alteration) == 0;
}

/* A handle begins with the loader's dispatch table, which it shares with its instance or device. */
static const void *key_of(const void *handle) {
    return *(const void *const *)handle;
}

static chain *find_slot(const void *key) {
    for (size_t i = 0; i < MAX_CHAINS; i++)
        if (chains[i].key == key)
            return &chains[i];
    abort();
}

/* A NULL key stands for a free slot. */
static void replace_chain(const void *key, chain with) {
    pthread_mutex_lock(&chains_lock);
    *find_slot(key) = with;
    pthread_mutex_unlock(&chains_lock);
}

next_functions next(const void *handle) {
    pthread_mutex_lock(&chains_lock);
    const next_functions found = find_slot(key_of(handle))->functions;
    pthread_mutex_unlock(&chains_lock);
    return found;
}

/* They are looked up as the object is made. Later, the loader would answer with the top layer's. */
#define LOOK_UP(name) made.functions.name = (PFN_##name)look_up(*handle, #name);

static VkResult create_instance(const VkInstanceCreateInfo *info,
                                const VkAllocationCallbacks *allocator, VkInstance *handle) {
    VkLayerInstanceCreateInfo *link = (VkLayerInstanceCreateInfo *)info->pNext;
    while (link->sType != VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO ||
           link->function != VK_LAYER_LINK_INFO)
        link = (VkLayerInstanceCreateInfo *)link->pNext;
    const PFN_vkGetInstanceProcAddr look_up = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;

    const PFN_vkCreateInstance create = (PFN_vkCreateInstance)look_up(NULL, "vkCreateInstance");
    const VkResult result = create(info, allocator, handle);
    if (result != VK_SUCCESS)
        return result;
    chain made = {.key = key_of(*handle), .functions.vkGetInstanceProcAddr = look_up};
    INSTANCE_FUNCTIONS(LOOK_UP)
    replace_chain(NULL, made);
    return VK_SUCCESS;
}

static void destroy_instance(VkInstance instance, const VkAllocationCallbacks *allocator) {
    const PFN_vkDestroyInstance destroy = next(instance).vkDestroyInstance;
    replace_chain(key_of(instance), (chain){0});
    destroy(instance, allocator);
}

static VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkDevice *handle) {
    VkLayerDeviceCreateInfo *link = (VkLayerDeviceCreateInfo *)info->pNext;
    while (link->sType != VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO ||
           link->function != VK_LAYER_LINK_INFO)
        link = (VkLayerDeviceCreateInfo *)link->pNext;
    const PFN_vkGetDeviceProcAddr look_up = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;

    const VkResult result = next(physical).vkCreateDevice(physical, info, allocator, handle);
    if (result != VK_SUCCESS)
        return result;
    chain made = {.key = key_of(*handle), .functions.vkGetDeviceProcAddr = look_up};
    DEVICE_FUNCTIONS(LOOK_UP)
    replace_chain(NULL, made);
    return VK_SUCCESS;
}

static void destroy_device(VkDevice device, const VkAllocationCallbacks *allocator) {
    if (!device)
        return;
    const PFN_vkDestroyDevice destroy = next(device).vkDestroyDevice;
    replace_chain(key_of(device), (chain){0});
    destroy(device, allocator);
}

static PFN_vkVoidFunction get_instance_function(VkInstance instance, const char *name);
static PFN_vkVoidFunction get_device_function(VkDevice device, const char *name);

static const replacement chain_functions[] = {
    REPLACE(vkGetInstanceProcAddr, get_instance_function),
    REPLACE(vkGetDeviceProcAddr, get_device_function),
    REPLACE(vkCreateInstance, create_instance),
    REPLACE(vkDestroyInstance, destroy_instance),
    REPLACE(vkCreateDevice, create_device),
    REPLACE(vkDestroyDevice, destroy_device),
    {0},
};

/* A function that the driver lacks stays missing. */
static PFN_vkVoidFunction intercept(const char *name, PFN_vkVoidFunction real) {
    const replacement *table =
        is_chosen("discrete-gpu") ? discrete_gpu_functions : driver_fault_functions;
    const PFN_vkVoidFunction own = find_replacement(table, name);
    return real && own ? own : real;
}

static PFN_vkVoidFunction get_instance_function(VkInstance instance, const char *name) {
    const PFN_vkVoidFunction own = find_replacement(chain_functions, name);
    if (own || !instance)
        return own;
    return intercept(name, next(instance).vkGetInstanceProcAddr(instance, name));
}

static PFN_vkVoidFunction get_device_function(VkDevice device, const char *name) {
    const PFN_vkVoidFunction own = find_replacement(chain_functions, name);
    return own ? own : intercept(name, next(device).vkGetDeviceProcAddr(device, name));
}

__attribute__((visibility("default"))) VkResult
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct) {
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = get_instance_function;
    pVersionStruct->pfnGetDeviceProcAddr = get_device_function;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = NULL;
    return VK_SUCCESS;
}
