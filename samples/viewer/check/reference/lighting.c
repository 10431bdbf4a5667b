#include "lighting.h"

#include "output.h"
#include "pbr.h"

/* One light's diffuse and specular terms, before the material's colours are applied. */
typedef struct light_sums {
    vec diffuse, specular;
} light_sums;

static vec direction_to_light(const sconce_light_desc *light, vec point) {
    if (light->type == SCONCE_LIGHT_DIRECTIONAL)
        return unit(scaled(widen(light->direction), -1));
    return unit(minus(widen(light->position), point));
}

static double distance_attenuation(const sconce_light_desc *light, vec point, bool in_plane) {
    if (light->type == SCONCE_LIGHT_DIRECTIONAL)
        return 1;
    vec offset = minus(widen(light->position), point);
    if (in_plane)
        offset.z = 0;
    const double d = length(offset);
    if (light->range > 0 && d >= light->range)
        return 0;
    const double window = light->range > 0 ? pow(1 - pow(d / light->range, 4), 2) : 1;
    return window / fmax(dot(widen(light->attenuation), xyz(1, d, d * d)), 0.0001);
}

static double spot_attenuation(const sconce_light_desc *light, vec point) {
    if (light->type != SCONCE_LIGHT_SPOT)
        return 1;
    const double x = -dot(direction_to_light(light, point), unit(widen(light->direction)));
    const double outer = cos(radians(light->outer_angle));
    const double inner = cos(radians(light->inner_angle));
    if (x <= outer)
        return 0;
    const double t = x >= inner ? 1 : (x - outer) / (inner - outer);
    return pow(t, light->falloff) * pow(fmax(x, 0), light->exponent);
}

static double phong_specular(const sconce_material_desc *material, vec N, vec L, vec V) {
    if (material->model == SCONCE_MODEL_BLINN_PHONG)
        return pow(fmax(dot(N, unit(plus(L, V))), 0), material->shininess);
    if (material->model == SCONCE_MODEL_PHONG) {
        const vec R = minus(scaled(N, 2 * dot(N, L)), L);
        return pow(fmax(dot(R, V), 0), material->shininess);
    }
    return 0;
}

/* For the colours that may be SCONCE_SAME_COLOR. */
static vec or_same(sconce_vec3 color, sconce_vec3 same) {
    return widen(color.x < 0 ? same : color);
}

static vec toward_eye(const eye *from, vec point) {
    return from->is_orthographic ? scaled(from->forward, -1) : unit(minus(from->position, point));
}

static light_sums light_pbr_point(const pbr_point *layers, const sconce_light_desc *light,
                                  vec point) {
    const vec L = direction_to_light(light, point);
    const double strength = light->intensity * distance_attenuation(light, point, false) *
                            spot_attenuation(light, point);
    return (light_sums){
        .diffuse = scaled(widen(light->color), strength * fmax(dot(layers->metal.normal, L), 0)),
        .specular = scaled(times(or_same(light->specular, light->color), pbr_specular(layers, L)),
                           strength),
    };
}

static light_sums light_point(const sconce_material_desc *material, const sconce_light_desc *light,
                              const eye *from, vec point, vec N) {
    const bool is_2d = material->model == SCONCE_MODEL_2D;
    const double attenuation = distance_attenuation(light, point, is_2d);
    if (attenuation == 0)
        return (light_sums){0};
    const vec L = direction_to_light(light, point);
    const double NoL = is_2d ? 1 : dot(N, L);
    if (NoL <= 0)
        return (light_sums){0};
    const vec V = toward_eye(from, point);
    const double strength = light->intensity * attenuation * spot_attenuation(light, point);
    return (light_sums){
        .diffuse = scaled(widen(light->color), strength * NoL),
        .specular = scaled(or_same(light->specular, light->color),
                           strength * phong_specular(material, N, L, V)),
    };
}

static light_sums Light_vertices(const sconce_light_desc *light, const eye *from, const hit *at) {
    vec diffuse[3];
    vec specular[3];
    for (int i = 0; i < 3; i++) {
        const vec normal = scaled(at->triangle->normals[i], at->is_back ? -1 : 1);
        const light_sums sums =
            light_point(&at->body->material, light, from, at->triangle->positions[i], normal);
        diffuse[i] = sums.diffuse;
        specular[i] = sums.specular;
    }
    return (light_sums){.diffuse = interpolate(diffuse, at->weights),
                        .specular = interpolate(specular, at->weights)};
}

static bool is_occluded(const world *scene, const sconce_light_desc *light, vec point,
                        double Ray_bias) {
    const bool is_sun = light->type == SCONCE_LIGHT_DIRECTIONAL;
    const ray to_light = {
        .origin = point,
        .direction = direction_to_light(light, point),
        .start = Ray_bias,
        .end = is_sun ? INFINITY : length(minus(widen(light->position), point)),
        .is_shadow_ray = true,
    };
    return cast_ray(scene, &to_light).body != NULL;
}

/* The normal map's red points toward increasing u, and its green toward decreasing v. */
static vec apply_normal_map(const hit *at, vec normal) {
    const triangle *face = at->triangle;
    const vec edges[] = {minus(face->corners[1], face->corners[0]),
                         minus(face->corners[2], face->corners[0])};
    const vec uv_edges[] = {minus(face->uvs[1], face->uvs[0]), minus(face->uvs[2], face->uvs[0])};
    const double per_area = 1 / cross(uv_edges[0], uv_edges[1]).z;
    const vec along_u =
        scaled(minus(scaled(edges[0], uv_edges[1].y), scaled(edges[1], uv_edges[0].y)), per_area);
    const vec along_v =
        scaled(minus(scaled(edges[1], uv_edges[0].x), scaled(edges[0], uv_edges[1].x)), per_area);
    const vec right = unit(minus(along_u, scaled(normal, dot(normal, along_u))));
    vec up = cross(normal, right);
    if (dot(up, along_v) > 0)
        up = scaled(up, -1);

    const vec stored = sample_at(at, &at->body->normal_map, false).color;
    const vec tangent_normal = minus(scaled(stored, 2), xyz(1, 1, 1));
    const vec sideways = plus(scaled(right, tangent_normal.x), scaled(up, tangent_normal.y));
    return unit(
        plus(scaled(sideways, at->body->material.normal_scale), scaled(normal, tangent_normal.z)));
}

static vec normal_at(const hit *at) {
    vec normal = unit(interpolate(at->triangle->normals, at->weights));
    if (at->body->normal_map.pixels)
        normal = apply_normal_map(at, normal);
    return scaled(normal, at->is_back ? -1 : 1);
}

static sconce_vec3 narrow(vec color) {
    return sconce_xyz((float)color.x, (float)color.y, (float)color.z);
}

static pbr_point pbr_point_at(const hit *at, vec to_eye, vec color_factor, vec specular_tint) {
    sconce_material_desc mapped = at->body->material;
    const vec metallic_roughness = sample_at(at, &at->body->metallic_roughness_map, false).color;
    mapped.diffuse = narrow(times(widen(mapped.diffuse), color_factor));
    mapped.specular_tint = narrow(times(widen(mapped.specular_tint), specular_tint));
    mapped.metallic *= (float)metallic_roughness.z;
    mapped.roughness *= (float)metallic_roughness.y;
    const vec unmapped = unit(interpolate(at->triangle->normals, at->weights));
    return make_pbr_point(&mapped, normal_at(at), scaled(unmapped, at->is_back ? -1 : 1), to_eye);
}

/* Adds the reflected light to `result`. `color_factor` is T in docs/lighting.md. Only the pbr model
 * has specular reflections of the sky here. */
static void add_lights(const world *scene, const eye *from, const hit *at, vec color_factor,
                       vec specular_tint, sample *result) {
    const sconce_material_desc *material = &at->body->material;
    const vec point = interpolate(at->triangle->positions, at->weights);
    const vec normal = normal_at(at);
    const bool is_pbr = material->model == SCONCE_MODEL_PBR;
    const pbr_point layers =
        is_pbr ? pbr_point_at(at, toward_eye(from, point), color_factor, specular_tint)
               : (pbr_point){.uncoated = 1};
    const vec diffuse = is_pbr ? layers.diffuse : times(widen(material->diffuse), color_factor);
    const vec specular = is_pbr ? xyz(1, 1, 1) : times(widen(material->specular), specular_tint);
    result->color = scaled(result->color, layers.uncoated);
    result->transmitted = layers.transmitted;
    vec ambient = widen(scene->environment.ambient);
    for (size_t i = 0; i < scene->light_count; i++) {
        const sconce_light_desc *light = &scene->lights[i];
        light_sums sums;
        if (is_pbr)
            sums = light_pbr_point(&layers, light, point);
        else if (material->shading == SCONCE_SHADING_VERTEX)
            sums = Light_vertices(light, from, at);
        else
            sums = light_point(material, light, from, point, normal);
        const vec reflected = plus(times(sums.diffuse, diffuse), times(sums.specular, specular));
        const bool is_lit = dot(reflected, reflected) > 0;
        const bool is_shadowed =
            is_lit && light->shadows && is_occluded(scene, light, point, 1e-7 * fabs(at->distance));
        if (!is_shadowed)
            result->color = plus(result->color, reflected);
        ambient = plus(ambient, widen(light->ambient));
        result->is_shadowed |= is_shadowed;
        const bool has_edge = light->shadows || light->inner_angle == light->outer_angle;
        result->region = combine_regions(result->region, has_edge && is_lit && !is_shadowed);
    }
    const double occlusion = 1 + material->occlusion_strength *
                                     (sample_at(at, &at->body->occlusion_map, false).color.x - 1);
    if (is_pbr) {
        result->color = plus(result->color, pbr_indirect(&layers, ambient, &scene->sky, occlusion));
        return;
    }
    const vec ambient_color = times(or_same(material->ambient, material->diffuse), color_factor);
    const vec indirect =
        plus(times(ambient, ambient_color), times(sky_irradiance(&scene->sky, normal), diffuse));
    result->color = plus(result->color, scaled(indirect, occlusion));
}

sample shade(const world *scene, const eye *from, const hit *at) {
    const body *object = at->body;
    const sconce_environment *environment = &scene->environment;
    const bool is_srgb = environment->color_space == SCONCE_COLOR_SRGB;
    const texel diffuse = sample_at(at, &object->diffuse_map, is_srgb);
    const vec color_factor = times(diffuse.color, interpolate(at->triangle->colors, at->weights));
    const uint64_t side = 1 + 2 * (uint64_t)(object - scene->bodies) + at->is_back;
    sample result = {
        .color = times(widen(object->material.emission),
                       sample_at(at, &object->emission_map, is_srgb).color),
        .alpha = object->is_blended ? object->material.opacity * diffuse.alpha : 1,
        .region = combine_regions(side, diffuse.region),
    };
    if (object->material.model == SCONCE_MODEL_UNLIT)
        result.color = plus(result.color, times(widen(object->material.diffuse), color_factor));
    else
        add_lights(scene, from, at, color_factor,
                   sample_at(at, &object->specular_map, is_srgb).color, &result);
    result.color = tone_map(result.color, environment);
    return result;
}
