// The radiance that leaves a point toward the eye.
#include "lighting/shading_point.glsl"
#if LIT
#include "lighting/direct.glsl"
#include "lighting/indirect.glsl"
#endif
#if GOURAUD
#include "lighting/gouraud.glsl"
#endif

vec3 shade(const ShadingPoint point) {
#if GOURAUD
    vec3 direct = resolve_lights(interpolate_vertex_lighting(point), point);
#elif LIT
    vec3 direct = resolve_lights(sum_lights(point), point);
#else
    vec3 direct = point.surface.diffuse;
#endif

#if LIT
    vec3 radiance = point.surface.emission + indirect_light(point) + direct;
#else
    vec3 radiance = point.surface.emission + direct;
#endif
#if UNCHECKED_INPUTS
    radiance = max(radiance, 0.0);
#endif
    return radiance;
}
