#include "pbr.h"

static double largest(vec color) {
    return fmax(color.x, fmax(color.y, color.z));
}

static double smith_lambda(double cosine, double alpha) {
    return (sqrt(1 + alpha * alpha * (1 / (cosine * cosine) - 1)) - 1) / 2;
}

static double unshadowed(double n_l, double n_v, double alpha) {
    return 1 / (1 + smith_lambda(n_l, alpha) + smith_lambda(n_v, alpha));
}

static vec fresnel(const lobe *of, double v_h) {
    return mix(of->head_on, of->grazing, pow(1 - v_h, 5));
}

static double eye_cosine(vec normal, vec to_eye) {
    return fmax(dot(normal, to_eye), 1e-4);
}

/* The lobe's integral against `ambient` and the sky. The facets that the eye sees are sampled:
 * where the surface is stretched to an alpha of 1, their reflections cover a cap of the sphere
 * evenly. */
static vec integrate(const lobe *of, vec to_eye, vec ambient, const sky *above) {
    const vec n = of->normal;
    const double n_v = eye_cosine(n, to_eye);
    const vec sideways = minus(to_eye, scaled(n, dot(n, to_eye)));
    const vec stretched = unit(plus(scaled(sideways, of->alpha), scaled(n, n_v)));
    const vec v = unit(plus(sideways, scaled(n, n_v)));
    vec sum = {0};
    for (int i = 0; i < SPREAD_SAMPLES; i++) {
        const double height = 1 - spread_share(i) * (1 + dot(stretched, n));
        const vec facet = plus(spread_about(n, i, height), stretched);
        const vec h = unit(mix(scaled(n, dot(facet, n)), facet, of->alpha));
        const vec l = minus(scaled(h, 2 * dot(v, h)), v);
        if (dot(n, l) <= 0)
            continue;
        const double weight =
            unshadowed(dot(n, l), n_v, of->alpha) * (1 + smith_lambda(n_v, of->alpha));
        sum = plus(sum, scaled(times(fresnel(of, dot(v, h)), plus(ambient, sky_toward(above, l))),
                               weight));
    }
    return scaled(sum, 1.0 / SPREAD_SAMPLES);
}

/* Red is the albedo with no Fresnel term, and green and blue the parts for its two ends. */
static vec find_albedos(vec normal, vec to_eye, double roughness) {
    const lobe probe = {.normal = normal,
                        .alpha = roughness * roughness,
                        .head_on = xyz(1, 1, 0),
                        .grazing = xyz(1, 0, 1)};
    return integrate(&probe, to_eye, xyz(1, 1, 1), &(sky){0});
}

static lobe make_lobe(vec normal, double roughness, vec albedos, vec head_on, double grazing) {
    const vec grey = xyz(grazing, grazing, grazing);
    const vec lost = scaled(mix(head_on, grey, 1.0 / 21), 1 - albedos.x);
    const vec gain = xyz(1 / (1 - lost.x), 1 / (1 - lost.y), 1 / (1 - lost.z));
    return (lobe){
        .normal = normal,
        .alpha = roughness * roughness,
        .head_on = times(gain, head_on),
        .grazing = times(gain, grey),
        .albedo = times(gain, plus(scaled(head_on, albedos.y), scaled(grey, albedos.z))),
    };
}

static void dim(lobe *of, double share) {
    of->head_on = scaled(of->head_on, share);
    of->grazing = scaled(of->grazing, share);
    of->albedo = scaled(of->albedo, share);
}

static double sheen_toward(vec n, vec v, vec l, double alpha) {
    const double n_l = dot(n, l), n_v = eye_cosine(n, v), n_h = dot(n, unit(plus(l, v)));
    if (n_l <= 0)
        return 0;
    const double distribution = (2 + 1 / alpha) * pow(fmax(1 - n_h * n_h, 0), 0.5 / alpha) / 2;
    return distribution * n_l / (4 * (n_l + n_v - n_l * n_v));
}

static void add_sheen(pbr_point *at, const sconce_material_desc *material) {
    const vec n = at->metal.normal;
    at->sheen = widen(material->sheen);
    at->sheen_alpha = fmax(pow(material->sheen_roughness, 2), 0.01);
    double sum = 0;
    for (int i = 0; largest(at->sheen) > 0 && i < SPREAD_SAMPLES; i++)
        sum +=
            2 * sheen_toward(n, at->to_eye, spread_about(n, i, spread_share(i)), at->sheen_alpha);
    at->sheen_albedo = scaled(at->sheen, fmin(sum / SPREAD_SAMPLES, 1));
}

pbr_point make_pbr_point(const sconce_material_desc *material, vec normal, vec coat_normal,
                         vec to_eye) {
    const double roughness = material->roughness, strength = material->specular_strength;
    const vec albedos = find_albedos(normal, to_eye, roughness);
    const vec reflectance =
        scaled(widen(material->specular_tint), pow((material->ior - 1) / (material->ior + 1), 2));
    pbr_point at = {
        .to_eye = to_eye,
        .metal = make_lobe(normal, roughness, albedos, at_most_1(widen(material->diffuse)), 1),
        .non_metal = make_lobe(normal, roughness, albedos, scaled(at_most_1(reflectance), strength),
                               strength),
    };
    add_sheen(&at, material);
    if (material->clearcoat > 0) {
        const double coat_roughness = material->clearcoat_roughness;
        at.coat =
            make_lobe(coat_normal, coat_roughness,
                      find_albedos(coat_normal, to_eye, coat_roughness), xyz(0.04, 0.04, 0.04), 1);
        dim(&at.coat, material->clearcoat);
    }
    at.uncoated = 1 - largest(at.coat.albedo);
    const double uncovered = at.uncoated * (1 - largest(at.sheen_albedo));
    const double entering =
        uncovered * (1 - material->metallic) * (1 - largest(at.non_metal.albedo));
    at.diffuse = scaled(widen(material->diffuse), entering * (1 - material->transmission));
    at.transmitted = scaled(widen(material->diffuse), entering * material->transmission);
    dim(&at.metal, uncovered * material->metallic);
    dim(&at.non_metal, uncovered * (1 - material->metallic));
    at.sheen = scaled(at.sheen, at.uncoated);
    at.sheen_albedo = scaled(at.sheen_albedo, at.uncoated);
    return at;
}

static vec reflect(const lobe *of, vec v, vec l) {
    const double n_l = dot(of->normal, l), n_v = eye_cosine(of->normal, v);
    if (n_l <= 0)
        return xyz(0, 0, 0);
    const vec h = unit(plus(l, v));
    const double alpha = fmax(of->alpha, 0.002);
    const double distribution =
        pow(alpha / (pow(dot(of->normal, h), 2) * (alpha * alpha - 1) + 1), 2);
    return scaled(fresnel(of, dot(v, h)), distribution * unshadowed(n_l, n_v, alpha) / (4 * n_v));
}

vec pbr_highlight(const pbr_point *at, vec to_light) {
    const vec base = plus(reflect(&at->metal, at->to_eye, to_light),
                          reflect(&at->non_metal, at->to_eye, to_light));
    const vec sheen =
        scaled(at->sheen, sheen_toward(at->metal.normal, at->to_eye, to_light, at->sheen_alpha));
    return plus(plus(base, sheen), reflect(&at->coat, at->to_eye, to_light));
}

static vec mirror(const lobe *of, vec to_eye, vec ambient, const sky *above, double occlusion) {
    if (largest(of->albedo) == 0)
        return xyz(0, 0, 0);
    const double open =
        pow(eye_cosine(of->normal, to_eye) + occlusion, exp2(-16 * of->alpha - 1)) - 1 + occlusion;
    return scaled(above->is_there ? integrate(of, to_eye, ambient, above)
                                  : times(of->albedo, ambient),
                  fmin(fmax(open, 0), 1));
}

vec pbr_surroundings(const pbr_point *at, vec ambient, const sky *above, double occlusion) {
    const vec light = scaled(plus(ambient, sky_on(above, at->metal.normal)), occlusion);
    vec sum = times(plus(at->diffuse, at->sheen_albedo), light);
    sum = plus(sum, mirror(&at->metal, at->to_eye, ambient, above, occlusion));
    sum = plus(sum, mirror(&at->non_metal, at->to_eye, ambient, above, occlusion));
    return plus(sum, mirror(&at->coat, at->to_eye, ambient, above, occlusion));
}
