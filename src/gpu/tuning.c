#include "gpu/tuning.h"

#include "base/containers/array.h"

enum { GOOGLE_VENDOR_ID = 0x1AE0 }; /* SwiftShader's */

/* Its driverVersion is always 1, so its Vulkan version has to tell. */
#define LAVAPIPE_22_3 VK_MAKE_API_VERSION(0, 1, 3, 230)

sc_tuning sc_tuning_for(const VkPhysicalDeviceProperties *device) {
    const VkPhysicalDeviceLimits *limits = &device->limits;
    const sc_tuning for_gpu = {.cluster_pixels = 64, .cluster_budget = 400000, .anisotropy = 8};
    const bool has_many_varyings =
        SC_MIN(limits->maxVertexOutputComponents, limits->maxFragmentInputComponents) >= 96;
    const sc_tuning for_cpu = {
        .relays_view = has_many_varyings && device->vendorID == VK_VENDOR_ID_MESA,
        .fitted_highlights = has_many_varyings,
        .paired_lights = true,
        .unrolled_lights = 32,
        .texel_tables = limits->maxTexelBufferElements >= 1U << 27,
        .texel_lights = device->vendorID == VK_VENDOR_ID_MESA &&
                        device->apiVersion <= LAVAPIPE_22_3 &&
                        limits->maxPerStageDescriptorSampledImages > 16,
        .mapped_meshes = true,
        .throttled_primitives = 250000,
        .flushes_by_timestamp = device->vendorID == VK_VENDOR_ID_MESA,
        .specialized_shininesses = 4,
        .cluster_pixels = 16,
        .cluster_budget = 3000000,
        .anisotropy = 1,
    };
    sc_tuning tuning = device->deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ? for_cpu : for_gpu;
    tuning.prepasses = device->deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ||
                       device->deviceType == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    tuning.tail_tested_loops = device->vendorID != GOOGLE_VENDOR_ID;
    tuning.skewed_centroids = device->vendorID == VK_VENDOR_ID_MESA;
    /* The fragment stage's four storage buffers share this limit with its outputs. */
    if (limits->maxFragmentCombinedOutputResources < 4 + limits->maxColorAttachments) {
        tuning.texel_tables = true;
        tuning.cluster_budget = SC_MIN(tuning.cluster_budget, limits->maxTexelBufferElements / 8);
    }
    return tuning;
}
