// Indirect light: the scene's ambient term, and image-based lighting from the sky.
#include "interface/specialization.glsl"
#include "interface/baked_constants.glsl"
#include "lighting/shading_point.glsl"
#include "lighting/sky.glsl"

// Ten spherical harmonics, then the directions and the colours of four suns. The suns were taken out
// of the sky first, since harmonics would ring around them.
vec3[18] load_irradiance() {
    vec3 rows[18];
#each irradiance_rows
#if HOST
    rows[${row}] = view.sky.irradiance[${row}].xyz;
#else
    rows[${row}] = sky_is_baked ? irradiance_${row} : view.sky.irradiance[${row}].xyz;
#endif
#end
    return rows;
}

// Divided by pi: the radiance of a white matte surface.
vec3 sky_irradiance(vec3 normal) {
    vec3 rows[18] = load_irradiance();
    vec3 n = to_sky_space(normal);
    vec3 sum = rows[0] + rows[1] * n.x + rows[2] * n.y + rows[3] * n.z +
               rows[4] * (n.x * n.y) + rows[5] * (n.y * n.z) + rows[6] * (n.z * n.x) +
               rows[7] * (3.0 * n.y * n.y - 1.0) + rows[8] * (n.x * n.x - n.z * n.z) +
               rows[9] * ((35.0 * n.y * n.y - 30.0) * n.y * n.y + 3.0);
    sum = max(sum, 0.0);
    sum += rows[14] * max(dot(rows[10], n), 0.0);
    sum += rows[15] * max(dot(rows[11], n), 0.0);
    sum += rows[16] * max(dot(rows[12], n), 0.0);
    sum += rows[17] * max(dot(rows[13], n), 0.0);
    return sum * view.sky.intensity;
}

vec3 mean_sky_irradiance() {
    vec3 rows[18] = load_irradiance();
    return (rows[0] + 0.25 * (rows[14] + rows[15] + rows[16] + rows[17])) * view.sky.intensity;
}

// `dominant` runs from the normal (0) to the mirror direction (1).
vec3 sky_reflection(const ShadingPoint point, vec3 N, float dominant, float alpha) {
    vec3 direction = mix(N, reflect(-point.surface.to_eye, N), dominant);
    // Specular antialiasing: a curved mirror shows a wide part of the sky in each pixel.
    return sky_radiance(direction, sqrt(min(alpha * alpha + 0.125 * point.geometry.normal_variance, 1.0)));
}

#if PBR
// Ambient occlusion is measured over the whole hemisphere, of which a narrow lobe at normal
// incidence needs less (Lagarde and de Rousiers).
float specular_occlusion(SpecularLobe lobe, float occlusion) {
    return saturate(pow(lobe.NoV + occlusion, exp2(-16.0 * lobe.alpha - 1.0)) - 1.0 + occlusion);
}

// The split-sum approximation.
vec3 indirect_specular(const ShadingPoint point, SpecularLobe lobe) {
    vec3 radiance = lobe.albedo * point.view_params.ambient;
#if SKY
    // The prefiltered sky assumes N = V, so it is sampled twice: for the lobe's f0 and f90 parts.
    vec2 dominant = dominant_directions(lobe.NoV, sqrt(lobe.alpha));
    radiance += (lobe.albedo - lobe.f90_albedo) * sky_reflection(point, lobe.N, dominant.x, lobe.alpha) +
                lobe.f90_albedo * sky_reflection(point, lobe.N, dominant.y, lobe.alpha);
#endif
#if OCCLUSION_MAP || SURFACE_HOOK || HOST
    radiance *= specular_occlusion(lobe, point.surface.occlusion);
#endif
    return radiance;
}

vec3 indirect_light(const ShadingPoint point) {
    vec3 irradiance = point.view_params.ambient;
#if SKY
    irradiance += sky_irradiance(point.surface.normal);
#endif
    vec3 radiance = (point.brdf.diffuse_albedo + point.brdf.sheen_albedo) * irradiance * point.surface.occlusion;
    radiance += indirect_specular(point, point.brdf.specular);
#if CLEARCOAT
    radiance += indirect_specular(point, point.brdf.clearcoat);
#endif
    return radiance;
}
#else
// Phong's highlight is not normalized, so a tight one would reflect next to nothing of the sky. A
// surface therefore reflects at least the share of the light that its diffuse colour leaves.
vec3 indirect_specular(const ShadingPoint point) {
    float exponent = max(point.surface.shininess, 0.0);
#if PHONG
    exponent *= 4.0; // the equivalent in Blinn-Phong, which measures half the angle
#endif
    float albedo = max(8.0 / (exponent + 8.0), 1.0 - point.brdf.max_diffuse);
    float alpha = sqrt(2.0 / (exponent + 2.0));
    return point.surface.specular * albedo * sky_reflection(point, point.surface.normal, 1.0 - alpha * alpha, alpha);
}

vec3 indirect_light(const ShadingPoint point) {
    vec3 radiance = point.surface.ambient * point.view_params.ambient;
#if SKY && SPRITE
    radiance += point.surface.diffuse * mean_sky_irradiance();
#elif SKY
    radiance += point.surface.diffuse * sky_irradiance(point.surface.normal);
#endif
#if SKY && HIGHLIGHTS
    if (!matte)
        radiance += indirect_specular(point);
#endif
    return radiance * point.surface.occlusion;
}
#endif
