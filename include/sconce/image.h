/* Image files. Part of the sconce-import library. Any thread may call these. */
#ifndef SCONCE_IMAGE_H
#define SCONCE_IMAGE_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sconce_image {
    uint8_t *pixels; /* RGBA8, rows from the top, no padding; free with `sconce_image_free` */
    uint32_t width, height; /* pixels */
} sconce_image;

/* These read PNG, JPEG, WebP, TGA, BMP or GIF, and detect the format from the content. You own the
 * result: pass it to `sconce_image_free`. */
SCONCE_API sconce_result sconce_image_load(const char *path, sconce_image *image);
SCONCE_API sconce_result sconce_image_decode(const void *bytes, size_t size, sconce_image *image);
SCONCE_API void sconce_image_free(sconce_image *image);

/* `pixels` are laid out as in sconce_image. An existing file is replaced only once the new one is
 * complete. */
SCONCE_API sconce_result sconce_image_save_png(const char *path, const uint8_t *pixels,
                                               uint32_t width, uint32_t height);

#ifdef __cplusplus
}
#endif
#endif
