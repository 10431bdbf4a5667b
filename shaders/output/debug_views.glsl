// What a pixel shows in place of its shaded colour.
#include "lighting/shading.glsl"

vec3 debug_color(const ShadingPoint point) {
#if SHOW_NORMALS
    return max(0.5 + 0.5 * point.surface.normal, 0.0);
#elif LIT
    // The number of lights that were evaluated: black, blue, green, and red at 32.
    float heat = sqrt(min(float(sum_lights(point)) / 32.0, 1.0)) * 3.0;
    return max(1.0 - abs(heat - vec3(3.0, 2.0, 1.0)), 0.0);
#else
    return vec3(0.0);
#endif
}
