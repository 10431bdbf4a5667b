/* A Vulkan instance and device of Sconce's own, for programs that have none.
 *
 * Threads: one at a time for a device and all its canvases, since they share its queue. */
#ifndef SCONCE_DEVICE_H
#define SCONCE_DEVICE_H

#include "renderer.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_device_desc {
    size_t struct_size;
    /* An index or part of a name from `sconce_list_devices`. NULL prefers a discrete GPU. */
    const char *selector;
    /* Switches on the Khronos validation layers with their synchronization checks, as
     * SCONCE_VALIDATE=1 in the environment does. Their messages go to `log`. */
    bool validate;
    sconce_log log;

    /* For a window: the extensions that your window library needs, and a call that makes its
     * surface. The device owns the surface. */
    const char *const *instance_extensions;
    uint32_t instance_extension_count;
    VkResult (*create_surface)(void *user, VkInstance instance, VkSurfaceKHR *surface);
    void *surface_user;

    PFN_vkGetInstanceProcAddr get_instance_proc_addr; /* NULL opens the system's Vulkan loader */
} sconce_device_desc;

static inline sconce_device_desc sconce_device_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_device_desc, desc);
    return desc;
}

typedef struct sconce_device_info {
    size_t struct_size;
    uint32_t index;
    char name[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE];
    VkPhysicalDeviceType type;
    uint32_t api_version;
    bool validating;
    uint32_t validation_errors, validation_warnings; /* so far */
} sconce_device_info;

static inline sconce_device_info sconce_device_info_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_device_info, info);
    return info;
}

/* The entry point of the system's Vulkan loader, as Sconce finds it; NULL if there is none. Give it
 * to your window library, as with `glfwInitVulkanLoader`, so that both use the same loader. */
SCONCE_API PFN_vkGetInstanceProcAddr sconce_vulkan_loader(void);

/* Calls `visit` for each Vulkan device. Here and below, `desc` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_list_devices(const sconce_device_desc *desc,
                                             void (*visit)(void *user,
                                                           const sconce_device_info *info),
                                             void *user);

typedef struct sconce_device sconce_device;

SCONCE_API sconce_result sconce_device_create(const sconce_device_desc *desc,
                                              sconce_device **device);

/* Destroy its canvases first. NULL is ignored. */
SCONCE_API void sconce_device_destroy(sconce_device *device);

SCONCE_API sconce_result sconce_device_get_info(const sconce_device *device,
                                                sconce_device_info *info);

/* Its Vulkan objects, for Vulkan calls or a renderer of your own. `queue_family` may be NULL; its
 * queue 0 is the one that canvases submit to. */
SCONCE_API sconce_result sconce_device_get_host(const sconce_device *device, sconce_host *host,
                                                uint32_t *queue_family);

#ifdef __cplusplus
}
#endif
#endif
