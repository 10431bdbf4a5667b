/* Sub-allocates device memory from a few large blocks. */
#pragma once

#include "gpu/gpu.h"

typedef enum sc_memory_use {
    SC_DEVICE_ONLY,
    SC_TRANSIENT, /* a lazily allocated attachment, which a tiler can keep on chip */
    /* The remaining uses are mapped. The next two are coherent, as Vulkan offers for any buffer. */
    SC_UPLOAD,    /* a transfer source */
    SC_PER_FRAME, /* read by shaders, so device-local if that can be mapped */
    SC_READBACK   /* cached if possible; read it after sc_invalidate_memory */
} sc_memory_use;

typedef struct sc_allocation {
    sc_block *block; /* NULL for none */
    VkDeviceMemory memory;
    VkDeviceSize offset, size;
    void *mapped; /* NULL unless the memory is mapped */
} sc_allocation;

/* Images and buffers never share a block, so bufferImageGranularity cannot matter. */
sconce_result sc_allocate(sc_gpu *gpu, const VkMemoryRequirements *needs, sc_memory_use use,
                          bool is_image, sc_allocation *allocation);
void sc_deallocate(sc_gpu *gpu, const sc_allocation *allocation);

/* Makes the device's writes to an SC_READBACK allocation visible to the host. */
sconce_result sc_invalidate_memory(const sc_gpu *gpu, const sc_allocation *allocation);

static inline VkDeviceSize sc_align(VkDeviceSize offset, VkDeviceSize alignment) {
    return (offset + alignment - 1) / alignment * alignment;
}
