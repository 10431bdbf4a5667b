// The alpha test. With MSAA it is alpha to coverage, done in the shader.
#include "material/maps.glsl"

const int SAMPLES = ${SAMPLES};

// The fraction of the pixel whose alpha reaches the cutoff.
float edge_coverage(float alpha, float cutoff, float opacity) {
#if MULTISAMPLED
    float gradient = max(abs(dFdx(alpha)), abs(dFdy(alpha)));
    // The ramp is never so wide that a clear texel shows, or that a solid one has holes.
    float width = min(gradient, 2.0 * min(cutoff, opacity - cutoff));
    return width > 1e-6 ? saturate(0.5 + (alpha - cutoff) / width) : step(cutoff, alpha);
#else
    return step(cutoff, alpha);
#endif
}

void apply_alpha_mask(float alpha, const Material material) {
#if SHADOW_PASS
    float cutoff = material.shadow_alpha_cutoff;
#else
    float cutoff = material.alpha_cutoff;
#endif
    float coverage = edge_coverage(alpha, cutoff, material.opacity);
    float phase = 0.5 / float(SAMPLES);

#if ALPHA_COVERAGE
    // Where holes get smaller than a pixel, no cutoff keeps both them and the solid parts. So the
    // alpha of the smaller mipmaps holds the coverage, which is dithered.
    vec2 texels = map_uv(diffuse_map_index, center_uvs()) * vec2(textureSize(diffuse_map, 0));
    float lod = 0.5 * log2(max(max(dot(dFdx(texels), dFdx(texels)), dot(dFdy(texels), dFdy(texels))), 1.0));
    float mip_coverage = textureLod(diffuse_map, map_uv(diffuse_map_index, pixel_uvs()), max(lod, 1.0)).a;
    mip_coverage *= step(cutoff, material.opacity * vertex_color().a);
    coverage = mix(coverage, mip_coverage, min(lod, 1.0));
    // Roberts's R2 sequence spreads evenly at any coverage.
    phase = lod > 0.0 ? dot(gl_FragCoord.xy, vec2(0.75487767, 0.56984029)) + v_center_position.w : phase;
#endif

    int sample_mask = 0;
    for (int i = 0; i < SAMPLES; i++)
        sample_mask |= int(fract(phase + float(i) / float(SAMPLES)) < coverage) << i;
    if (sample_mask == 0)
        discard;
#if MULTISAMPLED
    gl_SampleMask[0] = sample_mask;
#endif
}
