#include "import/sky/sky_file.h"

#include "base/maths/maths.h"
#include "base/system/platform.h"
#include "import/common/limits.h"
#include "import/image/codecs.h"
#include "import/sky/radiance.h"

#include <sconce/import.h>

static void convert_image(const sconce_image *image, sconce_color_space space,
                          sc_sky_picture *picture) {
    float values[UINT8_MAX + 1];
    for (int i = 0; i <= UINT8_MAX; i++)
        values[i] = space == SCONCE_COLOR_SRGB ? sc_decode_srgb((float)i / UINT8_MAX)
                                               : (float)i / UINT8_MAX;
    const uint8_t *pixel = image->pixels;
    for (uint32_t row = 0; row < image->height; row++) {
        for (size_t x = 0; x < image->width; x++, pixel += 4)
            for (size_t channel = 0; channel < 3; channel++)
                picture->row[3 * x + channel] = values[pixel[channel]];
        sc_add_sky_row(picture, row);
    }
}

static sconce_result decode(const sc_text *content, sconce_color_space space,
                            sc_sky_picture *picture) {
    static const char exr_magic[] = "\x76\x2F\x31\x01";
    if (sc_is_radiance(content))
        return sc_read_radiance(content, picture);
    if (strncmp(sc_text_string(content), exr_magic, strlen(exr_magic)) == 0)
        return SC_FAIL(SCONCE_ERROR_UNSUPPORTED,
                       "OpenEXR cannot be read: save the sky as a Radiance .hdr");
    sconce_image image;
    sconce_result result =
        sc_decode_image(content->chars.items, content->chars.count, SC_MAX_TEXELS, &image);
    if (result == SCONCE_ERROR_FORMAT)
        return SC_FAIL(result, "it is no Radiance .hdr, and as an ordinary image: %s",
                       sconce_last_error());
    SC_TRY(result);
    result = sc_start_sky_picture(picture, image.width, image.height);
    if (result == SCONCE_OK)
        convert_image(&image, space, picture);
    sconce_image_free(&image);
    return result;
}

sconce_result sc_load_sky(sconce_scene *scene, const char *path, sconce_sky_desc desc) {
    sconce_environment environment = sconce_environment_defaults();
    SC_TRY(sconce_scene_get_environment(scene, &environment));
    sc_text content = {0};
    SC_TRY(sc_read_file(path, SC_MAX_SKY_FILE_SIZE, &content));
    sc_sky_picture picture = {0};
    sconce_result result = decode(&content, environment.color_space, &picture);
    sc_text_free(&content);
    desc.pixels = picture.pixels;
    desc.width = picture.width;
    desc.height = picture.height;
    if (result == SCONCE_OK)
        result = sconce_scene_set_sky(scene, &desc);
    sc_free_sky_picture(&picture);
    return result == SCONCE_OK ? result : SC_FAIL(result, "%s: %s", path, sconce_last_error());
}

sconce_result sconce_load_sky(sconce_scene *scene, const char *path) {
    SC_REQUIRE_POINTER(path);
    return sc_load_sky(scene, path, sconce_sky_defaults());
}
