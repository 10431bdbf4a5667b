#include "gpu/ring_buffer.h"

#include "base/containers/hash.h"

void sc_ring_buffer_init(sc_ring_buffer *ring, sc_buffer_desc desc) {
    *ring = (sc_ring_buffer){0};
    desc.memory = SC_PER_FRAME;
    for (size_t i = 0; i < SC_COUNT(ring->copies); i++)
        ring->copies[i].desc = desc;
}

void sc_ring_buffer_free(sc_ring_buffer *ring, sc_frames *frames) {
    for (size_t i = 0; i < SC_COUNT(ring->copies); i++)
        sc_growable_buffer_free(&ring->copies[i], frames);
}

sconce_result sc_write_ring_buffer(sc_ring_buffer *ring, sc_frames *frames, const void *bytes,
                                   size_t size, uint64_t version) {
    const size_t index = sc_frame_index(frames);
    bool is_new;
    SC_TRY(sc_reserve_buffer(frames, &ring->copies[index], size, &is_new));
    ring->current = ring->copies[index].buffer;
    if (size > 0 && (is_new || ring->versions[index] != version))
        memcpy(ring->current->allocation.mapped, bytes, size);
    ring->versions[index] = version;
    return SCONCE_OK;
}

sconce_result sc_update_ring_buffer(sc_ring_buffer *ring, sc_frames *frames, const void *bytes,
                                    size_t size) {
    return sc_write_ring_buffer(ring, frames, bytes, size, sc_hash(0, bytes, size));
}
