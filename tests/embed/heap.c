#include "heap.h"

heap_state heap;

enum { MAX_RANGES = 512, ARENA_SIZE = 256 << 20 };

typedef struct range {
    VkDeviceMemory memory;
    VkDeviceSize offset, size;
} range;

static const host_device *owner;
static range ranges[MAX_RANGES];

/* The host's allocator has one block, which buffers and images share. */
static struct {
    VkDeviceMemory memory;
    uint32_t type_bits;
    char *mapped;
    VkDeviceSize granularity;
} arena;

static bool admit(VkDeviceSize size) {
    const bool fits = ++heap.requests != heap.refused_request && heap.held + size <= heap.capacity;
    heap.refusals += !fits;
    return fits;
}

static range *find_range(VkDeviceMemory memory) {
    range *found = ranges;
    while (found->memory != memory && found < ranges + MAX_RANGES - 1)
        found++;
    assert_true(found->memory == memory);
    return found;
}

static range *add_range(range added) {
    range *slot = find_range(VK_NULL_HANDLE);
    *slot = added;
    heap.held += added.size;
    heap.peak = heap.held > heap.peak ? heap.held : heap.peak;
    return slot;
}

static void remove_range(range *removed) {
    assert_true(removed->memory != VK_NULL_HANDLE);
    heap.held -= removed->size;
    *removed = (range){0};
}

static VKAPI_ATTR VkResult VKAPI_CALL count_allocation(VkDevice device,
                                                       const VkMemoryAllocateInfo *info,
                                                       const VkAllocationCallbacks *allocator,
                                                       VkDeviceMemory *memory) {
    heap.vulkan_allocations++;
    if (!admit(info->allocationSize))
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    CHECK(vkAllocateMemory(device, info, allocator, memory));
    add_range((range){.memory = *memory, .size = info->allocationSize});
    return VK_SUCCESS;
}

static VKAPI_ATTR void VKAPI_CALL count_release(VkDevice device, VkDeviceMemory memory,
                                                const VkAllocationCallbacks *allocator) {
    remove_range(find_range(memory));
    vkFreeMemory(device, memory, allocator);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL device_entry(VkDevice device, const char *name) {
    if (strcmp(name, "vkAllocateMemory") == 0)
        return (PFN_vkVoidFunction)count_allocation;
    if (strcmp(name, "vkFreeMemory") == 0)
        return (PFN_vkVoidFunction)count_release;
    return ((PFN_vkGetDeviceProcAddr)spy_entry(owner->instance, "vkGetDeviceProcAddr"))(device,
                                                                                        name);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL entry(VkInstance instance, const char *name) {
    return strcmp(name, "vkGetDeviceProcAddr") == 0 ? (PFN_vkVoidFunction)device_entry
                                                    : spy_entry(instance, name);
}

static void create_arena(uint32_t type_bits) {
    uint32_t type = 0;
    while (type_bits != 1U << type)
        assert_in_range(++type, 1, VK_MAX_MEMORY_TYPES - 1);
    CHECK(vkAllocateMemory(owner->handle,
                           INFO(VkMemoryAllocateInfo, MEMORY_ALLOCATE_INFO,
                                .allocationSize = ARENA_SIZE, .memoryTypeIndex = type),
                           NULL, &arena.memory));
    void *mapped;
    CHECK(vkMapMemory(owner->handle, arena.memory, 0, VK_WHOLE_SIZE, 0, &mapped));
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(owner->physical, &properties);
    arena.mapped = mapped;
    arena.type_bits = type_bits;
    arena.granularity = properties.limits.bufferImageGranularity;
}

/* First fit, and never at offset 0. */
static VkResult allocate(void *user, const sconce_memory_request *request, sconce_memory *memory) {
    assert_ptr_equal(user, &heap);
    const VkMemoryRequirements needs = request->requirements;
    if (!arena.memory)
        create_arena(needs.memoryTypeBits);
    if (needs.memoryTypeBits != arena.type_bits || !admit(needs.size))
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    const VkDeviceSize step =
        needs.alignment > arena.granularity ? needs.alignment : arena.granularity;
    VkDeviceSize offset = step;
    for (size_t i = 0; i < MAX_RANGES; i++) {
        const VkDeviceSize end = ranges[i].offset + ranges[i].size;
        if (offset < end && ranges[i].offset < offset + needs.size) {
            offset = (end + step - 1) / step * step;
            i = SIZE_MAX; /* start again */
        }
    }
    assert_true(offset + needs.size <= ARENA_SIZE);
    *memory = (sconce_memory){
        .memory = arena.memory,
        .offset = offset,
        .mapped = request->mapped ? arena.mapped + offset : NULL,
        .allocation = add_range((range){arena.memory, offset, needs.size}),
    };
    return VK_SUCCESS;
}

static void release(void *user, const sconce_memory *memory) {
    assert_ptr_equal(user, &heap);
    range *released = memory->allocation;
    assert_int_equal(released->offset, memory->offset);
    remove_range(released);
}

void heap_open(const host_device *device, sconce_host *host, bool has_own_allocator) {
    owner = device;
    heap = (heap_state){.capacity = UINT64_MAX};
    memset(ranges, 0, sizeof ranges);
    arena.memory = VK_NULL_HANDLE;
    host->get_instance_proc_addr = entry;
    if (has_own_allocator) {
        host->allocate_memory = allocate;
        host->free_memory = release;
        host->memory_user = &heap;
    }
}

void heap_close(void) {
    assert_int_equal(heap.held, 0);
    vkFreeMemory(owner->handle, arena.memory, NULL);
}
