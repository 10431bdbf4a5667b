/* The memory types of a discrete GPU and of a tiler, all carved from one real type. */
#include "replacements.h"

#include <stdlib.h>
#include <string.h>

enum { SYSTEM, LOCAL, NOT_COHERENT, COHERENT, MAPPABLE_LOCAL, LAZY, PROTECTED, TYPES };
enum {
    BUFFER_TYPES = (1 << LAZY) - 1,
    IMAGE_TYPES = 1 << SYSTEM | 1 << LOCAL,
    TRANSIENT_TYPES = IMAGE_TYPES | 1 << LAZY,
    ALIGNMENT = 4096,
    MAX_BLOCKS = 256
};

typedef struct block {
    VkDeviceMemory memory;
    uint32_t type;
    bool has_buffers, has_images;
    VkDeviceSize size;
    void *mapped, *host_cache; /* the host sees NOT_COHERENT memory only through its cache */
} block;

static block blocks[MAX_BLOCKS];
static uint32_t real_type;
/* Sconce binds each image before it makes the next. */
static uint32_t latest_image_types(void) {
    return shim_seen.latest_image_usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT ? TRANSIENT_TYPES
                                                                                  : IMAGE_TYPES;
}

static block *find_block(VkDeviceMemory memory) {
    block *found = blocks;
    while (found->memory != memory && found < blocks + MAX_BLOCKS - 1)
        found++;
    SHIM_CHECK(found->memory == memory);
    return found;
}

static void get_properties(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties *memory) {
    vkGetPhysicalDeviceMemoryProperties(device, memory);
    real_type = 0;
    while (!(memory->memoryTypes[real_type].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT))
        real_type++;

    enum { HOST_HEAP, DEVICE_HEAP, HEAPS };
    const VkMemoryPropertyFlags local = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    const VkMemoryPropertyFlags visible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
    *memory = (VkPhysicalDeviceMemoryProperties){
        .memoryTypeCount = TYPES,
        .memoryTypes =
            {
                [SYSTEM] = {.heapIndex = HOST_HEAP},
                [LOCAL] = {.propertyFlags = local, .heapIndex = DEVICE_HEAP},
                [NOT_COHERENT] = {.propertyFlags = visible | VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
                                  .heapIndex = HOST_HEAP},
                [COHERENT] = {.propertyFlags = visible | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
                              .heapIndex = HOST_HEAP},
                [MAPPABLE_LOCAL] = {.propertyFlags =
                                        local | visible | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
                                    .heapIndex = DEVICE_HEAP},
                [LAZY] = {.propertyFlags = local | VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT,
                          .heapIndex = DEVICE_HEAP},
                [PROTECTED] = {.propertyFlags = local | VK_MEMORY_PROPERTY_PROTECTED_BIT,
                               .heapIndex = DEVICE_HEAP},
            },
        .memoryHeapCount = HEAPS,
        .memoryHeaps =
            {
                [HOST_HEAP] = {.size = 1 << 30},
                [DEVICE_HEAP] = {.size = 1 << 29, .flags = VK_MEMORY_HEAP_DEVICE_LOCAL_BIT},
            },
    };
}

static VkResult allocate(VkDevice device, const VkMemoryAllocateInfo *info,
                         const VkAllocationCallbacks *allocator, VkDeviceMemory *memory) {
    const uint32_t type = info->memoryTypeIndex;
    if (shim.full_heap && (type == LOCAL || type == MAPPABLE_LOCAL || type == LAZY))
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    SHIM_CHECK(shim.full_heap || type != SYSTEM); /* which would be slow */
    VkMemoryAllocateInfo real = *info;
    real.memoryTypeIndex = real_type;
    const VkResult result = vkAllocateMemory(device, &real, allocator, memory);
    if (result == VK_SUCCESS)
        *find_block(VK_NULL_HANDLE) =
            (block){.memory = *memory, .type = type, .size = info->allocationSize};
    return result;
}

static void release(VkDevice device, VkDeviceMemory memory,
                    const VkAllocationCallbacks *allocator) {
    free(find_block(memory)->host_cache);
    *find_block(memory) = (block){0};
    vkFreeMemory(device, memory, allocator);
}

static VkResult map(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                    VkMemoryMapFlags flags, void **bytes) {
    block *found = find_block(memory);
    SHIM_CHECK(found->type == NOT_COHERENT || found->type == COHERENT ||
               found->type == MAPPABLE_LOCAL);
    SHIM_CHECK(offset == 0 && size == VK_WHOLE_SIZE);
    shim_seen.mapped_device_blocks += found->type == MAPPABLE_LOCAL;
    const VkResult result = vkMapMemory(device, memory, offset, size, flags, &found->mapped);
    if (found->type == NOT_COHERENT)
        found->host_cache = calloc(1, found->size);
    *bytes = found->type == NOT_COHERENT ? found->host_cache : found->mapped;
    return result;
}

static VkResult invalidate(VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges) {
    SHIM_CHECK(count == 1 && ranges->offset == 0 && ranges->size == VK_WHOLE_SIZE);
    const block *found = find_block(ranges->memory);
    if (found->host_cache) {
        memcpy(found->host_cache, found->mapped, found->size);
        shim_seen.invalidations++;
    }
    return vkInvalidateMappedMemoryRanges(device, count, ranges);
}

static void get_buffer_requirements(VkDevice device, VkBuffer buffer,
                                    VkMemoryRequirements *requirements) {
    vkGetBufferMemoryRequirements(device, buffer, requirements);
    requirements->alignment = ALIGNMENT;
    requirements->memoryTypeBits = BUFFER_TYPES;
}

static void get_image_requirements(VkDevice device, VkImage image,
                                   VkMemoryRequirements *requirements) {
    vkGetImageMemoryRequirements(device, image, requirements);
    requirements->alignment = ALIGNMENT;
    requirements->memoryTypeBits = latest_image_types();
}

static void check_binding(VkDeviceMemory memory, VkDeviceSize offset, bool is_image) {
    block *bound = find_block(memory);
    bound->has_images |= is_image;
    bound->has_buffers |= !is_image;
    const uint32_t allowed_types = is_image ? latest_image_types() : BUFFER_TYPES;
    shim_seen.lazy_images += bound->type == LAZY;
    SHIM_CHECK(offset % ALIGNMENT == 0);
    SHIM_CHECK(allowed_types & (1U << bound->type));
    SHIM_CHECK(!bound->has_images ||
               !bound->has_buffers); /* so any bufferImageGranularity is met */
}

static VkResult bind_buffer(VkDevice device, VkBuffer buffer, VkDeviceMemory memory,
                            VkDeviceSize offset) {
    check_binding(memory, offset, false);
    return vkBindBufferMemory(device, buffer, memory, offset);
}

static VkResult bind_image(VkDevice device, VkImage image, VkDeviceMemory memory,
                           VkDeviceSize offset) {
    check_binding(memory, offset, true);
    return vkBindImageMemory(device, image, memory, offset);
}

const replacement memory_functions[] = {
    REPLACE(vkGetPhysicalDeviceMemoryProperties, get_properties),
    REPLACE(vkAllocateMemory, allocate),
    REPLACE(vkFreeMemory, release),
    REPLACE(vkMapMemory, map),
    REPLACE(vkInvalidateMappedMemoryRanges, invalidate),
    REPLACE(vkGetBufferMemoryRequirements, get_buffer_requirements),
    REPLACE(vkGetImageMemoryRequirements, get_image_requirements),
    REPLACE(vkBindBufferMemory, bind_buffer),
    REPLACE(vkBindImageMemory, bind_image),
    {0},
};
