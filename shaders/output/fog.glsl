// Distance fog. It comes after tone mapping, so that a surface fades to exactly the background.
#include "lighting/shading_point.glsl"
#include "lighting/sky.glsl"
#include "output/tonemap.glsl"

float fog_transmittance(const ShadingPoint point) {
    ViewParams view_params = point.view_params;
    // An orthographic view measures depth from its near plane, and fog.start allows for that.
    float distance = view.eye.w > 0.0 ? length(view_params.eye - point.surface.position) : view_params.depth;
    float thickness = max(distance - view.fog.start, 0.0);
    return max(1.0 - thickness * view.fog.slope, 0.0) * exp(-min(thickness * view.fog.density, 80.0));
}

// What the pixel would show with no surface in it.
vec3 fog_color(const ShadingPoint point) {
#if SKY
    if (view.sky.background_alpha >= 0.0)
        return expose_and_tonemap(sky_radiance(-point.surface.to_eye, view.sky.background_alpha), point.view_params);
#endif
    return view.fog.background;
}

// `opacity` is how much of the background the surface replaces; the rest has its fog already.
vec3 apply_fog(vec3 color, vec3 opacity, const ShadingPoint point) {
#if FOG
    return mix(fog_color(point) * opacity, color, fog_transmittance(point));
#else
    return color;
#endif
}
