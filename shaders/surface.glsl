// Works out the surface under a pixel: its material, maps and hook.
#pragma declarations
#if PBR
// What the pbr model needs beyond the surface that hooks see.
struct Layers {
    float specular_strength;
    float coat, coat_roughness;
    vec3 coat_normal;
    vec3 sheen;
    float sheen_roughness;
    float transmission;
} layers;
#endif
#if SKY && (PBR || HIGHLIGHTS)
float normal_spread2; // how far the normal turns across a pixel, squared
#endif
#if MAPS && (UVS || SECOND_UVS || VERTEX_HOOK)
#define center_uvs v_uv
#if MULTISAMPLED
#define inner_uvs inner(v_inner_uv)
#else
#define inner_uvs v_uv
#endif
#elif MAPS
const vec2 center_uvs = vec2(0.0), inner_uvs = vec2(0.0);
#endif
#pragma functions
#if MAPS || FRAGMENT_HOOKS
int material_index() {
    return int(abs(v_emission.w)) - 1;
}
#endif
#if MAPS

// Where a map is read. The builder names each one's number, as in diffuse_map_number.
vec2 uv_of(int map, UV_SETS uvs) {
#if MAP_TRANSFORMS
    vec4 to_u = material_row(material_index(), MATERIAL_TRANSFORMS_ROW + 2 * map); // and the UV set
    vec4 to_v = material_row(material_index(), MATERIAL_TRANSFORMS_ROW + 2 * map + 1);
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

vec4 read_map(sampler2D map, int number) {
    vec2 center = uv_of(number, center_uvs);
#if MULTISAMPLED
    return textureGrad(map, uv_of(number, inner_uvs), dFdx(center), dFdy(center));
#else
    return texture(map, center);
#endif
}
#endif
#if CUT_OUT

// Filtered with its alpha multiplied in, an invisible texel adds no colour.
vec4 read_cut_out(sampler2D map, int number) {
    vec4 texel = read_map(map, number);
    return vec4(min(texel.rgb / max(texel.a, 1e-6), 1.0), texel.a);
}
#endif
#if NORMAL_MAP || CLEARCOAT_NORMAL_MAP

vec3 mapped_normal(vec3 normal, sampler2D map, int number, float scale) {
#if TANGENTS
    vec3 right = unit(v_tangent.xyz - normal * dot(normal, v_tangent.xyz));
    vec3 up = cross(normal, right) * sign(v_tangent.w);
#else
    // The directions in which u grows and v shrinks, from how they change across the picture.
    vec2 uv = uv_of(number, center_uvs), uv_x = dFdx(uv), uv_y = dFdy(uv);
    vec3 position_x = dFdx(center_position), position_y = dFdy(center_position);
    float handedness = sign(uv_x.s * uv_y.t - uv_y.s * uv_x.t);
    vec3 along_u = (position_x * uv_y.t - position_y * uv_x.t) * handedness;
    vec3 along_v = (position_y * uv_x.s - position_x * uv_y.s) * handedness;
    vec3 right = unit(along_u - normal * dot(normal, along_u));
    vec3 up = cross(normal, right);
    up *= -sign(dot(up, along_v));
#endif
    vec3 tilt = read_map(map, number).xyz * 2.0 - 1.0;
    tilt.xy *= scale;
    return unit(mat3(right, up, normal) * tilt);
}
#endif
#pragma main
#if DEPTH_ONLY
vec3 to_eye = unit(v_normal.xyz); // a map that is kept cannot depend on the camera
#else
#if RELAYS_VIEW
relay_outlook();
#else
outlook = outlook_from(inner(v_position.xyz));
#endif
vec3 to_eye = toward_eye(inner(v_position.xyz));
#endif
surface = Surface(inner(v_position.xyz), unit(v_normal.xyz), to_eye, vec2(0.0), v_diffuse.rgb, v_ambient.rgb,
                  v_specular.rgb, vec3(0.0), 0.0, 1.0, 0.0, 0.5, 1.0);
#if !PLAIN
surface.emission = v_emission.rgb;
surface.shininess = v_specular.w;
surface.alpha = v_diffuse.a;
#elif HIGHLIGHTS
surface.shininess = v_highlight.w;
#endif
#if UVS || SECOND_UVS || VERTEX_HOOK
surface.uv = v_uv.xy;
#endif
#if FACET_NORMALS
// Those that were derived for the mesh at rest do not fit its pose.
surface.normal = unit(cross(dFdx(center_position), dFdy(center_position)));
surface.normal *= (dot(surface.normal, surface.to_eye) > 0.0) == gl_FrontFacing ? 1.0 : -1.0;
#if TWO_PASSES
surface.normal *= sign(v_emission.w); // the pass of back faces draws them as front faces
#endif
#endif
#if SKY && (PBR || HIGHLIGHTS)
normal_spread2 = dot(dFdx(surface.normal), dFdx(surface.normal)) + dot(dFdy(surface.normal), dFdy(surface.normal));
#endif
#if UNCULLED && (POINTS || LINES)
float side = dot(surface.normal, surface.to_eye) < 0.0 ? -1.0 : 1.0;
#elif UNCULLED
float side = gl_FrontFacing ? 1.0 : -1.0;
#elif TWO_PASSES
float side = sign(v_emission.w);
#else
const float side = 1.0;
#endif
#if CLEARCOAT_NORMAL_MAP
layers.coat_normal = side * mapped_normal(surface.normal, clearcoat_normal_map, clearcoat_normal_map_number,
                                          material_row(material_index(), MATERIAL_WIDTHS_ROW).w);
#elif CLEARCOAT
layers.coat_normal = side * surface.normal;
#endif
#if NORMAL_MAP
surface.normal = mapped_normal(surface.normal, normal_map, normal_map_number,
                               material_row(material_index(), MATERIAL_EMISSION_ROW).w);
#endif
surface.normal *= side;
#if DIFFUSE_MAP || COLORS || VERTEX_HOOK

vec4 tint = vec4(1.0);
#if CUT_OUT
tint *= read_cut_out(diffuse_map, diffuse_map_number);
#elif DIFFUSE_MAP
tint *= read_map(diffuse_map, diffuse_map_number);
#endif
#if COLORS || VERTEX_HOOK
tint *= inner(v_color);
#endif
surface.diffuse *= tint.rgb;
surface.ambient *= tint.rgb;
surface.alpha *= tint.a;
#endif
#if SPECULAR_MAP
surface.specular *= read_map(specular_map, specular_map_number).rgb;
#endif
#if EMISSION_MAP && CUT_OUT_EMISSION
surface.emission *= read_cut_out(emission_map, emission_map_number).rgb;
#elif EMISSION_MAP
surface.emission *= read_map(emission_map, emission_map_number).rgb;
#endif
#if OCCLUSION_MAP
surface.occlusion = mix(1.0, read_map(occlusion_map, occlusion_map_number).r,
                        material_row(material_index(), MATERIAL_WIDTHS_ROW).z);
#endif
#if PBR

surface.metallic = v_pbr.x;
surface.roughness = v_pbr.y;
layers.specular_strength = v_pbr.w;
#endif
#if METALLIC_ROUGHNESS_MAP
vec4 finish = read_map(metallic_roughness_map, metallic_roughness_map_number);
surface.metallic *= finish.b;
surface.roughness *= finish.g;
#endif
#if SPECULAR_STRENGTH_MAP
layers.specular_strength *= read_map(specular_strength_map, specular_strength_map_number).a;
#endif
#if CLEARCOAT
layers.coat = v_layers.x;
layers.coat_roughness = v_layers.y;
#endif
#if CLEARCOAT_MAP
layers.coat *= read_map(clearcoat_map, clearcoat_map_number).r;
#endif
#if CLEARCOAT_ROUGHNESS_MAP
layers.coat_roughness *= read_map(clearcoat_roughness_map, clearcoat_roughness_map_number).g;
#endif
#if SHEEN
layers.sheen = v_sheen.rgb;
layers.sheen_roughness = v_sheen.a;
#endif
#if SHEEN_MAP
layers.sheen *= read_map(sheen_map, sheen_map_number).rgb;
#endif
#if SHEEN_ROUGHNESS_MAP
layers.sheen_roughness *= read_map(sheen_roughness_map, sheen_roughness_map_number).a;
#endif
#if TRANSMISSION
layers.transmission = v_layers.z;
#endif
#if TRANSMISSION_MAP
layers.transmission *= read_map(transmission_map, transmission_map_number).r;
#endif
#if SHADOWS && LIT
measure_facet(); // before any discard, after which there are no derivatives
#endif
#if SURFACE_HOOK
sconce_surface(surface);
surface.normal = unit(surface.normal);
surface.metallic = clamp(surface.metallic, 0.0, 1.0);
surface.roughness = clamp(surface.roughness, 0.0, 1.0);
surface.occlusion = clamp(surface.occlusion, 0.0, 1.0);
#endif
#if MASK
apply_mask();
#endif
