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
    VkResult (*create_surface)(void *user, VkInstance instance, VkSurfaceKHR *surface);
    void *surface_user;
    VkSurfaceKHR surface; /* null off screen, or if a lost one could not be replaced */
    bool surface_is_taken, surface_is_lost;
    sc_queue graphics, present; /* often the same */
    VkPhysicalDeviceFeatures features;
    sconce_host host;
    sc_gpu gpu;
};

/* Destroys the surface, which must have no swapchain, and creates another. After a failure the
 * surface still counts as lost. */
sconce_result sc_replace_surface(sconce_device *device);
