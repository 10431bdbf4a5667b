#include "host.h"

#include <math.h>

typedef struct usage {
    VkImageLayout layout;
    VkPipelineStageFlags stages;
    VkAccessFlags access;
} usage;

static const usage coloring = {
    VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
    VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT};
static const usage testing = {
    VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
    VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
    VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT};
static const usage reading = {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, VK_PIPELINE_STAGE_TRANSFER_BIT,
                              VK_ACCESS_TRANSFER_READ_BIT};
static const usage resolving = {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT};

static usage discarded(usage before) {
    before.layout = VK_IMAGE_LAYOUT_UNDEFINED;
    return before;
}

/* An image barrier only, so that it cannot hide a barrier that Sconce lacks. */
static void transition(VkCommandBuffer cmd, host_image image, VkImageAspectFlags aspect,
                       usage before, usage after) {
    const VkImageMemoryBarrier barrier = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                          NULL,
                                          before.access,
                                          after.access,
                                          before.layout,
                                          after.layout,
                                          0,
                                          0,
                                          image.handle,
                                          {aspect, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(cmd, before.stages, after.stages, 0, 0, NULL, 0, NULL, 1, &barrier);
}

static host_frame *frame_at(host_pass *pass, uint32_t number) {
    return &pass->frames[number % pass->desc.frames_in_flight];
}

static void finish_frames(host_pass *pass, uint32_t count) {
    for (; pass->finished < count; pass->finished++) {
        CHECK(vkQueueSubmit(pass->device->queue, 1,
                            INFO(VkSubmitInfo, SUBMIT_INFO, .commandBufferCount = 1,
                                 .pCommandBuffers = &frame_at(pass, pass->finished)->cmd),
                            VK_NULL_HANDLE));
    }
    CHECK(vkQueueWaitIdle(pass->device->queue));
}

VkCommandBuffer host_begin_frame(host_pass *pass) {
    if (pass->recorded >= pass->desc.frames_in_flight)
        finish_frames(pass, pass->recorded - pass->desc.frames_in_flight + 1);
    VkCommandBuffer cmd = frame_at(pass, pass->recorded)->cmd;
    CHECK(vkBeginCommandBuffer(cmd, INFO(VkCommandBufferBeginInfo, COMMAND_BUFFER_BEGIN_INFO,
                                         .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT)));
    return cmd;
}

static void begin_rendering(const host_pass *pass, VkCommandBuffer cmd,
                            const VkClearValue *clears) {
    const uint32_t count = pass->color_count;
    VkRenderingAttachmentInfo attachments[HOST_MAX_COLORS + 1];
    for (uint32_t i = 0; i <= count; i++)
        attachments[i] = *INFO(VkRenderingAttachmentInfo, RENDERING_ATTACHMENT_INFO,
                               .imageView = i < count ? pass->colors[i].view : pass->depth.view,
                               .imageLayout = i < count ? coloring.layout : testing.layout,
                               .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR, .clearValue = clears[i]);
    vkCmdBeginRendering(
        cmd, INFO(VkRenderingInfo, RENDERING_INFO, .renderArea.extent = {SIDE, SIDE},
                  .layerCount = 1, .colorAttachmentCount = count, .pColorAttachments = attachments,
                  .pDepthAttachment = &attachments[count],
                  .pStencilAttachment = pass->has_stencil ? &attachments[count] : NULL));
}

void host_begin_pass(const host_pass *pass, VkCommandBuffer cmd, VkClearColorValue background) {
    VkClearValue clears[HOST_MAX_COLORS + 1];
    for (uint32_t i = 0; i < pass->color_count; i++) {
        memcpy(&clears[i], i == pass->desc.color_index ? background.float32 : HOST_OTHER_COLOR.c,
               sizeof(rgba));
        transition(cmd, pass->colors[i], VK_IMAGE_ASPECT_COLOR_BIT,
                   discarded(pass->is_unread ? coloring : reading), coloring);
    }
    clears[pass->color_count].depthStencil =
        (VkClearDepthStencilValue){pass->desc.reversed_z ? 0 : 1, HOST_STENCIL};
    transition(cmd, pass->depth,
               VK_IMAGE_ASPECT_DEPTH_BIT | (pass->has_stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0),
               discarded(testing), testing);
    if (pass->handle)
        vkCmdBeginRenderPass(cmd,
                             INFO(VkRenderPassBeginInfo, RENDER_PASS_BEGIN_INFO,
                                  .renderPass = pass->handle, .framebuffer = pass->framebuffer,
                                  .renderArea.extent = {SIDE, SIDE},
                                  .clearValueCount = pass->color_count + 1, .pClearValues = clears),
                             pass->desc.contents);
    else
        begin_rendering(pass, cmd, clears);
    if (pass->desc.kind == SECOND_SUBPASS)
        vkCmdNextSubpass(cmd, VK_SUBPASS_CONTENTS_INLINE);
}

void host_end_frame(host_pass *pass, VkCommandBuffer cmd) {
    const VkImageSubresourceLayers all = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const VkExtent3D extent = {SIDE, SIDE, 1};
    VkBuffer readback = frame_at(pass, pass->recorded++)->readback;
    (pass->handle ? vkCmdEndRenderPass : vkCmdEndRendering)(cmd);
    for (uint32_t i = 0; i < pass->color_count && !pass->is_unread; i++) {
        host_image image = pass->colors[i];
        transition(cmd, image, all.aspectMask, coloring, reading);
        if (pass->desc.samples > 1) {
            const VkImageResolve region = {all, {0}, all, {0}, extent};
            transition(cmd, pass->resolved, all.aspectMask, discarded(reading), resolving);
            vkCmdResolveImage(cmd, image.handle, reading.layout, pass->resolved.handle,
                              resolving.layout, 1, &region);
            image = pass->resolved;
            transition(cmd, image, all.aspectMask, resolving, reading);
        }
        const VkBufferImageCopy region = {i * sizeof(picture), 0, 0, all, {0}, extent};
        vkCmdCopyImageToBuffer(cmd, image.handle, reading.layout, readback, 1, &region);
    }
    vkCmdPipelineBarrier(
        cmd, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 0, NULL, 1,
        INFO(VkBufferMemoryBarrier, BUFFER_MEMORY_BARRIER,
             .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
             .dstAccessMask = VK_ACCESS_HOST_READ_BIT, .buffer = readback, .size = VK_WHOLE_SIZE),
        0, NULL);
    CHECK(vkEndCommandBuffer(cmd));
}

static float from_half(uint16_t bits) {
    const int exponent = bits >> 10 & 31, fraction = bits & 1023;
    const float size = ldexpf((float)(exponent ? 1024 + fraction : 2 * fraction), exponent - 25);
    return bits >> 15 ? -size : size;
}

static float stored_value(VkFormat format, const void *bytes, size_t pixel, size_t channel) {
    /* Integers are read as floats too, since they were cleared to the bits of floats. */
    if (format == VK_FORMAT_R32G32B32A32_SFLOAT || format == VK_FORMAT_R32G32B32A32_UINT)
        return ((const float *)bytes)[4 * pixel + channel];
    if (format == VK_FORMAT_R16G16B16A16_SFLOAT)
        return from_half(((const uint16_t *)bytes)[4 * pixel + channel]);
    if ((format == VK_FORMAT_B8G8R8A8_UNORM || format == VK_FORMAT_B8G8R8A8_SRGB) && channel < 3)
        channel = 2 - channel;
    return (float)((const uint8_t *)bytes)[4 * pixel + channel] / 255;
}

void host_read(host_pass *pass, uint32_t frame, uint32_t attachment, picture *stored) {
    assert_in_range(pass->recorded - frame, 1, pass->desc.frames_in_flight);
    finish_frames(pass, frame + 1);
    const picture *bytes = (const picture *)frame_at(pass, frame)->bytes + attachment;
    for (size_t pixel = 0; pixel < (size_t)SIDE * SIDE; pixel++)
        for (size_t channel = 0; channel < 4; channel++)
            stored->at[pixel / SIDE][pixel % SIDE].c[channel] =
                stored_value(pass->desc.colors[attachment], bytes, pixel, channel);
}
