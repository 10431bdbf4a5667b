#include "render/lights/light_buffers.h"

#include "base/hash.h"
#include "render/resources/descriptors.h"

void sc_light_buffers_init(sc_light_buffers *buffers, const sc_gpu *gpu) {
    *buffers = (sc_light_buffers){
        .uniform = sc_buffer_for_binding(gpu, SC_BINDING_UNIFORM_LIGHTS),
        .clustered = sc_buffer_for_binding(gpu, SC_BINDING_CLUSTERED_LIGHTS),
    };
}

void sc_light_buffers_free(sc_light_buffers *buffers, sc_frames *frames) {
    sc_growable_buffer_free(&buffers->uniform, frames);
    sc_growable_buffer_free(&buffers->clustered, frames);
}

/* Uploads some lights to their place in the buffer, unless their hash says that they are there. */
static sconce_result upload_run(sc_uploader *uploader, const sc_buffer *buffer,
                                const sc_light_data *lights, size_t first, size_t end,
                                uint64_t *held) {
    const size_t size = (end - first) * sizeof *lights;
    const uint64_t hash = size ? sc_hash(first + 1, lights + first, size) : 0;
    if (hash != *held && size > 0) {
        void *bytes;
        SC_TRY(sc_upload(uploader, buffer, first * sizeof *lights, size, &bytes));
        memcpy(bytes, lights + first, size);
    }
    *held = hash;
    return SCONCE_OK;
}

sconce_result sc_upload_lights(sc_light_buffers *buffers, sc_uploader *uploader,
                               const sc_light_plan *plan) {
    SC_TRY(sc_update_buffer(uploader, &buffers->uniform, plan->uniform.items,
                            plan->uniform.count * sizeof(sc_light_data)));

    const sc_light_data *lights = plan->clustered.items;
    const size_t statics = plan->static_clustered_count, all = plan->clustered.count;
    bool is_new;
    SC_TRY(sc_reserve_buffer(uploader->frames, &buffers->clustered, all * sizeof *lights, &is_new));
    if (is_new)
        buffers->static_hash = buffers->dynamic_hash = 0;
    const sc_buffer *buffer = buffers->clustered.buffer;
    SC_TRY(upload_run(uploader, buffer, lights, 0, statics, &buffers->static_hash));
    return upload_run(uploader, buffer, lights, statics, all, &buffers->dynamic_hash);
}
