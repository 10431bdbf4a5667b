#include "lighting.h"

/* The two sums over the lights, before the material's colours. */
typedef struct light_sums {
    vec diffuse, specular;
} light_sums;

static vec toward(const sconce_light_desc *light, vec point) {
    if (light->type == SCONCE_LIGHT_DIRECTIONAL)
        return unit(scaled(widen(light->direction), -1));
    return unit(minus(widen(light->position), point));
}

static double fade(const sconce_light_desc *light, vec point, bool in_plane) {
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

static double cone(const sconce_light_desc *light, vec point) {
    if (light->type != SCONCE_LIGHT_SPOT)
        return 1;
    const double x = -dot(toward(light, point), unit(widen(light->direction)));
    const double outer = cos(radians(light->outer_angle));
    const double inner = cos(radians(light->inner_angle));
    if (x <= outer)
        return 0;
    const double t = x >= inner ? 1 : (x - outer) / (inner - outer);
    return pow(t, light->falloff) * pow(fmax(x, 0), light->exponent);
}

static double highlight(const sconce_material_desc *material, vec n, vec l, vec v) {
    if (material->model == SCONCE_MODEL_BLINN_PHONG)
        return pow(fmax(dot(n, unit(plus(l, v))), 0), material->shininess);
    if (material->model == SCONCE_MODEL_PHONG) {
        const vec r = minus(scaled(n, 2 * dot(n, l)), l);
        return pow(fmax(dot(r, v), 0), material->shininess);
    }
    return 0;
}

/* For the colours that may be SCONCE_SAME_COLOR. */
static vec or_same(sconce_vec3 color, sconce_vec3 same) {
    return widen(color.x < 0 ? same : color);
}

static light_sums light_point(const sconce_material_desc *material, const sconce_light_desc *light,
                              const eye *from, vec point, vec n) {
    const bool is_2d = material->model == SCONCE_MODEL_2D;
    const double faded = fade(light, point, is_2d);
    if (faded == 0)
        return (light_sums){0};
    const vec l = toward(light, point);
    const double facing = is_2d ? 1 : dot(n, l);
    if (facing <= 0)
        return (light_sums){0};
    const vec v =
        from->is_orthographic ? scaled(from->forward, -1) : unit(minus(from->position, point));
    const double strength = light->intensity * faded * cone(light, point);
    return (light_sums){
        .diffuse = scaled(widen(light->color), strength * facing),
        .specular =
            scaled(or_same(light->specular, light->color), strength * highlight(material, n, l, v)),
    };
}

static light_sums light_corners(const sconce_light_desc *light, const eye *from, const hit *at) {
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

static bool is_blocked(const world *scene, const sconce_light_desc *light, vec point,
                       double clearance) {
    const bool is_sun = light->type == SCONCE_LIGHT_DIRECTIONAL;
    const ray to_light = {
        .origin = point,
        .direction = toward(light, point),
        .start = clearance,
        .end = is_sun ? INFINITY : length(minus(widen(light->position), point)),
        .is_shadow_ray = true,
    };
    return cast_ray(scene, &to_light).body != NULL;
}

/* The map's red points the way that u grows, and its green the way that v shrinks. */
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
    const vec tilt = minus(scaled(stored, 2), xyz(1, 1, 1));
    const vec sideways = plus(scaled(right, tilt.x), scaled(up, tilt.y));
    return unit(plus(scaled(sideways, at->body->material.normal_scale), scaled(normal, tilt.z)));
}

static vec normal_at(const hit *at) {
    vec normal = unit(interpolate(at->triangle->normals, at->weights));
    if (at->body->normal_map.pixels)
        normal = apply_normal_map(at, normal);
    return scaled(normal, at->is_back ? -1 : 1);
}

/* Adds the light that the surface reflects to `result`. `tint` is T. */
static void add_lights(const world *scene, const eye *from, const hit *at, vec tint,
                       vec specular_tint, sample *result) {
    const sconce_material_desc *material = &at->body->material;
    const vec diffuse = times(widen(material->diffuse), tint);
    const vec specular = times(widen(material->specular), specular_tint);
    const vec point = interpolate(at->triangle->positions, at->weights);
    const vec normal = normal_at(at);
    vec ambient = widen(scene->environment.ambient);
    for (size_t i = 0; i < scene->light_count; i++) {
        const sconce_light_desc *light = &scene->lights[i];
        const light_sums sums = material->shading == SCONCE_SHADING_VERTEX
                                    ? light_corners(light, from, at)
                                    : light_point(material, light, from, point, normal);
        const vec reflected = plus(times(sums.diffuse, diffuse), times(sums.specular, specular));
        const bool is_reached = dot(reflected, reflected) > 0;
        const bool is_shadowed =
            is_reached && light->shadows && is_blocked(scene, light, point, 1e-7 * at->distance);
        if (!is_shadowed)
            result->color = plus(result->color, reflected);
        ambient = plus(ambient, widen(light->ambient));
        result->is_shadowed |= is_shadowed;
        const bool has_edge = light->shadows || light->inner_angle == light->outer_angle;
        result->region = combine_regions(result->region, has_edge && is_reached && !is_shadowed);
    }
    const vec ambient_color = times(or_same(material->ambient, material->diffuse), tint);
    result->color = plus(result->color, times(ambient, ambient_color));
}

/* There is none for SCONCE_TONEMAP_NEUTRAL, whose channels depend on each other. */
static double tone_map(double value, const sconce_environment *environment) {
    const double c = value * environment->exposure;
    const double x = 0.6 * c;
    switch (environment->tonemap) {
    case SCONCE_TONEMAP_REINHARD: return c / (1 + c);
    case SCONCE_TONEMAP_ACES:
        return fmin(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14), 1);
    default: return fmin(c, 1);
    }
}

sample shade(const world *scene, const eye *from, const hit *at) {
    const body *met = at->body;
    const sconce_environment *environment = &scene->environment;
    const bool is_srgb = environment->color_space == SCONCE_COLOR_SRGB;
    const texel diffuse = sample_at(at, &met->diffuse_map, is_srgb);
    const vec tint = times(diffuse.color, interpolate(at->triangle->colors, at->weights));
    const uint64_t side = 1 + 2 * (uint64_t)(met - scene->bodies) + at->is_back;
    sample result = {
        .color =
            times(widen(met->material.emission), sample_at(at, &met->emission_map, is_srgb).color),
        .alpha = met->is_blended ? met->material.opacity * diffuse.alpha : 1,
        .region = combine_regions(side, diffuse.region),
    };
    if (met->material.model == SCONCE_MODEL_UNLIT)
        result.color = plus(result.color, times(widen(met->material.diffuse), tint));
    else
        add_lights(scene, from, at, tint, sample_at(at, &met->specular_map, is_srgb).color,
                   &result);
    result.color = xyz(tone_map(result.color.x, environment), tone_map(result.color.y, environment),
                       tone_map(result.color.z, environment));
    return result;
}
