#include "import/image/bumps.h"

#include "base/maths/maths.h"
#include "import/image/codecs.h"

bool sc_looks_like_normals(const sconce_image *image) {
    const size_t count = (size_t)image->width * image->height;
    size_t normals = 0;
    for (const uint8_t *pixel = image->pixels; pixel < image->pixels + 4 * count; pixel += 4) {
        const vec3s normal = glms_vec3_subs(sc_xyz(pixel[0], pixel[1], pixel[2]), 127.5F);
        const bool is_grey = abs(pixel[2] - pixel[0]) + abs(pixel[2] - pixel[1]) < 16;
        normals += !is_grey && normal.z > 0 && fabsf(glms_vec3_norm(normal) / 127.5F - 1) < 0.25F;
    }
    return 2 * normals > count;
}

static float height_at(const sconce_image *image, size_t x, size_t y) {
    const uint8_t *pixel =
        image->pixels + 4 * (y % image->height * image->width + x % image->width);
    return (float)(pixel[0] + pixel[1] + pixel[2]) / (3 * 255.0F);
}

sconce_result sc_heights_to_normals(sconce_image *image, float depth) {
    sconce_image normals;
    SC_TRY(sc_allocate_image(image->width, image->height, UINT64_MAX, &normals));
    uint8_t *out = normals.pixels;
    for (size_t y = image->height; y < 2 * (size_t)image->height; y++) { /* so y - 1 can wrap */
        for (size_t x = image->width; x < 2 * (size_t)image->width; x++) {
            const float rightward = height_at(image, x + 1, y) - height_at(image, x - 1, y);
            const float upward = height_at(image, x, y - 1) - height_at(image, x, y + 1);
            const vec3s normal =
                sc_unit(sc_xyz(-rightward * depth / 2, -upward * depth / 2, 1), sc_xyz(0, 0, 1));
            for (int axis = 0; axis < 3; axis++)
                *out++ = (uint8_t)(128 + 127.49F * normal.raw[axis]);
            *out++ = UINT8_MAX;
        }
    }
    sconce_image_free(image);
    *image = normals;
    return SCONCE_OK;
}
