/* Bounds the primitives that a CPU driver holds at once. lavapipe sets them up faster than it
 * fills them, and queues them without limit at some 500 bytes each. Waiting for an event, the one
 * wait that any pass allows, makes it catch up. */
#pragma once

#include "gpu/gpu.h"

/* A zeroed throttle never waits. */
typedef struct sc_throttle {
    uint32_t primitives; /* between two waits */
    VkEvent event;
    bool is_set;
} sc_throttle;

sconce_result sc_throttle_init(sc_throttle *throttle, const sc_gpu *gpu);
void sc_throttle_free(const sc_throttle *throttle, const sc_gpu *gpu);

/* Outside a pass, before the first draw. */
void sc_start_throttle(sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd);

typedef struct sc_draw_call {
    uint32_t first_primitive, primitive_count; /* in each instance */
    uint32_t corners_per_primitive;
    bool is_indexed;
    uint32_t first_instance, instance_count;
} sc_draw_call;

/* Draws in parts if it must. `queued` counts the primitives since the last wait. */
void sc_draw_throttled(const sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd,
                       const sc_draw_call *call, uint32_t *queued);
