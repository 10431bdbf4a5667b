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
#pragma functions
#if MAPS || FRAGMENT_HOOKS
int material_index() {
    return int(abs(v_emission.w)) - 1;
}
#endif
#if MAPS

// Where a map is read. The builder names each one's number, as in diffuse_map_number.
vec2 uv_of(int map) {
#if MAP_TRANSFORMS
    vec4 to_u = material_row(material_index(), MATERIAL_TRANSFORMS_ROW + 2 * map); // and the UV set
    vec4 to_v = material_row(material_index(), MATERIAL_TRANSFORMS_ROW + 2 * map + 1);
#if SECOND_UVS
    vec3 uv = vec3(to_u.w > 0.0 ? v_uv.zw : v_uv.xy, 1.0);
#else
    vec3 uv = vec3(surface.uv, 1.0);
#endif
    return vec2(dot(to_u.xyz, uv), dot(to_v.xyz, uv));
#else
    return surface.uv;
#endif
}
#endif
#if NORMAL_MAP || CLEARCOAT_NORMAL_MAP

vec3 mapped_normal(vec3 normal, sampler2D map, vec2 uv, float scale) {
#if TANGENTS
    vec3 right = unit(v_tangent.xyz - normal * dot(normal, v_tangent.xyz));
    vec3 up = cross(normal, right) * sign(v_tangent.w);
#else
    // The directions in which u grows and v shrinks, from how they change across the picture.
    vec2 uv_x = dFdx(uv), uv_y = dFdy(uv);
    vec3 position_x = dFdx(v_position), position_y = dFdy(v_position);
    float handedness = sign(uv_x.s * uv_y.t - uv_y.s * uv_x.t);
    vec3 along_u = (position_x * uv_y.t - position_y * uv_x.t) * handedness;
    vec3 along_v = (position_y * uv_x.s - position_x * uv_y.s) * handedness;
    vec3 right = unit(along_u - normal * dot(normal, along_u));
    vec3 up = cross(normal, right);
    up *= -sign(dot(up, along_v));
#endif
    vec3 tilt = texture(map, uv).xyz * 2.0 - 1.0;
    tilt.xy *= scale;
    return unit(mat3(right, up, normal) * tilt);
}
#endif
#pragma main
surface = Surface(v_position, unit(v_normal), unit(v_to_eye.xyz), vec2(0.0), v_diffuse.rgb, v_ambient.rgb,
                  v_specular.rgb, v_emission.rgb, v_specular.w, v_diffuse.a, 0.0, 0.5, 1.0);
#if UVS || SECOND_UVS || VERTEX_HOOK
surface.uv = v_uv.xy;
#endif
#if FACET_NORMALS
// Those that were derived for the mesh at rest do not fit its pose.
surface.normal = unit(cross(dFdx(v_position), dFdy(v_position)));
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
layers.coat_normal = side * mapped_normal(surface.normal, clearcoat_normal_map, uv_of(clearcoat_normal_map_number),
                                          material_row(material_index(), MATERIAL_WIDTHS_ROW).w);
#elif CLEARCOAT
layers.coat_normal = side * surface.normal;
#endif
#if NORMAL_MAP
surface.normal = mapped_normal(surface.normal, normal_map, uv_of(normal_map_number),
                               material_row(material_index(), MATERIAL_EMISSION_ROW).w);
#endif
surface.normal *= side;
#if DIFFUSE_MAP || COLORS || VERTEX_HOOK

vec4 tint = vec4(1.0);
#if DIFFUSE_MAP
tint *= texture(diffuse_map, uv_of(diffuse_map_number));
#endif
#if COLORS || VERTEX_HOOK
tint *= v_color;
#endif
surface.diffuse *= tint.rgb;
surface.ambient *= tint.rgb;
surface.alpha *= tint.a;
#endif
#if SPECULAR_MAP
surface.specular *= texture(specular_map, uv_of(specular_map_number)).rgb;
#endif
#if EMISSION_MAP
surface.emission *= texture(emission_map, uv_of(emission_map_number)).rgb;
#endif
#if OCCLUSION_MAP
surface.occlusion = mix(1.0, texture(occlusion_map, uv_of(occlusion_map_number)).r,
                        material_row(material_index(), MATERIAL_WIDTHS_ROW).z);
#endif
#if PBR

surface.metallic = v_pbr.x;
surface.roughness = v_pbr.y;
layers.specular_strength = v_pbr.w;
#endif
#if METALLIC_ROUGHNESS_MAP
vec4 finish = texture(metallic_roughness_map, uv_of(metallic_roughness_map_number));
surface.metallic *= finish.b;
surface.roughness *= finish.g;
#endif
#if SPECULAR_STRENGTH_MAP
layers.specular_strength *= texture(specular_strength_map, uv_of(specular_strength_map_number)).a;
#endif
#if CLEARCOAT
layers.coat = v_layers.x;
layers.coat_roughness = v_layers.y;
#endif
#if CLEARCOAT_MAP
layers.coat *= texture(clearcoat_map, uv_of(clearcoat_map_number)).r;
#endif
#if CLEARCOAT_ROUGHNESS_MAP
layers.coat_roughness *= texture(clearcoat_roughness_map, uv_of(clearcoat_roughness_map_number)).g;
#endif
#if SHEEN
layers.sheen = v_sheen.rgb;
layers.sheen_roughness = v_sheen.a;
#endif
#if SHEEN_MAP
layers.sheen *= texture(sheen_map, uv_of(sheen_map_number)).rgb;
#endif
#if SHEEN_ROUGHNESS_MAP
layers.sheen_roughness *= texture(sheen_roughness_map, uv_of(sheen_roughness_map_number)).a;
#endif
#if TRANSMISSION
layers.transmission = v_layers.z;
#endif
#if TRANSMISSION_MAP
layers.transmission *= texture(transmission_map, uv_of(transmission_map_number)).r;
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
if (surface.alpha < v_ambient.w)
    discard;
#endif
