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
    /* A device's index, of one or two digits, or part of its name in any letter case, as
     * `sconce_list_devices` gives them. NULL, the default, prefers a discrete GPU. */
    const char *selector;
    /* Enables the Khronos validation layers with synchronization validation, as SCONCE_VALIDATE=1
     * in the environment does; default false. Their messages go to `log`. */
    bool validate;
    sconce_log log; /* kept until the device is destroyed; default none */

    /* For a window: the instance extensions that your window library needs; default none. */
    const char *const *instance_extensions;
    uint32_t instance_extension_count;
    /* For a window: `sconce_device_create` calls this to make the surface, which the device then
     * owns. If the surface is lost, a canvas destroys it and calls this again, from within
     * `sconce_canvas_create` or a draw. With NULL, the default, the device draws only off screen.
     */
    VkResult (*create_surface)(void *user, VkInstance instance, VkSurfaceKHR *surface);
    void *surface_user; /* passed to `create_surface`; kept until the device is destroyed */

    /* NULL, the default, opens the system's Vulkan loader. Yours must outlive the device. */
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
} sconce_device_desc;

static inline sconce_device_desc sconce_device_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_device_desc, desc);
    return desc;
}

/* The library fills this in. */
typedef struct sconce_device_info {
    size_t struct_size;
    uint32_t index;                              /* from 0, as `selector` takes it */
    char name[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE]; /* the driver's deviceName */
    VkPhysicalDeviceType type;
    uint32_t api_version; /* the device's, as VK_MAKE_API_VERSION packs it */
    bool validating;      /* the validation layers are enabled */
    uint32_t validation_errors, validation_warnings; /* messages since the device was created */
} sconce_device_info;

static inline sconce_device_info sconce_device_info_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_device_info, info);
    return info;
}

/* Returns the entry point of the system's Vulkan loader, or NULL if Sconce finds none. Give it
 * to your window library, as with `glfwInitVulkanLoader`, so that both use the same loader. */
SCONCE_API PFN_vkGetInstanceProcAddr sconce_vulkan_loader(void);

/* Calls `visit` for each Vulkan device; `info` is valid only during that call. Here and below,
 * `desc` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_list_devices(const sconce_device_desc *desc,
                                             void (*visit)(void *user,
                                                           const sconce_device_info *info),
                                             void *user);

typedef struct sconce_device sconce_device;

SCONCE_API sconce_result sconce_device_create(const sconce_device_desc *desc,
                                              sconce_device **device);

/* Destroy the device's canvases first. NULL is ignored. */
SCONCE_API void sconce_device_destroy(sconce_device *device);

SCONCE_API sconce_result sconce_device_get_info(const sconce_device *device,
                                                sconce_device_info *info);

/* Returns the device's Vulkan handles, which it still owns, for Vulkan calls or a renderer of your
 * own. Canvases submit to queue 0 of `queue_family`, which may be NULL. */
SCONCE_API sconce_result sconce_device_get_host(const sconce_device *device, sconce_host *host,
                                                uint32_t *queue_family);

#ifdef __cplusplus
}
#endif
#endif
