#include "sky.h"

vec sky_toward(const sky *above, vec direction) {
    const sconce_sky_desc *desc = &above->desc;
    if (!above->is_there)
        return xyz(0, 0, 0);
    if (!desc->pixels) {
        const vec far = widen(direction.y > 0 ? desc->zenith : desc->ground);
        return scaled(mix(far, widen(desc->horizon), pow(1 - fabs(direction.y), 4)),
                      above->intensity);
    }
    const double turns =
        0.5 + (atan2(direction.z, direction.x) + radians(above->rotation)) / radians(360);
    const double v = acos(fmax(fmin(direction.y, 1), -1)) / radians(180);
    const size_t x = (size_t)((turns - floor(turns)) * desc->width) % desc->width;
    const size_t y = (size_t)fmin(v * desc->height, desc->height - 1);
    const float *pixel = desc->pixels + 3 * (y * desc->width + x);
    return scaled(xyz(pixel[0], pixel[1], pixel[2]), above->intensity);
}

double spread_share(int sample) {
    return (sample + 0.5) / SPREAD_SAMPLES;
}

vec spread_about(vec normal, int sample, double height) {
    const double golden_angle = 2.399963229728653;
    const vec across = unit(cross(normal, fabs(normal.x) < 0.5 ? xyz(1, 0, 0) : xyz(0, 1, 0)));
    const vec sideways = plus(scaled(across, cos(sample * golden_angle)),
                              scaled(cross(normal, across), sin(sample * golden_angle)));
    return plus(scaled(normal, height), scaled(sideways, sqrt(1 - height * height)));
}

vec sky_on(const sky *above, vec normal) {
    vec sum = {0};
    for (int i = 0; above->is_there && i < SPREAD_SAMPLES; i++)
        sum = plus(sum, sky_toward(above, spread_about(normal, i, sqrt(spread_share(i)))));
    return scaled(sum, 1.0 / SPREAD_SAMPLES);
}
