/* Sub-allocates device memory from a few large blocks. */
#pragma once

#include "gpu/gpu.h"

/* Mapped memory is always coherent, which Vulkan offers for every buffer: nothing needs a flush. */
typedef enum sc_memory_use { SC_DEVICE_ONLY, SC_UPLOAD, SC_READBACK } sc_memory_use;

typedef struct sc_allocation {
    sc_block *block; /* NULL for none */
    VkDeviceMemory memory;
    VkDeviceSize offset, size;
    void *mapped; /* NULL for SC_DEVICE_ONLY */
} sc_allocation;

/* Images and buffers never share a block, so bufferImageGranularity cannot matter. */
sconce_result sc_allocate(sc_gpu *gpu, const VkMemoryRequirements *needs, sc_memory_use use,
                          bool is_image, sc_allocation *allocation);
void sc_deallocate(sc_gpu *gpu, const sc_allocation *allocation);

static inline VkDeviceSize sc_align(VkDeviceSize offset, VkDeviceSize alignment) {
    return (offset + alignment - 1) / alignment * alignment;
}
