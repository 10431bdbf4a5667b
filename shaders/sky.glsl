// Reads the sky from its atlas, which src/sky/prefiltered.h describes.
#pragma declarations
layout(set = 0, binding = 8) uniform sampler2D sky_atlas;
const int SKY_LEVELS = 7, LARGEST_SKY_LEVEL = 256, SMALLEST_SKY_LEVEL = 64;
#pragma functions
vec3 to_sky_axes(vec3 direction) {
    vec2 turn = view.sky_turn;
    return vec3(turn.x * direction.x - turn.y * direction.z, direction.y,
                turn.y * direction.x + turn.x * direction.z);
}

// Level 0 is the sharp one. `at` runs from 0 to 1.
vec3 read_sky_level(float level, vec2 at) {
    const float largest = float(LARGEST_SKY_LEVEL), smallest = float(SMALLEST_SKY_LEVEL);
    float side = level < 2.0 ? largest : level < 3.0 ? 0.5 * largest : smallest;
    vec2 corner = vec2(2.0 * (largest - side) + smallest * max(level - 3.0, 0.0), 0.0);
    if (level < 1.0) {
        side = view.sky_sharp_side;
        corner = vec2(0.0, largest);
    }
    return textureLod(sky_atlas, (corner + 0.5 + at * (side - 2.0)) * view.sky_texel_size, 0.0).rgb;
}

// As a mirror of this GGX alpha shows it. The direction may have any length.
vec3 sky_color(vec3 direction, float alpha) {
    direction = to_sky_axes(direction);
    direction /= dot(abs(direction), vec3(1.0)) + 1e-30;
    vec2 signs = 2.0 * step(0.0, direction.xz) - 1.0;
    vec2 at = 0.5 + 0.5 * (direction.xz + signs * max(-direction.y, 0.0));

    float steps = alpha * float(1 << (SKY_LEVELS - 1)); // of the first blurred level's alpha
    float level = min(steps, 1.0) + log2(max(steps, 1.0));
    float sharper = min(floor(level), float(SKY_LEVELS - 1));
    return view.sky_texel_scale *
           mix(read_sky_level(sharper, at), read_sky_level(sharper + 1.0, at), level - sharper);
}
