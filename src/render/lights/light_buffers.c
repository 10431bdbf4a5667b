#include "render/lights/light_buffers.h"

#include "base/hash.h"
#include "render/resources/descriptors.h"

void sc_light_buffers_init(sc_light_buffers *buffers, const sc_gpu *gpu) {
    sc_ring_buffer_init(&buffers->uniform, sc_buffer_for_binding(gpu, SC_BINDING_UNIFORM_LIGHTS));
    sc_ring_buffer_init(&buffers->clustered,
                        sc_buffer_for_binding(gpu, SC_BINDING_CLUSTERED_LIGHTS));
}

void sc_light_buffers_free(sc_light_buffers *buffers, sc_frames *frames) {
    sc_ring_buffer_free(&buffers->uniform, frames);
    sc_ring_buffer_free(&buffers->clustered, frames);
}

static uint64_t hash_lights(const sc_light_data *lights, size_t first, size_t end) {
    return first == end ? 0 : sc_hash(first, lights + first, (end - first) * sizeof *lights);
}

sconce_result sc_write_lights(sc_light_buffers *buffers, sc_frames *frames,
                              const sc_light_plan *plan) {
    SC_TRY(sc_update_ring_buffer(&buffers->uniform, frames, plan->uniform.items,
                                 plan->uniform.count * sizeof(sc_light_data)));

    const sc_light_data *lights = plan->clustered.items;
    const size_t statics = plan->static_clustered_count, all = plan->clustered.count;
    buffers->static_hash = hash_lights(lights, 0, statics);
    buffers->dynamic_hash = hash_lights(lights, statics, all);
    const uint64_t version =
        sc_hash(buffers->static_hash, &buffers->dynamic_hash, sizeof(uint64_t));
    return sc_write_ring_buffer(&buffers->clustered, frames, lights, all * sizeof *lights, version);
}
