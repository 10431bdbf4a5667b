// The shadow pass of a masked or blended material: discards what its alpha hides. An opaque
// material casts its shadow with no fragment shader.
#include "interface/prelude.glsl"
#include "material/alpha_mask.glsl"
#include "material/surface.glsl"

void main() {
    Material material = load_material();
    // A cached shadow map cannot depend on the camera, so the normal stands in for the view vector.
    Geometry geometry = load_geometry(safe_normalize(v_normal.xyz));

    Surface surface = evaluate_surface(material, geometry);
    apply_alpha_mask(surface.alpha, material);
}
