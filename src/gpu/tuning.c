#include "gpu/tuning.h"

#include "base/containers/array.h"

enum { GOOGLE_VENDOR_ID = 0x1AE0 }; /* SwiftShader's */

/* Its driverVersion is always 1, so its Vulkan version has to tell. */
#define LAVAPIPE_22_3 VK_MAKE_API_VERSION(0, 1, 3, 230)

enum {
    BUILT_IN_VARYINGS = 2,  /* gl_Position and gl_PointSize count against the limit */
    CONSTANT_VARYINGS = 24, /* what a material with everything takes, with constant_varyings */
};

sc_tuning sc_tuning_for_any_gpu(void) {
    return (sc_tuning){
        .sampled_images = 16,
        .samplers = 16,
        .varyings = 16 - BUILT_IN_VARYINGS,
        .cluster_pixels = 64,
        .cluster_budget = 400000,
        .anisotropy = 8,
    };
}

static void tune_for_cpu(sc_tuning *tuning, const VkPhysicalDeviceProperties *device) {
    const bool is_lavapipe = device->vendorID == VK_VENDOR_ID_MESA;
    tuning->constant_varyings = tuning->varyings >= CONSTANT_VARYINGS;
    tuning->texel_tables = device->limits.maxTexelBufferElements >= 1U << 27;
    tuning->texel_lights =
        is_lavapipe && device->apiVersion <= LAVAPIPE_22_3 && tuning->sampled_images > 16;
    tuning->branch_free = true;
    tuning->fast_highlights = true;
    tuning->unrolled_lights = 32;
    tuning->specialized_exponents = 4;
    tuning->inlines_single_calls = true;
    tuning->prepasses = true;
    tuning->mapped_meshes = true;
    tuning->throttled_primitives = 250000;
    tuning->flushes_by_timestamp = is_lavapipe;
    tuning->cluster_pixels = 16;
    tuning->cluster_budget = 3000000;
    tuning->anisotropy = 1;
}

sc_tuning sc_tuning_for(const VkPhysicalDeviceProperties *device) {
    const VkPhysicalDeviceLimits *limits = &device->limits;
    sc_tuning tuning = sc_tuning_for_any_gpu();
    tuning.sampled_images = limits->maxPerStageDescriptorSampledImages;
    tuning.samplers = limits->maxPerStageDescriptorSamplers;
    tuning.varyings =
        SC_MIN(limits->maxVertexOutputComponents, limits->maxFragmentInputComponents) / 4 -
        BUILT_IN_VARYINGS;
    tuning.prepasses = device->deviceType == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    if (device->deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU)
        tune_for_cpu(&tuning, device);

    /* These are faults of a driver, whatever kind of device it reports. */
    tuning.head_tested_loops = device->vendorID == GOOGLE_VENDOR_ID;
    tuning.skewed_centroids = device->vendorID == VK_VENDOR_ID_MESA;

    /* The fragment stage's four storage buffers share this limit with its outputs. */
    if (limits->maxFragmentCombinedOutputResources < 4 + limits->maxColorAttachments) {
        tuning.texel_tables = true;
        tuning.cluster_budget = SC_MIN(tuning.cluster_budget, limits->maxTexelBufferElements / 8);
    }
    return tuning;
}
