#include "host.h"

#include "require.h"
#include "resources.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LIST = 256 }; /* of any list that Vulkan gives, but for extensions */

/* Vulkan's header has this name only among the provisional ones. */
static const char PORTABILITY_SUBSET[] = "VK_KHR_portability_subset";

/* The layers call on the thread that used Vulkan, which may be one of Sconce's. The flag is only
 * ever set, and is read after those threads have ended. */
static bool validation_failed;

/* 0 for anything but digits. */
static unsigned long read_count(const char *word) {
    const bool is_number = strspn(word, "0123456789") == strlen(word);
    return is_number ? strtoul(word, NULL, 10) : 0;
}

static void read_arguments(application *app, int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--validate") == 0) {
            app->validate = true;
        } else if (strcmp(argv[i], "--frames") == 0 && i + 1 < argc && read_count(argv[i + 1])) {
            i++;
            app->frame_limit = read_count(argv[i]);
        } else {
            fprintf(stderr, "usage: %s [--frames N] [--validate]\n", argv[0]);
            exit(2);
        }
    }
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT types,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data,
                                                 void *user) {
    (void)severity;
    (void)types;
    (void)user;
    fprintf(stderr, "%s: %s\n", data->pMessageIdName ? data->pMessageIdName : "", data->pMessage);
    validation_failed = true;
    return VK_FALSE;
}

static VkResult list_extensions(VkPhysicalDevice device, uint32_t *count,
                                VkExtensionProperties *extensions) {
    if (device)
        return vkEnumerateDeviceExtensionProperties(device, NULL, count, extensions);
    return vkEnumerateInstanceExtensionProperties(NULL, count, extensions);
}

/* Asks about the instance when there is no device. */
static bool has_extension(VkPhysicalDevice device, const char *name) {
    uint32_t count = 0;
    CHECK(list_extensions(device, &count, NULL));
    VkExtensionProperties *extensions = calloc(count + 1, sizeof *extensions);
    require(extensions, "out of memory");
    CHECK(list_extensions(device, &count, extensions));
    bool found = false;
    for (uint32_t i = 0; i < count && !found; i++)
        found = strcmp(extensions[i].extensionName, name) == 0;
    free(extensions);
    return found;
}

static void create_instance(application *app) {
    uint32_t count = 0;
    const char *extensions[MAX_LIST];
    const char **needed = glfwGetRequiredInstanceExtensions(&count);
    require(needed && count + 3 <= MAX_LIST, "no Vulkan driver can draw to a window");
    memcpy(extensions, needed, count * sizeof *needed);
    if (app->validate) {
        extensions[count++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
        extensions[count++] = VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
    }
    /* The loader lists MoltenVK only to a program that asks for portability drivers. */
    VkInstanceCreateFlags flags = 0;
    if (has_extension(VK_NULL_HANDLE, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
        extensions[count++] = VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
        flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
    }

    const VkDebugUtilsMessengerCreateInfoEXT messenger = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = on_message,
    };
    const VkValidationFeatureEnableEXT synchronization =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT features = {
        .sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
        .pNext = &messenger,
        .enabledValidationFeatureCount = 1,
        .pEnabledValidationFeatures = &synchronization,
    };
    const VkApplicationInfo application_info = {
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
        .apiVersion = VK_API_VERSION_1_1,
    };
    const char *const layer = "VK_LAYER_KHRONOS_validation";
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = app->validate ? &features : NULL,
        .flags = flags,
        .pApplicationInfo = &application_info,
        .enabledLayerCount = app->validate ? 1 : 0,
        .ppEnabledLayerNames = &layer,
        .enabledExtensionCount = count,
        .ppEnabledExtensionNames = extensions,
    };
    const VkResult result = vkCreateInstance(&info, NULL, &app->instance);
    require(result != VK_ERROR_LAYER_NOT_PRESENT, "the validation layers are not installed");
    require(result == VK_SUCCESS, "there is no driver for Vulkan 1.1");
    if (app->validate) {
        const PFN_vkCreateDebugUtilsMessengerEXT create =
            (PFN_vkCreateDebugUtilsMessengerEXT)vkGetInstanceProcAddr(
                app->instance, "vkCreateDebugUtilsMessengerEXT");
        CHECK(create(app->instance, &messenger, NULL, &app->messenger));
    }
}

/* The first device with a queue family that both draws and presents, and that family. */
static uint32_t choose_device(application *app) {
    VkPhysicalDevice devices[MAX_LIST];
    uint32_t device_count = MAX_LIST;
    CHECK(vkEnumeratePhysicalDevices(app->instance, &device_count, devices));
    for (uint32_t i = 0; i < device_count; i++) {
        VkQueueFamilyProperties families[MAX_LIST];
        uint32_t count = MAX_LIST;
        app->physical_device = devices[i];
        vkGetPhysicalDeviceQueueFamilyProperties(devices[i], &count, families);
        for (uint32_t family = 0; family < count; family++) {
            VkBool32 presents;
            CHECK(
                vkGetPhysicalDeviceSurfaceSupportKHR(devices[i], family, app->surface, &presents));
            if (presents && families[family].queueFlags & VK_QUEUE_GRAPHICS_BIT)
                return family;
        }
    }
    require(false, "no device can draw to the window");
    return 0;
}

static VkSemaphore create_semaphore(const application *app) {
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    VkSemaphore semaphore;
    CHECK(vkCreateSemaphore(app->device, &info, NULL, &semaphore));
    return semaphore;
}

static void create_frames(application *app, uint32_t family) {
    const VkCommandPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
        .queueFamilyIndex = family,
    };
    CHECK(vkCreateCommandPool(app->device, &pool, NULL, &app->pool));
    const VkCommandBufferAllocateInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = app->pool,
        .commandBufferCount = 1,
    };
    const VkFenceCreateInfo fence = {
        .sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO,
        .flags = VK_FENCE_CREATE_SIGNALED_BIT,
    };
    for (host_frame *frame = app->frames; frame < app->frames + HOST_FRAMES_IN_FLIGHT; frame++) {
        CHECK(vkAllocateCommandBuffers(app->device, &commands, &frame->cmd));
        CHECK(vkCreateFence(app->device, &fence, NULL, &frame->finished));
        frame->acquired = create_semaphore(app);
    }
}

static void create_device(application *app) {
    const uint32_t family = app->queue_family = choose_device(app);
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueFamilyIndex = family,
        .queueCount = 1,
        .pQueuePriorities = &priority,
    };
    /* A device that has the portability subset must have it enabled. */
    const char *const extensions[] = {VK_KHR_SWAPCHAIN_EXTENSION_NAME, PORTABILITY_SUBSET};
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .enabledExtensionCount = has_extension(app->physical_device, PORTABILITY_SUBSET) ? 2 : 1,
        .ppEnabledExtensionNames = extensions,
    };
    CHECK(vkCreateDevice(app->physical_device, &info, NULL, &app->device));
    vkGetDeviceQueue(app->device, family, 0, &app->queue);
    create_frames(app, family);
}

/* Eight bits a channel in the sRGB colour space, with an sRGB format if there is one. A display
 * may list HDR formats first. */
static VkSurfaceFormatKHR choose_color_format(const application *app) {
    static const VkFormat best_first[] = {VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_R8G8B8A8_SRGB,
                                          VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM};
    VkSurfaceFormatKHR offered[MAX_LIST];
    uint32_t count = MAX_LIST;
    CHECK(
        vkGetPhysicalDeviceSurfaceFormatsKHR(app->physical_device, app->surface, &count, offered));
    for (size_t rank = 0; rank < sizeof best_first / sizeof best_first[0]; rank++)
        for (uint32_t i = 0; i < count; i++)
            if (offered[i].format == best_first[rank] &&
                offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
                return offered[i];
    require(false, "the window has no 8-bit format in the sRGB colour space");
    return offered[0];
}

static void create_render_pass(application *app) {
    app->color = choose_color_format(app);
    app->depth_format = VK_FORMAT_D16_UNORM; /* the one that every device has */
    const VkAttachmentReference color = {
        .attachment = 0,
        .layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
    };
    const VkAttachmentReference depth = {
        .attachment = 1,
        .layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
    };
    const VkAttachmentDescription attachments[] = {
        {.format = app->color.format,
         .samples = 1,
         .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
         .finalLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR},
        {.format = app->depth_format,
         .samples = 1,
         .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
         .storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
         .finalLayout = depth.layout},
    };
    const VkSubpassDescription subpass = {
        .colorAttachmentCount = 1, .pColorAttachments = &color, .pDepthStencilAttachment = &depth};
    const VkPipelineStageFlags stages = VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                        VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                        VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const VkAccessFlags writes =
        VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    const VkSubpassDependency after_earlier_frames = {
        .srcSubpass = VK_SUBPASS_EXTERNAL,
        .dstSubpass = 0,
        .srcStageMask = stages,
        .dstStageMask = stages,
        .srcAccessMask = writes,
        .dstAccessMask = writes,
    };
    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = 2,
        .pAttachments = attachments,
        .subpassCount = 1,
        .pSubpasses = &subpass,
        .dependencyCount = 1,
        .pDependencies = &after_earlier_frames,
    };
    CHECK(vkCreateRenderPass(app->device, &info, NULL, &app->render_pass));
}

static VkImageView create_view(const application *app, VkImage image, VkFormat format,
                               VkImageAspectFlags aspect) {
    const VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image,
        .viewType = VK_IMAGE_VIEW_TYPE_2D,
        .format = format,
        .subresourceRange = {.aspectMask = aspect, .levelCount = 1, .layerCount = 1},
    };
    VkImageView view;
    CHECK(vkCreateImageView(app->device, &info, NULL, &view));
    return view;
}

static void create_depth(application *app) {
    const VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = app->depth_format,
        .extent = {.width = app->size.width, .height = app->size.height, .depth = 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = 1,
        .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
    };
    CHECK(vkCreateImage(app->device, &info, NULL, &app->depth));
    VkMemoryRequirements requirements;
    vkGetImageMemoryRequirements(app->device, app->depth, &requirements);
    app->depth_memory = host_allocate(app, requirements, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
    CHECK(vkBindImageMemory(app->device, app->depth, app->depth_memory, 0));
    app->depth_view = create_view(app, app->depth, app->depth_format, VK_IMAGE_ASPECT_DEPTH_BIT);
}

static void create_swapchain(application *app, VkExtent2D window) {
    VkSurfaceCapabilitiesKHR capabilities;
    CHECK(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(app->physical_device, app->surface,
                                                    &capabilities));
    const bool follows_swapchain = capabilities.currentExtent.width == UINT32_MAX;
    app->size = follows_swapchain ? window : capabilities.currentExtent;
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = app->surface,
        .minImageCount = capabilities.minImageCount,
        .imageFormat = app->color.format,
        .imageColorSpace = app->color.colorSpace,
        .imageExtent = app->size,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .preTransform = capabilities.currentTransform,
        .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
        .presentMode = VK_PRESENT_MODE_FIFO_KHR,
    };
    CHECK(vkCreateSwapchainKHR(app->device, &info, NULL, &app->swapchain));
    create_depth(app);

    VkImage images[HOST_MAX_IMAGES];
    CHECK(vkGetSwapchainImagesKHR(app->device, app->swapchain, &app->image_count, NULL));
    require(app->image_count <= HOST_MAX_IMAGES, "the swapchain has too many images");
    CHECK(vkGetSwapchainImagesKHR(app->device, app->swapchain, &app->image_count, images));
    for (uint32_t i = 0; i < app->image_count; i++) {
        host_image *image = &app->images[i];
        image->view = create_view(app, images[i], app->color.format, VK_IMAGE_ASPECT_COLOR_BIT);
        const VkImageView views[] = {image->view, app->depth_view};
        const VkFramebufferCreateInfo framebuffer = {
            .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
            .renderPass = app->render_pass,
            .attachmentCount = 2,
            .pAttachments = views,
            .width = app->size.width,
            .height = app->size.height,
            .layers = 1,
        };
        CHECK(vkCreateFramebuffer(app->device, &framebuffer, NULL, &image->framebuffer));
        image->drawn = create_semaphore(app);
    }
    app->is_stale = false;
}

static void destroy_swapchain(const application *app) {
    for (const host_image *image = app->images; image < app->images + app->image_count; image++) {
        vkDestroySemaphore(app->device, image->drawn, NULL);
        vkDestroyFramebuffer(app->device, image->framebuffer, NULL);
        vkDestroyImageView(app->device, image->view, NULL);
    }
    vkDestroyImageView(app->device, app->depth_view, NULL);
    vkDestroyImage(app->device, app->depth, NULL);
    vkFreeMemory(app->device, app->depth_memory, NULL);
    vkDestroySwapchainKHR(app->device, app->swapchain, NULL);
}

static void on_resize(GLFWwindow *window, int width, int height) {
    (void)width;
    (void)height;
    ((application *)glfwGetWindowUserPointer(window))->is_stale = true;
}

void host_open(application *app, int argc, char **argv) {
    *app = (application){.is_stale = true};
    read_arguments(app, argc, argv);
#if GLFW_VERSION_MAJOR * 100 + GLFW_VERSION_MINOR >= 304
    glfwInitVulkanLoader(vkGetInstanceProcAddr); /* on macOS its own search may miss the loader */
#endif
    require(glfwInit(), "there is no display");
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    app->window = glfwCreateWindow(800, 500, "Sconce, embedded", NULL, NULL);
    require(app->window, "the window did not open");
    glfwSetWindowUserPointer(app->window, app);
    glfwSetFramebufferSizeCallback(app->window, on_resize);
    create_instance(app);
    CHECK(glfwCreateWindowSurface(app->instance, app->window, NULL, &app->surface));
    create_device(app);
    create_render_pass(app);
}

/* False if the window has no area, or has just changed. */
static bool acquire_image(application *app, const host_frame *frame) {
    int width, height;
    glfwGetFramebufferSize(app->window, &width, &height);
    if (width == 0 || height == 0) {
        glfwWaitEvents();
        return false;
    }
    if (app->is_stale) {
        CHECK(vkDeviceWaitIdle(app->device));
        destroy_swapchain(app);
        create_swapchain(app, (VkExtent2D){.width = (uint32_t)width, .height = (uint32_t)height});
    }
    const VkResult result =
        vkAcquireNextImageKHR(app->device, app->swapchain, UINT64_MAX, frame->acquired,
                              VK_NULL_HANDLE, &app->image_index);
    app->is_stale = result == VK_ERROR_OUT_OF_DATE_KHR;
    require(result >= VK_SUCCESS || app->is_stale, "vkAcquireNextImageKHR failed");
    return !app->is_stale;
}

VkCommandBuffer host_begin_frame(application *app) {
    const host_frame *frame = &app->frames[app->frame_count % HOST_FRAMES_IN_FLIGHT];
    CHECK(vkWaitForFences(app->device, 1, &frame->finished, VK_TRUE, UINT64_MAX));
    do {
        glfwPollEvents();
        if (glfwWindowShouldClose(app->window) ||
            (app->frame_limit && app->frame_count == app->frame_limit))
            return VK_NULL_HANDLE;
    } while (!acquire_image(app, frame));
    CHECK(vkResetFences(app->device, 1, &frame->finished));
    const VkCommandBufferBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    CHECK(vkBeginCommandBuffer(frame->cmd, &begin));
    return frame->cmd;
}

void host_begin_pass(const application *app, VkCommandBuffer cmd, VkClearColorValue background) {
    const VkClearValue clears[] = {{.color = background}, {.depthStencil.depth = 1}};
    const VkRenderPassBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = app->render_pass,
        .framebuffer = app->images[app->image_index].framebuffer,
        .renderArea.extent = app->size,
        .clearValueCount = 2,
        .pClearValues = clears,
    };
    vkCmdBeginRenderPass(cmd, &begin, VK_SUBPASS_CONTENTS_INLINE);
}

void host_set_area(VkCommandBuffer cmd, VkRect2D area) {
    const VkViewport viewport = {
        .x = (float)area.offset.x,
        .y = (float)area.offset.y,
        .width = (float)area.extent.width,
        .height = (float)area.extent.height,
        .maxDepth = 1,
    };
    vkCmdSetViewport(cmd, 0, 1, &viewport);
    vkCmdSetScissor(cmd, 0, 1, &area);
}

void host_end_frame(application *app, VkCommandBuffer cmd) {
    const host_frame *frame = &app->frames[app->frame_count % HOST_FRAMES_IN_FLIGHT];
    app->frame_count++;
    const VkSemaphore *drawn = &app->images[app->image_index].drawn;
    const VkPipelineStageFlags stage = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const VkSubmitInfo submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &frame->acquired,
        .pWaitDstStageMask = &stage,
        .commandBufferCount = 1,
        .pCommandBuffers = &cmd,
        .signalSemaphoreCount = 1,
        .pSignalSemaphores = drawn,
    };
    const VkPresentInfoKHR present = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = drawn,
        .swapchainCount = 1,
        .pSwapchains = &app->swapchain,
        .pImageIndices = &app->image_index,
    };
    vkCmdEndRenderPass(cmd);
    CHECK(vkEndCommandBuffer(cmd));
    CHECK(vkQueueSubmit(app->queue, 1, &submit, frame->finished));
    const VkResult result = vkQueuePresentKHR(app->queue, &present);
    app->is_stale = result == VK_ERROR_OUT_OF_DATE_KHR;
    require(result >= VK_SUCCESS || app->is_stale, "vkQueuePresentKHR failed");
}

int host_close(application *app) {
    destroy_swapchain(app);
    for (host_frame *frame = app->frames; frame < app->frames + HOST_FRAMES_IN_FLIGHT; frame++) {
        vkDestroySemaphore(app->device, frame->acquired, NULL);
        vkDestroyFence(app->device, frame->finished, NULL);
    }
    vkDestroyCommandPool(app->device, app->pool, NULL);
    vkDestroyRenderPass(app->device, app->render_pass, NULL);
    vkDestroyDevice(app->device, NULL);
    vkDestroySurfaceKHR(app->instance, app->surface, NULL);
    if (app->messenger) {
        const PFN_vkDestroyDebugUtilsMessengerEXT destroy =
            (PFN_vkDestroyDebugUtilsMessengerEXT)vkGetInstanceProcAddr(
                app->instance, "vkDestroyDebugUtilsMessengerEXT");
        destroy(app->instance, app->messenger, NULL);
    }
    vkDestroyInstance(app->instance, NULL);
    glfwTerminate();
    printf("%lu frames\n", app->frame_count);
    return validation_failed ? 3 : 0;
}
