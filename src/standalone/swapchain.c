#include "standalone/swapchain.h"

#include "gpu/formats.h"

/* The current extent of a surface that has no size of its own, as on Wayland. */
#define SIZE_FOLLOWS_SWAPCHAIN UINT32_MAX

sconce_result sc_check_surface(sconce_device *device, VkResult result, const char *call) {
    device->surface_is_lost |= result == VK_ERROR_SURFACE_LOST_KHR;
    return sc_check_vulkan(result, call);
}

/* SC_VULKAN for a call that can find the surface of `device` lost. */
#define ON_SURFACE(call) sc_check_surface(device, call, #call)

/* Higher is better; never 0. Each criterion outweighs all later ones together. */
static int rank_surface_format(VkSurfaceFormatKHR offered, bool srgb) {
    const sc_storage storage = sc_storage_of(offered.format);
    int rank = 1;
    if (offered.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR && storage != SC_STORES_FLOAT)
        rank += 4;
    if (storage == (srgb ? SC_STORES_SRGB : SC_STORES_UNORM))
        rank += 2;
    if (offered.format == VK_FORMAT_B8G8R8A8_UNORM || offered.format == VK_FORMAT_R8G8B8A8_UNORM)
        rank += 1;
    return rank;
}

sconce_result sc_choose_surface_format(sconce_device *device, bool srgb,
                                       VkSurfaceFormatKHR *format) {
    SC_ARRAY(VkSurfaceFormatKHR) offered = {0};
    uint32_t count = 0;
    const sconce_result result = SC_ENUMERATE_WITH(
        ON_SURFACE, offered, count, device->instance.vk.vkGetPhysicalDeviceSurfaceFormatsKHR,
        device->gpu.physical_device, device->surface);
    int best_rank = 0;
    SC_FOR_EACH (const VkSurfaceFormatKHR, each, offered) {
        const int rank = rank_surface_format(*each, srgb);
        if (rank > best_rank) {
            best_rank = rank;
            *format = *each;
        }
    }
    free(offered.items);
    SC_TRY(result);
    if (best_rank == 0)
        return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "the window's surface offers no format");
    return SCONCE_OK;
}

static sconce_result choose_present_mode(sconce_device *device, bool vsync,
                                         VkPresentModeKHR *mode) {
    *mode = VK_PRESENT_MODE_FIFO_KHR; /* always supported */
    if (vsync)
        return SCONCE_OK;
    SC_ARRAY(VkPresentModeKHR) offered = {0};
    uint32_t count = 0;
    const sconce_result result = SC_ENUMERATE_WITH(
        ON_SURFACE, offered, count, device->instance.vk.vkGetPhysicalDeviceSurfacePresentModesKHR,
        device->gpu.physical_device, device->surface);
    SC_FOR_EACH (const VkPresentModeKHR, each, offered) {
        if (*each == VK_PRESENT_MODE_IMMEDIATE_KHR)
            *mode = *each;
        if (*each == VK_PRESENT_MODE_MAILBOX_KHR) { /* preferred: it does not tear */
            *mode = *each;
            break;
        }
    }
    free(offered.items);
    return result;
}

static VkExtent2D choose_size(const VkSurfaceCapabilitiesKHR *capabilities, VkExtent2D wanted) {
    if (capabilities->currentExtent.width != SIZE_FOLLOWS_SWAPCHAIN)
        return capabilities->currentExtent;
    const VkExtent2D min_size = capabilities->minImageExtent;
    const VkExtent2D max_size = capabilities->maxImageExtent;
    return (VkExtent2D){
        .width = SC_MIN(SC_MAX(wanted.width, min_size.width), max_size.width),
        .height = SC_MIN(SC_MAX(wanted.height, min_size.height), max_size.height),
    };
}

static uint32_t choose_image_count(const VkSurfaceCapabilitiesKHR *capabilities) {
    const uint32_t count = SC_MAX(capabilities->minImageCount, 3);
    const bool has_limit = capabilities->maxImageCount != 0;
    return has_limit ? SC_MIN(count, capabilities->maxImageCount) : count;
}

static VkSurfaceTransformFlagBitsKHR
choose_transform(const VkSurfaceCapabilitiesKHR *capabilities) {
    if (capabilities->supportedTransforms & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR)
        return VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR;
    return capabilities->currentTransform;
}

/* The lowest supported bit, which is OPAQUE if the surface has it. */
static VkCompositeAlphaFlagBitsKHR choose_alpha(const VkSurfaceCapabilitiesKHR *capabilities) {
    const VkCompositeAlphaFlagsKHR supported = capabilities->supportedCompositeAlpha;
    return (VkCompositeAlphaFlagBitsKHR)(supported & ~(supported - 1));
}

static sconce_result create_swapchain(sc_swapchain *swapchain, sconce_device *device,
                                      VkSwapchainKHR old, VkSurfaceFormatKHR format,
                                      VkExtent2D size, VkImageUsageFlags usage, bool vsync) {
    const sc_gpu *gpu = &device->gpu;
    VkSurfaceCapabilitiesKHR capabilities;
    VkPresentModeKHR mode;
    SC_TRY(ON_SURFACE(gpu->instance.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(
        gpu->physical_device, device->surface, &capabilities)));
    SC_TRY(choose_present_mode(device, vsync, &mode));
    swapchain->size = choose_size(&capabilities, size);
    if (swapchain->size.width == 0 || swapchain->size.height == 0)
        return SCONCE_OK;

    swapchain->usage = usage & capabilities.supportedUsageFlags;
    const bool is_shared = device->graphics.family != device->present.family;
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = device->surface,
        .minImageCount = choose_image_count(&capabilities),
        .imageFormat = format.format,
        .imageColorSpace = format.colorSpace,
        .imageExtent = swapchain->size,
        .imageArrayLayers = 1,
        .imageUsage = swapchain->usage,
        .imageSharingMode = is_shared ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE,
        .queueFamilyIndexCount = is_shared ? 2 : 0,
        .pQueueFamilyIndices = (uint32_t[]){device->graphics.family, device->present.family},
        .preTransform = choose_transform(&capabilities),
        .compositeAlpha = choose_alpha(&capabilities),
        .presentMode = mode,
        .clipped = VK_TRUE,
        .oldSwapchain = old,
    };
    VkSwapchainKHR made;
    SC_TRY(ON_SURFACE(gpu->vk.vkCreateSwapchainKHR(gpu->device, &info, NULL, &made)));
    swapchain->handle = made;
    return SCONCE_OK;
}

sconce_result sc_rebuild_swapchain(sc_swapchain *swapchain, sconce_device *device,
                                   VkSurfaceFormatKHR format, VkExtent2D size,
                                   VkImageUsageFlags usage, bool vsync) {
    const sc_gpu *gpu = &device->gpu;
    sc_swapchain old = *swapchain;
    *swapchain = (sc_swapchain){0};
    const sconce_result result =
        create_swapchain(swapchain, device, old.handle, format, size, usage, vsync);
    /* Even a failed creation retires the old swapchain, which may then never be passed again. */
    sc_swapchain_free(&old, device);
    SC_TRY(result);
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
    if (swapchain->was_optimal)
        return true;
    VkSurfaceCapabilitiesKHR capabilities;
    const VkResult result = device->instance.vk.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(
        device->gpu.physical_device, device->surface, &capabilities);
    if (result != VK_SUCCESS)
        return true;
    const VkExtent2D window = capabilities.currentExtent;
    if (window.width == SIZE_FOLLOWS_SWAPCHAIN)
        return false;
    return window.width != swapchain->size.width || window.height != swapchain->size.height;
}
