// Exposure and tone mapping: from radiance to display-linear colour.
#include "common/view_params.glsl"

vec3 tonemap_none(vec3 color) {
    return color;
}

vec3 tonemap_reinhard(vec3 color) {
    return color / (1.0 + color);
}

// Narkowicz's fit to the ACES curve.
vec3 tonemap_aces(vec3 color) {
    color = min(0.6 * color, 1e4); // which is long since white, and whose square cannot overflow
    return min(color * (2.51 * color + 0.03) / (color * (2.43 * color + 0.59) + 0.14), 1.0);
}

// Stephen Hill's fit to ACES, brightened as in three.js. The matrices are written by rows.
vec3 tonemap_aces_fitted(vec3 color) {
    const mat3 to_aces = mat3(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777);
    const mat3 to_srgb = mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602);
    vec3 x = min(color / 0.6, 1e6) * to_aces;
    x = (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081);
    return clamp(x * to_srgb, 0.0, 1.0);
}

// The shoulder of Khronos's PBR Neutral curve. Its toe is left out: that makes up for Fresnel
// reflection, which Phong lacks.
vec3 tonemap_neutral(vec3 color) {
    const float knee = 0.76, headroom = 1.0 - knee;
    float peak = max(max(color.r, color.g), max(color.b, knee));
    float new_peak = 1.0 - headroom * headroom / (peak - knee + headroom);
    return mix(vec3(new_peak), color * (new_peak / peak), 1.0 / (1.0 + 0.15 * (peak - new_peak)));
}

vec3 tonemap(vec3 color) {
#if HOST
    switch (view.host.tonemap) {
#each tonemaps
    case ${value}: return tonemap_${name}(color);
#end
    }
    return color;
#else
    return tonemap_${TONEMAP}(color);
#endif
}

vec3 expose_and_tonemap(vec3 radiance, const ViewParams view_params) {
    return tonemap(radiance * view_params.exposure);
}
