#include "standalone/device.h"

#include "base/api/descriptor.h"
#include "base/containers/text.h"

#define PORTABILITY_SUBSET "VK_KHR_portability_subset"
#define NO_FAMILY UINT32_MAX

static bool contains_ignoring_case(const char *text, const char *part) {
    for (const char *start = text; *start; start++) {
        size_t matched = 0;
        while (part[matched] && sc_lower(start[matched]) == sc_lower(part[matched]))
            matched++;
        if (!part[matched])
            return true;
    }
    return false;
}

static bool is_selected(const sconce_device_info *info, const char *selector) {
    if (!selector || !*selector)
        return true;
    /* A longer number, such as 4090, is part of a name. */
    const size_t length = strlen(selector);
    const bool is_index = length <= 2 && strspn(selector, "0123456789") == length;
    if (is_index)
        return strtoul(selector, NULL, 10) == info->index;
    return contains_ignoring_case(info->name, selector);
}

/* Higher is better; never 0. */
static int rank_device_type(VkPhysicalDeviceType type) {
    switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return 5;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return 4;
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU: return 3;
    case VK_PHYSICAL_DEVICE_TYPE_CPU: return 1;
    default: return 2;
    }
}

/* Prefers a queue family that can both draw and present. NO_FAMILY means that none was found. */
static sconce_result find_families(const sconce_device *device, VkPhysicalDevice candidate,
                                   uint32_t *graphics, uint32_t *present) {
    const sc_instance_functions *vk = &device->instance.vk;
    VkQueueFamilyProperties families[32];
    uint32_t count = 0;
    vk->vkGetPhysicalDeviceQueueFamilyProperties(candidate, &count, NULL);
    count = SC_MIN(count, (uint32_t)SC_COUNT(families));
    vk->vkGetPhysicalDeviceQueueFamilyProperties(candidate, &count, families);
    *graphics = NO_FAMILY;
    *present = NO_FAMILY;
    for (uint32_t i = 0; i < count; i++) {
        const bool draws = families[i].queueFlags & VK_QUEUE_GRAPHICS_BIT;
        VkBool32 presents = draws;
        if (device->surface)
            SC_TRY(SC_VULKAN(vk->vkGetPhysicalDeviceSurfaceSupportKHR(candidate, i, device->surface,
                                                                      &presents)));
        if (draws)
            *graphics = i;
        if (presents)
            *present = i;
        if (draws && presents)
            break;
    }
    return SCONCE_OK;
}

static sconce_result choose_device(sconce_device *device, const char *selector) {
    const sc_instance *instance = &device->instance;
    bool any_selected = false;
    int best_rank = 0;
    for (uint32_t i = 0; i < instance->devices.count; i++) {
        const sconce_device_info info = sc_describe_device(instance, i);
        if (!is_selected(&info, selector))
            continue;
        any_selected = true;
        uint32_t graphics, present;
        SC_TRY(find_families(device, instance->devices.items[i], &graphics, &present));
        const bool is_usable =
            info.api_version >= SC_API_VERSION && graphics != NO_FAMILY && present != NO_FAMILY;
        const int rank = rank_device_type(info.type);
        if (is_usable && rank > best_rank) {
            best_rank = rank;
            device->index = i;
            device->graphics.family = graphics;
            device->present.family = present;
        }
    }
    SC_REQUIRE(any_selected, "no Vulkan device matches \"%s\": there %s %zu, and device 0 is %s",
               selector, instance->devices.count == 1 ? "is" : "are", instance->devices.count,
               sc_describe_device(instance, 0).name);
    if (best_rank == 0)
        return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "no device%s can draw%s with Vulkan 1.1",
                       selector ? " of that name" : "", device->surface ? " to this window" : "");
    return SCONCE_OK;
}

static VkDeviceQueueCreateInfo one_queue(uint32_t family) {
    static const float priority = 1;
    return (VkDeviceQueueCreateInfo){
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueFamilyIndex = family,
        .queueCount = 1,
        .pQueuePriorities = &priority,
    };
}

static sconce_result create_device(sconce_device *device, VkPhysicalDevice physical,
                                   VkDevice *handle) {
    const sc_instance_functions *vk = &device->instance.vk;
    sc_extensions offered = {0};
    uint32_t offered_count = 0;
    const sconce_result listed = SC_ENUMERATE(
        offered, offered_count, vk->vkEnumerateDeviceExtensionProperties, physical, NULL);
    const char *extensions[2];
    uint32_t count = 0;
    if (device->surface)
        extensions[count++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    if (sc_has_extension(&offered, PORTABILITY_SUBSET)) /* must be enabled if it is offered */
        extensions[count++] = PORTABILITY_SUBSET;
    free(offered.items);
    SC_TRY(listed);

    VkPhysicalDeviceFeatures available;
    vk->vkGetPhysicalDeviceFeatures(physical, &available);
    device->features.samplerAnisotropy = available.samplerAnisotropy;
    device->features.fullDrawIndexUint32 = available.fullDrawIndexUint32;

    const VkDeviceQueueCreateInfo queues[] = {one_queue(device->graphics.family),
                                              one_queue(device->present.family)};
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .queueCreateInfoCount = device->graphics.family == device->present.family ? 1 : 2,
        .pQueueCreateInfos = queues,
        .enabledExtensionCount = count,
        .ppEnabledExtensionNames = extensions,
        .pEnabledFeatures = &device->features,
    };
    return SC_VULKAN(vk->vkCreateDevice(physical, &info, NULL, handle));
}

static sconce_result open_surface(sconce_device *device) {
    return SC_CREATE(
        device->surface,
        device->create_surface(device->surface_user, device->instance.handle, &device->surface));
}

static void close_surface(sconce_device *device) {
    if (device->surface)
        device->instance.vk.vkDestroySurfaceKHR(device->instance.handle, device->surface, NULL);
    device->surface = VK_NULL_HANDLE;
}

sconce_result sc_replace_surface(sconce_device *device) {
    close_surface(device); /* first, since some systems allow a window only one surface */
    SC_TRY(open_surface(device));
    VkBool32 presents = VK_FALSE;
    SC_TRY(SC_VULKAN(device->instance.vk.vkGetPhysicalDeviceSurfaceSupportKHR(
        device->gpu.physical_device, device->present.family, device->surface, &presents)));
    if (!presents)
        return SC_FAIL(
            SCONCE_ERROR_UNSUPPORTED,
            "the window's surface was lost, and the device cannot present to the new one");
    device->surface_is_lost = false;
    return SCONCE_OK;
}

static sconce_result initialize(sconce_device *device, const sconce_device_desc *desc) {
    const sc_instance *instance = &device->instance;
    SC_TRY(sc_instance_init(&device->instance, desc));
    if (desc->create_surface) {
        SC_REQUIRE(instance->vk.vkDestroySurfaceKHR,
                   "device.instance_extensions lacks " VK_KHR_SURFACE_EXTENSION_NAME);
        device->create_surface = desc->create_surface;
        device->surface_user = desc->surface_user;
        SC_TRY(open_surface(device));
    }
    SC_TRY(choose_device(device, desc->selector));

    sconce_host host = sconce_host_defaults();
    host.get_instance_proc_addr = instance->get_proc_addr;
    host.instance = instance->handle;
    host.physical_device = instance->devices.items[device->index];
    host.api_version = SC_API_VERSION;
    host.features = &device->features;
    host.debug_utils = instance->debug_utils;
    host.log = desc->log;
    SC_TRY(create_device(device, host.physical_device, &host.device));
    device->host = host;
    sc_gpu_init(&device->gpu, &host);
    device->gpu.vk.vkGetDeviceQueue(host.device, device->graphics.family, 0,
                                    &device->graphics.handle);
    device->gpu.vk.vkGetDeviceQueue(host.device, device->present.family, 0,
                                    &device->present.handle);
    return SCONCE_OK;
}

sconce_result sconce_device_create(const sconce_device_desc *desc, sconce_device **device) {
    SC_REQUIRE_POINTER(device);
    *device = NULL;
    sconce_device_desc chosen = sconce_device_defaults();
    if (desc)
        SC_TRY(sc_read_descriptor(&chosen, desc, "device"));
    sconce_device *made = calloc(1, sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    const sconce_result result = initialize(made, &chosen);
    if (result == SCONCE_OK)
        *device = made;
    else
        sconce_device_destroy(made);
    return result;
}

void sconce_device_destroy(sconce_device *device) {
    if (!device)
        return;
    if (device->gpu.device)
        device->gpu.vk.vkDestroyDevice(device->gpu.device, NULL);
    close_surface(device);
    sc_instance_free(&device->instance);
    free(device);
}

sconce_result sconce_device_get_info(const sconce_device *device, sconce_device_info *info) {
    SC_REQUIRE_POINTER(device);
    const sconce_device_info found = sc_describe_device(&device->instance, device->index);
    return sc_write_descriptor(info, &found, "info");
}

sconce_result sconce_device_get_host(const sconce_device *device, sconce_host *host,
                                     uint32_t *queue_family) {
    SC_REQUIRE_POINTER(device);
    if (queue_family)
        *queue_family = device->graphics.family;
    return sc_write_descriptor(host, &device->host, "host");
}
