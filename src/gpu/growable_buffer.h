/* A device buffer that is replaced by a larger one when its content outgrows it. */
#pragma once

#include "gpu/upload.h"

typedef struct sc_growable_buffer {
    sc_buffer_desc desc; /* its size is the least that the buffer has */
    sc_buffer *buffer;
    uint64_t content_hash; /* of what sc_write_buffer last wrote */
} sc_growable_buffer;

/* Makes room for `size` bytes. If that takes a new buffer, `*is_new` is set and the content is
 * gone. */
sconce_result sc_reserve_buffer(sc_frames *frames, sc_growable_buffer *growable, VkDeviceSize size,
                                bool *is_new);

/* Replaces the content. */
sconce_result sc_write_buffer(sc_uploader *uploader, sc_growable_buffer *growable,
                              const void *bytes, VkDeviceSize size);

/* The same, unless a hash says that the buffer has this content already. */
sconce_result sc_update_buffer(sc_uploader *uploader, sc_growable_buffer *growable,
                               const void *bytes, VkDeviceSize size);

void sc_growable_buffer_free(sc_growable_buffer *growable, sc_frames *frames);
