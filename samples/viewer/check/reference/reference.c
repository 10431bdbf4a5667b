#include "reference.h"

#include "base/containers/array.h"
#include "output.h"

/* Composites front to back through blended surfaces. */
static sample trace(const world *scene, const eye *from, ray along) {
    sample sum = {0};
    const vec white = xyz(1, 1, 1), background = background_toward(scene, along.direction);
    vec transmittance = white; /* of the layers so far */
    while (dot(transmittance, white) > 0) {
        const hit found = cast_ray(scene, &along);
        if (!found.body) {
            sum.color = plus(sum.color, times(clamp_to_1(background), transmittance));
            break;
        }
        const sample layer = shade(scene, from, &found);
        const vec fogged = mix(times(background, minus(white, layer.transmitted)), layer.color,
                               fog_visibility(&scene->environment, found.distance));
        sum.color = plus(sum.color, scaled(times(clamp_to_1(fogged), transmittance), layer.alpha));
        sum.region = combine_regions(sum.region, layer.region);
        sum.is_shadowed |= layer.is_shadowed;
        transmittance = times(transmittance, mix(white, layer.transmitted, layer.alpha));
        along.start = found.distance + 1e-9 * fabs(found.distance);
    }
    return sum;
}

static sample trace_pixel(const reference *picture, const world *scene, const eye *from, uint32_t x,
                          uint32_t y) {
    static const double positions[4][2] = {
        {0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}};
    if (!picture->is_multisampled)
        return trace(scene, from, ray_through(from, x + 0.5, y + 0.5));
    sample mean = {0};
    for (size_t i = 0; i < SC_COUNT(positions); i++) {
        const ray along = ray_through(from, x + positions[i][0], y + positions[i][1]);
        const sample each = trace(scene, from, along);
        mean.color = plus(mean.color, scaled(each.color, 0.25));
        mean.region |= each.region;
    }
    return mean;
}

static double encode(double value, sconce_color_space space) {
    value = fmin(value, 1);
    if (space == SCONCE_COLOR_SRGB)
        value = value <= 0.0031308 ? 12.92 * value : 1.055 * pow(value, 1 / 2.4) - 0.055;
    return 255 * value;
}

static sconce_result trace_world(reference *picture, const world *scene, const eye *from) {
    picture->pixels = calloc((size_t)picture->width * picture->height, sizeof *picture->pixels);
    if (!picture->pixels)
        return SC_OUT_OF_MEMORY();
    const sconce_color_space space = scene->environment.color_space;
    sample *pixel = picture->pixels;
    for (uint32_t y = 0; y < picture->height; y++) {
        for (uint32_t x = 0; x < picture->width; x++, pixel++) {
            *pixel = trace_pixel(picture, scene, from, x, y);
            const vec color = pixel->color;
            pixel->color =
                xyz(encode(color.x, space), encode(color.y, space), encode(color.z, space));
        }
    }
    return SCONCE_OK;
}

sconce_result trace_reference(reference *picture, const sconce_scene *scene,
                              const sconce_camera_desc *camera) {
    const eye from = make_eye(camera, picture->width, picture->height);
    world read;
    sconce_result result = read_world(scene, &from, &read);
    if (result == SCONCE_OK)
        result = trace_world(picture, &read, &from);
    free_world(&read);
    return result;
}

void free_reference(reference *picture) {
    free(picture->pixels);
    picture->pixels = NULL;
}

static bool is_beside_edge(const reference *picture, size_t x, size_t y) {
    const uint64_t region = picture->pixels[y * picture->width + x].region;
    for (size_t row = y - picture->margin; row <= y + picture->margin; row++)
        for (size_t column = x - picture->margin; column <= x + picture->margin; column++)
            if (picture->pixels[row * picture->width + column].region != region)
                return true;
    return false;
}

static pixel_error measure_error(uint32_t x, uint32_t y, const uint8_t *drawn, vec expected) {
    const double channels[] = {expected.x, expected.y, expected.z};
    pixel_error error = {.x = x, .y = y};
    for (int i = 0; i < 3; i++) {
        error.drawn[i] = drawn[i];
        error.expected[i] = (int)lround(channels[i]);
        error.levels = fmax(error.levels, fabs(drawn[i] - channels[i]));
    }
    return error;
}

comparison compare_with_reference(const reference *expected, const uint8_t *drawn,
                                  double tolerance) {
    comparison found = {.worst.levels = -1};
    for (uint32_t y = expected->margin; y + expected->margin < expected->height; y++) {
        for (uint32_t x = expected->margin; x + expected->margin < expected->width; x++) {
            if (is_beside_edge(expected, x, y))
                continue;
            const size_t index = (size_t)y * expected->width + x;
            const sample *pixel = &expected->pixels[index];
            const pixel_error error = measure_error(x, y, drawn + 4 * index, pixel->color);
            found.judged += pixel->region != 0;
            found.shadowed += pixel->is_shadowed;
            found.wrong += error.levels > tolerance;
            if (error.levels > found.worst.levels)
                found.worst = error;
        }
    }
    return found;
}
