#include "gpu/pacer.h"

sconce_result sc_pacer_init(sc_pacer *pacer, const sc_gpu *gpu, uint32_t triangles) {
    *pacer = (sc_pacer){.triangles = triangles};
    const VkEventCreateInfo info = {.sType = VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
    return triangles ? SC_CREATE(pacer->event, gpu->vk.vkCreateEvent(gpu->device, &info,
                                                                     gpu->allocator, &pacer->event))
                     : SCONCE_OK;
}

void sc_pacer_free(const sc_pacer *pacer, const sc_gpu *gpu) {
    if (pacer->event)
        gpu->vk.vkDestroyEvent(gpu->device, pacer->event, gpu->allocator);
}

void sc_start_pacer(sc_pacer *pacer, const sc_gpu *gpu, VkCommandBuffer cmd) {
    if (pacer->event && !pacer->is_set)
        gpu->vk.vkCmdSetEvent(cmd, pacer->event, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT);
    pacer->is_set = true;
}

void sc_draw_paced(const sc_pacer *pacer, const sc_gpu *gpu, VkCommandBuffer cmd,
                   uint32_t index_count, uint32_t first_instance, uint32_t instance_count,
                   uint32_t *queued) {
    if (pacer->triangles == 0) {
        gpu->vk.vkCmdDrawIndexed(cmd, index_count, instance_count, 0, 0, first_instance);
        return;
    }
    const uint32_t most_indices = 3 * pacer->triangles,
                   most_instances = SC_MAX(most_indices / index_count, 1);
    for (uint32_t instance = 0; instance < instance_count; instance += most_instances) {
        for (uint32_t index = 0; index < index_count; index += most_indices) {
            const uint32_t instances = SC_MIN(instance_count - instance, most_instances);
            const uint32_t indices = SC_MIN(index_count - index, most_indices),
                           triangles = indices / 3 * instances;
            if (*queued + triangles > pacer->triangles) {
                gpu->vk.vkCmdWaitEvents(cmd, 1, &pacer->event, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
                                        VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0, NULL, 0, NULL, 0,
                                        NULL);
                *queued = 0;
            }
            gpu->vk.vkCmdDrawIndexed(cmd, indices, instances, index, 0, first_instance + instance);
            *queued += triangles;
        }
    }
}
