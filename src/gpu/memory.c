#include "gpu/memory.h"

/* The block size grows with the memory in use, so a small scene stays small and a large one stays
 * far below maxMemoryAllocationCount, which may be only 4096. */
enum { MIN_BLOCK_SIZE = 1 << 20, MAX_BLOCK_SIZE = 64 << 20 };

enum {
    LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    LAZY = VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    COHERENT = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    ORDINARY = LOCAL | CACHED | COHERENT
};

typedef struct gap {
    VkDeviceSize start, end;
} gap;

typedef struct block_kind {
    uint32_t type;
    bool is_mapped, for_images;
    sc_memory_category category; /* so that what shrinks or passes leaves whole blocks free */
} block_kind;

/* A range from the host's allocator is a block that holds one resource, and is in no list. */
struct sc_block {
    sc_block *next;
    block_kind kind;
    sconce_memory memory;
    VkDeviceSize size;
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
            .memory = block->memory.memory,
            .offset = block->memory.offset + start,
            .size = requirements->size,
            .mapped = block->kind.is_mapped ? (char *)block->memory.mapped + start : NULL,
            .category = block->kind.category,
        };
        return true;
    }
    return false;
}

static VkMemoryPropertyFlags flags_of(const sc_gpu *gpu, uint32_t type) {
    return gpu->memory_properties.memoryTypes[type].propertyFlags;
}

static VkDeviceSize heap_size_of(const sc_gpu *gpu, uint32_t type) {
    const VkPhysicalDeviceMemoryProperties *memory = &gpu->memory_properties;
    return memory->memoryHeaps[memory->memoryTypes[type].heapIndex].size;
}

static bool is_within_limit(const sc_gpu *gpu, VkDeviceSize size) {
    return gpu->allocated_bytes + size <= gpu->memory_limit;
}

/* All device memory comes from here. `memory->memory` stays null if the limit or the heap has no
 * room, which is no error yet. */
static sconce_result acquire(sc_gpu *gpu, sconce_memory_request request, uint32_t type,
                             sconce_memory *memory) {
    const VkDeviceSize size = request.requirements.size;
    *memory = (sconce_memory){0};
    if (!is_within_limit(gpu, size) || size > heap_size_of(gpu, type))
        return SCONCE_OK;
    request.struct_size = sizeof request;
    request.requirements.memoryTypeBits = 1U << type;
    request.lazy = flags_of(gpu, type) & LAZY;
    const VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = size,
        .memoryTypeIndex = type,
    };
    sconce_memory given = {0};
    const VkResult result =
        gpu->allocate_memory
            ? gpu->allocate_memory(gpu->memory_user, &request, &given)
            : gpu->vk.vkAllocateMemory(gpu->device, &info, gpu->allocator, &given.memory);
    if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY)
        return SCONCE_OK;
    SC_TRY(sc_check_vulkan(result, gpu->allocate_memory ? "allocate_memory" : "vkAllocateMemory"));
    const char *fault = !given.memory                                   ? "no memory"
                        : given.offset % request.requirements.alignment ? "a misaligned offset"
                        : request.mapped && !given.mapped ? "no address for a mapped request"
                                                          : NULL;
    if (gpu->allocate_memory && fault) {
        gpu->free_memory(gpu->memory_user, &given);
        return SC_FAIL(SCONCE_ERROR_ARGUMENT, "host.allocate_memory gave %s", fault);
    }
    gpu->allocated_bytes += size;
    *memory = given;
    return SCONCE_OK;
}

static void release(sc_gpu *gpu, const sconce_memory *memory, VkDeviceSize size) {
    if (!memory->memory)
        return;
    if (gpu->free_memory)
        gpu->free_memory(gpu->memory_user, memory);
    else
        gpu->vk.vkFreeMemory(gpu->device, memory->memory, gpu->allocator);
    gpu->allocated_bytes -= size;
}

sconce_result sc_take_ballast(sc_gpu *gpu, VkDeviceSize size, uint32_t types, sc_ballast *ballast) {
    const sconce_memory_request request = {.requirements = {.size = size, .alignment = 1}};
    const uint32_t count = gpu->memory_properties.memoryTypeCount;
    *ballast = (sc_ballast){0};
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t type = 0; type < count && !ballast->size; type++) {
            const VkMemoryPropertyFlags flags = flags_of(gpu, type);
            if (!(types >> type & 1U) || flags & ~ORDINARY || (flags & LOCAL) != (pass ? 0 : LOCAL))
                continue;
            SC_TRY(acquire(gpu, request, type, &ballast->memory));
            ballast->type = type;
            ballast->size = ballast->memory.memory ? size : 0;
        }
    }
    return SCONCE_OK;
}

void sc_drop_ballast(sc_gpu *gpu, sc_ballast *ballast) {
    release(gpu, &ballast->memory, ballast->size);
    *ballast = (sc_ballast){0};
}

static void destroy_block(sc_gpu *gpu, sc_block *block) {
    release(gpu, &block->memory, block->size);
    free(block->gaps.items);
    free(block);
}

static bool is_same_kind(block_kind a, block_kind b) {
    return a.type == b.type && a.is_mapped == b.is_mapped && a.for_images == b.for_images &&
           a.category == b.category;
}

static VkDeviceSize preferred_block_size(const sc_gpu *gpu, block_kind kind) {
    VkDeviceSize total = 0;
    for (const sc_block *block = gpu->blocks; block; block = block->next)
        if (is_same_kind(block->kind, kind))
            total += block->size;
    const VkDeviceSize grown = SC_MIN(SC_MAX(total / 8, MIN_BLOCK_SIZE), MAX_BLOCK_SIZE);
    return SC_MIN(grown, SC_MIN(gpu->max_block_size, heap_size_of(gpu, kind.type) / 8));
}

/* Where a block of the preferred size finds no room, smaller ones are tried. */
static sconce_result fill_block(sc_gpu *gpu, const sc_memory_desc *desc, sc_block *block) {
    SC_TRY(SC_RESERVE(block->gaps, 2));
    sconce_memory_request request = {
        .requirements = desc->requirements,
        .buffer = desc->buffer,
        .image = desc->image,
        .mapped = block->kind.is_mapped,
    };
    VkDeviceSize size = gpu->allocate_memory ? 0 : preferred_block_size(gpu, block->kind);
    do {
        block->size = request.requirements.size = SC_MAX(size, desc->requirements.size);
        SC_TRY(acquire(gpu, request, block->kind.type, &block->memory));
        size /= 4;
    } while (!block->memory.memory && block->size > desc->requirements.size);
    block->gaps.items[block->gaps.count++] = (gap){.end = block->size};
    if (!block->memory.memory || gpu->allocate_memory)
        return SCONCE_OK;
    SC_NAME(gpu, DEVICE_MEMORY, block->memory.memory,
            block->kind.for_images ? "images" : "buffers");
    if (!block->kind.is_mapped)
        return SCONCE_OK;
    return SC_VULKAN(gpu->vk.vkMapMemory(gpu->device, block->memory.memory, 0, VK_WHOLE_SIZE, 0,
                                         &block->memory.mapped));
}

bool sc_is_in_oversized_block(const sc_gpu *gpu, const sc_allocation *allocation) {
    return allocation->block->size > SC_MAX(gpu->max_block_size, allocation->size);
}

/* Leaves `allocation` without a block if there is no room. */
static sconce_result allocate_kind(sc_gpu *gpu, const sc_memory_desc *desc, block_kind kind,
                                   sc_allocation *allocation) {
    for (sc_block *block = gpu->blocks; block; block = block->next) {
        if (!is_same_kind(block->kind, kind) ||
            (kind.category == SC_MEMORY_TEXTURES && block->size > gpu->max_block_size))
            continue;
        SC_TRY(SC_RESERVE(block->gaps, block->allocations + 2)); /* so that freeing cannot fail */
        if (suballocate(block, &desc->requirements, allocation))
            return SCONCE_OK;
    }
    sc_block *block = malloc(sizeof *block);
    if (!block)
        return SC_OUT_OF_MEMORY();
    *block = (sc_block){.next = gpu->blocks, .kind = kind};
    const sconce_result result = fill_block(gpu, desc, block);
    if (result != SCONCE_OK || !block->memory.memory ||
        !suballocate(block, &desc->requirements, allocation))
        destroy_block(gpu, block);
    else if (!gpu->allocate_memory)
        gpu->blocks = block;
    return result;
}

static sconce_result refuse(sc_gpu *gpu, const sc_memory_desc *desc, uint32_t type) {
    const unsigned long long size = desc->requirements.size, held = gpu->allocated_bytes;
    gpu->refusal = (sc_memory_refusal){
        .serial = gpu->refusal.serial + 1, .size = size, .category = desc->category};
    if (!is_within_limit(gpu, size))
        return SC_FAIL(SCONCE_ERROR_MEMORY,
                       "out of device memory: %llu KiB are in use, and %llu KiB more would pass "
                       "options.memory_budget",
                       held >> 10, (size + 1023) >> 10);
    gpu->full_heap = (sc_full_heap){.total = held + size, .type = type};
    return SC_FAIL(SCONCE_ERROR_MEMORY,
                   "%s: out of device memory: %llu KiB are in use, and the heap has no room for "
                   "%llu KiB more",
                   gpu->allocate_memory ? "allocate_memory" : "vkAllocateMemory", held >> 10,
                   (size + 1023) >> 10);
}

sconce_result sc_allocate(sc_gpu *gpu, const sc_memory_desc *desc, sc_allocation *allocation) {
    enum { CHOICES = 3 };
    static const VkMemoryPropertyFlags best_first[][CHOICES] = {
        [SC_DEVICE_ONLY] = {LOCAL, 0, 0},
        [SC_TRANSIENT] = {LAZY, LOCAL, 0},
        [SC_UPLOAD] = {COHERENT, COHERENT, COHERENT},
        [SC_PER_FRAME] = {COHERENT | LOCAL, COHERENT, COHERENT},
        [SC_READBACK] = {CACHED | COHERENT, CACHED, COHERENT},
    };
    const VkMemoryPropertyFlags allowed = ORDINARY | (desc->use == SC_TRANSIENT ? LAZY : 0);
    const bool is_mapped = desc->use >= SC_UPLOAD;
    /* Only the host knows which range of its memory is mapped, and may be invalidated. */
    const VkMemoryPropertyFlags required = is_mapped && gpu->allocate_memory ? COHERENT : 0;

    /* When one heap is full, fall back to a slower one. */
    *allocation = (sc_allocation){0};
    uint32_t untried = desc->requirements.memoryTypeBits, last_tried = 0;
    for (int choice = 0; choice < CHOICES; choice++) {
        const VkMemoryPropertyFlags wanted = best_first[desc->use][choice] | required;
        for (uint32_t type = 0; type < gpu->memory_properties.memoryTypeCount; type++) {
            const VkMemoryPropertyFlags flags = flags_of(gpu, type);
            if (!(untried >> type & 1U) || (flags & wanted) != wanted || flags & ~allowed)
                continue;
            untried &= ~(1U << type);
            last_tried = type;
            const block_kind kind = {
                .type = type,
                .is_mapped = is_mapped,
                .for_images = desc->image != VK_NULL_HANDLE,
                .category = desc->category,
            };
            SC_TRY(allocate_kind(gpu, desc, kind, allocation));
            if (allocation->block) {
                gpu->used_bytes[desc->category] += allocation->size;
                return SCONCE_OK;
            }
        }
    }
    if (untried != desc->requirements.memoryTypeBits)
        return refuse(gpu, desc, last_tried);
    return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "the device has no suitable type of memory");
}

void sc_set_memory_category(sc_gpu *gpu, sc_allocation *allocation, sc_memory_category category) {
    gpu->used_bytes[allocation->category] -= allocation->size;
    gpu->used_bytes[category] += allocation->size;
    allocation->category = category;
}

sconce_result sc_invalidate_memory(const sc_gpu *gpu, const sc_allocation *allocation) {
    if (gpu->allocate_memory) /* whose mapped memory is coherent */
        return SCONCE_OK;
    const VkMappedMemoryRange whole = {
        .sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE,
        .memory = allocation->memory,
        .size = VK_WHOLE_SIZE,
    };
    return SC_VULKAN(gpu->vk.vkInvalidateMappedMemoryRanges(gpu->device, 1, &whole));
}

static void release_block(sc_gpu *gpu, sc_block *block) {
    sc_block **link = &gpu->blocks;
    while (*link && *link != block)
        link = &(*link)->next;
    if (*link)
        *link = block->next;
    destroy_block(gpu, block);
}

void sc_deallocate(sc_gpu *gpu, const sc_allocation *allocation) {
    sc_block *block = allocation->block;
    if (!block)
        return;
    gpu->used_bytes[allocation->category] -= allocation->size;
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
