/* The choices that follow from a device's kind and its limits. Only the anisotropy changes the
 * picture beyond rounding. */
#pragma once

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

typedef struct sc_tuning {
    /* What the device allows one stage. */
    uint32_t sampled_images, samplers;
    uint32_t varyings; /* locations */

    /* Each of these has a file of its name in shaders/cpu_drivers, which says why. */
    bool constant_varyings;
    bool texel_tables, texel_lights;
    bool branch_free, head_tested_loops;
    bool skewed_centroids;
    bool fast_highlights;     /* highlights.glsl */
    uint32_t unrolled_lights; /* overlapped_lights.glsl: at most this many uniform lights */
    /* Up to this many integer shininesses each get a pipeline that multiplies in place of pow. */
    uint32_t specialized_exponents;
    bool inlines_single_calls; /* see shader/inlining.h */

    /* Interiors get a depth pre-pass. A tile-based GPU may remove hidden surfaces by itself. */
    bool prepasses;
    /* Meshes are written straight into their buffers, with no staging copy to double the memory. */
    bool mapped_meshes;
    /* The device may queue at most this many primitives; 0 for no limit. See gpu/throttle.h. */
    uint32_t throttled_primitives;
    bool flushes_by_timestamp;
    /* The finest clusters, and the work past which they are made coarser. Binning lights costs the
     * same everywhere, but saves far more where the same processor also shades. */
    uint32_t cluster_pixels;
    uint32_t cluster_budget;
    float anisotropy; /* for textures that leave it to the renderer */
} sc_tuning;

sc_tuning sc_tuning_for(const VkPhysicalDeviceProperties *device);

/* For shaders that are built with no device: a GPU with Vulkan's minimum of varyings. */
sc_tuning sc_tuning_for_any_gpu(void);
