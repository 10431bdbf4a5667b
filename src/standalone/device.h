/* A Vulkan device that Sconce creates, and its queues. */
#pragma once

#include "standalone/instance.h"

typedef struct sc_queue {
    uint32_t family;
    VkQueue handle;
} sc_queue;

struct sconce_device {
    sc_instance instance;
    uint32_t index;
    VkSurfaceKHR surface;
    bool surface_is_taken;
    sc_queue graphics, present; /* often the same */
    VkPhysicalDeviceFeatures features;
    sconce_host host;
    sc_gpu gpu;
};
