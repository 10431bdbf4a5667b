// From the sums of light to the value that the target stores. src/render/color_encoding.c has the
// twin of the encodings, for the background.
#pragma functions
#if REINHARD || HOST
vec3 reinhard(vec3 color) {
    return color / (1.0 + color);
}
#endif
#if ACES || HOST
// Narkowicz's fit to the ACES curve.
vec3 aces(vec3 color) {
    color = min(0.6 * color, 1e4); // long since white, and its square cannot overflow
    return min(color * (2.51 * color + 0.03) / (color * (2.43 * color + 0.59) + 0.14), 1.0);
}
#endif
#if ACES_FITTED || HOST
// Stephen Hill's fit to ACES, brightened as in three.js. The matrices are written by rows.
vec3 aces_fitted(vec3 color) {
    const mat3 to_aces = mat3(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777);
    const mat3 to_srgb = mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602);
    vec3 x = min(color / 0.6, 1e6) * to_aces;
    x = (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081);
    return clamp(x * to_srgb, 0.0, 1.0);
}
#endif
#if NEUTRAL || HOST
// The shoulder of Khronos's PBR Neutral curve. Its toe makes up for Fresnel, which Phong lacks.
vec3 neutral(vec3 color) {
    const float knee = 0.76, room = 1.0 - knee;
    float peak = max(max(color.r, color.g), max(color.b, knee));
    float top = 1.0 - room * room / (peak - knee + room);
    return mix(vec3(top), color * (top / peak), 1.0 / (1.0 + 0.15 * (peak - top)));
}
#endif
#if TONEMAP || HOST

vec3 tonemap(vec3 color) {
#if HOST
    switch (view.tonemap) { // as sconce_tonemap numbers them
    case 1: return reinhard(color);
    case 2: return aces(color);
    case 3: return neutral(color);
    case 4: return aces_fitted(color);
    }
    return color;
#elif REINHARD
    return reinhard(color);
#elif ACES
    return aces(color);
#elif ACES_FITTED
    return aces_fitted(color);
#else
    return neutral(color);
#endif
}
#endif
#if ENCODE || HOST

vec3 encode_srgb(vec3 c) {
    return mix(12.92 * c, 1.055 * pow(max(c, 1e-6), vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
}
#endif
#if DECODE || HOST

// The target encodes what it is given, which a raw scene does not want.
vec3 decode_srgb(vec3 c) {
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
}
#endif
#if FOG

// How much of the surface the fog lets through.
float fog_visibility() {
    float distance = view.eye.w > 0.0 ? length(outlook.eye - surface.position) : outlook.depth;
    float depth = max(distance - view.fog_start, 0.0);
    return max(1.0 - depth * view.fog_slope, 0.0) * exp(-min(depth * view.fog_density, 80.0));
}

// What would show here with no surface.
vec3 fog_color() {
#if SKY
    if (view.sky_alpha >= 0.0) {
        vec3 sky = outlook.exposure * sky_color(-surface.to_eye, view.sky_alpha);
#if TONEMAP || HOST
        sky = tonemap(sky);
#endif
        return sky;
    }
#endif
    return view.background;
}
#endif
#pragma main
#if GOURAUD
vec3 diffuse_light = inner(v_diffuse_light), specular_light = inner(v_specular_light);
#endif
#if GOURAUD && SHADOWS
float unshadowed = shadowed_weights.x / shadowed_weights.y;
diffuse_light += unshadowed * inner(v_shadowed_diffuse_light);
specular_light += unshadowed * inner(v_shadowed_specular_light);
#endif
#if BACKGROUND
vec3 color = sky_color(v_direction, view.sky_alpha);
#elif TINT
vec3 color = transmittance;
#elif SHOW_NORMALS
vec3 color = 0.5 + 0.5 * surface.normal;
#elif SHOW_LIGHT_COUNT && LIT
float heat = sqrt(min(float(light_count) / 32.0, 1.0)) * 3.0;
vec3 color = max(1.0 - abs(heat - vec3(3.0, 2.0, 1.0)), 0.0);
#elif SHOW_LIGHT_COUNT
vec3 color = vec3(0.0);
#elif !LIT
vec3 color = surface.emission + surface.diffuse;
#else
vec3 color = surface.emission + surrounding_light();
#if LIGHT_HOOK
color += hooked_light;
#elif PBR
color += diffuse_albedo * diffuse_light + specular_light;
#else
color += surface.diffuse * diffuse_light + surface.specular * specular_light;
#endif
#endif
#if FRAGMENT_HOOKS || GOURAUD || COLORS || VERTEX_HOOK || HOST
color = max(color, 0.0);
#endif
#if !(SHOW_NORMALS || SHOW_LIGHT_COUNT || TINT)
color *= outlook.exposure;
#endif
#if TONEMAP || HOST
color = tonemap(color);
#endif
#if TRANSMISSION && !TINT
color *= surface.alpha;
#endif
#if FOG && TRANSMISSION
color = mix(fog_color() * (1.0 - transmittance), color, fog_visibility());
#elif FOG
color = mix(fog_color(), color, fog_visibility());
#endif
#if CLAMP
color = min(color, 1.0);
#endif
#if HOST
color = view.is_clamped ? min(color, 1.0) : color;
if (view.transfer != 0) // as sc_transfer numbers them
    color = view.transfer == 1 ? encode_srgb(color) : decode_srgb(color);
#elif ENCODE
color = encode_srgb(color);
#elif DECODE
color = decode_srgb(color);
#endif
// Glass takes two draws: one takes away what it does not let through, and one adds its own light.
#if HOST
return color;
#elif SHOW_DATA
picture = unpackUnorm4x8(view.shows_objects ? v_object : floatBitsToUint(outlook.depth - view.camera_depth));
#elif TINT
picture = 1.0 - vec4(color, dot(transmittance, vec3(1.0 / 3.0)));
#elif TRANSMISSION
picture = vec4(color, min(brightest(color), 1.0));
#elif BLEND
picture = vec4(color, clamp(surface.alpha, 0.0, 1.0));
#else
picture = vec4(color, 1.0);
#endif
