// The id pass: writes the object's number or its linear depth as one word, in an RGBA8 attachment.
#include "interface/prelude.glsl"
#include "material/alpha_mask.glsl"
#include "material/surface.glsl"
#include "output/attachments.glsl"

void main() {
    Material material = load_material();
    ViewParams view_params = load_view_params();
    Geometry geometry = load_geometry(view_direction(view_params, pixel_position()));

    Surface surface = evaluate_surface(material, geometry); // whose hook may discard
#if ALPHA_MASK
    apply_alpha_mask(surface.alpha, material);
#endif

    uint depth = floatBitsToUint(view_params.depth - view.camera_depth);
    write_color(unpackUnorm4x8(view.shows_objects != 0u ? v_object_number : depth));
}
