// The opaque and the blended pass: the colour of a pixel of an object.
#include "interface/prelude.glsl"
#include "lighting/shading.glsl"
#include "material/alpha_mask.glsl"
#include "material/surface.glsl"
#include "output/attachments.glsl"
#include "output/debug_views.glsl"
#include "output/fog.glsl"

void main() {
    Material material = load_material();
    ViewParams view_params = load_view_params();
    Geometry geometry = load_geometry(view_direction(view_params, pixel_position()));

    Surface surface = evaluate_surface(material, geometry);
#if ALPHA_MASK
    apply_alpha_mask(surface.alpha, material);
#endif

    ShadingPoint point = make_shading_point(surface, material, geometry, view_params);
#if DEBUG_VIEW
    vec3 color = debug_color(point);
#else
    vec3 color = expose_and_tonemap(shade(point), view_params);
#endif

#if TRANSMISSION
    // Glass adds its reflections to what passes/transmittance.frag has left of the background.
    color = apply_fog(color * point.brdf.coverage, 1.0 - point.brdf.transmittance, point);
    color = encode_color(color);
    write_color(vec4(color, min(max3(color), 1.0)));
#elif BLENDED
    write_color(vec4(encode_color(apply_fog(color, vec3(1.0), point)), saturate(surface.alpha)));
#else
    write_color(vec4(encode_color(apply_fog(color, vec3(1.0), point)), 1.0));
    write_normal(surface.normal);
    write_motion();
#endif
}
