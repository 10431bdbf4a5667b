/* Buffers and images, each with its memory. */
#pragma once

#include "gpu/memory.h"

/* The first field of any resource whose destruction can be deferred. The list is intrusive, so
 * retiring a resource never allocates and cannot fail. */
typedef struct sc_resource {
    void (*destroy)(sc_gpu *gpu, struct sc_resource *self);
    struct sc_resource *next;
    sc_allocation *allocation; /* the resource's memory, if it has any */
} sc_resource;

/* Destroys a buffer, an image or a pipeline immediately. NULL is ignored. */
void sc_destroy(sc_gpu *gpu, void *resource);

typedef struct sc_buffer_desc {
    const char *name;
    VkDeviceSize size;
    VkBufferUsageFlags usage;
    sc_memory_use memory;
    VkFormat texel_format; /* for a texel buffer */
    sc_memory_category category;
} sc_buffer_desc;

typedef struct sc_buffer {
    sc_resource resource;
    VkBuffer handle;
    VkBufferView texels;
    VkDeviceSize size;
    sc_allocation allocation;
} sc_buffer;

sconce_result sc_create_buffer(sc_gpu *gpu, const sc_buffer_desc *desc, sc_buffer **buffer);

typedef struct sc_image_desc {
    const char *name;
    VkExtent2D size;
    VkFormat format;
    VkImageUsageFlags usage;
    uint32_t levels;               /* 0 means 1 */
    uint32_t layers;               /* 0 for a non-array image */
    VkSampleCountFlagBits samples; /* 0 means 1 */
    sc_memory_category category;   /* if left out, an attachment is SC_MEMORY_ATTACHMENTS */
} sc_image_desc;

typedef struct sc_image {
    sc_resource resource;
    VkImage handle;
    VkImageView view; /* of all levels and layers */
    sc_allocation allocation;
} sc_image;

sconce_result sc_create_image(sc_gpu *gpu, const sc_image_desc *desc, sc_image **image);

/* A view and a framebuffer for one layer of an image. The image is not owned. */
typedef struct sc_framebuffer {
    sc_resource resource;
    VkImageView view;
    VkFramebuffer handle;
} sc_framebuffer;

typedef struct sc_framebuffer_desc {
    VkRenderPass pass;
    VkImage image; /* the first attachment */
    const sc_image_desc *image_desc;
    uint32_t layer;
    VkImageView others[2]; /* the remaining attachments, if any */
} sc_framebuffer_desc;

sconce_result sc_create_framebuffer(sc_gpu *gpu, const sc_framebuffer_desc *desc,
                                    sc_framebuffer **framebuffer);
