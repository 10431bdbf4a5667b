#include "standalone/swapchain.h"

#include "gpu/formats.h"

sconce_result sc_choose_surface_format(const sconce_device *device, bool srgb,
                                       VkSurfaceFormatKHR *format) {
    SC_ARRAY(VkSurfaceFormatKHR) offered = {0};
    uint32_t count = 0;
    const sconce_result result =
        SC_ENUMERATE(offered, count, device->instance.vk.vkGetPhysicalDeviceSurfaceFormatsKHR,
                     device->gpu.physical_device, device->surface);
    int best = 0;
    SC_FOR_EACH (const VkSurfaceFormatKHR, each, offered) {
        const sc_storage storage = sc_storage_of(each->format);
        const bool is_bytes =
            each->format == VK_FORMAT_B8G8R8A8_UNORM || each->format == VK_FORMAT_R8G8B8A8_UNORM;
        const int rank = 1 + is_bytes + 2 * (storage == (srgb ? SC_STORES_SRGB : SC_STORES_UNORM)) +
                         4 * (each->colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR &&
                              storage != SC_STORES_FLOAT);
        if (rank > best) {
            best = rank;
            *format = *each;
        }
    }
    free(offered.items);
    SC_TRY(result);
    return best ? SCONCE_OK
                : SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "the window's surface offers no format");
}

static sconce_result choose_present_mode(const sconce_device *device, bool vsync,
                                         VkPresentModeKHR *mode) {
    VkPresentModeKHR offered[16];
    uint32_t count = SC_COUNT(offered);
    SC_TRY(SC_VULKAN(device->instance.vk.vkGetPhysicalDeviceSurfacePresentModesKHR(
        device->gpu.physical_device, device->surface, &count, offered)));
    *mode = VK_PRESENT_MODE_FIFO_KHR;
    for (uint32_t i = 0; i < count && !vsync && *mode != VK_PRESENT_MODE_MAILBOX_KHR; i++)
        if (offered[i] == VK_PRESENT_MODE_MAILBOX_KHR ||
            offered[i] == VK_PRESENT_MODE_IMMEDIATE_KHR)
            *mode = offered[i];
    return SCONCE_OK;
}

static sconce_result create(sc_swapchain *swapchain, const sconce_device *device,
                            VkSurfaceFormatKHR format, VkExtent2D size, bool vsync) {
    const sc_gpu *gpu = &device->gpu;
    VkSurfaceCapabilitiesKHR can;
    VkPresentModeKHR mode;
    SC_TRY(SC_VULKAN(gpu->instance.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(
        gpu->physical_device, device->surface, &can)));
    SC_TRY(choose_present_mode(device, vsync, &mode));
    swapchain->size = can.currentExtent;
    if (can.currentExtent.width == UINT32_MAX) {
        swapchain->size.width =
            SC_MIN(SC_MAX(size.width, can.minImageExtent.width), can.maxImageExtent.width);
        swapchain->size.height =
            SC_MIN(SC_MAX(size.height, can.minImageExtent.height), can.maxImageExtent.height);
    }
    if (swapchain->size.width == 0 || swapchain->size.height == 0)
        return SCONCE_OK;

    const bool is_shared = device->graphics.family != device->present.family;
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = device->surface,
        .minImageCount = SC_MIN(SC_MAX(can.minImageCount, 3),
                                can.maxImageCount ? can.maxImageCount : UINT32_MAX),
        .imageFormat = format.format,
        .imageColorSpace = format.colorSpace,
        .imageExtent = swapchain->size,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .imageSharingMode = is_shared ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE,
        .queueFamilyIndexCount = is_shared ? 2 : 0,
        .pQueueFamilyIndices = (uint32_t[]){device->graphics.family, device->present.family},
        .preTransform = can.supportedTransforms & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                            ? VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                            : can.currentTransform,
        .compositeAlpha = can.supportedCompositeAlpha &
                          -can.supportedCompositeAlpha, /* opaque is the lowest bit */
        .presentMode = mode,
        .clipped = VK_TRUE,
    };
    return SC_CREATE(swapchain->handle,
                     gpu->vk.vkCreateSwapchainKHR(gpu->device, &info, NULL, &swapchain->handle));
}

sconce_result sc_rebuild_swapchain(sc_swapchain *swapchain, const sconce_device *device,
                                   VkSurfaceFormatKHR format, VkExtent2D size, bool vsync) {
    const sc_gpu *gpu = &device->gpu;
    sc_swapchain_free(swapchain, device);
    SC_TRY(create(swapchain, device, format, size, vsync));
    if (!swapchain->handle)
        return SCONCE_OK;
    SC_NAME(gpu, SWAPCHAIN_KHR, swapchain->handle, "window");
    uint32_t count = 0;
    SC_TRY(SC_ENUMERATE(swapchain->images, count, gpu->vk.vkGetSwapchainImagesKHR, gpu->device,
                        swapchain->handle));
    SC_TRY(SC_RESIZE(swapchain->drawn, count));
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    SC_FOR_EACH (VkSemaphore, drawn, swapchain->drawn) {
        SC_TRY(SC_CREATE(*drawn, gpu->vk.vkCreateSemaphore(gpu->device, &info, NULL, drawn)));
    }
    return SCONCE_OK;
}

void sc_swapchain_free(sc_swapchain *swapchain, const sconce_device *device) {
    const sc_gpu *gpu = &device->gpu;
    if (swapchain->handle)
        gpu->vk.vkDestroySwapchainKHR(gpu->device, swapchain->handle, NULL);
    SC_FOR_EACH (const VkSemaphore, drawn, swapchain->drawn) {
        gpu->vk.vkDestroySemaphore(gpu->device, *drawn, NULL);
    }
    free(swapchain->drawn.items);
    free(swapchain->images.items);
    *swapchain = (sc_swapchain){0};
}

bool sc_is_worth_rebuilding(const sc_swapchain *swapchain, const sconce_device *device) {
    VkSurfaceCapabilitiesKHR can;
    if (swapchain->was_optimal ||
        device->instance.vk.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(
            device->gpu.physical_device, device->surface, &can) != VK_SUCCESS)
        return true;
    const VkExtent2D now = can.currentExtent, size = swapchain->size;
    return now.width != UINT32_MAX && (now.width != size.width || now.height != size.height);
}
