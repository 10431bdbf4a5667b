/* The decoders behind sconce/image.h. Each refuses more than `room` pixels before it allocates. */
#pragma once

#include "base/error.h"

#include <sconce/image.h>

enum {
    SC_MAX_IMAGE_FILE_SIZE = 1 << 28, /* bytes */
    SC_MAX_TEXELS = 1 << 29           /* summed over the textures of one load */
};

#define SC_NO_WEBP_MESSAGE "this needs libwebp, and Sconce was built without it"
#define SC_KTX2_MESSAGE                                                                            \
    "KTX2 images cannot be read: convert a model's with \"gltf-transform ktxdecompress\", or one " \
    "image to PNG with \"ktx extract\""

sconce_result sc_load_image(const char *path, uint64_t room, sconce_image *image);
sconce_result sc_decode_image(const void *bytes, size_t size, uint64_t room, sconce_image *image);

/* These may leave pixels in `image` when they fail. */
sconce_result sc_decode_png(const void *bytes, size_t size, uint64_t room, sconce_image *image);
sconce_result sc_decode_jpeg(const void *bytes, size_t size, uint64_t room, sconce_image *image);

sconce_result sc_decode_webp(const void *bytes, size_t size, uint64_t room, sconce_image *image);

sconce_result sc_allocate_image(uint32_t width, uint32_t height, uint64_t room,
                                sconce_image *image);

bool sc_has_alpha(const uint8_t *pixels, size_t count);
