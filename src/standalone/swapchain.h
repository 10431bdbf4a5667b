/* A window's swapchain. */
#pragma once

#include "standalone/device.h"

typedef struct sc_swapchain {
    VkSwapchainKHR handle;
    VkExtent2D size;
    SC_ARRAY(VkImage) images;
    /* A semaphore per image, because only reacquiring an image shows that its presentation is
     * over. */
    SC_ARRAY(VkSemaphore) drawn;
    VkImageUsageFlags usage;
    bool was_optimal; /* at least one presentation returned VK_SUCCESS */
} sc_swapchain;

/* Works as sc_check_vulkan does, and also notes a lost surface in `device`. So do the functions
 * below that return a result. */
sconce_result sc_check_surface(sconce_device *device, VkResult result, const char *call);

/* Prefers an sRGB format if `srgb` is set, and a UNORM format otherwise. */
sconce_result sc_choose_surface_format(sconce_device *device, bool srgb,
                                       VkSurfaceFormatKHR *format);

/* Recreates the swapchain, which must be idle. `size` applies only if the surface has no size of
 * its own. `usage` is limited to what the surface supports. For a window with no area, the handle
 * stays null. */
sconce_result sc_rebuild_swapchain(sc_swapchain *swapchain, sconce_device *device,
                                   VkSurfaceFormatKHR format, VkExtent2D size,
                                   VkImageUsageFlags usage, bool vsync);
void sc_swapchain_free(sc_swapchain *swapchain, const sconce_device *device);

/* Call after VK_SUBOPTIMAL_KHR. On some screens, such as a rotated one, a new swapchain would be
 * suboptimal too. */
bool sc_is_worth_rebuilding(const sc_swapchain *swapchain, const sconce_device *device);
