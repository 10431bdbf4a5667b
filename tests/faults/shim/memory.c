/* The memory types of a discrete GPU, all carved from one real type. */
#include "replacements.h"

enum { SYSTEM, LOCAL, NOT_COHERENT, COHERENT, PROTECTED, TYPES };
enum {
    BUFFER_TYPES = (1 << PROTECTED) - 1,
    IMAGE_TYPES = 1 << SYSTEM | 1 << LOCAL,
    ALIGNMENT = 4096,
    MOST_BLOCKS = 256
};

typedef struct block {
    VkDeviceMemory memory;
    uint32_t type;
    bool has_buffers, has_images;
} block;

static block blocks[MOST_BLOCKS];
static uint32_t real_type;

static block *find_block(VkDeviceMemory memory) {
    block *found = blocks;
    while (found->memory != memory && found < blocks + MOST_BLOCKS - 1)
        found++;
    DEMAND(found->memory == memory);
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
    if (shim.full_heap && info->memoryTypeIndex == LOCAL)
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    DEMAND(shim.full_heap || info->memoryTypeIndex != SYSTEM); /* which would be slow */
    VkMemoryAllocateInfo real = *info;
    real.memoryTypeIndex = real_type;
    const VkResult result = vkAllocateMemory(device, &real, allocator, memory);
    if (result == VK_SUCCESS)
        *find_block(VK_NULL_HANDLE) = (block){.memory = *memory, .type = info->memoryTypeIndex};
    return result;
}

static void release(VkDevice device, VkDeviceMemory memory,
                    const VkAllocationCallbacks *allocator) {
    find_block(memory)->memory = VK_NULL_HANDLE;
    vkFreeMemory(device, memory, allocator);
}

/* Sconce never flushes, so it may map nothing else. */
static VkResult map(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                    VkMemoryMapFlags flags, void **bytes) {
    DEMAND(find_block(memory)->type == COHERENT);
    return vkMapMemory(device, memory, offset, size, flags, bytes);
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
    requirements->memoryTypeBits = IMAGE_TYPES;
}

static void check_binding(VkDeviceMemory memory, VkDeviceSize offset, bool is_image) {
    block *bound = find_block(memory);
    bound->has_images |= is_image;
    bound->has_buffers |= !is_image;
    const uint32_t allowed_types = is_image ? IMAGE_TYPES : BUFFER_TYPES;
    DEMAND(offset % ALIGNMENT == 0);
    DEMAND(allowed_types & (1U << bound->type));
    DEMAND(!bound->has_images || !bound->has_buffers); /* so any bufferImageGranularity is met */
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
    REPLACE(vkGetBufferMemoryRequirements, get_buffer_requirements),
    REPLACE(vkGetImageMemoryRequirements, get_image_requirements),
    REPLACE(vkBindBufferMemory, bind_buffer),
    REPLACE(vkBindImageMemory, bind_image),
    {0},
};
