/* A buffer for data that may change every frame. Each frame in flight has its own mapped copy, so
 * an update needs no transfer and no barrier, and a frame never waits for the previous one. */
#pragma once

#include "gpu/growable_buffer.h"

typedef struct sc_ring_buffer {
    sc_growable_buffer copies[SCONCE_MAX_FRAMES_IN_FLIGHT];
    uint64_t versions[SCONCE_MAX_FRAMES_IN_FLIGHT]; /* of each copy's contents */
    const sc_buffer *current;                       /* the copy written last */
} sc_ring_buffer;

void sc_ring_buffer_init(sc_ring_buffer *ring, sc_buffer_desc desc);
void sc_ring_buffer_free(sc_ring_buffer *ring, sc_frames *frames);

/* Call in every frame that reads the buffer. `version` identifies the contents, and the write is
 * skipped if this frame's copy already has that version. */
sconce_result sc_write_ring_buffer(sc_ring_buffer *ring, sc_frames *frames, const void *bytes,
                                   size_t size, uint64_t version);

/* sc_write_ring_buffer, with a hash of the contents as the version. */
sconce_result sc_update_ring_buffer(sc_ring_buffer *ring, sc_frames *frames, const void *bytes,
                                    size_t size);
