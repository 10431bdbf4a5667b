#include "host.h"

host_pass_desc host_pass_defaults(void) {
    return (host_pass_desc){.colors = {VK_FORMAT_R32G32B32A32_SFLOAT},
                            .depth = VK_FORMAT_D32_SFLOAT,
                            .samples = VK_SAMPLE_COUNT_1_BIT,
                            .frames_in_flight = 1};
}

static VkDeviceMemory allocate(const host_device *device, VkMemoryRequirements needs,
                               VkMemoryPropertyFlags flags) {
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(device->physical, &memory);
    uint32_t type = 0;
    while (!(needs.memoryTypeBits & 1U << type) || ~memory.memoryTypes[type].propertyFlags & flags)
        type++;
    VkDeviceMemory made;
    CHECK(vkAllocateMemory(device->handle,
                           INFO(VkMemoryAllocateInfo, MEMORY_ALLOCATE_INFO,
                                .allocationSize = needs.size, .memoryTypeIndex = type),
                           NULL, &made));
    return made;
}

host_buffer host_create_buffer(const host_device *device, const void *bytes, size_t size) {
    host_buffer buffer;
    CHECK(vkCreateBuffer(
        device->handle,
        INFO(VkBufferCreateInfo, BUFFER_CREATE_INFO, .size = size,
             .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT),
        NULL, &buffer.handle));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device->handle, buffer.handle, &needs);
    buffer.memory = allocate(
        device, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(device->handle, buffer.handle, buffer.memory, 0));
    void *mapped;
    CHECK(vkMapMemory(device->handle, buffer.memory, 0, size, 0, &mapped));
    memcpy(mapped, bytes, size);
    return buffer;
}

void host_destroy_buffer(const host_device *device, host_buffer buffer) {
    vkDestroyBuffer(device->handle, buffer.handle, NULL);
    vkFreeMemory(device->handle, buffer.memory, NULL);
}

static host_image create_image(const host_pass *pass, VkFormat format,
                               VkSampleCountFlagBits samples) {
    VkDevice device = pass->device->handle;
    VkImageAspectFlags aspect = VK_IMAGE_ASPECT_COLOR_BIT;
    VkImageUsageFlags usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT |
                              (samples == 1 ? VK_IMAGE_USAGE_SAMPLED_BIT : 0) |
                              VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    if (format == pass->desc.depth) {
        aspect = VK_IMAGE_ASPECT_DEPTH_BIT | (pass->has_stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
        usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    }
    host_image image;
    CHECK(vkCreateImage(device,
                        INFO(VkImageCreateInfo, IMAGE_CREATE_INFO, .imageType = VK_IMAGE_TYPE_2D,
                             .format = format, .extent = {SIDE, SIDE, 1}, .mipLevels = 1,
                             .arrayLayers = 1, .samples = samples, .usage = usage),
                        NULL, &image.handle));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(device, image.handle, &needs);
    image.memory = allocate(pass->device, needs, 0);
    CHECK(vkBindImageMemory(device, image.handle, image.memory, 0));
    CHECK(vkCreateImageView(device,
                            INFO(VkImageViewCreateInfo, IMAGE_VIEW_CREATE_INFO,
                                 .image = image.handle, .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                 .format = format, .subresourceRange = {aspect, 0, 1, 0, 1}),
                            NULL, &image.view));
    return image;
}

static void destroy_image(VkDevice device, host_image image) {
    vkDestroyImageView(device, image.view, NULL);
    vkDestroyImage(device, image.handle, NULL);
    vkFreeMemory(device, image.memory, NULL);
}

/* With two subpasses the first is depth-only, so a pipeline for the wrong subpass would fail. */
static void create_render_pass(host_pass *pass) {
    const uint32_t count = pass->color_count;
    VkAttachmentDescription attachments[HOST_MAX_COLORS + 1];
    VkAttachmentReference references[HOST_MAX_COLORS + 1];
    VkImageView views[HOST_MAX_COLORS + 1];
    for (uint32_t i = 0; i <= count; i++) {
        const VkImageLayout layout = i < count ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
                                               : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
        attachments[i] =
            (VkAttachmentDescription){.format = i < count ? pass->desc.colors[i] : pass->desc.depth,
                                      .samples = pass->desc.samples,
                                      .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                      .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                      .initialLayout = layout,
                                      .finalLayout = layout};
        references[i] = (VkAttachmentReference){i, layout};
        views[i] = i < count ? pass->colors[i].view : pass->depth.view;
    }
    const VkSubpassDescription subpasses[] = {
        {.pDepthStencilAttachment = &references[count]},
        {.colorAttachmentCount = count,
         .pColorAttachments = references,
         .pDepthStencilAttachment = &references[count]},
    };
    const VkAccessFlags access =
        VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
    const VkPipelineStageFlags tests =
        VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
    const uint32_t before = pass->desc.kind == SECOND_SUBPASS;
    CHECK(vkCreateRenderPass(
        pass->device->handle,
        INFO(VkRenderPassCreateInfo, RENDER_PASS_CREATE_INFO, .attachmentCount = count + 1,
             .pAttachments = attachments, .subpassCount = 1 + before,
             .pSubpasses = subpasses + 1 - before, .dependencyCount = before,
             .pDependencies = &(VkSubpassDependency){0, 1, tests, tests, access, access, 0}),
        NULL, &pass->handle));
    CHECK(
        vkCreateFramebuffer(pass->device->handle,
                            INFO(VkFramebufferCreateInfo, FRAMEBUFFER_CREATE_INFO,
                                 .renderPass = pass->handle, .attachmentCount = count + 1,
                                 .pAttachments = views, .width = SIDE, .height = SIDE, .layers = 1),
                            NULL, &pass->framebuffer));
}

static void create_frame(const host_device *device, host_frame *frame) {
    CHECK(vkAllocateCommandBuffers(device->handle,
                                   INFO(VkCommandBufferAllocateInfo, COMMAND_BUFFER_ALLOCATE_INFO,
                                        .commandPool = device->pool, .commandBufferCount = 1),
                                   &frame->cmd));
    CHECK(vkCreateBuffer(device->handle,
                         INFO(VkBufferCreateInfo, BUFFER_CREATE_INFO,
                              .size = HOST_MAX_COLORS * sizeof(picture),
                              .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT),
                         NULL, &frame->readback));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device->handle, frame->readback, &needs);
    frame->memory = allocate(device, needs, VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(device->handle, frame->readback, frame->memory, 0));
    CHECK(vkMapMemory(device->handle, frame->memory, 0, VK_WHOLE_SIZE, 0, &frame->bytes));
}

void host_create_pass(host_pass *pass, const host_device *device, host_pass_desc desc) {
    *pass = (host_pass){device, desc, .has_stencil = desc.depth > VK_FORMAT_S8_UINT};
    for (uint32_t i = 0; i < HOST_MAX_COLORS && desc.colors[i]; i++)
        pass->colors[pass->color_count++] = create_image(pass, desc.colors[i], desc.samples);
    pass->depth = create_image(pass, desc.depth, desc.samples);
    pass->resolved = create_image(pass, desc.colors[0], VK_SAMPLE_COUNT_1_BIT);
    if (desc.kind != DYNAMIC_RENDERING)
        create_render_pass(pass);
    for (uint32_t i = 0; i < desc.frames_in_flight; i++)
        create_frame(device, &pass->frames[i]);
    host_create_pipeline(pass);
}

void host_destroy_pass(host_pass *pass) {
    VkDevice device = pass->device->handle;
    for (host_frame *frame = pass->frames; frame < pass->frames + pass->desc.frames_in_flight;
         frame++) {
        vkFreeCommandBuffers(device, pass->device->pool, 1, &frame->cmd);
        vkDestroyBuffer(device, frame->readback, NULL);
        vkFreeMemory(device, frame->memory, NULL);
    }
    vkDestroyPipeline(device, pass->pipeline, NULL);
    vkDestroyPipelineLayout(device, pass->layout, NULL);
    vkDestroyFramebuffer(device, pass->framebuffer, NULL);
    vkDestroyRenderPass(device, pass->handle, NULL);
    for (uint32_t i = 0; i < pass->color_count; i++)
        destroy_image(device, pass->colors[i]);
    destroy_image(device, pass->depth);
    destroy_image(device, pass->resolved);
}

sconce_target host_target(const host_pass *pass) {
    sconce_target target = sconce_target_defaults(pass->desc.colors[0], pass->desc.depth);
    memcpy(target.color_formats, pass->desc.colors, sizeof pass->desc.colors);
    target.color_count = pass->color_count;
    target.color_index = pass->desc.color_index;
    target.render_pass = pass->handle;
    target.subpass = pass->desc.kind == SECOND_SUBPASS;
    if (pass->has_stencil && !pass->handle)
        target.stencil_format = pass->desc.depth;
    target.samples = pass->desc.samples;
    target.reversed_z = pass->desc.reversed_z;
    return target;
}
