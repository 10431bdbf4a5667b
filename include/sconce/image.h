/* Image files. Part of the sconce-import library. Any thread may call these. */
#ifndef SCONCE_IMAGE_H
#define SCONCE_IMAGE_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_image {
    uint8_t *pixels; /* r g b a, rows from the top, no padding */
    uint32_t width, height;
} sconce_image;

/* PNG, JPEG, WebP, TGA, BMP or GIF, told by content. Pass the result to `sconce_image_free`. */
SCONCE_API sconce_result sconce_image_load(const char *path, sconce_image *image);
SCONCE_API sconce_result sconce_image_decode(const void *bytes, size_t size, sconce_image *image);
SCONCE_API void sconce_image_free(sconce_image *image);

/* Replaces the file only once the new one is whole. */
SCONCE_API sconce_result sconce_image_save_png(const char *path, const uint8_t *pixels,
                                               uint32_t width, uint32_t height);

#ifdef __cplusplus
}
#endif
#endif
