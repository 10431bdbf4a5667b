/* Counts the device memory that Sconce takes, and refuses some of it: either at vkAllocateMemory,
 * or in an allocator of the host's. */
#pragma once

#include "host/host.h"

typedef struct heap_state {
    uint64_t held, peak; /* bytes */
    uint64_t capacity;
    int requests, refusals;
    int refused_request; /* this one, counted from 1, is refused whatever its size */
    int vulkan_allocations;
} heap_state;

extern heap_state heap;

/* Empties the heap, and makes `host` take its memory from it. */
void heap_open(const host_device *device, sconce_host *host, bool has_own_allocator);

/* Fails if any memory is still held. */
void heap_close(void);
