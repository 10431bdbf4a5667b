#include "gpu/memory.h"

/* The block size grows with the memory in use, so a small scene stays small and a large one stays
 * far below maxMemoryAllocationCount, which may be only 4096. */
enum { MIN_BLOCK_SIZE = 2 << 20, MAX_BLOCK_SIZE = 64 << 20 };

typedef struct gap {
    VkDeviceSize start, end;
} gap;

typedef struct block_kind {
    uint32_t type;
    bool is_mapped, for_images;
} block_kind;

struct sc_block {
    sc_block *next;
    block_kind kind;
    VkDeviceMemory memory;
    VkDeviceSize size;
    void *mapped;
    size_t allocations;
    SC_ARRAY(gap) gaps; /* the free list: sorted, coalesced, at most allocations + 1 */
};

static void insert_gap(sc_block *block, size_t index, gap added) {
    gap *at = block->gaps.items + index;
    memmove(at + 1, at, (block->gaps.count++ - index) * sizeof *at);
    *at = added;
}

static void remove_gap(sc_block *block, size_t index) {
    gap *at = block->gaps.items + index;
    memmove(at, at + 1, (--block->gaps.count - index) * sizeof *at);
}

static bool suballocate(sc_block *block, const VkMemoryRequirements *requirements,
                        sc_allocation *allocation) {
    for (size_t i = block->gaps.count; i-- > 0;) { /* the last gap is nearly always the largest */
        const gap whole = block->gaps.items[i];
        const VkDeviceSize start = sc_align(whole.start, requirements->alignment);
        const VkDeviceSize end = start + requirements->size;
        if (end > whole.end)
            continue;
        remove_gap(block, i);
        if (end < whole.end)
            insert_gap(block, i, (gap){.start = end, .end = whole.end});
        if (whole.start < start)
            insert_gap(block, i, (gap){.start = whole.start, .end = start});
        block->allocations++;
        *allocation = (sc_allocation){
            .block = block,
            .memory = block->memory,
            .offset = start,
            .size = requirements->size,
            .mapped = block->mapped ? (char *)block->mapped + start : NULL,
        };
        return true;
    }
    return false;
}

static void destroy_block(sc_gpu *gpu, sc_block *block) {
    gpu->vk.vkFreeMemory(gpu->device, block->memory, gpu->allocator);
    free(block->gaps.items);
    free(block);
}

static sconce_result fill_block(sc_gpu *gpu, sc_block *block) {
    SC_TRY(SC_RESERVE(block->gaps, 2));
    SC_TRY(SC_PUSH(block->gaps, (gap){.end = block->size}));
    const VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = block->size,
        .memoryTypeIndex = block->kind.type,
    };
    VkDeviceMemory memory;
    const VkResult result = gpu->vk.vkAllocateMemory(gpu->device, &info, gpu->allocator, &memory);
    gpu->refusal.serial += result == VK_ERROR_OUT_OF_DEVICE_MEMORY;
    SC_TRY(sc_check_vulkan(result, "vkAllocateMemory"));
    block->memory = memory;
    SC_NAME(gpu, DEVICE_MEMORY, block->memory, block->kind.for_images ? "images" : "buffers");
    if (!block->kind.is_mapped)
        return SCONCE_OK;
    return SC_VULKAN(
        gpu->vk.vkMapMemory(gpu->device, block->memory, 0, VK_WHOLE_SIZE, 0, &block->mapped));
}

static sconce_result add_block(sc_gpu *gpu, block_kind kind, VkDeviceSize min_size) {
    const VkPhysicalDeviceMemoryProperties *memory = &gpu->memory_properties;
    const VkDeviceSize heap = memory->memoryHeaps[memory->memoryTypes[kind.type].heapIndex].size;
    gpu->refusal.serial += min_size > heap;
    if (min_size > heap)
        return SC_FAIL(SCONCE_ERROR_MEMORY,
                       "out of device memory: %llu MiB are needed in one piece",
                       (unsigned long long)(min_size >> 20));
    const VkDeviceSize preferred_size =
        SC_MIN(SC_MAX(gpu->allocated_bytes / 8, MIN_BLOCK_SIZE), MAX_BLOCK_SIZE);
    sc_block *block = malloc(sizeof *block);
    if (!block)
        return SC_OUT_OF_MEMORY();
    *block = (sc_block){.next = gpu->blocks,
                        .kind = kind,
                        .size = SC_MAX(min_size, SC_MIN(preferred_size, heap / 8))};
    const sconce_result result = fill_block(gpu, block);
    if (result != SCONCE_OK) {
        destroy_block(gpu, block);
        return result;
    }
    gpu->blocks = block;
    gpu->allocated_bytes += block->size;
    return SCONCE_OK;
}

static sconce_result allocate_kind(sc_gpu *gpu, const VkMemoryRequirements *requirements,
                                   block_kind kind, sc_allocation *allocation) {
    for (sc_block *block = gpu->blocks; block; block = block->next) {
        if (block->kind.type != kind.type || block->kind.is_mapped != kind.is_mapped ||
            block->kind.for_images != kind.for_images)
            continue;
        SC_TRY(SC_RESERVE(block->gaps, block->allocations + 2)); /* so that freeing cannot fail */
        if (suballocate(block, requirements, allocation))
            return SCONCE_OK;
    }
    SC_TRY(add_block(gpu, kind, requirements->size));
    suballocate(gpu->blocks, requirements, allocation);
    return SCONCE_OK;
}

sconce_result sc_allocate(sc_gpu *gpu, const VkMemoryRequirements *requirements, sc_memory_use use,
                          bool is_image, sc_allocation *allocation) {
    enum {
        LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
        LAZY = VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT,
        CACHED = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
        COHERENT = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
        CHOICES = 3
    };
    static const VkMemoryPropertyFlags best_first[][CHOICES] = {
        [SC_DEVICE_ONLY] = {LOCAL, 0, 0},
        [SC_TRANSIENT] = {LAZY, LOCAL, 0},
        [SC_UPLOAD] = {COHERENT, COHERENT, COHERENT},
        [SC_PER_FRAME] = {COHERENT | LOCAL, COHERENT, COHERENT},
        [SC_READBACK] = {CACHED | COHERENT, CACHED, COHERENT},
    };
    const VkMemoryPropertyFlags ordinary =
        LOCAL | CACHED | COHERENT | (use == SC_TRANSIENT ? LAZY : 0);

    /* When one heap is full, fall back to a slower one. */
    uint32_t untried = requirements->memoryTypeBits;
    for (int choice = 0; choice < CHOICES; choice++) {
        const VkMemoryPropertyFlags wanted = best_first[use][choice];
        for (uint32_t type = 0; type < gpu->memory_properties.memoryTypeCount; type++) {
            const VkMemoryPropertyFlags flags =
                gpu->memory_properties.memoryTypes[type].propertyFlags;
            if (!(untried >> type & 1U) || (flags & wanted) != wanted || flags & ~ordinary)
                continue;
            untried &= ~(1U << type);
            const block_kind kind = {
                .type = type, .is_mapped = use >= SC_UPLOAD, .for_images = is_image};
            const sconce_result result = allocate_kind(gpu, requirements, kind, allocation);
            if (result != SCONCE_ERROR_MEMORY)
                return result;
        }
    }
    if (untried != requirements->memoryTypeBits)
        return SCONCE_ERROR_MEMORY;
    return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "the device has no suitable type of memory");
}

sconce_result sc_invalidate_memory(const sc_gpu *gpu, const sc_allocation *allocation) {
    const VkMappedMemoryRange whole = {
        .sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE,
        .memory = allocation->memory,
        .size = VK_WHOLE_SIZE,
    };
    return SC_VULKAN(gpu->vk.vkInvalidateMappedMemoryRanges(gpu->device, 1, &whole));
}

static void release_block(sc_gpu *gpu, sc_block *block) {
    sc_block **link = &gpu->blocks;
    while (*link != block)
        link = &(*link)->next;
    *link = block->next;
    gpu->allocated_bytes -= block->size;
    destroy_block(gpu, block);
}

void sc_deallocate(sc_gpu *gpu, const sc_allocation *allocation) {
    sc_block *block = allocation->block;
    if (!block)
        return;
    if (--block->allocations == 0) {
        release_block(gpu, block);
        return;
    }
    gap freed = {.start = allocation->offset, .end = allocation->offset + allocation->size};
    size_t index = block->gaps.count;
    while (index > 0 && block->gaps.items[index - 1].start > freed.start)
        index--;
    if (index < block->gaps.count && block->gaps.items[index].start == freed.end) {
        freed.end = block->gaps.items[index].end;
        remove_gap(block, index);
    }
    if (index > 0 && block->gaps.items[index - 1].end == freed.start)
        block->gaps.items[index - 1].end = freed.end;
    else
        insert_gap(block, index, freed);
}
