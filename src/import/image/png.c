#include "base/system/platform.h"
#include "import/image/codecs.h"

#include <sconce/camera.h>

#include <spng.h>

static sconce_result check(int error) {
    if (error == SPNG_EMEM)
        return SC_OUT_OF_MEMORY();
    return error ? SC_FAIL(SCONCE_ERROR_FORMAT, "the PNG is damaged: %s", spng_strerror(error))
                 : SCONCE_OK;
}

static sconce_result decode(spng_ctx *png, const void *bytes, size_t size, uint64_t room,
                            sconce_image *image) {
    enum { METADATA_LIMIT = 1 << 26 }; /* compressed text could otherwise fill the memory */
    struct spng_ihdr header;
    SC_TRY(check(spng_set_chunk_limits(png, METADATA_LIMIT, METADATA_LIMIT)));
    SC_TRY(check(spng_set_png_buffer(png, bytes, size)));
    SC_TRY(check(spng_get_ihdr(png, &header)));
    SC_TRY(sc_allocate_image(header.width, header.height, room, image));
    return check(spng_decode_image(png, image->pixels, (size_t)header.width * header.height * 4,
                                   SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
}

sconce_result sc_decode_png(const void *bytes, size_t size, uint64_t room, sconce_image *image) {
    spng_ctx *png = spng_ctx_new(0);
    const sconce_result result = png ? decode(png, bytes, size, room, image) : SC_OUT_OF_MEMORY();
    spng_ctx_free(png);
    return result;
}

static int append(spng_ctx *png, void *text, void *bytes, size_t size) {
    (void)png;
    sc_text_append(text, bytes, size);
    return ((sc_text *)text)->result == SCONCE_OK ? 0 : SPNG_IO_ERROR;
}

/* One cheap filter and the lowest level: several times as fast, for a slightly larger file. */
static bool encode(spng_ctx *png, const uint8_t *pixels, uint32_t width, uint32_t height,
                   uint8_t *row, sc_text *out) {
    const bool has_alpha = sc_has_alpha(pixels, (size_t)width * height);
    const size_t channels = has_alpha ? 4 : 3;
    struct spng_ihdr header = {.width = width,
                               .height = height,
                               .bit_depth = 8,
                               .color_type = has_alpha ? SPNG_COLOR_TYPE_TRUECOLOR_ALPHA
                                                       : SPNG_COLOR_TYPE_TRUECOLOR};
    int error = spng_set_png_stream(png, append, out) || spng_set_ihdr(png, &header) ||
                spng_set_option(png, SPNG_IMG_COMPRESSION_LEVEL, 1) ||
                spng_set_option(png, SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_UP) ||
                spng_encode_image(png, NULL, 0, SPNG_FMT_PNG,
                                  SPNG_ENCODE_PROGRESSIVE | SPNG_ENCODE_FINALIZE);
    for (size_t y = 0; y < height && !error; y++) {
        /* Without alpha, the next pixel covers the fourth byte. */
        for (size_t x = 0; x < width; x++)
            memcpy(row + x * channels, pixels + 4 * (y * width + x), 4);
        error = spng_encode_row(png, row, width * channels);
    }
    return error == SPNG_EOI;
}

sconce_result sconce_image_save_png(const char *path, const uint8_t *pixels, uint32_t width,
                                    uint32_t height) {
    SC_REQUIRE_POINTER(path);
    SC_REQUIRE_POINTER(pixels);
    SC_REQUIRE(width > 0 && height > 0, "the picture is %u x %u, so it has no pixels", width,
               height);
    if (width > SCONCE_MAX_PICTURE_SIZE || height > SCONCE_MAX_PICTURE_SIZE)
        return SC_FAIL(SCONCE_ERROR_LIMIT,
                       "the picture is %u x %u, and the limit is %u pixels a side", width, height,
                       SCONCE_MAX_PICTURE_SIZE);
    spng_ctx *png = spng_ctx_new(SPNG_CTX_ENCODER);
    uint8_t *row = malloc((size_t)width * 4);
    sc_text out = {0};
    const sconce_result result = png && row && encode(png, pixels, width, height, row, &out)
                                     ? sc_write_file(path, out.chars.items, out.chars.count)
                                     : SC_OUT_OF_MEMORY();
    sc_text_free(&out);
    free(row);
    spng_ctx_free(png);
    return result;
}
