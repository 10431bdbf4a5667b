// From the sums of light to the value that the target stores. src/render/color_encoding.c has the
// twin of the encodings, for the background.
#pragma functions
#if REINHARD
vec3 tonemap(vec3 color) {
    return color / (1.0 + color);
}
#elif ACES
// Narkowicz's fit to the ACES curve.
vec3 tonemap(vec3 color) {
    color = min(0.6 * color, 1e4); // long since white, and its square cannot overflow
    return min(color * (2.51 * color + 0.03) / (color * (2.43 * color + 0.59) + 0.14), 1.0);
}
#elif NEUTRAL
// The shoulder of Khronos's PBR Neutral curve. Its toe makes up for Fresnel, which Phong lacks.
vec3 tonemap(vec3 color) {
    const float knee = 0.76, room = 1.0 - knee;
    float peak = max(max(color.r, color.g), max(color.b, knee));
    float top = 1.0 - room * room / (peak - knee + room);
    return mix(vec3(top), color * (top / peak), 1.0 / (1.0 + 0.15 * (peak - top)));
}
#endif
#if ENCODE

vec3 encode_srgb(vec3 c) {
    return mix(12.92 * c, 1.055 * pow(max(c, 1e-6), vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
}
#elif DECODE

// The target encodes what it is given, which a raw scene does not want.
vec3 decode_srgb(vec3 c) {
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
}
#endif
#pragma main
#if GOURAUD
vec3 diffuse_light = v_diffuse_light, specular_light = v_specular_light;
#endif
#if GOURAUD && SHADOWS
float unshadowed = shadowed_weights.x / shadowed_weights.y;
diffuse_light += unshadowed * v_shadowed_diffuse_light;
specular_light += unshadowed * v_shadowed_specular_light;
#endif
#if SHOW_NORMALS
vec3 color = 0.5 + 0.5 * surface.normal;
#elif SHOW_LIGHT_COUNT && LIT
float heat = sqrt(min(float(light_count) / 32.0, 1.0)) * 3.0;
vec3 color = max(1.0 - abs(heat - vec3(3.0, 2.0, 1.0)), 0.0);
#elif SHOW_LIGHT_COUNT
vec3 color = vec3(0.0);
#elif !LIT
vec3 color = surface.emission + surface.diffuse;
#else
vec3 color = surface.emission + surface.ambient * view.ambient;
#if LIGHT_HOOK
color += hooked_light;
#else
color += surface.diffuse * diffuse_light + surface.specular * specular_light;
#endif
#endif
#if FRAGMENT_HOOKS || GOURAUD || COLORS || VERTEX_HOOK
color = max(color, 0.0);
#endif
#if !(SHOW_NORMALS || SHOW_LIGHT_COUNT)
color *= view.exposure;
#endif
#if REINHARD || ACES || NEUTRAL
color = tonemap(color);
#endif
#if CLAMP
color = min(color, 1.0);
#endif
#if ENCODE
color = encode_srgb(color);
#elif DECODE
color = decode_srgb(color);
#endif
#if BLEND
picture = vec4(color, clamp(surface.alpha, 0.0, 1.0));
#else
picture = vec4(color, 1.0);
#endif
