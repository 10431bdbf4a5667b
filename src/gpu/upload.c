#include "gpu/upload.h"

static const sc_use copying = {VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                               VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};

static const sc_use drawing = {
    VK_PIPELINE_STAGE_VERTEX_INPUT_BIT | VK_PIPELINE_STAGE_VERTEX_SHADER_BIT |
        VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
    VK_ACCESS_INDEX_READ_BIT | VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_UNIFORM_READ_BIT |
        VK_ACCESS_SHADER_READ_BIT,
    VK_IMAGE_LAYOUT_UNDEFINED,
};

static void open_uploads(sc_uploader *uploader) {
    const sc_use earlier_frames = {.stages = drawing.stages | copying.stages,
                                   .access = copying.access};
    if (!uploader->is_open)
        sc_memory_barrier(uploader->frames->gpu, uploader->cmd, earlier_frames, copying);
    uploader->is_open = true;
}

void sc_finish_uploads(sc_uploader *uploader) {
    if (uploader->is_open)
        sc_memory_barrier(uploader->frames->gpu, uploader->cmd, copying, drawing);
    uploader->is_open = false;
}

sconce_result sc_upload(sc_uploader *uploader, const sc_buffer *buffer, VkDeviceSize offset,
                        VkDeviceSize size, void **bytes) {
    sc_staged staged;
    SC_TRY(sc_stage(uploader->frames, size, &staged));
    open_uploads(uploader);
    const VkBufferCopy region = {staged.offset, offset, size};
    uploader->frames->gpu->vk.vkCmdCopyBuffer(uploader->cmd, staged.buffer, buffer->handle, 1,
                                              &region);
    uploader->bytes += size;
    *bytes = staged.bytes;
    return SCONCE_OK;
}

sconce_result sc_upload_image(sc_uploader *uploader, const sc_image *image,
                              const sc_image_desc *desc, void **bytes) {
    VkBufferImageCopy regions[32];
    VkDeviceSize size = 0;
    for (uint32_t level = 0; level < desc->levels; level++) {
        const VkExtent2D extent = sc_level_size(desc->size, level);
        regions[level] = (VkBufferImageCopy){
            .bufferOffset = size,
            .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, 0, 1},
            .imageExtent = {extent.width, extent.height, 1},
        };
        size += (VkDeviceSize)4 * extent.width * extent.height;
    }
    sc_staged staged;
    SC_TRY(sc_stage(uploader->frames, size, &staged));
    for (uint32_t level = 0; level < desc->levels; level++)
        regions[level].bufferOffset += staged.offset;

    const sc_gpu *gpu = uploader->frames->gpu;
    const sc_use unused = {.stages = VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT};
    const sc_use sampling = {VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT,
                             VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    sc_image_barrier(gpu, uploader->cmd, image->handle, VK_IMAGE_ASPECT_COLOR_BIT, unused, copying);
    gpu->vk.vkCmdCopyBufferToImage(uploader->cmd, staged.buffer, image->handle, copying.layout,
                                   desc->levels, regions);
    sc_image_barrier(gpu, uploader->cmd, image->handle, VK_IMAGE_ASPECT_COLOR_BIT, copying,
                     sampling);
    uploader->bytes += size;
    *bytes = staged.bytes;
    return SCONCE_OK;
}

static VkDeviceSize largest_size(const sc_gpu *gpu, const sc_buffer_desc *desc) {
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    if (desc->usage & VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT)
        return (VkDeviceSize)limits->maxTexelBufferElements *
               (desc->texel_format == VK_FORMAT_R32_SINT ? 4 : 16);
    return desc->usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT ? limits->maxStorageBufferRange
                                                            : UINT32_MAX;
}

sconce_result sc_table_reserve(sc_frames *frames, sc_table *table, VkDeviceSize size,
                               bool *is_new) {
    *is_new = !table->buffer || size > table->buffer->size;
    if (!*is_new)
        return SCONCE_OK;
    const VkDeviceSize limit = largest_size(frames->gpu, &table->desc) / 16 * 16;
    if (size > limit)
        return SC_FAIL(SCONCE_ERROR_LIMIT,
                       "the scene's %s take %llu bytes, and the device's limit is %llu",
                       table->desc.name, (unsigned long long)size, (unsigned long long)limit);
    sc_buffer_desc desc = table->desc;
    desc.usage |= VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    if (size > desc.size)
        desc.size = SC_MIN(sc_align(size + size / 2, 16), limit);
    sc_buffer *larger;
    SC_TRY(sc_create_buffer(frames->gpu, &desc, &larger));
    sc_retire(frames, table->buffer);
    table->buffer = larger;
    return SCONCE_OK;
}

sconce_result sc_table_write(sc_uploader *uploader, sc_table *table, const void *bytes,
                             VkDeviceSize size) {
    bool is_new;
    SC_TRY(sc_table_reserve(uploader->frames, table, size, &is_new));
    if (size == 0)
        return SCONCE_OK;
    void *staged;
    SC_TRY(sc_upload(uploader, table->buffer, 0, size, &staged));
    memcpy(staged, bytes, size);
    return SCONCE_OK;
}
