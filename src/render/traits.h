/* Every choice that differs between a GPU and a device that runs on the CPU. Only the anisotropy
 * changes the picture beyond rounding. */
#pragma once

#include "gpu/gpu.h"

typedef struct sc_traits {
    /* Tables are texel buffers, not storage buffers, which a CPU device reads lane by lane. */
    bool texel_tables;
    /* Meshes are written straight into their buffers, with no staging copy to double the memory. */
    bool mapped_meshes;
    /* See gpu/pacer.h. */
    uint32_t paced_triangles;
    /* Up to this many whole shininesses each get a pipeline that multiplies in place of pow. */
    uint32_t specialized_shininesses;
    /* The finest clusters, and the work past which they are made coarser. Sorting lights costs the
     * same everywhere, but spares far more where the same processor also shades. */
    uint32_t cluster_pixels;
    uint32_t cluster_budget;
    /* For textures that leave it to us. */
    float anisotropy;
} sc_traits;

static inline sc_traits sc_traits_of(const sc_gpu *gpu) {
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    sc_traits traits = {.cluster_pixels = 64, .cluster_budget = 400000, .anisotropy = 8};
    if (gpu->properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU) {
        traits = (sc_traits){
            .texel_tables = limits->maxTexelBufferElements >= 1U << 27,
            .mapped_meshes = true,
            .paced_triangles = 250000,
            .specialized_shininesses = 4,
            .cluster_pixels = 16,
            .cluster_budget = 3000000,
            .anisotropy = 1,
        };
    }
    /* The fragment stage's four storage buffers share this limit with its outputs. */
    if (limits->maxFragmentCombinedOutputResources < 4 + limits->maxColorAttachments) {
        traits.texel_tables = true;
        traits.cluster_budget = SC_MIN(traits.cluster_budget, limits->maxTexelBufferElements / 8);
    }
    return traits;
}
