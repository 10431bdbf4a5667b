#include "output.h"

static double map_channel(double c, sconce_tonemap tonemap) {
    const double x = 0.6 * c;
    switch (tonemap) {
    case SCONCE_TONEMAP_REINHARD: return c / (1 + c);
    case SCONCE_TONEMAP_ACES:
        return fmin(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14), 1);
    case SCONCE_TONEMAP_ACES_FITTED:
        return (c * (c + 0.0245786) - 0.000090537) / (c * (0.983729 * c + 0.432951) + 0.238081);
    default: return c;
    }
}

static vec map_channels(vec color, sconce_tonemap tonemap) {
    return xyz(map_channel(color.x, tonemap), map_channel(color.y, tonemap),
               map_channel(color.z, tonemap));
}

static double saturate(double value) {
    return fmin(fmax(value, 0), 1);
}

vec tone_map(vec color, const sconce_environment *environment) {
    color = scaled(color, environment->exposure);
    if (environment->tonemap != SCONCE_TONEMAP_ACES_FITTED)
        return map_channels(color, environment->tonemap);
    const vec aces =
        xyz(dot(xyz(0.59719, 0.35458, 0.04823), color), dot(xyz(0.07600, 0.90834, 0.01566), color),
            dot(xyz(0.02840, 0.13383, 0.83777), color));
    const vec fitted = map_channels(scaled(aces, 1 / 0.6), environment->tonemap);
    return xyz(saturate(dot(xyz(1.60475, -0.53108, -0.07367), fitted)),
               saturate(dot(xyz(-0.10208, 1.10813, -0.00605), fitted)),
               saturate(dot(xyz(-0.00327, -0.07276, 1.07602), fitted)));
}

vec background_toward(const world *scene, vec direction) {
    const sconce_environment *environment = &scene->environment;
    return scene->sky.is_present && environment->sky_visible
               ? tone_map(sky_radiance(&scene->sky, direction), environment)
               : widen(environment->background);
}

double fog_visibility(const sconce_environment *environment, double distance) {
    const double depth = fmax(distance - environment->fog_start, 0);
    switch (environment->fog) {
    case SCONCE_FOG_LINEAR:
        return saturate(1 - depth / (environment->fog_end - environment->fog_start));
    case SCONCE_FOG_EXPONENTIAL: return exp(-environment->fog_density * depth);
    default: return 1;
    }
}
