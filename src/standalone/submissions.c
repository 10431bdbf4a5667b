#include "standalone/submissions.h"

static sconce_result init_submission(const sconce_device *device, sc_submission *submission) {
    const sc_gpu *gpu = &device->gpu;
    const VkCommandPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
        .queueFamilyIndex = device->graphics.family,
    };
    SC_TRY(SC_CREATE(submission->pool,
                     gpu->vk.vkCreateCommandPool(gpu->device, &pool, NULL, &submission->pool)));
    const VkCommandBufferAllocateInfo cmd = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = submission->pool,
        .level = VK_COMMAND_BUFFER_LEVEL_PRIMARY,
        .commandBufferCount = 1,
    };
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    const VkSemaphoreCreateInfo semaphore = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    SC_TRY(SC_VULKAN(gpu->vk.vkAllocateCommandBuffers(gpu->device, &cmd, &submission->cmd)));
    SC_NAME(gpu, COMMAND_BUFFER, (uintptr_t)submission->cmd, "canvas");
    SC_TRY(SC_CREATE(submission->finished,
                     gpu->vk.vkCreateFence(gpu->device, &fence, NULL, &submission->finished)));
    return SC_CREATE(submission->acquired, gpu->vk.vkCreateSemaphore(gpu->device, &semaphore, NULL,
                                                                     &submission->acquired));
}

sconce_result sc_submissions_init(sc_submissions *submissions, const sconce_device *device) {
    submissions->device = device;
    for (size_t i = 0; i < SC_CANVAS_FRAMES; i++)
        SC_TRY(init_submission(device, &submissions->ring[i]));
    return SCONCE_OK;
}

void sc_submissions_free(sc_submissions *submissions) {
    if (!submissions->device)
        return;
    const sc_gpu *gpu = &submissions->device->gpu;
    for (size_t i = 0; i < SC_CANVAS_FRAMES; i++) {
        gpu->vk.vkDestroySemaphore(gpu->device, submissions->ring[i].acquired, NULL);
        gpu->vk.vkDestroyFence(gpu->device, submissions->ring[i].finished, NULL);
        gpu->vk.vkDestroyCommandPool(gpu->device, submissions->ring[i].pool, NULL);
    }
}

static sconce_result wait_for(const sc_gpu *gpu, sc_submission *submission) {
    if (submission->is_pending)
        SC_TRY(SC_VULKAN(
            gpu->vk.vkWaitForFences(gpu->device, 1, &submission->finished, VK_TRUE, UINT64_MAX)));
    submission->is_pending = false;
    return SCONCE_OK;
}

sconce_result sc_begin_submission(sc_submissions *submissions, sc_submission **next) {
    const sc_gpu *gpu = &submissions->device->gpu;
    *next = &submissions->ring[submissions->count % SC_CANVAS_FRAMES];
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                            .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    SC_TRY(wait_for(gpu, *next));
    SC_TRY(SC_VULKAN(gpu->vk.vkResetFences(gpu->device, 1, &(*next)->finished)));
    SC_TRY(SC_VULKAN(gpu->vk.vkResetCommandPool(gpu->device, (*next)->pool, 0)));
    return SC_VULKAN(gpu->vk.vkBeginCommandBuffer((*next)->cmd, &begin));
}

sconce_result sc_submit(sc_submissions *submissions, VkSemaphore drawn) {
    const sc_gpu *gpu = &submissions->device->gpu;
    sc_submission *submission = &submissions->ring[submissions->count % SC_CANVAS_FRAMES];
    const VkPipelineStageFlags first_write = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    VkSubmitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
        .commandBufferCount = 1,
        .pCommandBuffers = &submission->cmd,
    };
    if (drawn) {
        info.waitSemaphoreCount = 1;
        info.pWaitSemaphores = &submission->acquired;
        info.pWaitDstStageMask = &first_write;
        info.signalSemaphoreCount = 1;
        info.pSignalSemaphores = &drawn;
    }
    SC_TRY(SC_VULKAN(gpu->vk.vkEndCommandBuffer(submission->cmd)));
    SC_TRY(SC_VULKAN(gpu->vk.vkQueueSubmit(submissions->device->graphics.handle, 1, &info,
                                           submission->finished)));
    submission->is_pending = true;
    submissions->count++;
    return SCONCE_OK;
}

sconce_result sc_wait_for_submissions(sc_submissions *submissions) {
    for (size_t i = 0; i < SC_CANVAS_FRAMES; i++)
        SC_TRY(wait_for(&submissions->device->gpu, &submissions->ring[i]));
    return SCONCE_OK;
}
