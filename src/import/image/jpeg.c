#include "import/image/codecs.h"

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

typedef struct decoder {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf escape;
} decoder;

/* By default, libjpeg prints the error and exits. */
static void escape(j_common_ptr jpeg) {
    longjmp(((decoder *)jpeg)->escape, 1);
}

/* libjpeg only warns of a truncated file, and would fill the rest with grey. */
static void on_message(j_common_ptr jpeg, int level) {
    if (level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF)
        escape(jpeg);
}

/* JPEG stores CMYK inverted, so RGB is each channel times K. */
static void cmyk_to_rgb(sconce_image *image) {
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        uint8_t *pixel = image->pixels + 4 * i;
        for (int channel = 0; channel < 3; channel++)
            pixel[channel] = (uint8_t)(pixel[channel] * pixel[3] / UINT8_MAX);
        pixel[3] = UINT8_MAX;
    }
}

static sconce_result decode(j_decompress_ptr jpeg, const void *bytes, size_t size, uint64_t room,
                            sconce_image *image) {
    jpeg_create_decompress(jpeg);
    jpeg_mem_src(jpeg, bytes, (unsigned long)size);
    jpeg_read_header(jpeg, TRUE);
    SC_TRY(sc_allocate_image(jpeg->image_width, jpeg->image_height, room, image));
    const bool has_inks = jpeg->out_color_space == JCS_CMYK;
    jpeg->out_color_space = has_inks ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < image->height) {
        JSAMPROW row = image->pixels + (size_t)jpeg->output_scanline * image->width * 4;
        jpeg_read_scanlines(jpeg, &row, 1);
    }
    if (has_inks)
        cmyk_to_rgb(image);
    return SCONCE_OK;
}

static sconce_result decode_or_escape(decoder *self, const void *bytes, size_t size, uint64_t room,
                                      sconce_image *image) {
    if (setjmp(self->escape) == 0)
        return decode(&self->jpeg, bytes, size, room, image);
    if (self->errors.msg_code == JERR_OUT_OF_MEMORY)
        return SC_OUT_OF_MEMORY();
    char reason[JMSG_LENGTH_MAX];
    self->errors.format_message((j_common_ptr)&self->jpeg, reason);
    return SC_FAIL(SCONCE_ERROR_FORMAT, "the JPEG is damaged: %s", reason);
}

sconce_result sc_decode_jpeg(const void *bytes, size_t size, uint64_t room, sconce_image *image) {
    decoder self = {0};
    self.jpeg.err = jpeg_std_error(&self.errors);
    self.errors.error_exit = escape;
    self.errors.emit_message = on_message;
    const sconce_result result = decode_or_escape(&self, bytes, size, room, image);
    jpeg_destroy_decompress(&self.jpeg);
    return result;
}
