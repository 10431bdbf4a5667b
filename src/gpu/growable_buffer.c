#include "gpu/growable_buffer.h"

static VkDeviceSize max_size(const sc_gpu *gpu, const sc_buffer_desc *desc) {
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    if (desc->usage & VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT) {
        const VkDeviceSize texel_size = desc->texel_format == VK_FORMAT_R32_SINT ? 4 : 16;
        return limits->maxTexelBufferElements * texel_size;
    }
    if (desc->usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)
        return limits->maxStorageBufferRange;
    return UINT32_MAX;
}

sconce_result sc_reserve_buffer(sc_frames *frames, sc_growable_buffer *growable, VkDeviceSize size,
                                bool *is_new) {
    *is_new = !growable->buffer || size > growable->buffer->size;
    if (!*is_new)
        return SCONCE_OK;
    const VkDeviceSize limit = max_size(frames->gpu, &growable->desc) / 16 * 16;
    if (size > limit)
        return SC_FAIL(SCONCE_ERROR_LIMIT,
                       "the scene's %s take %llu bytes, and the device's limit is %llu",
                       growable->desc.name, (unsigned long long)size, (unsigned long long)limit);
    sc_buffer_desc desc = growable->desc;
    if (desc.memory == SC_DEVICE_ONLY)
        desc.usage |= VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    if (size > desc.size)
        desc.size = SC_MIN(sc_align(size + size / 2, 16), limit);
    sc_buffer *larger;
    SC_TRY(sc_create_buffer(frames->gpu, &desc, &larger));
    sc_retire(frames, growable->buffer);
    growable->buffer = larger;
    return SCONCE_OK;
}

void sc_growable_buffer_free(sc_growable_buffer *growable, sc_frames *frames) {
    sc_retire(frames, growable->buffer);
    growable->buffer = NULL;
}
