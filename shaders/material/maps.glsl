// A material's textures, and how they are sampled.
#include "material/inputs.glsl"

#each maps
layout(set = ${MAPS_SET}, binding = ${binding}) uniform sampler2D ${name};
const int ${name}_index = ${index};
#end

// Chooses the map's UV set, and applies its KHR_texture_transform.
vec2 map_uv(int map_index, UvSets uvs) {
#if MAP_TRANSFORMS
    vec4 to_u = fetch_map_transform(material_index(), 2 * map_index);
    vec4 to_v = fetch_map_transform(material_index(), 2 * map_index + 1);
#if SECOND_UVS
    vec3 uv = vec3(to_u.w > 0.0 ? uvs.zw : uvs.xy, 1.0);
#else
    vec3 uv = vec3(uvs, 1.0);
#endif
    return vec2(dot(to_u.xyz, uv), dot(to_v.xyz, uv));
#else
    return uvs.xy;
#endif
}

vec4 sample_map(sampler2D map, int map_index) {
    vec2 center = map_uv(map_index, center_uvs());
#if MULTISAMPLED
    return textureGrad(map, map_uv(map_index, pixel_uvs()), dFdx(center), dFdy(center));
#else
    return texture(map, center);
#endif
}

// A cut-out is stored with premultiplied alpha, so that filtering takes no colour from clear texels.
vec4 sample_premultiplied_map(sampler2D map, int map_index) {
    vec4 texel = sample_map(map, map_index);
    return vec4(min(texel.rgb / max(texel.a, 1e-6), 1.0), texel.a);
}

mat3 tangent_frame(const Geometry geometry, int map_index) {
    vec3 N = geometry.normal;
#if TANGENTS
    vec3 T = safe_normalize(v_tangent.xyz - N * dot(N, v_tangent.xyz));
    vec3 B = cross(N, T) * sign(v_tangent.w);
#else
    // T is where u grows and B where v shrinks, from their screen-space derivatives.
    vec2 uv = map_uv(map_index, center_uvs()), dUVdx = dFdx(uv), dUVdy = dFdy(uv);
    float handedness = sign(dUVdx.s * dUVdy.t - dUVdy.s * dUVdx.t);
    vec3 dPdu = (geometry.dPdx * dUVdy.t - geometry.dPdy * dUVdx.t) * handedness;
    vec3 dPdv = (geometry.dPdy * dUVdx.s - geometry.dPdx * dUVdy.s) * handedness;
    vec3 T = safe_normalize(dPdu - N * dot(N, dPdu));
    vec3 B = cross(N, T);
    B *= -sign(dot(B, dPdv));
#endif
    return mat3(T, B, N);
}

vec3 sample_normal(sampler2D map, int map_index, float scale, const Geometry geometry) {
    mat3 TBN = tangent_frame(geometry, map_index);
    vec3 normal = sample_map(map, map_index).xyz * 2.0 - 1.0;
    normal.xy *= scale;
    return safe_normalize(TBN * normal);
}
