/* The memory types of a discrete GPU, all carved from one real type. */
#include "parts.h"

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
    for (real_type = 0;
         !(memory->memoryTypes[real_type].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);)
        real_type++;
    *memory = (VkPhysicalDeviceMemoryProperties){
        TYPES,
        {
            [LOCAL] = {VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 1},
            [NOT_COHERENT] = {VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
                                  VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
                              0},
            [COHERENT] = {VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
                              VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
                          0},
            [PROTECTED] = {VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | VK_MEMORY_PROPERTY_PROTECTED_BIT,
                           1},
        },
        2,
        {{1 << 30, 0}, {1 << 29, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}},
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
        *find_block(VK_NULL_HANDLE) = (block){*memory, .type = info->memoryTypeIndex};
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

static void get_buffer_needs(VkDevice device, VkBuffer buffer, VkMemoryRequirements *needs) {
    vkGetBufferMemoryRequirements(device, buffer, needs);
    *needs = (VkMemoryRequirements){needs->size, ALIGNMENT, BUFFER_TYPES};
}

static void get_image_needs(VkDevice device, VkImage image, VkMemoryRequirements *needs) {
    vkGetImageMemoryRequirements(device, image, needs);
    *needs = (VkMemoryRequirements){needs->size, ALIGNMENT, IMAGE_TYPES};
}

static void check_binding(VkDeviceMemory memory, VkDeviceSize offset, bool is_image) {
    block *bound = find_block(memory);
    *(is_image ? &bound->has_images : &bound->has_buffers) = true;
    DEMAND(offset % ALIGNMENT == 0);
    DEMAND((is_image ? IMAGE_TYPES : BUFFER_TYPES) >> bound->type & 1);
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
    REPLACE(vkGetBufferMemoryRequirements, get_buffer_needs),
    REPLACE(vkGetImageMemoryRequirements, get_image_needs),
    REPLACE(vkBindBufferMemory, bind_buffer),
    REPLACE(vkBindImageMemory, bind_image),
    {0},
};
