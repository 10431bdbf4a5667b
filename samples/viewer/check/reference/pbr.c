#include "pbr.h"

static double max_component(vec color) {
    return fmax(color.x, fmax(color.y, color.z));
}

static double smith_lambda(double cosine, double alpha) {
    return (sqrt(1 + alpha * alpha * (1 / (cosine * cosine) - 1)) - 1) / 2;
}

static double G2_smith(double NoL, double NoV, double alpha) {
    return 1 / (1 + smith_lambda(NoL, alpha) + smith_lambda(NoV, alpha));
}

static vec F_schlick(const lobe *specular, double VoH) {
    return mix(specular->f0, specular->f90, pow(1 - VoH, 5));
}

static double clamped_NoV(vec normal, vec to_eye) {
    return fmax(dot(normal, to_eye), 1e-4);
}

/* Integrates the lobe against `ambient` and the sky, by sampling the visible normals (VNDF): with
 * the surface stretched to alpha = 1, their reflections cover a spherical cap uniformly. */
static vec integrate(const lobe *specular, vec to_eye, vec ambient, const sky *environment_sky) {
    const vec n = specular->normal;
    const double NoV = clamped_NoV(n, to_eye);
    const vec sideways = minus(to_eye, scaled(n, dot(n, to_eye)));
    const vec stretched = unit(plus(scaled(sideways, specular->alpha), scaled(n, NoV)));
    const vec v = unit(plus(sideways, scaled(n, NoV)));
    vec sum = {0};
    for (int i = 0; i < SPIRAL_SAMPLES; i++) {
        const double height = 1 - spiral_fraction(i) * (1 + dot(stretched, n));
        const vec stretched_h = plus(spiral_direction(n, i, height), stretched);
        const vec h = unit(mix(scaled(n, dot(stretched_h, n)), stretched_h, specular->alpha));
        const vec l = minus(scaled(h, 2 * dot(v, h)), v);
        if (dot(n, l) <= 0)
            continue;
        const double weight =
            G2_smith(dot(n, l), NoV, specular->alpha) * (1 + smith_lambda(NoV, specular->alpha));
        sum = plus(sum, scaled(times(F_schlick(specular, dot(v, h)),
                                     plus(ambient, sky_radiance(environment_sky, l))),
                               weight));
    }
    return scaled(sum, 1.0 / SPIRAL_SAMPLES);
}

/* The DFG terms: red is the albedo for F = 1, and green and blue are the weights of f0 and f90. */
static vec integrate_dfg(vec normal, vec to_eye, double roughness) {
    const lobe probe = {
        .normal = normal, .alpha = roughness * roughness, .f0 = xyz(1, 1, 0), .f90 = xyz(1, 0, 1)};
    return integrate(&probe, to_eye, xyz(1, 1, 1), &(sky){0});
}

static lobe make_lobe(vec normal, double roughness, vec dfg, vec f0, double f90) {
    const vec grey = xyz(f90, f90, f90);
    const vec lost = scaled(mix(f0, grey, 1.0 / 21), 1 - dfg.x);
    const vec energy_compensation = xyz(1 / (1 - lost.x), 1 / (1 - lost.y), 1 / (1 - lost.z));
    return (lobe){
        .normal = normal,
        .alpha = roughness * roughness,
        .f0 = times(energy_compensation, f0),
        .f90 = times(energy_compensation, grey),
        .albedo = times(energy_compensation, plus(scaled(f0, dfg.y), scaled(grey, dfg.z))),
    };
}

static void scale_lobe(lobe *specular, double factor) {
    specular->f0 = scaled(specular->f0, factor);
    specular->f90 = scaled(specular->f90, factor);
    specular->albedo = scaled(specular->albedo, factor);
}

static double sheen_lobe(vec n, vec v, vec l, double alpha) {
    const double NoL = dot(n, l), NoV = clamped_NoV(n, v), NoH = dot(n, unit(plus(l, v)));
    if (NoL <= 0)
        return 0;
    const double D = (2 + 1 / alpha) * pow(fmax(1 - NoH * NoH, 0), 0.5 / alpha) / 2;
    const double inverse_V = 4 * (NoL + NoV - NoL * NoV);
    return D * NoL / inverse_V;
}

static void add_sheen(pbr_point *at, const sconce_material_desc *material) {
    const vec n = at->metal.normal;
    at->sheen = widen(material->sheen);
    at->sheen_alpha = fmax(pow(material->sheen_roughness, 2), 0.01);
    double sum = 0;
    for (int i = 0; max_component(at->sheen) > 0 && i < SPIRAL_SAMPLES; i++)
        sum += 2 * sheen_lobe(n, at->to_eye, spiral_direction(n, i, spiral_fraction(i)),
                              at->sheen_alpha);
    at->sheen_albedo = scaled(at->sheen, fmin(sum / SPIRAL_SAMPLES, 1));
}

pbr_point make_pbr_point(const sconce_material_desc *material, vec normal, vec coat_normal,
                         vec to_eye) {
    const double roughness = material->roughness, strength = material->specular_strength;
    const vec dfg = integrate_dfg(normal, to_eye, roughness);
    const vec reflectance =
        scaled(widen(material->specular_tint), pow((material->ior - 1) / (material->ior + 1), 2));
    pbr_point at = {
        .to_eye = to_eye,
        .metal = make_lobe(normal, roughness, dfg, clamp_to_1(widen(material->diffuse)), 1),
        .dielectric =
            make_lobe(normal, roughness, dfg, scaled(clamp_to_1(reflectance), strength), strength),
    };
    add_sheen(&at, material);
    if (material->clearcoat > 0) {
        const double coat_roughness = material->clearcoat_roughness;
        at.coat =
            make_lobe(coat_normal, coat_roughness,
                      integrate_dfg(coat_normal, to_eye, coat_roughness), xyz(0.04, 0.04, 0.04), 1);
        scale_lobe(&at.coat, material->clearcoat);
    }
    at.uncoated = 1 - max_component(at.coat.albedo);
    const double uncovered = at.uncoated * (1 - max_component(at.sheen_albedo));
    const double entering =
        uncovered * (1 - material->metallic) * (1 - max_component(at.dielectric.albedo));
    at.diffuse = scaled(widen(material->diffuse), entering * (1 - material->transmission));
    at.transmitted = scaled(widen(material->diffuse), entering * material->transmission);
    scale_lobe(&at.metal, uncovered * material->metallic);
    scale_lobe(&at.dielectric, uncovered * (1 - material->metallic));
    at.sheen = scaled(at.sheen, at.uncoated);
    at.sheen_albedo = scaled(at.sheen_albedo, at.uncoated);
    return at;
}

static vec specular_ggx(const lobe *specular, vec v, vec l) {
    const double NoL = dot(specular->normal, l), NoV = clamped_NoV(specular->normal, v);
    if (NoL <= 0)
        return xyz(0, 0, 0);
    const vec h = unit(plus(l, v));
    const double alpha = fmax(specular->alpha, 0.002);
    const double D = pow(alpha / (pow(dot(specular->normal, h), 2) * (alpha * alpha - 1) + 1), 2);
    return scaled(F_schlick(specular, dot(v, h)), D * G2_smith(NoL, NoV, alpha) / (4 * NoV));
}

vec pbr_specular(const pbr_point *at, vec to_light) {
    const vec base = plus(specular_ggx(&at->metal, at->to_eye, to_light),
                          specular_ggx(&at->dielectric, at->to_eye, to_light));
    const vec sheen =
        scaled(at->sheen, sheen_lobe(at->metal.normal, at->to_eye, to_light, at->sheen_alpha));
    return plus(plus(base, sheen), specular_ggx(&at->coat, at->to_eye, to_light));
}

static vec indirect_specular(const lobe *specular, vec to_eye, vec ambient,
                             const sky *environment_sky, double occlusion) {
    if (max_component(specular->albedo) == 0)
        return xyz(0, 0, 0);
    const double specular_occlusion =
        pow(clamped_NoV(specular->normal, to_eye) + occlusion, exp2(-16 * specular->alpha - 1)) -
        1 + occlusion;
    return scaled(environment_sky->is_present
                      ? integrate(specular, to_eye, ambient, environment_sky)
                      : times(specular->albedo, ambient),
                  fmin(fmax(specular_occlusion, 0), 1));
}

vec pbr_indirect(const pbr_point *at, vec ambient, const sky *environment_sky, double occlusion) {
    const vec light =
        scaled(plus(ambient, sky_irradiance(environment_sky, at->metal.normal)), occlusion);
    vec sum = times(plus(at->diffuse, at->sheen_albedo), light);
    sum = plus(sum, indirect_specular(&at->metal, at->to_eye, ambient, environment_sky, occlusion));
    sum = plus(sum,
               indirect_specular(&at->dielectric, at->to_eye, ambient, environment_sky, occlusion));
    return plus(sum, indirect_specular(&at->coat, at->to_eye, ambient, environment_sky, occlusion));
}
