/* Reports the device as a discrete GPU, so that the renderer tunes itself for one. */
#include "layer.h"

static void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties) {
    next(device).vkGetPhysicalDeviceProperties(device, properties);
    properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
}

static void get_properties_2(VkPhysicalDevice device, VkPhysicalDeviceProperties2 *properties) {
    next(device).vkGetPhysicalDeviceProperties2(device, properties);
    properties->properties.deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
}

const replacement discrete_gpu_functions[] = {
    REPLACE(vkGetPhysicalDeviceProperties, get_properties),
    REPLACE(vkGetPhysicalDeviceProperties2, get_properties_2),
    {0},
};
