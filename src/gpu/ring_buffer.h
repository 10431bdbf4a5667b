/* For what may change in every frame. Each frame in flight has a mapped buffer of its own, so a
 * change takes no copy and no barrier, and one frame never waits for the one before. */
#pragma once

#include "gpu/growable_buffer.h"

typedef struct sc_ring_buffer {
    sc_growable_buffer copies[SCONCE_MAX_FRAMES_IN_FLIGHT];
    uint64_t versions[SCONCE_MAX_FRAMES_IN_FLIGHT]; /* of what each holds */
    const sc_buffer *current;                       /* the one written last */
} sc_ring_buffer;

void sc_ring_buffer_init(sc_ring_buffer *ring, sc_buffer_desc desc);
void sc_ring_buffer_free(sc_ring_buffer *ring, sc_frames *frames);

/* Call it in each frame that reads the buffer. `version` stands for the content, which is not
 * written again to a copy that has it. */
sconce_result sc_write_ring_buffer(sc_ring_buffer *ring, sc_frames *frames, const void *bytes,
                                   size_t size, uint64_t version);

/* The same, with a hash of the content as its version. */
sconce_result sc_update_ring_buffer(sc_ring_buffer *ring, sc_frames *frames, const void *bytes,
                                    size_t size);
