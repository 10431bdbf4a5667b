// Works out the surface under a pixel: its material, maps and hook.
#pragma functions
#if NORMAL_MAP || FRAGMENT_HOOKS
int material_index() {
    return int(abs(v_emission.w)) - 1;
}
#endif
#if NORMAL_MAP

vec3 mapped_normal(vec3 normal) {
#if TANGENTS
    vec3 right = unit(v_tangent.xyz - normal * dot(normal, v_tangent.xyz));
    vec3 up = cross(normal, right) * sign(v_tangent.w);
#else
    // The directions in which u grows and v shrinks, from how they change across the picture.
    vec2 uv_x = dFdx(surface.uv), uv_y = dFdy(surface.uv);
    vec3 position_x = dFdx(v_position), position_y = dFdy(v_position);
    float handedness = sign(uv_x.s * uv_y.t - uv_y.s * uv_x.t);
    vec3 along_u = (position_x * uv_y.t - position_y * uv_x.t) * handedness;
    vec3 along_v = (position_y * uv_x.s - position_x * uv_y.s) * handedness;
    vec3 right = unit(along_u - normal * dot(normal, along_u));
    vec3 up = cross(normal, right);
    up *= -sign(dot(up, along_v));
#endif
    vec3 tilt = texture(normal_map, surface.uv).xyz * 2.0 - 1.0;
    tilt.xy *= material_row(material_index(), MATERIAL_EMISSION_ROW).w;
    return unit(mat3(right, up, normal) * tilt);
}
#endif
#pragma main
surface = Surface(v_position, unit(v_normal), unit(v_to_eye.xyz), vec2(0.0), v_diffuse.rgb, v_ambient.rgb,
                  v_specular.rgb, v_emission.rgb, v_specular.w, v_diffuse.a);
#if UVS || VERTEX_HOOK
surface.uv = v_uv;
#endif
#if FACET_NORMALS
// Those that were derived for the mesh at rest do not fit its pose.
surface.normal = unit(cross(dFdx(v_position), dFdy(v_position)));
surface.normal *= (dot(surface.normal, surface.to_eye) > 0.0) == gl_FrontFacing ? 1.0 : -1.0;
#if TWO_PASSES
surface.normal *= sign(v_emission.w); // the pass of back faces draws them as front faces
#endif
#endif
#if NORMAL_MAP
surface.normal = mapped_normal(surface.normal);
#endif
#if UNCULLED && (POINTS || LINES)
surface.normal *= dot(surface.normal, surface.to_eye) < 0.0 ? -1.0 : 1.0;
#elif UNCULLED
surface.normal *= gl_FrontFacing ? 1.0 : -1.0;
#endif
#if TWO_PASSES
surface.normal *= sign(v_emission.w);
#endif
#if DIFFUSE_MAP || COLORS || VERTEX_HOOK

vec4 tint = vec4(1.0);
#if DIFFUSE_MAP
tint *= texture(diffuse_map, surface.uv);
#endif
#if COLORS || VERTEX_HOOK
tint *= v_color;
#endif
surface.diffuse *= tint.rgb;
surface.ambient *= tint.rgb;
surface.alpha *= tint.a;
#endif
#if SPECULAR_MAP
surface.specular *= texture(specular_map, surface.uv).rgb;
#endif
#if EMISSION_MAP
surface.emission *= texture(emission_map, surface.uv).rgb;
#endif
#if SHADOWS && LIT
measure_facet(); // before any discard, after which there are no derivatives
#endif
#if SURFACE_HOOK
sconce_surface(surface);
surface.normal = unit(surface.normal);
#endif
#if MASK
if (surface.alpha < v_ambient.w)
    discard;
#endif
