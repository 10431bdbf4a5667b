/* A device as the library uses it: its functions, its limits and its memory. */
#pragma once

#include "gpu/functions.h"
#include "gpu/tuning.h"

#include "base/containers/array.h"

#include <sconce/renderer.h>

typedef struct sc_block sc_block;

/* What memory holds, as far as a budget has to tell it apart. */
typedef enum sc_memory_category {
    SC_MEMORY_FIXED, /* meshes, tables and all else that cannot shrink */
    SC_MEMORY_ATTACHMENTS,
    SC_MEMORY_TEXTURES,
    SC_MEMORY_SHADOWS,
    SC_MEMORY_STAGING,
    SC_MEMORY_RETIRED,
    SC_MEMORY_CATEGORIES
} sc_memory_category;

/* The latest allocation that the limit or a full heap refused. */
typedef struct sc_memory_refusal {
    uint64_t serial; /* counts refusals */
    VkDeviceSize size;
    sc_memory_category category;
} sc_memory_refusal;

/* The latest allocation that a full heap refused. Its reader clears it. */
typedef struct sc_full_heap {
    uint64_t total; /* what `allocated_bytes` would have become; 0 for no refusal */
    uint32_t type;
} sc_full_heap;

typedef struct sc_gpu {
    sc_device_functions vk;
    sc_instance_functions instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    const VkAllocationCallbacks *allocator; /* NULL, or the copy below */
    VkAllocationCallbacks allocator_copy;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory_properties;
    VkPhysicalDeviceFeatures features; /* the enabled features */
    bool debug_utils;
    sc_tuning tuning;
    uint64_t frame; /* of all the renderers that share the device's resources, to age those by */

    /* The host's allocator, if it has one. */
    VkResult (*allocate_memory)(void *, const sconce_memory_request *, sconce_memory *);
    void (*free_memory)(void *, const sconce_memory *);
    void *memory_user;

    sc_block *blocks;
    uint64_t allocated_bytes;    /* from Vulkan or from the host; never grows past `memory_limit` */
    uint64_t memory_limit;       /* UINT64_MAX for none */
    VkDeviceSize max_block_size; /* for blocks that resources share */
    uint64_t used_bytes[SC_MEMORY_CATEGORIES];
    sc_memory_refusal refusal;
    sc_full_heap full_heap;
} sc_gpu;

/* `gpu` must not move afterwards. It needs no clean-up once its buffers and images are
 * destroyed. */
void sc_gpu_init(sc_gpu *gpu, const sconce_host *host);

/* For optimal tiling. */
bool sc_format_supports(const sc_gpu *gpu, VkFormat format, VkFormatFeatureFlags features);

/* The first of `formats` that has `features`. The list ends with VK_FORMAT_UNDEFINED. */
VkFormat sc_first_format(const sc_gpu *gpu, const VkFormat *formats, VkFormatFeatureFlags features);

/* These three do nothing without VK_EXT_debug_utils. */
#define SC_NAME(gpu, type, handle, name)                                                           \
    sc_name_object(gpu, VK_OBJECT_TYPE_##type, (uint64_t)(handle), name)
void sc_name_object(const sc_gpu *gpu, VkObjectType type, uint64_t handle, const char *name);
void sc_begin_label(const sc_gpu *gpu, VkCommandBuffer cmd, const char *label);
void sc_end_label(const sc_gpu *gpu, VkCommandBuffer cmd);

void sc_set_area(const sc_gpu *gpu, VkCommandBuffer cmd, VkRect2D area);

/* The source or destination scope of a barrier. */
typedef struct sc_access_scope {
    VkPipelineStageFlags stages;
    VkAccessFlags access;
    VkImageLayout layout;
} sc_access_scope;

void sc_memory_barrier(const sc_gpu *gpu, VkCommandBuffer cmd, sc_access_scope before,
                       sc_access_scope after);
void sc_image_barrier(const sc_gpu *gpu, VkCommandBuffer cmd, VkImage image,
                      VkImageAspectFlags aspect, sc_access_scope before, sc_access_scope after);
