// Sums the lights. Whatever path a light takes to the shader, it ends in add_light. What is summed
// depends on the purpose: radiance as a rule, but see the other forms of LightSum.
#include "lighting/light_sample.glsl"
#include "lighting/shading_point.glsl"

// Stands for the shadow term of a light that casts none. Its absolute value is the right factor.
const float NO_SHADOW = -1.0;

struct DirectLight {
    vec3 diffuse, specular; // before the surface's albedos
};

const DirectLight NO_DIRECT_LIGHT = DirectLight(vec3(0.0), vec3(0.0));

void add_response(inout DirectLight sum, const ShadingPoint point, const LightSample light, vec3 color, vec3 specular,
                  float shadow) {
    float attenuation = light.attenuation * abs(shadow);
#if LIGHT_HOOK
    if (light.attenuation > 0.0) // so that the picture does not depend on which lights are culled
        sum.diffuse += sconce_light(point.surface, Light(light.L, color * attenuation, specular * attenuation,
                                                         light.attenuation, abs(shadow)));
#else
    Response response = evaluate_brdf(point.brdf, point.surface, light.L, light.NoL, attenuation);
    sum.diffuse += color * response.diffuse;
    sum.specular += specular * response.specular;
#endif
}

vec3 resolve_lights(DirectLight sum, const ShadingPoint point) {
#if LIGHT_HOOK
    return sum.diffuse; // the hook has applied the albedos
#else
    return apply_albedos(point.brdf, point.surface, sum.diffuse, sum.specular);
#endif
}

#if !(SHOW_LIGHT_COUNT || GOURAUD)
#define LightSum DirectLight
#define EMPTY_SUM NO_DIRECT_LIGHT
#define add_light add_response
#elif SHOW_LIGHT_COUNT
#define LightSum int
const int EMPTY_SUM = 0;

void add_light(inout LightSum sum, const ShadingPoint point, const LightSample light, vec3 color, vec3 specular,
               float shadow) {
    sum++;
}
#elif VERTEX
// Gouraud shading finds shadows per pixel, so the vertex stage keeps the lights that cast them apart.
struct LightSum {
    DirectLight unshadowed, shadowed;
};

const LightSum EMPTY_SUM = LightSum(NO_DIRECT_LIGHT, NO_DIRECT_LIGHT);

void add_light(inout LightSum sum, const ShadingPoint point, const LightSample light, vec3 color, vec3 specular,
               float shadow) {
    if (shadow != NO_SHADOW)
        add_response(sum.shadowed, point, light, color, specular, shadow);
    else
        add_response(sum.unshadowed, point, light, color, specular, shadow);
}
#else
// The pixel then only finds a weighted mean of the shadow terms.
struct LightSum {
    float weighted_shadows, weights;
};

const LightSum EMPTY_SUM = LightSum(1e-30, 1e-30);

void add_light(inout LightSum sum, const ShadingPoint point, const LightSample light, vec3 color, vec3 specular,
               float shadow) {
    float weight = dot(color + specular, vec3(max(light.attenuation, 1e-12))) * max(light.NoL, 1e-3);
    if (shadow != NO_SHADOW) {
        sum.weighted_shadows += weight * shadow;
        sum.weights += weight;
    }
}
#endif

// Where this is false, the light's shadow need not be looked up.
bool reaches_surface(const LightSample light) {
#if GOURAUD || SHOW_LIGHT_COUNT
    return true; // interpolation spreads light past the light's volume
#elif LIGHT_HOOK || CLEARCOAT
    return light.attenuation > 0.0;
#else
    return light.attenuation > 0.0 && light.NoL > 0.0;
#endif
}
