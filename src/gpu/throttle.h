/* Limits the work that a CPU driver queues. lavapipe bins primitives on one thread, and queues them
 * without limit at about 500 bytes each. Writing a timestamp makes its rasterizer threads start on
 * the queue. Waiting for an event, the only wait allowed in any render pass, drains it. */
#pragma once

#include "gpu/gpu.h"

/* A zeroed throttle never waits. */
typedef struct sc_throttle {
    uint32_t primitives; /* between two waits */
    VkEvent event;
    bool is_set;
    VkQueryPool timestamps; /* never read */
    uint32_t written_timestamps;
} sc_throttle;

sconce_result sc_throttle_init(sc_throttle *throttle, const sc_gpu *gpu);
void sc_throttle_free(const sc_throttle *throttle, const sc_gpu *gpu);

/* Call outside a render pass, before each frame's first draw. */
void sc_start_throttle(sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd);

typedef struct sc_draw_call {
    uint32_t first_primitive, primitive_count; /* in each instance */
    uint32_t corners_per_primitive;
    bool is_indexed;
    uint32_t first_instance, instance_count;
} sc_draw_call;

/* Splits the draw if necessary. `queued` counts the primitives since the last wait. */
void sc_draw_throttled(sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd,
                       const sc_draw_call *call, uint32_t *queued);
