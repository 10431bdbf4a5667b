#include "gpu/upload.h"

static const sc_access_scope copying = {
    .stages = VK_PIPELINE_STAGE_TRANSFER_BIT,
    .access = VK_ACCESS_TRANSFER_WRITE_BIT,
    .layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
};

static const sc_access_scope drawing = {
    .stages = VK_PIPELINE_STAGE_VERTEX_INPUT_BIT | VK_PIPELINE_STAGE_VERTEX_SHADER_BIT |
              VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
    .access = VK_ACCESS_INDEX_READ_BIT | VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT |
              VK_ACCESS_UNIFORM_READ_BIT | VK_ACCESS_SHADER_READ_BIT,
};

static void open_uploads(sc_uploader *uploader) {
    const sc_access_scope earlier_frames = {.stages = drawing.stages | copying.stages,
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
    SC_TRY(sc_take_staging(uploader->frames, size, &staged));
    open_uploads(uploader);
    const VkBufferCopy region = {.srcOffset = staged.offset, .dstOffset = offset, .size = size};
    uploader->frames->gpu->vk.vkCmdCopyBuffer(uploader->cmd, staged.buffer, buffer->handle, 1,
                                              &region);
    uploader->bytes += size;
    *bytes = staged.bytes;
    return SCONCE_OK;
}

sconce_result sc_upload_entries(sc_uploader *uploader, const sc_buffer *table,
                                VkDeviceSize entry_size, const uint32_t *indices, size_t count,
                                void **bytes) {
    sc_staged staged;
    SC_TRY(sc_take_staging(uploader->frames, count * entry_size, &staged));
    open_uploads(uploader);
    for (size_t next = 0; next < count;) {
        VkBufferCopy runs[256];
        uint32_t run_count = 0;
        for (; next < count && run_count < SC_COUNT(runs); run_count++) {
            const size_t first = next++;
            while (next < count && indices[next] == indices[next - 1] + 1)
                next++;
            runs[run_count] = (VkBufferCopy){.srcOffset = staged.offset + first * entry_size,
                                             .dstOffset = indices[first] * entry_size,
                                             .size = (next - first) * entry_size};
        }
        uploader->frames->gpu->vk.vkCmdCopyBuffer(uploader->cmd, staged.buffer, table->handle,
                                                  run_count, runs);
    }
    uploader->bytes += count * entry_size;
    *bytes = staged.bytes;
    return SCONCE_OK;
}

enum { MAX_LEVELS = 32 };

static const sc_access_scope sampling = {
    .stages = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
    .access = VK_ACCESS_SHADER_READ_BIT,
    .layout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
};

static sconce_result upload_levels(sc_uploader *uploader, const sc_image *image,
                                   sc_access_scope before, const VkRect2D *areas, uint32_t count,
                                   void **bytes) {
    VkBufferImageCopy regions[MAX_LEVELS];
    VkDeviceSize size = 0;
    for (uint32_t level = 0; level < count; level++) {
        const VkExtent2D extent = areas[level].extent;
        regions[level] = (VkBufferImageCopy){
            .bufferOffset = size,
            .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT,
                                 .mipLevel = level,
                                 .layerCount = 1},
            .imageOffset = {.x = areas[level].offset.x, .y = areas[level].offset.y},
            .imageExtent = {.width = extent.width, .height = extent.height, .depth = 1},
        };
        size += (VkDeviceSize)4 * extent.width * extent.height;
    }
    sc_staged staged;
    SC_TRY(sc_take_staging(uploader->frames, size, &staged));
    for (uint32_t level = 0; level < count; level++)
        regions[level].bufferOffset += staged.offset;

    const sc_gpu *gpu = uploader->frames->gpu;
    sc_image_barrier(gpu, uploader->cmd, image->handle, VK_IMAGE_ASPECT_COLOR_BIT, before, copying);
    gpu->vk.vkCmdCopyBufferToImage(uploader->cmd, staged.buffer, image->handle, copying.layout,
                                   count, regions);
    sc_image_barrier(gpu, uploader->cmd, image->handle, VK_IMAGE_ASPECT_COLOR_BIT, copying,
                     sampling);
    uploader->bytes += size;
    *bytes = staged.bytes;
    return SCONCE_OK;
}

sconce_result sc_upload_image(sc_uploader *uploader, const sc_image *image,
                              const sc_image_desc *desc, void **bytes) {
    const sc_access_scope unused = {.stages = VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT};
    VkRect2D areas[MAX_LEVELS];
    for (uint32_t level = 0; level < desc->levels; level++)
        areas[level] = (VkRect2D){.extent = sc_level_size(desc->size, level)};
    return upload_levels(uploader, image, unused, areas, desc->levels, bytes);
}

sconce_result sc_upload_rectangles(sc_uploader *uploader, const sc_image *image,
                                   const VkRect2D *areas, uint32_t count, void **bytes) {
    return upload_levels(uploader, image, sampling, areas, count, bytes);
}
