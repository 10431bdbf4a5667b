/* Sub-allocates device memory from a few large blocks. */
#pragma once

#include "gpu/gpu.h"

typedef enum sc_memory_use {
    SC_DEVICE_ONLY,
    SC_TRANSIENT, /* an attachment that a tiler can keep on its chip, with no memory behind it */
    /* The rest are mapped. These two are coherent, which Vulkan offers for every buffer. */
    SC_UPLOAD,    /* copied from */
    SC_PER_FRAME, /* read by shaders, so on the device where the host can write there */
    SC_READBACK   /* cached if possible; read it after sc_invalidate_memory */
} sc_memory_use;

typedef struct sc_allocation {
    sc_block *block; /* NULL for none */
    VkDeviceMemory memory;
    VkDeviceSize offset, size;
    void *mapped; /* NULL unless its use is mapped */
} sc_allocation;

/* Images and buffers never share a block, so bufferImageGranularity cannot matter. */
sconce_result sc_allocate(sc_gpu *gpu, const VkMemoryRequirements *needs, sc_memory_use use,
                          bool is_image, sc_allocation *allocation);
void sc_deallocate(sc_gpu *gpu, const sc_allocation *allocation);

/* Lets the host see what the device has written to an SC_READBACK allocation. */
sconce_result sc_invalidate_memory(const sc_gpu *gpu, const sc_allocation *allocation);

static inline VkDeviceSize sc_align(VkDeviceSize offset, VkDeviceSize alignment) {
    return (offset + alignment - 1) / alignment * alignment;
}
