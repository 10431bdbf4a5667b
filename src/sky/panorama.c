#include "sky/panorama.h"

#include "base/containers/array.h"

static vec3s gradient_at(const sconce_sky_desc *sky, float height) {
    /* The gradient is steepest near the horizon, as in a real sky. */
    const float rest = 1 - sc_min(fabsf(height), 1);
    return glms_vec3_lerp(sc_vec3(height > 0 ? sky->zenith : sky->ground), sc_vec3(sky->horizon),
                          rest * rest * rest * rest);
}

static vec3s pixel_at(const sconce_sky_desc *sky, uint32_t column, uint32_t row) {
    return sc_load3(sky->pixels + 3 * ((size_t)row * sky->width + column));
}

/* Bilinear; wraps horizontally. */
static vec3s sample_image(const sconce_sky_desc *sky, float u, float v) {
    const float x = sc_max(u * (float)sky->width + (float)sky->width - 0.5F, 0);
    const float y = sc_clamp(v * (float)sky->height - 0.5F, 0, (float)sky->height - 1);
    const uint32_t left = (uint32_t)x % sky->width, right = (left + 1) % sky->width;
    const uint32_t top = (uint32_t)y, bottom = SC_MIN(top + 1, sky->height - 1);
    const float across = x - (float)(uint32_t)x;
    return glms_vec3_lerp(
        glms_vec3_lerp(pixel_at(sky, left, top), pixel_at(sky, right, top), across),
        glms_vec3_lerp(pixel_at(sky, left, bottom), pixel_at(sky, right, bottom), across),
        y - (float)top);
}

vec3s sc_sky_color(const sconce_sky_desc *sky, vec3s direction) {
    if (!sky->pixels)
        return gradient_at(sky, direction.y);
    return sample_image(sky, 0.5F + atan2f(direction.z, direction.x) / (2 * GLM_PIf),
                        acosf(sc_clamp(direction.y, -1, 1)) / GLM_PIf);
}

/* The sample count along one axis: a multiple of the pixel count, so that all pixels weigh the
 * same, and at least one per patch. */
static uint32_t count_samples(uint32_t pixels, uint32_t patches) {
    if (pixels >= patches && (pixels % SC_MAX(patches, 1) == 0 || pixels >= 8 * patches))
        return pixels;
    const uint32_t minimum = patches % pixels == 0 ? patches : 2 * patches;
    return (minimum + pixels - 1) / pixels * pixels;
}

typedef struct sample_column {
    float u, x, z;
    uint32_t patch;
} sample_column;

static void add_row(const sconce_sky_desc *sky, float v, float solid_angle,
                    const sample_column *columns, uint32_t count, sc_patch *patches) {
    const float radius = sinf(v * GLM_PIf), height = cosf(v * GLM_PIf);
    for (const sample_column *column = columns; column < columns + count; column++) {
        const vec3s direction = sc_xyz(column->x * radius, height, column->z * radius);
        const vec3s color =
            sky->pixels ? sample_image(sky, column->u, v) : gradient_at(sky, height);
        const sc_patch sample = {
            .flux = glms_vec3_scale(color, solid_angle),
            .solid_angle = solid_angle,
            .center = glms_vec3_scale(direction, solid_angle),
            .bright_center = glms_vec3_scale(direction, solid_angle * sc_color_sum(color)),
        };
        sc_merge_patch(&patches[column->patch], &sample);
    }
}

sconce_result sc_make_patches(const sconce_sky_desc *sky, uint32_t rows, sc_patch **patches) {
    const uint32_t width = count_samples(sky->pixels ? sky->width : 1, 2 * rows);
    const uint32_t height = count_samples(sky->pixels ? sky->height : 1, rows);
    sample_column *columns = malloc(width * sizeof *columns);
    sc_patch *made = calloc((size_t)2 * rows * rows, sizeof *made);
    if (!columns || !made) {
        free(columns);
        free(made);
        return SC_OUT_OF_MEMORY();
    }
    for (uint32_t i = 0; i < width; i++) {
        const float u = ((float)i + 0.5F) / (float)width, angle = (u - 0.5F) * 2 * GLM_PIf;
        columns[i] = (sample_column){
            .u = u, .x = cosf(angle), .z = sinf(angle), .patch = (uint32_t)(u * 2 * (float)rows)};
    }
    for (uint32_t i = 0; i < height; i++) {
        const float v = ((float)i + 0.5F) / (float)height;
        const double band = cos(i * GLM_PI / height) - cos((i + 1) * GLM_PI / height);
        add_row(sky, v, (float)(band * 2 * GLM_PI / width), columns, width,
                made + (size_t)(v * (float)rows) * 2 * rows);
    }
    free(columns);
    *patches = made;
    return SCONCE_OK;
}
