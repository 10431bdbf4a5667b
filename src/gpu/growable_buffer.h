/* A buffer that is replaced by a larger one when its content outgrows it. */
#pragma once

#include "gpu/frames.h"

typedef struct sc_growable_buffer {
    sc_buffer_desc desc; /* `size` is the minimum size */
    sc_buffer *buffer;
} sc_growable_buffer;

/* Reserves `size` bytes. If that takes a new buffer, `*is_new` is set and the contents are lost. */
sconce_result sc_reserve_buffer(sc_frames *frames, sc_growable_buffer *growable, VkDeviceSize size,
                                bool *is_new);

void sc_growable_buffer_free(sc_growable_buffer *growable, sc_frames *frames);
