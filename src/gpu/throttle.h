/* Bounds the triangles that a CPU driver holds at once. lavapipe sets triangles up faster than it
 * fills them, and queues them without limit at some 500 bytes each. Waiting for an event, the one
 * wait that any pass allows, makes it catch up. */
#pragma once

#include "gpu/gpu.h"

/* A zeroed throttle never waits. */
typedef struct sc_throttle {
    uint32_t triangles; /* between two waits */
    VkEvent event;
    bool is_set;
} sc_throttle;

sconce_result sc_throttle_init(sc_throttle *throttle, const sc_gpu *gpu);
void sc_throttle_free(const sc_throttle *throttle, const sc_gpu *gpu);

/* Outside a pass, before the first draw. */
void sc_start_throttle(sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd);

/* Draws a whole mesh, in parts if it must. `queued` counts the triangles since the last wait. */
void sc_draw_throttled(const sc_throttle *throttle, const sc_gpu *gpu, VkCommandBuffer cmd,
                       uint32_t index_count, uint32_t first_instance, uint32_t instance_count,
                       uint32_t *queued);
