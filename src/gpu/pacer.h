/* Bounds the triangles that a CPU device holds at once. lavapipe sets triangles up faster than it
 * fills them, and queues them without limit at some 500 bytes each. Waiting for an event, the one
 * wait that any pass allows, makes it catch up. */
#pragma once

#include "gpu/gpu.h"

typedef struct sc_pacer {
    uint32_t triangles; /* between two waits; 0 for no waits */
    VkEvent event;
    bool is_set;
} sc_pacer;

sconce_result sc_pacer_init(sc_pacer *pacer, const sc_gpu *gpu, uint32_t triangles);
void sc_pacer_free(const sc_pacer *pacer, const sc_gpu *gpu);

/* Outside a pass, before the first draw. */
void sc_start_pacer(sc_pacer *pacer, const sc_gpu *gpu, VkCommandBuffer cmd);

/* Draws a whole mesh, in parts if it must. `queued` counts the triangles since the last wait. */
void sc_draw_paced(const sc_pacer *pacer, const sc_gpu *gpu, VkCommandBuffer cmd,
                   uint32_t index_count, uint32_t first_instance, uint32_t instance_count,
                   uint32_t *queued);
