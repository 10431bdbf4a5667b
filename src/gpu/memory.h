/* Sub-allocates device memory from a few large blocks, or takes it from the host's allocator. */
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
    sc_memory_category category;
} sc_allocation;

typedef struct sc_memory_desc {
    VkMemoryRequirements requirements;
    VkBuffer buffer; /* one of these two */
    VkImage image;
    sc_memory_use use;
    sc_memory_category category;
} sc_memory_desc;

/* Images and buffers never share a block, so bufferImageGranularity cannot matter. A failure for
 * lack of device memory is noted in `gpu->refusal`. */
sconce_result sc_allocate(sc_gpu *gpu, const sc_memory_desc *desc, sc_allocation *allocation);
void sc_deallocate(sc_gpu *gpu, const sc_allocation *allocation);

void sc_set_memory_category(sc_gpu *gpu, sc_allocation *allocation, sc_memory_category category);

/* Whether an allocation holds on to a shared block above `gpu->max_block_size`. Textures are not
 * put into such a block, so replacing those in it frees it. */
bool sc_is_in_oversized_block(const sc_gpu *gpu, const sc_allocation *allocation);

/* Memory with nothing in it, which shows that so much is free, or keeps it free for later. */
typedef struct sc_ballast {
    sconce_memory memory;
    VkDeviceSize size; /* 0 for none */
    uint32_t type;     /* the last one that was tried */
} sc_ballast;

/* Takes memory of the first of `types`, device-local ones first. A lack of device memory is no
 * error, and gives no ballast. */
sconce_result sc_take_ballast(sc_gpu *gpu, VkDeviceSize size, uint32_t types, sc_ballast *ballast);
void sc_drop_ballast(sc_gpu *gpu, sc_ballast *ballast);

/* Makes the device's writes to an SC_READBACK allocation visible to the host. */
sconce_result sc_invalidate_memory(const sc_gpu *gpu, const sc_allocation *allocation);

static inline VkDeviceSize sc_align(VkDeviceSize offset, VkDeviceSize alignment) {
    return (offset + alignment - 1) / alignment * alignment;
}
