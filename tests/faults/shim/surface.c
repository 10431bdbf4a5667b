/* Window systems other than X11, and windows that change. */
#include "replacements.h"

static bool surface_is_lost;
static int live_swapchains;
static VkSwapchainKHR current_swapchain; /* alive and not retired */

/* A lost surface stays lost until it is destroyed. */
static bool finds_surface_lost(void) {
    surface_is_lost |= shim.surface_lost_at > 0 && --shim.surface_lost_at == 0;
    return surface_is_lost || shim.window_is_gone;
}

static void destroy_surface(VkInstance instance, VkSurfaceKHR surface,
                            const VkAllocationCallbacks *allocator) {
    SHIM_CHECK(live_swapchains == 0);
    surface_is_lost = false;
    shim_seen.destroyed_surfaces++;
    vkDestroySurfaceKHR(instance, surface, allocator);
}

static VkResult get_capabilities(VkPhysicalDevice device, VkSurfaceKHR surface,
                                 VkSurfaceCapabilitiesKHR *capabilities) {
    if (finds_surface_lost())
        return VK_ERROR_SURFACE_LOST_KHR;
    const VkResult result =
        vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device, surface, capabilities);
    if (shim.plain_surface) {
        capabilities->currentExtent = (VkExtent2D){.width = UINT32_MAX, .height = UINT32_MAX};
        capabilities->minImageExtent = (VkExtent2D){.width = 1, .height = 1};
        capabilities->maxImageExtent = (VkExtent2D){.width = 4096, .height = 4096};
        capabilities->minImageCount = capabilities->maxImageCount = 2;
        capabilities->supportedUsageFlags = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
        capabilities->supportedCompositeAlpha = VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR;
    }
    if (shim.minimised)
        capabilities->currentExtent = capabilities->minImageExtent = capabilities->maxImageExtent =
            (VkExtent2D){.width = 0, .height = 0};
    return result;
}

static VkResult list_formats(VkPhysicalDevice device, VkSurfaceKHR surface, uint32_t *count,
                             VkSurfaceFormatKHR *formats) {
    if (finds_surface_lost())
        return VK_ERROR_SURFACE_LOST_KHR;
    if (!shim.plain_surface)
        return vkGetPhysicalDeviceSurfaceFormatsKHR(device, surface, count, formats);
    *count = 2;
    if (formats) {
        formats[0] = (VkSurfaceFormatKHR){.format = VK_FORMAT_R16G16B16A16_SFLOAT,
                                          .colorSpace = VK_COLOR_SPACE_EXTENDED_SRGB_LINEAR_EXT};
        formats[1] = (VkSurfaceFormatKHR){.format = VK_FORMAT_B8G8R8A8_UNORM,
                                          .colorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR};
    }
    return VK_SUCCESS;
}

static VkResult list_modes(VkPhysicalDevice device, VkSurfaceKHR surface, uint32_t *count,
                           VkPresentModeKHR *modes) {
    if (finds_surface_lost())
        return VK_ERROR_SURFACE_LOST_KHR;
    const VkResult result =
        vkGetPhysicalDeviceSurfacePresentModesKHR(device, surface, count, modes);
    for (uint32_t i = 0; shim.plain_surface && modes && i < *count; i++)
        modes[i] = VK_PRESENT_MODE_FIFO_KHR;
    return result;
}

static VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                                 const VkAllocationCallbacks *allocator,
                                 VkSwapchainKHR *swapchain) {
    VkSwapchainCreateInfoKHR real = *info;
    SHIM_CHECK(!shim.minimised);
    SHIM_CHECK(info->oldSwapchain == current_swapchain);
    shim_seen.old_swapchains += info->oldSwapchain != VK_NULL_HANDLE;
    current_swapchain = VK_NULL_HANDLE; /* even if the creation fails */
    if (finds_surface_lost())
        return VK_ERROR_SURFACE_LOST_KHR;
    if (shim.failed_swapchains-- > 0)
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    if (shim.plain_surface) {
        SHIM_CHECK(info->minImageCount == 2 && info->presentMode == VK_PRESENT_MODE_FIFO_KHR);
        SHIM_CHECK(info->compositeAlpha == VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR);
        SHIM_CHECK(info->imageFormat == VK_FORMAT_B8G8R8A8_UNORM);
        SHIM_CHECK(info->imageUsage == VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
        real.minImageCount = 4;
        real.compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;
    }
    shim_share_swapchain(&real);
    shim_seen.swapchains++;
    const VkResult result = vkCreateSwapchainKHR(device, &real, allocator, swapchain);
    if (result == VK_SUCCESS) {
        current_swapchain = *swapchain;
        live_swapchains++;
    }
    return result;
}

static void destroy_swapchain(VkDevice device, VkSwapchainKHR swapchain,
                              const VkAllocationCallbacks *allocator) {
    live_swapchains--;
    if (swapchain == current_swapchain)
        current_swapchain = VK_NULL_HANDLE;
    vkDestroySwapchainKHR(device, swapchain, allocator);
}

static VkResult maybe_suboptimal(VkResult result) {
    return shim.always_suboptimal && result == VK_SUCCESS ? VK_SUBOPTIMAL_KHR : result;
}

static VkResult acquire(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout,
                        VkSemaphore semaphore, VkFence fence, uint32_t *image) {
    SHIM_CHECK(swapchain == current_swapchain);
    if (finds_surface_lost())
        return VK_ERROR_SURFACE_LOST_KHR;
    if (shim.minimised || shim.stale_acquires-- > 0)
        return VK_ERROR_OUT_OF_DATE_KHR;
    return maybe_suboptimal(
        vkAcquireNextImageKHR(device, swapchain, timeout, semaphore, fence, image));
}

static VkResult present(VkQueue queue, const VkPresentInfoKHR *info) {
    const VkResult result = vkQueuePresentKHR(shim_presenting_queue(queue), info);
    if (finds_surface_lost())
        return VK_ERROR_SURFACE_LOST_KHR;
    if (shim.stale_presents-- > 0)
        return VK_ERROR_OUT_OF_DATE_KHR;
    shim_seen.presents++;
    return maybe_suboptimal(result);
}

const replacement surface_functions[] = {
    REPLACE(vkGetPhysicalDeviceSurfaceCapabilitiesKHR, get_capabilities),
    REPLACE(vkGetPhysicalDeviceSurfaceFormatsKHR, list_formats),
    REPLACE(vkGetPhysicalDeviceSurfacePresentModesKHR, list_modes),
    REPLACE(vkCreateSwapchainKHR, create_swapchain),
    REPLACE(vkDestroySwapchainKHR, destroy_swapchain),
    REPLACE(vkDestroySurfaceKHR, destroy_surface),
    REPLACE(vkAcquireNextImageKHR, acquire),
    REPLACE(vkQueuePresentKHR, present),
    {0},
};
