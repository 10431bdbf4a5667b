#include "standalone/submissions.h"

static sconce_result init_submission(const sc_gpu *gpu, VkCommandPool pool,
                                     sc_submission *submission) {
    const VkCommandBufferAllocateInfo cmd = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = pool,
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
    const sc_gpu *gpu = &device->gpu;
    submissions->device = device;
    const VkCommandPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
        .queueFamilyIndex = device->graphics.family,
    };
    SC_TRY(SC_CREATE(submissions->pool,
                     gpu->vk.vkCreateCommandPool(gpu->device, &info, NULL, &submissions->pool)));
    for (size_t i = 0; i < SC_CANVAS_FRAMES; i++)
        SC_TRY(init_submission(gpu, submissions->pool, &submissions->ring[i]));
    return SCONCE_OK;
}

void sc_submissions_free(sc_submissions *submissions) {
    if (!submissions->pool)
        return;
    const sc_gpu *gpu = &submissions->device->gpu;
    for (size_t i = 0; i < SC_CANVAS_FRAMES; i++) {
        gpu->vk.vkDestroySemaphore(gpu->device, submissions->ring[i].acquired, NULL);
        gpu->vk.vkDestroyFence(gpu->device, submissions->ring[i].finished, NULL);
    }
    gpu->vk.vkDestroyCommandPool(gpu->device, submissions->pool, NULL);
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
    return SC_VULKAN(gpu->vk.vkBeginCommandBuffer((*next)->cmd, &begin));
}

sconce_result sc_submit(sc_submissions *submissions, VkSemaphore drawn) {
    const sc_gpu *gpu = &submissions->device->gpu;
    sc_submission *submission = &submissions->ring[submissions->count % SC_CANVAS_FRAMES];
    const VkSubmitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
        .waitSemaphoreCount = drawn ? 1 : 0,
        .pWaitSemaphores = &submission->acquired,
        .pWaitDstStageMask = &(VkPipelineStageFlags){VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT},
        .commandBufferCount = 1,
        .pCommandBuffers = &submission->cmd,
        .signalSemaphoreCount = drawn ? 1 : 0,
        .pSignalSemaphores = &drawn,
    };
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
