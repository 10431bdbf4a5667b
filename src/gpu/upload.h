/* Staged uploads to device memory, recorded between two barriers, for data that seldom changes. The
 * copies run in queue order, so one buffer serves every frame in flight. */
#pragma once

#include "gpu/frames.h"

typedef struct sc_uploader {
    sc_frames *frames;
    VkCommandBuffer cmd;
    bool is_open; /* the first barrier has been recorded */
    uint64_t bytes;
} sc_uploader;

/* Records a copy to part of a buffer. Fill `*bytes` before the submission; see sc_staged. */
sconce_result sc_upload(sc_uploader *uploader, const sc_buffer *buffer, VkDeviceSize offset,
                        VkDeviceSize size, void **bytes);

/* Like sc_upload, for the table entries at ascending `indices`. `*bytes` holds them packed. */
sconce_result sc_upload_entries(sc_uploader *uploader, const sc_buffer *table,
                                VkDeviceSize entry_size, const uint32_t *indices, size_t count,
                                void **bytes);

/* Like sc_upload, for every level of a new image of four bytes per texel, largest first. */
sconce_result sc_upload_image(sc_uploader *uploader, const sc_image *image,
                              const sc_image_desc *desc, void **bytes);

/* Like sc_upload, for a rectangle in each of the first `count` levels of an image in use. */
sconce_result sc_upload_rectangles(sc_uploader *uploader, const sc_image *image,
                                   const VkRect2D *areas, uint32_t count, void **bytes);

/* Makes the copies visible to draws. Call it even after a failure. */
void sc_finish_uploads(sc_uploader *uploader);

static inline VkExtent2D sc_level_size(VkExtent2D size, uint32_t level) {
    return (VkExtent2D){.width = SC_MAX(size.width >> level, 1),
                        .height = SC_MAX(size.height >> level, 1)};
}
