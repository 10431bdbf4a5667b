/* Window systems other than X11, and windows that change. */
#include "replacements.h"

static VkResult get_capabilities(VkPhysicalDevice device, VkSurfaceKHR surface,
                                 VkSurfaceCapabilitiesKHR *capabilities) {
    const VkResult result =
        vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device, surface, capabilities);
    if (shim.plain_surface) {
        capabilities->currentExtent = (VkExtent2D){.width = UINT32_MAX, .height = UINT32_MAX};
        capabilities->minImageExtent = (VkExtent2D){.width = 1, .height = 1};
        capabilities->maxImageExtent = (VkExtent2D){.width = 4096, .height = 4096};
        capabilities->minImageCount = capabilities->maxImageCount = 2;
        capabilities->supportedCompositeAlpha = VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR;
    }
    if (shim.minimised)
        capabilities->currentExtent = capabilities->minImageExtent = capabilities->maxImageExtent =
            (VkExtent2D){.width = 0, .height = 0};
    return result;
}

static VkResult list_formats(VkPhysicalDevice device, VkSurfaceKHR surface, uint32_t *count,
                             VkSurfaceFormatKHR *formats) {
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
    if (shim.plain_surface) {
        SHIM_CHECK(info->minImageCount == 2 && info->presentMode == VK_PRESENT_MODE_FIFO_KHR);
        SHIM_CHECK(info->compositeAlpha == VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR);
        SHIM_CHECK(info->imageFormat == VK_FORMAT_B8G8R8A8_UNORM);
        real.minImageCount = 4;
        real.compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;
    }
    shim_share_swapchain(&real);
    shim_seen.swapchains++;
    return vkCreateSwapchainKHR(device, &real, allocator, swapchain);
}

static VkResult maybe_suboptimal(VkResult result) {
    return shim.always_suboptimal && result == VK_SUCCESS ? VK_SUBOPTIMAL_KHR : result;
}

static VkResult acquire(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout,
                        VkSemaphore semaphore, VkFence fence, uint32_t *image) {
    if (shim.minimised || shim.stale_acquires-- > 0)
        return VK_ERROR_OUT_OF_DATE_KHR;
    return maybe_suboptimal(
        vkAcquireNextImageKHR(device, swapchain, timeout, semaphore, fence, image));
}

static VkResult present(VkQueue queue, const VkPresentInfoKHR *info) {
    const VkResult result = vkQueuePresentKHR(shim_presenting_queue(queue), info);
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
    REPLACE(vkAcquireNextImageKHR, acquire),
    REPLACE(vkQueuePresentKHR, present),
    {0},
};
