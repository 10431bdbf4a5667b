/* Every choice that differs between a GPU and a device that runs on the CPU. Only the anisotropy
 * changes the picture beyond rounding. */
#pragma once

#include "gpu/functions.h"

typedef struct sc_tuning {
    /* Tables are texel buffers, not storage buffers, which a CPU device reads lane by lane. */
    bool texel_tables;
    /* So are the uniform lights, where a fragment shader reads uniforms lane by lane too. */
    bool texel_lights;
    /* For all but SwiftShader. See WHILE in shaders/bindings.glsl. */
    bool tail_tested_loops;
    bool skewed_centroids;  /* a fault of lavapipe's; see inner in shaders/varyings.glsl */
    bool paired_lights;     /* see shaders/light_loop.glsl */
    bool relays_view;       /* see shaders/outlook.glsl */
    bool fitted_highlights; /* see shader/highlight_curve.h */
    /* The most lights of the uniform buffer that get code of their own, in place of a loop. */
    uint32_t unrolled_lights;
    /* Interiors lay down their depths first. Not on a GPU that may hide surfaces by itself, tile by
     * tile. */
    bool prepasses;
    /* Meshes are written straight into their buffers, with no staging copy to double the memory. */
    bool mapped_meshes;
    /* The most primitives that the device may queue; 0 for no limit. See gpu/throttle.h. */
    uint32_t throttled_primitives;
    bool flushes_by_timestamp;
    /* Up to this many whole shininesses each get a pipeline that multiplies in place of pow. */
    uint32_t specialized_shininesses;
    /* The finest clusters, and the work past which they are made coarser. Sorting lights costs the
     * same everywhere, but spares far more where the same processor also shades. */
    uint32_t cluster_pixels;
    uint32_t cluster_budget;
    /* For textures that leave it to us. */
    float anisotropy;
} sc_tuning;

sc_tuning sc_tuning_for(const VkPhysicalDeviceProperties *device);
