// The depth pass, where a material may discard or the target has an attachment for normals or motion
// vectors. Otherwise that pass has no fragment shader.
#include "interface/prelude.glsl"
#include "material/alpha_mask.glsl"
#include "material/surface.glsl"
#include "output/attachments.glsl"

void main() {
    Material material = load_material();
    Geometry geometry = load_geometry(view_direction(load_view_params(), pixel_position()));

    Surface surface = evaluate_surface(material, geometry); // whose hook may discard
#if ALPHA_MASK
    apply_alpha_mask(surface.alpha, material);
#endif

    write_normal(surface.normal);
    write_motion();
    keep_other_attachments();
}
