/* A window's swapchain. */
#pragma once

#include "standalone/device.h"

typedef struct sc_swapchain {
    VkSwapchainKHR handle;
    VkExtent2D size;
    SC_ARRAY(VkImage) images;
    /* One for each image: only getting an image back says that its last presentation is over. */
    SC_ARRAY(VkSemaphore) drawn;
    VkImageUsageFlags usage;
    bool was_optimal; /* at some presentation */
} sc_swapchain;

/* With `srgb`, one whose hardware encodes if the surface has it; without, one that does not. */
sconce_result sc_choose_surface_format(const sconce_device *device, bool srgb,
                                       VkSurfaceFormatKHR *format);

/* Replaces the swapchain, which must be idle. `size` counts only where the window does not decide.
 * The images get as much of `usage` as the surface allows. A window with no area gets none: its
 * handle stays null. */
sconce_result sc_rebuild_swapchain(sc_swapchain *swapchain, const sconce_device *device,
                                   VkSurfaceFormatKHR format, VkExtent2D size,
                                   VkImageUsageFlags usage, bool vsync);
void sc_swapchain_free(sc_swapchain *swapchain, const sconce_device *device);

/* For one that is suboptimal. On some screens, such as a rotated one, a new one would be too. */
bool sc_is_worth_rebuilding(const sc_swapchain *swapchain, const sconce_device *device);
