// The classic models: Blinn-Phong, Phong, Lambert (no highlight) and 2d (no NoL either).
#include "common/geometry.glsl"

struct Brdf {
    float max_diffuse;    // the largest channel of the material's diffuse factor
    vec3 highlight_curve; // see cpu_drivers/highlights.glsl
};

Brdf make_brdf(const Surface surface, const Material material, const Geometry geometry) {
    return Brdf(max3(material.diffuse), material.highlight_curve);
}

#if LIT
#include "interface/specialization.glsl"
#endif

// A zero exponent gives 1 everywhere, where GLSL leaves pow(0, 0) undefined.
float cosine_power(float cosine, float exponent) {
    return cosine > 0.0 ? pow(cosine, exponent) : float(exponent == 0.0);
}

#if FAST_HIGHLIGHTS
#include "cpu_drivers/highlights.glsl"
#else
float specular_phong(const Brdf brdf, float shininess, float RoV) {
    return cosine_power(saturate(RoV), shininess);
}

// The half vector H may have any length.
float specular_blinn_phong(const Brdf brdf, float shininess, float NoH, float HoH) {
    return cosine_power(saturate(NoH * inversesqrt(HoH)), shininess);
}
#endif

float highlight(const Brdf brdf, const Surface surface, vec3 L, float NoL) {
    float NoV = dot(surface.normal, surface.to_eye);
#if PHONG
    return specular_phong(brdf, surface.shininess, 2.0 * NoL * NoV - dot(L, surface.to_eye));
#else
    vec3 H = L + surface.to_eye;
    return specular_blinn_phong(brdf, surface.shininess, NoL + NoV, dot(H, H) + 1e-12);
#endif
}

// As in lighting/model_pbr.glsl.
struct Response {
    float diffuse;
    vec3 specular;
};

Response evaluate_brdf(const Brdf brdf, const Surface surface, vec3 L, float NoL, float attenuation) {
    attenuation = NoL > 0.0 ? attenuation : 0.0;
#if HIGHLIGHTS
    return Response(attenuation * NoL, vec3(matte ? 0.0 : attenuation * highlight(brdf, surface, L, NoL)));
#else
    return Response(attenuation * NoL, vec3(0.0));
#endif
}

vec3 apply_albedos(const Brdf brdf, const Surface surface, vec3 diffuse, vec3 specular) {
    return surface.diffuse * diffuse + surface.specular * specular;
}
