// glTF's metallic-roughness model. From the top, its layers are clearcoat, sheen, specular and
// diffuse. Each gets what the one above does not reflect, so a white surface conserves energy.
#include "common/geometry.glsl"
#include "lighting/brdf.glsl"

// The DFG LUT has two squares, over sqrt(NoV) and the perceptual roughness.
vec3 sample_dfg_lut(float square, float NoV, float roughness) {
    const float size = float(${DFG_LUT_SIZE});
    vec2 uv = (vec2(sqrt(NoV), roughness) * (size - 1.0) + 0.5) / size;
    return textureLod(dfg_lut, vec2(uv.x, 0.5 * (uv.y + square)), 0.0).rgb;
}

// Directional albedos: x of GGX where F is 1, y of its part that is weighted by (1 - VoH)^5, and z
// of the sheen.
vec3 directional_albedos(float NoV, float roughness) {
    return sample_dfg_lut(0.0, NoV, roughness);
}

// The dominant directions of a GGX lobe, from the normal (0) to the mirror direction (1): x of its
// f0 part, and y of its f90 part.
vec2 dominant_directions(float NoV, float roughness) {
    return sample_dfg_lut(1.0, NoV, roughness).xy;
}

// A GGX lobe, attenuated by the layers above it.
struct SpecularLobe {
    vec3 N;
    float NoV;
    float alpha;     // the square of the perceptual roughness
    vec3 f0, f90;    // these include the energy compensation
    vec3 albedo;     // what the lobe reflects of a uniform sky
    vec3 f90_albedo; // the part of that which is due to f90
};

// Single scattering loses the light that microfacets send into each other. Energy compensation
// scales the lobe by the sum of the further bounces (Fdez-Aguera, Turquin).
SpecularLobe make_lobe(vec3 N, float NoV, float roughness, vec3 albedos, vec3 f0, float f90) {
    vec3 F_average = mix(f0, vec3(f90), 1.0 / 21.0);
    vec3 compensation = 1.0 / (1.0 - (1.0 - albedos.x) * F_average);
    return SpecularLobe(N, NoV, roughness * roughness, compensation * f0, compensation * f90,
                        compensation * (f0 * (albedos.x - albedos.y) + f90 * albedos.y),
                        compensation * f90 * albedos.y);
}

void scale_lobe(inout SpecularLobe lobe, float scale) {
    lobe.f0 *= scale;
    lobe.f90 *= scale;
    lobe.albedo *= scale;
    lobe.f90_albedo *= scale;
}

struct Brdf {
    vec3 diffuse_albedo;
    SpecularLobe specular, clearcoat;
    vec3 sheen_color, sheen_albedo;
    float sheen_alpha;
    vec3 transmittance; // of thin glass, with the part of the pixel that it does not cover
    float coverage;     // of thin glass
};

float clamped_NoV(vec3 N, vec3 V) {
    return clamp(dot(N, V), 1e-4, 1.0);
}

// A dielectric lobe over Lambert, mixed with a metallic lobe.
Brdf make_base_layer(const Surface surface, const Material material) {
    vec3 N = surface.normal;
    float NoV = clamped_NoV(N, surface.to_eye);
    vec3 albedos = directional_albedos(NoV, surface.roughness);
    vec3 f0 = min(material.dielectric_f0 * surface.specular, 1.0) * material.specular_strength;
    SpecularLobe lobe = make_lobe(N, NoV, surface.roughness, albedos, f0, material.specular_strength);
    vec3 diffuse_albedo = surface.diffuse * (1.0 - surface.metallic) * (1.0 - max3(lobe.albedo));

    SpecularLobe metal = make_lobe(N, NoV, surface.roughness, albedos, min(surface.diffuse, 1.0), 1.0);
    lobe.f0 = mix(lobe.f0, metal.f0, surface.metallic);
    lobe.f90 = mix(lobe.f90, metal.f90, surface.metallic);
    lobe.albedo = mix(lobe.albedo, metal.albedo, surface.metallic);
    lobe.f90_albedo = mix(lobe.f90_albedo, metal.f90_albedo, surface.metallic);
    return Brdf(diffuse_albedo, lobe, lobe, vec3(0.0), vec3(0.0), 1.0, vec3(0.0), 1.0);
}

void add_sheen(inout Brdf brdf, const Material material) {
    brdf.sheen_alpha = max(material.sheen_roughness * material.sheen_roughness, 0.01);
    brdf.sheen_color = material.sheen;
    brdf.sheen_albedo = material.sheen * directional_albedos(brdf.specular.NoV, material.sheen_roughness).z;
    float attenuation = 1.0 - max3(brdf.sheen_albedo);
    scale_lobe(brdf.specular, attenuation);
    brdf.diffuse_albedo *= attenuation;
}

void add_clearcoat(inout Brdf brdf, const Material material, vec3 N, vec3 V) {
    float NoV = clamped_NoV(N, V), roughness = material.clearcoat_roughness;
    brdf.clearcoat = make_lobe(N, NoV, roughness, directional_albedos(NoV, roughness), vec3(0.04), 1.0);
    scale_lobe(brdf.clearcoat, material.clearcoat);
    float attenuation = 1.0 - brdf.clearcoat.albedo.g;
    scale_lobe(brdf.specular, attenuation);
    brdf.diffuse_albedo *= attenuation;
    brdf.sheen_color *= attenuation;
    brdf.sheen_albedo *= attenuation;
}

// Transmission takes its share of the diffuse layer.
void add_transmission(inout Brdf brdf, const Material material, float alpha) {
    brdf.coverage = mix(1.0, saturate(alpha), material.alpha_is_coverage);
    brdf.transmittance = mix(vec3(1.0), min(brdf.diffuse_albedo * material.transmission, 1.0), brdf.coverage);
    brdf.diffuse_albedo *= 1.0 - material.transmission;
}

Brdf make_brdf(const Surface surface, const Material material, const Geometry geometry) {
    Brdf brdf = make_base_layer(surface, material);
#if SHEEN
    add_sheen(brdf, material);
#endif
#if CLEARCOAT
    add_clearcoat(brdf, material, geometry.clearcoat_normal, surface.to_eye);
#endif
#if TRANSMISSION
    add_transmission(brdf, material, surface.alpha);
#endif
    return brdf;
}

// This and the next give pi * f * NoL.
vec3 specular_ggx(SpecularLobe lobe, vec3 to_eye, vec3 L) {
    float alpha2 = max(lobe.alpha * lobe.alpha, 4e-6); // a perfect mirror would not show a point light
    float NoL = max(dot(lobe.N, L), 0.0);
    vec3 H = L + to_eye; // not normalized
    float HoH = dot(H, H) + 1e-8;
    float VoH = 0.5 * sqrt(HoH);

    Fraction D = D_GGX(alpha2, dot(lobe.N, H), HoH);
    Fraction V = V_SmithGGXCorrelated(alpha2, lobe.NoV, NoL);
    vec3 F = F_Schlick(lobe.f0, lobe.f90, VoH);
    return F * (product(D, V) * NoL);
}

vec3 specular_sheen(const Brdf brdf, vec3 to_eye, vec3 L) {
    float NoL = max(dot(brdf.specular.N, L), 0.0);
    float NoH = dot(brdf.specular.N, safe_normalize(L + to_eye));

    float D = D_Charlie(brdf.sheen_alpha, NoH);
    float V = V_Neubelt(brdf.specular.NoV, NoL);
    return brdf.sheen_color * (D * V * NoL);
}

// What each model gives lighting/light_sum.glsl: its diffuse and its specular response to a light,
// and the colours that multiply their sums over all the lights.
struct Response {
    float diffuse;
    vec3 specular;
};

Response evaluate_brdf(const Brdf brdf, const Surface surface, vec3 L, float NoL, float attenuation) {
    vec3 specular = specular_ggx(brdf.specular, surface.to_eye, L);
#if SHEEN
    specular += specular_sheen(brdf, surface.to_eye, L);
#endif
#if CLEARCOAT
    specular += specular_ggx(brdf.clearcoat, surface.to_eye, L);
#endif
    return Response(attenuation * max(NoL, 0.0), attenuation * specular);
}

vec3 apply_albedos(const Brdf brdf, const Surface surface, vec3 diffuse, vec3 specular) {
    return brdf.diffuse_albedo * diffuse + specular;
}
