#include "host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define INFO(type, tag, ...) (&(const type){.sType = VK_STRUCTURE_TYPE_##tag, __VA_ARGS__})
#define CHECK(call) require((call) >= VK_SUCCESS, #call " failed")

enum { MOST = 64 }; /* of any list that Vulkan gives */

static void require(bool holds, const char *otherwise) {
    if (!holds) {
        fprintf(stderr, "embed: %s\n", otherwise);
        exit(1);
    }
}

static void read_arguments(application *app, int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        const char *number = i + 1 < argc ? argv[i + 1] : "";
        if (strcmp(argv[i], "--validate") == 0) {
            app->validate = true;
        } else if (strcmp(argv[i], "--frames") == 0 && !number[strspn(number, "0123456789")] &&
                   strtoul(number, NULL, 10) > 0) {
            app->frame_limit = strtoul(argv[++i], NULL, 10);
        } else {
            fputs("usage: embed [--frames N] [--validate]\n", stderr);
            exit(2);
        }
    }
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT types,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data,
                                                 void *app) {
    (void)severity, (void)types;
    fprintf(stderr, "%s\n", data->pMessage);
    ((application *)app)->validation_messages++;
    return VK_FALSE;
}

static void create_instance(application *app) {
    uint32_t count = 0;
    const char *extensions[MOST];
    const char **needed = glfwGetRequiredInstanceExtensions(&count);
    require(needed && count + 2 <= MOST, "no Vulkan driver can draw to a window");
    memcpy(extensions, needed, count * sizeof *needed);
    extensions[count] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    extensions[count + 1] = VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
    const VkDebugUtilsMessengerCreateInfoEXT *messenger =
        INFO(VkDebugUtilsMessengerCreateInfoEXT, DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
             .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                                VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
             .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
             .pfnUserCallback = on_message, .pUserData = app);
    const VkValidationFeatureEnableEXT synchronization =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT features = {
        VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, messenger, 1, &synchronization, 0, NULL};
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = app->validate ? &features : NULL,
        .pApplicationInfo =
            INFO(VkApplicationInfo, APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_1),
        .enabledLayerCount = app->validate,
        .ppEnabledLayerNames = &(const char *){"VK_LAYER_KHRONOS_validation"},
        .enabledExtensionCount = count + (app->validate ? 2 : 0),
        .ppEnabledExtensionNames = extensions,
    };
    const VkResult result = vkCreateInstance(&info, NULL, &app->instance);
    require(result != VK_ERROR_LAYER_NOT_PRESENT, "the validation layers are not installed");
    require(result == VK_SUCCESS, "there is no driver for Vulkan 1.1");
    if (app->validate) {
        const PFN_vkCreateDebugUtilsMessengerEXT create =
            (PFN_vkCreateDebugUtilsMessengerEXT)vkGetInstanceProcAddr(
                app->instance, "vkCreateDebugUtilsMessengerEXT");
        CHECK(create(app->instance, messenger, NULL, &app->messenger));
    }
}

/* The first device with a queue family that both draws and presents, and that family. */
static uint32_t choose_device(application *app) {
    VkPhysicalDevice devices[MOST];
    uint32_t device_count = MOST;
    CHECK(vkEnumeratePhysicalDevices(app->instance, &device_count, devices));
    for (uint32_t i = 0; i < device_count; i++) {
        VkQueueFamilyProperties families[MOST];
        uint32_t count = MOST;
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

static void create_device(application *app) {
    const uint32_t family = choose_device(app);
    CHECK(vkCreateDevice(
        app->physical_device,
        INFO(VkDeviceCreateInfo, DEVICE_CREATE_INFO, .queueCreateInfoCount = 1,
             .pQueueCreateInfos =
                 INFO(VkDeviceQueueCreateInfo, DEVICE_QUEUE_CREATE_INFO, .queueFamilyIndex = family,
                      .queueCount = 1, .pQueuePriorities = &(float){1}),
             .enabledExtensionCount = 1,
             .ppEnabledExtensionNames = &(const char *){VK_KHR_SWAPCHAIN_EXTENSION_NAME}),
        NULL, &app->device));
    vkGetDeviceQueue(app->device, family, 0, &app->queue);
    const VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL,
                                          VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, family};
    CHECK(vkCreateCommandPool(app->device, &pool, NULL, &app->pool));
    for (host_frame *frame = app->frames; frame < app->frames + HOST_FRAMES_IN_FLIGHT; frame++) {
        CHECK(
            vkAllocateCommandBuffers(app->device,
                                     INFO(VkCommandBufferAllocateInfo, COMMAND_BUFFER_ALLOCATE_INFO,
                                          .commandPool = app->pool, .commandBufferCount = 1),
                                     &frame->cmd));
        CHECK(vkCreateFence(
            app->device,
            INFO(VkFenceCreateInfo, FENCE_CREATE_INFO, .flags = VK_FENCE_CREATE_SIGNALED_BIT), NULL,
            &frame->finished));
        CHECK(vkCreateSemaphore(app->device,
                                INFO(VkSemaphoreCreateInfo, SEMAPHORE_CREATE_INFO, .flags = 0),
                                NULL, &frame->acquired));
    }
}

static void create_render_pass(application *app) {
    uint32_t one = 1; /* Sconce encodes its colours rightly for whichever format comes first */
    CHECK(vkGetPhysicalDeviceSurfaceFormatsKHR(app->physical_device, app->surface, &one,
                                               &app->color));
    app->depth_format = VK_FORMAT_D16_UNORM;
    const VkAttachmentReference color = {0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkAttachmentReference depth = {1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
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
    const VkSubpassDependency earlier = {VK_SUBPASS_EXTERNAL, 0, stages, stages, writes, writes, 0};
    const VkRenderPassCreateInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         NULL,
                                         0,
                                         2,
                                         attachments,
                                         1,
                                         &subpass,
                                         1,
                                         &earlier};
    CHECK(vkCreateRenderPass(app->device, &info, NULL, &app->render_pass));
}

static VkPipelineShaderStageCreateInfo create_stage(const application *app,
                                                    VkShaderStageFlagBits stage,
                                                    const uint32_t *code, size_t size) {
    VkShaderModule module;
    CHECK(vkCreateShaderModule(
        app->device,
        INFO(VkShaderModuleCreateInfo, SHADER_MODULE_CREATE_INFO, .codeSize = size, .pCode = code),
        NULL, &module));
    return *INFO(VkPipelineShaderStageCreateInfo, PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = stage,
                 .module = module, .pName = "main");
}

static void create_pipeline(application *app) {
    static const uint32_t vertex[] = {
#include "ribbon.vert.inc"
    };
    static const uint32_t fragment[] = {
#include "ribbon.frag.inc"
    };
    const VkPipelineShaderStageCreateInfo stages[] = {
        create_stage(app, VK_SHADER_STAGE_VERTEX_BIT, vertex, sizeof vertex),
        create_stage(app, VK_SHADER_STAGE_FRAGMENT_BIT, fragment, sizeof fragment),
    };
    const VkPushConstantRange matrices = {VK_SHADER_STAGE_VERTEX_BIT, 0, 32 * sizeof(float)};
    const VkPipelineLayoutCreateInfo layout = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                               .pushConstantRangeCount = 1,
                                               .pPushConstantRanges = &matrices};
    CHECK(vkCreatePipelineLayout(app->device, &layout, NULL, &app->layout));
    const VkDynamicState dynamic[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkPipelineColorBlendAttachmentState opaque = {.colorWriteMask = 0xF};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .stageCount = 2,
        .pStages = stages,
        .pVertexInputState = INFO(VkPipelineVertexInputStateCreateInfo,
                                  PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, .flags = 0),
        .pInputAssemblyState =
            INFO(VkPipelineInputAssemblyStateCreateInfo, PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                 .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP),
        .pViewportState =
            INFO(VkPipelineViewportStateCreateInfo, PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                 .viewportCount = 1, .scissorCount = 1),
        .pRasterizationState = INFO(VkPipelineRasterizationStateCreateInfo,
                                    PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1),
        .pMultisampleState =
            INFO(VkPipelineMultisampleStateCreateInfo, PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                 .rasterizationSamples = 1),
        .pDepthStencilState =
            INFO(VkPipelineDepthStencilStateCreateInfo, PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                 .depthTestEnable = VK_TRUE, .depthWriteEnable = VK_TRUE,
                 .depthCompareOp = VK_COMPARE_OP_LESS),
        .pColorBlendState =
            INFO(VkPipelineColorBlendStateCreateInfo, PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                 .attachmentCount = 1, .pAttachments = &opaque),
        .pDynamicState = INFO(VkPipelineDynamicStateCreateInfo, PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                              .dynamicStateCount = 2, .pDynamicStates = dynamic),
        .layout = app->layout,
        .renderPass = app->render_pass,
    };
    CHECK(vkCreateGraphicsPipelines(app->device, VK_NULL_HANDLE, 1, &info, NULL, &app->pipeline));
    vkDestroyShaderModule(app->device, stages[0].module, NULL);
    vkDestroyShaderModule(app->device, stages[1].module, NULL);
}

static VkImageView create_view(const application *app, VkImage image, VkFormat format,
                               VkImageAspectFlags aspect) {
    const VkImageViewCreateInfo info = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .image = image,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = format,
                                        .subresourceRange = {aspect, 0, 1, 0, 1}};
    VkImageView view;
    CHECK(vkCreateImageView(app->device, &info, NULL, &view));
    return view;
}

static void create_depth(application *app) {
    const VkImageCreateInfo info = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                    .imageType = VK_IMAGE_TYPE_2D,
                                    .format = app->depth_format,
                                    .extent = {app->size.width, app->size.height, 1},
                                    .mipLevels = 1,
                                    .arrayLayers = 1,
                                    .samples = 1,
                                    .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
    CHECK(vkCreateImage(app->device, &info, NULL, &app->depth));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(app->device, app->depth, &needs);
    VkMemoryAllocateInfo memory = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, needs.size, 0};
    while (!(needs.memoryTypeBits >> memory.memoryTypeIndex & 1U))
        memory.memoryTypeIndex++;
    CHECK(vkAllocateMemory(app->device, &memory, NULL, &app->depth_memory));
    CHECK(vkBindImageMemory(app->device, app->depth, app->depth_memory, 0));
    app->depth_view = create_view(app, app->depth, app->depth_format, VK_IMAGE_ASPECT_DEPTH_BIT);
}

static void create_swapchain(application *app, VkExtent2D window) {
    VkSurfaceCapabilitiesKHR can;
    CHECK(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(app->physical_device, app->surface, &can));
    app->size = can.currentExtent.width == UINT32_MAX ? window : can.currentExtent;
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = app->surface,
        .minImageCount = can.minImageCount,
        .imageFormat = app->color.format,
        .imageColorSpace = app->color.colorSpace,
        .imageExtent = app->size,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .preTransform = can.currentTransform,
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
        const VkFramebufferCreateInfo framebuffer = {VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                                     NULL,
                                                     0,
                                                     app->render_pass,
                                                     2,
                                                     views,
                                                     app->size.width,
                                                     app->size.height,
                                                     1};
        CHECK(vkCreateFramebuffer(app->device, &framebuffer, NULL, &image->framebuffer));
        CHECK(vkCreateSemaphore(app->device,
                                INFO(VkSemaphoreCreateInfo, SEMAPHORE_CREATE_INFO, .flags = 0),
                                NULL, &image->drawn));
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
    (void)width, (void)height;
    ((application *)glfwGetWindowUserPointer(window))->is_stale = true;
}

void host_open(application *app, int argc, char **argv) {
    *app = (application){.is_stale = true};
    read_arguments(app, argc, argv);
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
    create_pipeline(app);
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
        create_swapchain(app, (VkExtent2D){(uint32_t)width, (uint32_t)height});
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
    CHECK(vkBeginCommandBuffer(frame->cmd,
                               INFO(VkCommandBufferBeginInfo, COMMAND_BUFFER_BEGIN_INFO,
                                    .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT)));
    return frame->cmd;
}

void host_begin_pass(const application *app, VkCommandBuffer cmd, VkClearColorValue background) {
    const VkClearValue clears[] = {{.color = background}, {.depthStencil.depth = 1}};
    const VkRenderPassBeginInfo begin = {VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                         NULL,
                                         app->render_pass,
                                         app->images[app->image_index].framebuffer,
                                         {{0, 0}, app->size},
                                         2,
                                         clears};
    vkCmdBeginRenderPass(cmd, &begin, VK_SUBPASS_CONTENTS_INLINE);
}

void host_draw_ribbon(const application *app, VkCommandBuffer cmd, const float view[16],
                      const float projection[16]) {
    const VkViewport viewport = {0, 0, (float)app->size.width, (float)app->size.height, 0, 1};
    const uint32_t size = 16 * sizeof(float);
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, app->pipeline);
    vkCmdSetViewport(cmd, 0, 1, &viewport);
    vkCmdSetScissor(cmd, 0, 1, &(VkRect2D){{0, 0}, app->size});
    vkCmdPushConstants(cmd, app->layout, VK_SHADER_STAGE_VERTEX_BIT, 0, size, view);
    vkCmdPushConstants(cmd, app->layout, VK_SHADER_STAGE_VERTEX_BIT, size, size, projection);
    vkCmdDraw(cmd, 2 * 121, 1, 0, 0);
}

void host_end_frame(application *app, VkCommandBuffer cmd) {
    const host_frame *frame = &app->frames[app->frame_count++ % HOST_FRAMES_IN_FLIGHT];
    const VkSemaphore *drawn = &app->images[app->image_index].drawn;
    const VkPipelineStageFlags stage = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const VkSubmitInfo submit = {
        VK_STRUCTURE_TYPE_SUBMIT_INFO, NULL, 1, &frame->acquired, &stage, 1, &cmd, 1, drawn};
    const VkPresentInfoKHR present = {VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                      NULL,
                                      1,
                                      drawn,
                                      1,
                                      &app->swapchain,
                                      &app->image_index,
                                      NULL};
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
    vkDestroyPipeline(app->device, app->pipeline, NULL);
    vkDestroyPipelineLayout(app->device, app->layout, NULL);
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
    return app->validation_messages ? 3 : 0;
}
