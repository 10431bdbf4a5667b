#include "import/image/codecs.h"

#if SCONCE_WITH_WEBP

#include <webp/decode.h>

sconce_result sc_decode_webp(const void *bytes, size_t size, uint64_t room, sconce_image *image) {
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(bytes, size, &features) != VP8_STATUS_OK)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "the WebP image is damaged");
    if (features.has_animation)
        return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "an animated WebP image cannot be read");
    SC_TRY(sc_allocate_image((uint32_t)features.width, (uint32_t)features.height, room, image));
    const size_t row = 4 * (size_t)image->width;
    if (!WebPDecodeRGBAInto(bytes, size, image->pixels, row * image->height, (int)row))
        return SC_FAIL(SCONCE_ERROR_FORMAT, "the WebP image is damaged");
    return SCONCE_OK;
}

#else

sconce_result sc_decode_webp(const void *bytes, size_t size, uint64_t room, sconce_image *image) {
    (void)bytes, (void)size, (void)room, (void)image;
    return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "it is a WebP image: " SC_NO_WEBP_MESSAGE);
}

#endif
