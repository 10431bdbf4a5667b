#include "gpu/frames.h"

enum { MIN_CHUNK_SIZE = 256 << 10, SETS_PER_POOL = 64, STAGING_ALIGNMENT = 16 };

static sc_frame *current(sc_frames *frames) {
    return &frames->ring[sc_frame_index(frames)];
}

static void destroy_retired(sc_gpu *gpu, sc_frame *frame) {
    while (frame->retired) {
        sc_resource *resource = frame->retired;
        frame->retired = resource->next;
        sc_destroy(gpu, resource);
    }
}

/* Keeps only the staging chunks that were well used, so that a large upload's memory is
 * released. */
static void recycle_staging(sc_gpu *gpu, sc_frame *frame) {
    size_t kept = 0;
    SC_FOR_EACH (sc_staging_chunk, chunk, frame->staging) {
        const bool is_small = chunk->buffer->size == MIN_CHUNK_SIZE;
        const bool was_useful = chunk->used > (is_small ? 0 : chunk->buffer->size / 4);
        if (was_useful || (is_small && kept == 0))
            frame->staging.items[kept++] = (sc_staging_chunk){.buffer = chunk->buffer};
        else
            sc_destroy(gpu, chunk->buffer);
    }
    frame->staging.count = kept;
}

void sc_frames_advance(sc_frames *frames) {
    frames->number++;
    sc_gpu *gpu = frames->gpu;
    sc_frame *frame = current(frames);
    SC_FOR_EACH (const VkDescriptorPool, pool, frame->pools) {
        (void)gpu->vk.vkResetDescriptorPool(gpu->device, *pool, 0); /* cannot fail */
    }
    frame->sets = 0;
    destroy_retired(gpu, frame);
    recycle_staging(gpu, frame);
}

void sc_frames_free(sc_frames *frames) {
    sc_gpu *gpu = frames->gpu;
    for (sc_frame *frame = frames->ring; frame < frames->ring + frames->in_flight; frame++) {
        SC_FOR_EACH (const VkDescriptorPool, pool, frame->pools) {
            gpu->vk.vkDestroyDescriptorPool(gpu->device, *pool, gpu->allocator);
        }
        SC_FOR_EACH (const sc_staging_chunk, chunk, frame->staging) {
            sc_destroy(gpu, chunk->buffer);
        }
        destroy_retired(gpu, frame);
        free(frame->pools.items);
        free(frame->staging.items);
    }
}

void sc_retire(sc_frames *frames, void *resource) {
    sc_resource *retired = resource;
    if (retired) {
        if (retired->allocation)
            sc_set_memory_category(frames->gpu, retired->allocation, SC_MEMORY_RETIRED);
        retired->next = current(frames)->retired;
        current(frames)->retired = retired;
    }
}

void sc_adopt_frames(sc_frames *frames, sc_frames *idle) {
    for (sc_frame *frame = idle->ring; frame < idle->ring + idle->in_flight; frame++) {
        while (frame->retired) {
            sc_resource *resource = frame->retired;
            frame->retired = resource->next;
            sc_retire(frames, resource);
        }
        while (frame->staging.count > 0)
            sc_retire(frames, frame->staging.items[--frame->staging.count].buffer);
    }
}

static bool suballocate(sc_staging_chunk *chunk, VkDeviceSize size, sc_staged *staged) {
    const VkDeviceSize offset = sc_align(chunk->used, STAGING_ALIGNMENT);
    if (offset + size > chunk->buffer->size)
        return false;
    chunk->used = offset + size;
    *staged = (sc_staged){
        .buffer = chunk->buffer->handle,
        .offset = offset,
        .bytes = (char *)chunk->buffer->allocation.mapped + offset,
    };
    return true;
}

sconce_result sc_take_staging(sc_frames *frames, VkDeviceSize size, sc_staged *staged) {
    sc_frame *frame = current(frames);
    for (size_t i = frame->staging.count; i-- > 0;)
        if (suballocate(&frame->staging.items[i], size, staged))
            return SCONCE_OK;

    /* Over-allocate, because a frame's uploads tend to recur, slightly larger. */
    const VkDeviceSize padded_size = size + SC_MIN(size / 4, 1 << 20);
    const sc_buffer_desc desc = {
        .name = "staging",
        .size = SC_MAX(padded_size, MIN_CHUNK_SIZE),
        .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT,
        .memory = SC_UPLOAD,
        .category = SC_MEMORY_STAGING,
    };
    sc_staging_chunk chunk = {0};
    SC_TRY(SC_RESERVE(frame->staging, frame->staging.count + 1));
    SC_TRY(sc_create_buffer(frames->gpu, &desc, &chunk.buffer));
    suballocate(&chunk, size, staged);
    return SC_PUSH(frame->staging, chunk);
}

static sconce_result add_pool(const sc_gpu *gpu, sc_frame *frame) {
    const uint32_t each = SETS_PER_POOL * SC_DESCRIPTORS_PER_SET;
    const VkDescriptorPoolSize sizes[] = {
        {.type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, .descriptorCount = each},
        {.type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, .descriptorCount = each},
        {.type = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, .descriptorCount = each},
        {.type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, .descriptorCount = each},
    };
    const VkDescriptorPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = SETS_PER_POOL,
        .poolSizeCount = SC_COUNT(sizes),
        .pPoolSizes = sizes,
    };
    VkDescriptorPool pool;
    SC_TRY(SC_RESERVE(frame->pools, frame->pools.count + 1));
    SC_TRY(SC_VULKAN(gpu->vk.vkCreateDescriptorPool(gpu->device, &info, gpu->allocator, &pool)));
    SC_NAME(gpu, DESCRIPTOR_POOL, pool, "a frame's sets");
    return SC_PUSH(frame->pools, pool);
}

sconce_result sc_take_descriptor_set(sc_frames *frames, VkDescriptorSetLayout layout,
                                     VkDescriptorSet *set) {
    const sc_gpu *gpu = frames->gpu;
    sc_frame *frame = current(frames);
    if (frame->sets / SETS_PER_POOL == frame->pools.count)
        SC_TRY(add_pool(gpu, frame));
    const VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = frame->pools.items[frame->sets++ / SETS_PER_POOL],
        .descriptorSetCount = 1,
        .pSetLayouts = &layout,
    };
    return SC_CREATE(*set, gpu->vk.vkAllocateDescriptorSets(gpu->device, &info, set));
}
