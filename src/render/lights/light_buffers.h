/* Device buffers for the lights that are not baked. */
#pragma once

#include "gpu/ring_buffer.h"
#include "shader/light_plan.h"

typedef struct sc_light_buffers {
    sc_ring_buffer uniform, clustered;
    uint64_t static_hash, dynamic_hash; /* of the static and dynamic lights in `clustered` */
    sc_host_uniforms host;              /* only the light fields are set */
} sc_light_buffers;

void sc_light_buffers_init(sc_light_buffers *buffers, const sc_gpu *gpu);
void sc_light_buffers_free(sc_light_buffers *buffers, sc_frames *frames);

/* `for_host` appends the baked lights to the uniform lights, for host shaders. */
sconce_result sc_write_lights(sc_light_buffers *buffers, sc_frames *frames,
                              const sc_light_plan *plan, bool for_host);
