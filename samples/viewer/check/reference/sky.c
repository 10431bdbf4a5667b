#include "sky.h"

vec sky_radiance(const sky *environment_sky, vec direction) {
    const sconce_sky_desc *desc = &environment_sky->desc;
    if (!environment_sky->is_present)
        return xyz(0, 0, 0);
    if (!desc->pixels) {
        const vec far = widen(direction.y > 0 ? desc->zenith : desc->ground);
        return scaled(mix(far, widen(desc->horizon), pow(1 - fabs(direction.y), 4)),
                      environment_sky->intensity);
    }
    const double turns =
        0.5 + (atan2(direction.z, direction.x) + radians(environment_sky->rotation)) / radians(360);
    const double v = acos(fmax(fmin(direction.y, 1), -1)) / radians(180);
    const size_t x = (size_t)((turns - floor(turns)) * desc->width) % desc->width;
    const size_t y = (size_t)fmin(v * desc->height, desc->height - 1);
    const float *pixel = desc->pixels + 3 * (y * desc->width + x);
    return scaled(xyz(pixel[0], pixel[1], pixel[2]), environment_sky->intensity);
}

double spiral_fraction(int sample) {
    return (sample + 0.5) / SPIRAL_SAMPLES;
}

vec spiral_direction(vec normal, int sample, double height) {
    const double golden_angle = 2.399963229728653;
    const vec across = unit(cross(normal, fabs(normal.x) < 0.5 ? xyz(1, 0, 0) : xyz(0, 1, 0)));
    const vec sideways = plus(scaled(across, cos(sample * golden_angle)),
                              scaled(cross(normal, across), sin(sample * golden_angle)));
    return plus(scaled(normal, height), scaled(sideways, sqrt(1 - height * height)));
}

vec sky_irradiance(const sky *environment_sky, vec normal) {
    vec sum = {0};
    for (int i = 0; environment_sky->is_present && i < SPIRAL_SAMPLES; i++)
        sum = plus(sum, sky_radiance(environment_sky,
                                     spiral_direction(normal, i, sqrt(spiral_fraction(i)))));
    return scaled(sum, 1.0 / SPIRAL_SAMPLES);
}
