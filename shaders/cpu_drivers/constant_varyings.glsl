// For CPU drivers only; geometry/write_varyings.glsl and material/inputs.glsl have the plain forms.
//
// lavapipe's fragment stage reads a buffer lane by lane, at a sixth of the cost of a light for each
// number, but reads a flat varying at once. So the vertex stage reads the material and the view, and
// passes them on. Each varying adds to the cost of a triangle, so with PACKED_VARYINGS a material
// that has nothing but its colours gets the exposure and the ambient light multiplied into them.
// Such a material has no map, hook, vertex colour, sky, alpha test or blending, so it reads neither
// v_emission nor, with an integer exponent, its shininess.
#include "common/view_params.glsl"
#if LIT
#include "interface/specialization.glsl"
#endif

varying flat vec4 v_diffuse;  // w is the opacity; if packed, the w of these three is the eye
varying flat vec4 v_specular; // w is the shininess
varying flat vec4 v_ambient;  // w is the alpha cutoff
varying flat vec4 v_emission; // w is 1 + the material's index, times the drawn side
varying flat vec4 v_metallic_roughness;
varying flat vec4 v_layers;
varying flat vec4 v_sheen;
varying flat vec4 v_highlight; // the curve, and the shininess
varying flat vec4 v_eye;       // w is the exposure
varying flat vec3 v_ambient_light;
varying flat vec4 v_grid_shape;
varying CENTROID vec4 v_grid_coordinates;
#if MULTISAMPLED
varying float v_depth;
#else
#define v_depth v_position.w
#endif

#if VERTEX
void write_constants(int index, vec3 position) {
    Material material = fetch_material(index);
    ViewParams view_params = fetch_view_params(position);
#if PACKED_VARYINGS
    vec3 indirect = material.ambient * view_params.ambient + material.emission;
    v_diffuse = vec4(material.diffuse * view_params.exposure, view_params.eye.x);
    v_specular = vec4(material.specular * view_params.exposure, view_params.eye.y);
    v_ambient = vec4(indirect * view_params.exposure, view_params.eye.z);
#else
    v_diffuse = vec4(material.diffuse, material.opacity);
    v_specular = vec4(material.specular, material.shininess);
#if SHADOW_PASS
    v_ambient = vec4(material.ambient, material.shadow_alpha_cutoff);
#elif LIT && !(FRAGMENT_HOOKS || PBR)
    v_ambient = vec4(material.ambient * view_params.ambient, material.alpha_cutoff);
#else
    v_ambient = vec4(material.ambient, material.alpha_cutoff);
#endif
    v_emission = vec4(material.emission, draw.side * float(index + 1));
    v_metallic_roughness = vec4(material.metallic, material.roughness, material.dielectric_f0, material.specular_strength);
    v_layers = vec4(material.clearcoat, material.clearcoat_roughness, material.transmission, material.alpha_is_coverage);
    v_sheen = vec4(material.sheen, material.sheen_roughness);
    v_eye = vec4(view_params.eye, view_params.exposure);
    v_ambient_light = view_params.ambient;
#endif

    // A varying that the constants never write costs nothing.
#if LIT
    if (any_clustered_light) {
        v_grid_coordinates = project_to_grid(position);
        v_grid_shape = view_params.grid_shape;
    }
#endif
#if PACKED_VARYINGS
    if (!matte && integer_exponent == 0)
        v_highlight = vec4(material.highlight_curve, material.shininess);
#elif LIT
    if (fitted_highlight)
        v_highlight = vec4(material.highlight_curve, material.shininess);
#endif
#if SHADOWS || FOG || ID_PASS
    v_depth = view_params.depth;
#endif
}
#else
int material_index() {
    return int(abs(v_emission.w)) - 1;
}

float drawn_side() {
    return sign(v_emission.w);
}

Material load_material() {
#if PACKED_VARYINGS
    Material material; // of which such a material reads only what is set here
    material.emission = vec3(0.0);
    material.opacity = 1.0;
#else
    Material material = fetch_material(material_index()); // for the scales of its maps
    material.emission = v_emission.rgb;
    material.opacity = v_diffuse.w;
    material.shininess = v_specular.w;
    material.alpha_cutoff = material.shadow_alpha_cutoff = v_ambient.w;
#endif
    material.diffuse = v_diffuse.rgb;
    material.specular = v_specular.rgb;
    material.ambient = v_ambient.rgb;
#if LIT && HIGHLIGHTS
    material.highlight_curve = v_highlight.xyz;
#endif
#if PACKED_VARYINGS && HIGHLIGHTS
    material.shininess = v_highlight.w;
#endif
#if PBR
    material.metallic = v_metallic_roughness.x;
    material.roughness = v_metallic_roughness.y;
    material.dielectric_f0 = v_metallic_roughness.z;
    material.specular_strength = v_metallic_roughness.w;
#endif
#if CLEARCOAT || TRANSMISSION
    material.clearcoat = v_layers.x;
    material.clearcoat_roughness = v_layers.y;
    material.transmission = v_layers.z;
    material.alpha_is_coverage = v_layers.w;
#endif
#if SHEEN
    material.sheen = v_sheen.rgb;
    material.sheen_roughness = v_sheen.w;
#endif
    return material;
}

ViewParams load_view_params() {
#if PACKED_VARYINGS
    ViewParams view_params = ViewParams(vec3(v_diffuse.w, v_specular.w, v_ambient.w), vec3(1.0), 1.0, 0.0, vec4(0.0));
#else
    ViewParams view_params = ViewParams(v_eye.xyz, vec3(1.0), v_eye.w, 0.0, vec4(0.0));
#endif
#if LIT && (FRAGMENT_HOOKS || PBR)
    view_params.ambient = v_ambient_light; // which is otherwise in the material's ambient colour
#endif
#if LIT
    view_params.grid_shape = v_grid_shape;
#endif
#if SHADOWS || FOG || ID_PASS
    view_params.depth = v_depth;
#endif
    return view_params;
}

// A hook may not move the surface, so this is the projection of `position`.
vec4 grid_coordinates(vec3 position) {
    return at_centroid(v_grid_coordinates);
}
#endif
