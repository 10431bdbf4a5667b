#include "render/lights/light_buffers.h"

#include "base/containers/hash.h"
#include "render/resources/descriptors.h"
#include "shader/host_library.h"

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

/* The lights that a host shader can bake come last, so that its loop can stop before them. */
static sconce_result write_with_baked(sc_light_buffers *buffers, sc_frames *frames,
                                      const sc_light_plan *plan) {
    sc_light_data lights[SC_UNIFORM_LIGHT_CAPACITY];
    const sc_bake bake = sc_host_bake_of(&plan->bake);
    size_t count = 0;
    SC_FOR_EACH (const sc_light_data, light, plan->uniform) {
        lights[count++] = *light;
    }
    for (uint32_t i = plan->bake.count; i-- > 0;)
        lights[count++] = bake.lights[i];
    buffers->host = (sc_host_uniforms){.bake_id = sc_bake_id(&bake),
                                       .light_count = (int32_t)count,
                                       .unbaked_light_count = (int32_t)(count - bake.count)};
    return sc_update_ring_buffer(&buffers->uniform, frames, lights, count * sizeof lights[0]);
}

sconce_result sc_write_lights(sc_light_buffers *buffers, sc_frames *frames,
                              const sc_light_plan *plan, bool for_host) {
    if (for_host)
        SC_TRY(write_with_baked(buffers, frames, plan));
    else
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
