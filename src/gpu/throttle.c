#include "gpu/throttle.h"

sconce_result sc_throttle_init(sc_throttle *throttle, const sc_gpu *gpu) {
    *throttle = (sc_throttle){.triangles = gpu->tuning.throttled_triangles};
    if (throttle->triangles == 0)
        return SCONCE_OK;
    const VkEventCreateInfo info = {.sType = VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
    return SC_CREATE(throttle->event,
                     gpu->vk.vkCreateEvent(gpu->device, &info, gpu->allocator, &throttle->event));
}

void sc_throttle_free(const sc_throttle *throttle, const sc_gpu *gpu) {
    if (throttle->event)
        gpu->vk.vkDestroyEvent(gpu->device, throttle->event, gpu->allocator);
}

void sc_start_throttle(sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd) {
    if (throttle->event && !throttle->is_set)
        gpu->vk.vkCmdSetEvent(cmd, throttle->event, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT);
    throttle->is_set = true;
}

void sc_draw_throttled(const sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd,
                       uint32_t index_count, uint32_t first_instance, uint32_t instance_count,
                       uint32_t *queued) {
    if (throttle->triangles == 0) {
        gpu->vk.vkCmdDrawIndexed(cmd, index_count, instance_count, 0, 0, first_instance);
        return;
    }
    const uint32_t most_indices = 3 * throttle->triangles;
    const uint32_t most_instances = SC_MAX(most_indices / index_count, 1);
    for (uint32_t instance = 0; instance < instance_count; instance += most_instances) {
        for (uint32_t index = 0; index < index_count; index += most_indices) {
            const uint32_t instances = SC_MIN(instance_count - instance, most_instances);
            const uint32_t indices = SC_MIN(index_count - index, most_indices);
            const uint32_t triangles = indices / 3 * instances;
            if (*queued + triangles > throttle->triangles) {
                gpu->vk.vkCmdWaitEvents(cmd, 1, &throttle->event, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
                                        VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0, NULL, 0, NULL, 0,
                                        NULL);
                *queued = 0;
            }
            gpu->vk.vkCmdDrawIndexed(cmd, indices, instances, index, 0, first_instance + instance);
            *queued += triangles;
        }
    }
}
