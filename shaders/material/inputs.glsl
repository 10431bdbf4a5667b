// What the fragment stage starts from: its varyings, its material and its view.
#include "common/geometry.glsl"
#include "common/view_params.glsl"
#include "interface/varyings.glsl"

vec3 pixel_position() {
    return at_centroid(v_position.xyz);
}

// Derivatives have to be taken of this position, since centroids move from pixel to pixel.
vec3 center_position() {
#if MULTISAMPLED
    return v_center_position.xyz;
#else
    return v_position.xyz;
#endif
}

UvSets center_uvs() {
#if VARYING_UVS
    return v_center_uvs;
#else
    return UvSets(0.0);
#endif
}

UvSets pixel_uvs() {
#if VARYING_UVS && MULTISAMPLED
    return at_centroid(v_uvs);
#else
    return center_uvs();
#endif
}

vec4 vertex_color() {
#if VARYING_COLOR
    return at_centroid(v_color);
#else
    return vec4(1.0);
#endif
}

#if CONSTANT_VARYINGS
#include "cpu_drivers/constant_varyings.glsl"
#else
int material_index() {
    return v_material;
}

float drawn_side() {
    return v_side;
}

Material load_material() {
    return fetch_material(material_index());
}

ViewParams load_view_params() {
    return fetch_view_params(pixel_position());
}
#endif

#if STAGE_HOOKS
#include "interface/hook_inputs.glsl"
#endif

// -1 on a back face, else 1.
float face_side(const Geometry geometry) {
#if DOUBLE_SIDED && TRIANGLES
    return gl_FrontFacing ? 1.0 : -1.0;
#elif DOUBLE_SIDED
    return dot(geometry.normal, geometry.V) < 0.0 ? -1.0 : 1.0;
#elif BACK_THEN_FRONT
    return drawn_side();
#else
    return 1.0;
#endif
}

Geometry load_geometry(vec3 V) {
    Geometry geometry = make_geometry(pixel_position(), center_position(), v_normal.xyz, V);
    // The vertices' tangent planes, blended (Hanika, "Hacking the shadow terminator").
    geometry.terminator_offset = at_centroid(v_normal.w - dot(geometry.position, v_normal.xyz));
#if FLAT_NORMALS
    // The face normals that were derived for the mesh at rest do not fit its pose.
    geometry.normal = safe_normalize(cross(geometry.dPdx, geometry.dPdy));
    geometry.normal *= (dot(geometry.normal, V) > 0.0) == gl_FrontFacing ? 1.0 : -1.0;
#if BACK_THEN_FRONT
    geometry.normal *= drawn_side(); // back faces are drawn with their winding reversed
#endif
    geometry.normal_variance = variance_across_pixel(geometry.normal);
#endif
    return geometry;
}
