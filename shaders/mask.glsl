// Which samples of a pixel a masked surface covers.
#pragma functions
#if MULTISAMPLED
// How much of the pixel is past the cutoff.
float edge_coverage(float alpha, float cutoff) {
    float change = max(abs(dFdx(alpha)), abs(dFdy(alpha)));
    // Never so wide a ramp that a clear texel shows, or that a solid one has holes.
    float width = min(change, 2.0 * min(cutoff, v_diffuse.a - cutoff));
    return width > 1e-6 ? clamp(0.5 + (alpha - cutoff) / width, 0.0, 1.0) : step(cutoff, alpha);
}
#else
#define edge_coverage(alpha, cutoff) step(cutoff, alpha)
#endif

void apply_mask() {
    float coverage = edge_coverage(surface.alpha, v_ambient.w), phase = 0.5 / float(SAMPLES);
#if COVERAGE
    // Where holes get smaller than a pixel, no cutoff keeps both them and the solid parts. There
    // the smaller mipmaps' alpha is the coverage, and it is dithered.
    vec2 texels = uv_of(diffuse_map_number, center_uvs) * vec2(textureSize(diffuse_map, 0));
    float level = 0.5 * log2(max(max(dot(dFdx(texels), dFdx(texels)), dot(dFdy(texels), dFdy(texels))), 1.0));
    float solid = textureLod(diffuse_map, uv_of(diffuse_map_number, inner_uvs), max(level, 1.0)).a;
#if COLORS || VERTEX_HOOK
    solid *= step(v_ambient.w, v_diffuse.a * inner(v_color.a));
#else
    solid *= step(v_ambient.w, v_diffuse.a);
#endif
    coverage = mix(coverage, solid, min(level, 1.0));
    // Roberts's R2 sequence, which spreads evenly at any coverage.
    phase = level > 0.0 ? dot(gl_FragCoord.xy, vec2(0.75487767, 0.56984029)) + v_center.w : phase;
#endif
    int mask = 0;
    for (int i = 0; i < SAMPLES; i++)
        mask |= int(fract(phase + float(i) / float(SAMPLES)) < coverage) << i;
    if (mask == 0)
        discard;
#if MULTISAMPLED
    gl_SampleMask[0] = mask;
#endif
}
