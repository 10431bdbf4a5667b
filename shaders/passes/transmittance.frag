// The transmittance pass: multiplies the background by what thin glass lets through. Each piece of
// glass is drawn with this, and then with passes/color.frag.
#include "interface/prelude.glsl"
#include "lighting/shading_point.glsl"
#include "material/alpha_mask.glsl"
#include "material/surface.glsl"
#include "output/attachments.glsl"
#include "output/encoding.glsl"

void main() {
    Material material = load_material();
    ViewParams view_params = load_view_params();
    Geometry geometry = load_geometry(view_direction(view_params, pixel_position()));

    Surface surface = evaluate_surface(material, geometry);
#if ALPHA_MASK
    apply_alpha_mask(surface.alpha, material);
#endif

    vec3 transmittance = make_shading_point(surface, material, geometry, view_params).brdf.transmittance;

    // The blend state multiplies the attachment by 1 - the output.
    vec3 encoded = encode_color(max(transmittance, 0.0));
    write_color(1.0 - vec4(encoded, dot(transmittance, vec3(1.0 / 3.0))));
}
