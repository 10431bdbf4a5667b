#include "gpu/throttle.h"

enum { FLUSHES_PER_WAIT = 6, TIMESTAMPS = 256 };

sconce_result sc_throttle_init(sc_throttle *throttle, const sc_gpu *gpu) {
    *throttle = (sc_throttle){.primitives = gpu->tuning.throttled_primitives};
    if (throttle->primitives == 0)
        return SCONCE_OK;
    if (gpu->tuning.flushes_by_timestamp) {
        const VkQueryPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                            .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                            .queryCount = TIMESTAMPS};
        SC_TRY(SC_CREATE(
            throttle->timestamps,
            gpu->vk.vkCreateQueryPool(gpu->device, &pool, gpu->allocator, &throttle->timestamps)));
    }
    const VkEventCreateInfo info = {.sType = VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
    return SC_CREATE(throttle->event,
                     gpu->vk.vkCreateEvent(gpu->device, &info, gpu->allocator, &throttle->event));
}

void sc_throttle_free(const sc_throttle *throttle, const sc_gpu *gpu) {
    if (throttle->timestamps)
        gpu->vk.vkDestroyQueryPool(gpu->device, throttle->timestamps, gpu->allocator);
    if (throttle->event)
        gpu->vk.vkDestroyEvent(gpu->device, throttle->event, gpu->allocator);
}

void sc_start_throttle(sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd) {
    if (throttle->event && !throttle->is_set)
        gpu->vk.vkCmdSetEvent(cmd, throttle->event, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT);
    throttle->is_set = true;
    if (throttle->timestamps)
        gpu->vk.vkCmdResetQueryPool(cmd, throttle->timestamps, 0, TIMESTAMPS);
    throttle->written_timestamps = 0;
}

static void draw_part(const sc_gpu *gpu, VkCommandBuffer cmd, const sc_draw_call *part,
                      uint32_t first_primitive) {
    const uint32_t corners = part->primitive_count * part->corners_per_primitive;
    const uint32_t first = (part->first_primitive + first_primitive) * part->corners_per_primitive;
    if (part->is_indexed)
        gpu->vk.vkCmdDrawIndexed(cmd, corners, part->instance_count, first, 0,
                                 part->first_instance);
    else
        gpu->vk.vkCmdDraw(cmd, corners, part->instance_count, first, part->first_instance);
}

static void wait_or_flush(sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd,
                          uint32_t primitives, uint32_t *queued) {
    const uint32_t per_flush = throttle->primitives / FLUSHES_PER_WAIT;
    if (*queued + primitives > throttle->primitives) {
        gpu->vk.vkCmdWaitEvents(cmd, 1, &throttle->event, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
                                VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0, NULL, 0, NULL, 0, NULL);
        *queued = 0;
    } else if (*queued > 0 && (*queued + primitives) / per_flush > *queued / per_flush &&
               throttle->timestamps && throttle->written_timestamps < TIMESTAMPS) {
        gpu->vk.vkCmdWriteTimestamp(cmd, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, throttle->timestamps,
                                    throttle->written_timestamps++);
    }
    *queued += primitives;
}

void sc_draw_throttled(sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd,
                       const sc_draw_call *call, uint32_t *queued) {
    const uint32_t max_primitives = throttle->primitives / FLUSHES_PER_WAIT;
    if (max_primitives == 0) {
        draw_part(gpu, cmd, call, 0);
        return;
    }
    const uint32_t max_instances = SC_MAX(max_primitives / call->primitive_count, 1);
    sc_draw_call part = *call;
    for (uint32_t instance = 0; instance < call->instance_count; instance += max_instances) {
        part.first_instance = call->first_instance + instance;
        part.instance_count = SC_MIN(call->instance_count - instance, max_instances);
        for (uint32_t first = 0; first < call->primitive_count; first += max_primitives) {
            part.primitive_count = SC_MIN(call->primitive_count - first, max_primitives);
            wait_or_flush(throttle, gpu, cmd, part.primitive_count * part.instance_count, queued);
            draw_part(gpu, cmd, &part, first);
        }
    }
}
