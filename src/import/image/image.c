#include "base/system/platform.h"
#include "import/image/codecs.h"

#include <sconce/texture.h>

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_NO_STDIO
/* stb_image 2.27 declares this function under one name, and defines it under the other. */
#define stbi_set_unpremultiply_on_load_thread stbi__unpremultiply_on_load_thread
#include <stb_image.h>

bool sc_has_alpha(const uint8_t *pixels, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (pixels[4 * i + 3] != UINT8_MAX)
            return true;
    return false;
}

sconce_result sc_allocate_image(uint32_t width, uint32_t height, uint64_t room,
                                sconce_image *image) {
    if (width == 0 || height == 0)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "the image has no pixels");
    if (width > SCONCE_MAX_TEXTURE_SIZE || height > SCONCE_MAX_TEXTURE_SIZE)
        return SC_FAIL(SCONCE_ERROR_LIMIT,
                       "the image is %u x %u, and the limit is %u pixels a side", width, height,
                       SCONCE_MAX_TEXTURE_SIZE);
    if ((uint64_t)width * height > room)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "the textures have more pixels than the limit of %d",
                       SC_MAX_TEXELS);
    *image = (sconce_image){
        .pixels = malloc((size_t)width * height * 4), .width = width, .height = height};
    return image->pixels ? SCONCE_OK : SC_OUT_OF_MEMORY();
}

/* In TGA and BMP, many programs leave the fourth byte at 0 and mean nothing by it. */
static void ignore_empty_alpha(const sconce_image *image) {
    const size_t count = (size_t)image->width * image->height;
    for (size_t i = 0; i < count; i++)
        if (image->pixels[4 * i + 3] != 0)
            return;
    for (size_t i = 0; i < count; i++)
        image->pixels[4 * i + 3] = UINT8_MAX;
}

static bool has_magic(const void *bytes, size_t size, size_t offset, const char *magic) {
    return size >= offset + strlen(magic) &&
           memcmp((const char *)bytes + offset, magic, strlen(magic)) == 0;
}

static sconce_result decode_with_stb(const void *bytes, size_t size, uint64_t room,
                                     sconce_image *image) {
    (void)stbi__unpremultiply_on_load_thread; /* renamed above, so GCC would call it ours, and
                                                 unused */
    int width = 0, height = 0, channels = 0;
    if (!stbi_info_from_memory(bytes, (int)size, &width, &height, &channels))
        return SC_FAIL(SCONCE_ERROR_FORMAT, "not a PNG, JPEG, WebP, TGA, BMP or GIF image");
    /* A BMP that is stored from the top has a negative height. */
    SC_TRY(sc_allocate_image((uint32_t)width, (uint32_t)llabs(height), room, image));
    stbi_uc *pixels = stbi_load_from_memory(bytes, (int)size, &width, &height, &channels, 4);
    const bool is_whole =
        pixels && (uint32_t)width == image->width && (uint32_t)height == image->height;
    if (is_whole)
        memcpy(image->pixels, pixels, (size_t)image->width * image->height * 4);
    stbi_image_free(pixels);
    if (is_whole && !has_magic(bytes, size, 0, "GIF8"))
        ignore_empty_alpha(image);
    return is_whole ? SCONCE_OK : SC_FAIL(SCONCE_ERROR_FORMAT, "the image is damaged");
}

static sconce_result decode(const void *bytes, size_t size, uint64_t room, sconce_image *image) {
    if (has_magic(bytes, size, 0, "\x89PNG"))
        return sc_decode_png(bytes, size, room, image);
    if (has_magic(bytes, size, 0, "\xFF\xD8"))
        return sc_decode_jpeg(bytes, size, room, image);
    if (has_magic(bytes, size, 0, "RIFF") && has_magic(bytes, size, 8, "WEBP"))
        return sc_decode_webp(bytes, size, room, image);
    if (has_magic(bytes, size, 0, "\xABKTX 20"))
        return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, SC_KTX2_MESSAGE);
    return decode_with_stb(bytes, size, room, image);
}

sconce_result sc_decode_image(const void *bytes, size_t size, uint64_t room, sconce_image *image) {
    *image = (sconce_image){0};
    if (size > SC_MAX_IMAGE_FILE_SIZE)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "the image has %zu bytes, and the limit is %d", size,
                       SC_MAX_IMAGE_FILE_SIZE);
    const sconce_result result = decode(bytes, size, room, image);
    if (result != SCONCE_OK)
        sconce_image_free(image);
    return result;
}

sconce_result sc_load_image(const char *path, uint64_t room, sconce_image *image) {
    *image = (sconce_image){0};
    sc_text content = {0};
    SC_TRY(sc_read_file(path, SC_MAX_IMAGE_FILE_SIZE, &content));
    const sconce_result result =
        sc_decode_image(content.chars.items, content.chars.count, room, image);
    sc_text_free(&content);
    return result == SCONCE_OK ? result : SC_FAIL(result, "%s: %s", path, sconce_last_error());
}

sconce_result sconce_image_load(const char *path, sconce_image *image) {
    SC_REQUIRE_POINTER(path);
    SC_REQUIRE_POINTER(image);
    return sc_load_image(path, SC_MAX_TEXELS, image);
}

sconce_result sconce_image_decode(const void *bytes, size_t size, sconce_image *image) {
    SC_REQUIRE_POINTER(bytes);
    SC_REQUIRE_POINTER(image);
    return sc_decode_image(bytes, size, SC_MAX_TEXELS, image);
}

void sconce_image_free(sconce_image *image) {
    if (!image)
        return;
    free(image->pixels);
    *image = (sconce_image){0};
}
