/* The application's helpers for pipelines, buffers and memory. They exit on a failure. */
#pragma once

#include "host.h"

/* With one descriptor set or none, and so many bytes of push constants for the vertex stage. */
VkPipelineLayout host_create_layout(const application *app, VkDescriptorSetLayout set,
                                    uint32_t push_size);

/* It is opaque, and tests and writes depth. */
typedef struct host_pipeline {
    VkPipelineLayout layout;
    const uint32_t *vertex_code, *fragment_code;
    size_t vertex_size, fragment_size;
    const VkSpecializationInfo *fragment_constants;    /* optional */
    const VkPipelineVertexInputStateCreateInfo *input; /* optional */
    VkPrimitiveTopology topology;
    VkCullModeFlags cull_mode;
    VkBool32 blends; /* with premultiplied alpha, and without writing depth */
} host_pipeline;

VkPipeline host_create_pipeline(const application *app, const host_pipeline *desc);

typedef struct host_buffer {
    VkBuffer handle;
    VkDeviceMemory memory;
} host_buffer;

host_buffer host_create_vertex_buffer(const application *app, const void *bytes, size_t size);

VkDeviceMemory host_allocate(const application *app, VkMemoryRequirements needs,
                             VkMemoryPropertyFlags flags);
