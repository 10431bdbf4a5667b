/* Per-frame resources: staging memory, descriptor sets, and the deferred-destruction queue, whose
 * resources are destroyed `in_flight` frames later. */
#pragma once

#include "gpu/resources.h"

typedef struct sc_staging_chunk {
    sc_buffer *buffer;
    VkDeviceSize used;
} sc_staging_chunk;

typedef struct sc_frame {
    sc_resource *retired;
    SC_ARRAY(sc_staging_chunk) staging;
    SC_ARRAY(VkDescriptorPool) pools;
    size_t sets; /* allocated so far, filling the pools in order */
} sc_frame;

typedef struct sc_frames {
    sc_gpu *gpu;
    sc_frame ring[SCONCE_MAX_FRAMES_IN_FLIGHT];
    uint32_t in_flight;
    uint64_t number; /* of the current frame, from 1 */
} sc_frames;

/* The current frame's index into arrays that have an entry per frame in flight. */
static inline size_t sc_frame_index(const sc_frames *frames) {
    return (size_t)(frames->number % frames->in_flight);
}

/* Starts a new frame. The frame `in_flight` before it must have finished. */
void sc_frames_advance(sc_frames *frames);
void sc_frames_free(sc_frames *frames);

/* Destroys a resource once the current frame has finished. NULL is ignored. */
void sc_retire(sc_frames *frames, void *resource);

/* Retires the staging and the retired resources of `idle`, whose commands have all been submitted
 * ahead of the current frame. */
void sc_adopt_frames(sc_frames *frames, sc_frames *idle);

typedef struct sc_staged {
    VkBuffer buffer;
    VkDeviceSize offset;
    void *bytes; /* write-combined on a GPU: write it sequentially and never read it */
} sc_staged;

sconce_result sc_take_staging(sc_frames *frames, VkDeviceSize size, sc_staged *staged);

/* The layout may have up to SC_DESCRIPTORS_PER_SET descriptors of each type. */
enum { SC_DESCRIPTORS_PER_SET = 9 };
sconce_result sc_take_descriptor_set(sc_frames *frames, VkDescriptorSetLayout layout,
                                     VkDescriptorSet *set);
