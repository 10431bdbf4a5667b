// The prefiltered sky: octahedral maps side by side in one image. Level 0 is sharp, and each further
// level has twice the GGX alpha of the one before. src/sky/prefiltered.h makes them.

const int SKY_LEVELS = ${SKY_LEVELS};

vec3 to_sky_space(vec3 direction) {
    vec2 rotation = view.sky.rotation;
    return vec3(rotation.x * direction.x - rotation.y * direction.z, direction.y,
                rotation.y * direction.x + rotation.x * direction.z);
}

vec2 octahedral_uv(vec3 direction) {
    direction /= dot(abs(direction), vec3(1.0)) + 1e-30;
    vec2 signs = 2.0 * step(0.0, direction.xz) - 1.0;
    return 0.5 + 0.5 * (direction.xz + signs * max(-direction.y, 0.0));
}

vec3 sample_sky_level(float level, vec2 uv) {
    const float largest = float(${LARGEST_SKY_LEVEL}), smallest = float(${SMALLEST_SKY_LEVEL});
    float size = level < 2.0 ? largest : level < 3.0 ? 0.5 * largest : smallest;
    vec2 corner = vec2(2.0 * (largest - size) + smallest * max(level - 3.0, 0.0), 0.0);
    if (level < 1.0) {
        size = view.sky.sharp_size;
        corner = vec2(0.0, largest);
    }
    return textureLod(prefiltered_sky, (corner + 0.5 + uv * (size - 2.0)) * view.sky.texel_size, 0.0).rgb;
}

// The sky as a GGX lobe of this alpha reflects it. The direction may have any length.
vec3 sky_radiance(vec3 direction, float alpha) {
    vec2 uv = octahedral_uv(to_sky_space(direction));
    float multiple = alpha * float(1 << (SKY_LEVELS - 1)); // of level 1's alpha
    float level = min(multiple, 1.0) + log2(max(multiple, 1.0));
    float sharper = min(floor(level), float(SKY_LEVELS - 1));
    return view.sky.texel_scale *
           mix(sample_sky_level(sharper, uv), sample_sky_level(sharper + 1.0, uv), level - sharper);
}
