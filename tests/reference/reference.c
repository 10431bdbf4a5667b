#include "reference/reference.h"

#include "reference/world.h"

enum { TOLERATED_LEVELS = 2 };
#define TOLERATED_SHARE 0.003 /* slivers of shadow that fall between the reference's rays */

typedef struct eye {
    vec position, forward;
    bool is_orthographic;
} eye;

typedef struct sample {
    vec color;
    uint64_t region; /* differs across any edge at which the colour jumps */
    bool is_shadowed;
} sample;

static vec toward(const sconce_light_desc *light, vec point) {
    return unit(light->type == SCONCE_LIGHT_DIRECTIONAL ? scaled(widen(light->direction), -1)
                                                        : minus(widen(light->position), point));
}

static double fade(const sconce_light_desc *light, vec point, bool in_plane) {
    if (light->type == SCONCE_LIGHT_DIRECTIONAL)
        return 1;
    const double d =
        length(times(minus(widen(light->position), point), (vec){1, 1, in_plane ? 0 : 1}));
    const double window = light->range > 0 ? pow(fmax(1 - pow(d / light->range, 4), 0), 2) : 1;
    return window / fmax(dot(widen(light->attenuation), (vec){1, d, d * d}), 0.0001);
}

static double cone(const sconce_light_desc *light, vec point) {
    if (light->type != SCONCE_LIGHT_SPOT)
        return 1;
    const double x = -dot(toward(light, point), unit(widen(light->direction)));
    const double outer = cos(radians(light->outer_angle)), inner = cos(radians(light->inner_angle));
    if (x <= outer)
        return 0;
    return pow(x >= inner ? 1 : (x - outer) / (inner - outer), light->falloff) *
           pow(fmax(x, 0), light->exponent);
}

static vec or_same(sconce_vec3 color, sconce_vec3 same) {
    return widen(color.x < 0 ? same : color);
}

static vec respond(const sconce_material_desc *material, const sconce_light_desc *light,
                   const eye *from, vec point, vec n) {
    const bool is_2d = material->model == SCONCE_MODEL_2D;
    const vec l = toward(light, point);
    const vec v =
        from->is_orthographic ? scaled(from->forward, -1) : unit(minus(from->position, point));
    const double facing = is_2d ? 1 : dot(n, l);
    if (facing <= 0)
        return (vec){0, 0, 0};
    double s = 0;
    if (material->model == SCONCE_MODEL_BLINN_PHONG)
        s = pow(fmax(dot(n, unit(plus(l, v))), 0), material->shininess);
    if (material->model == SCONCE_MODEL_PHONG)
        s = pow(fmax(dot(minus(scaled(n, 2 * facing), l), v), 0), material->shininess);
    const vec diffuse = scaled(times(widen(light->color), widen(material->diffuse)), facing);
    const vec specular =
        scaled(times(or_same(light->specular, light->color), widen(material->specular)), s);
    return scaled(plus(diffuse, specular),
                  light->intensity * fade(light, point, is_2d) * cone(light, point));
}

static vec blend(const vec values[3], const double weights[3]) {
    return plus(plus(scaled(values[0], weights[0]), scaled(values[1], weights[1])),
                scaled(values[2], weights[2]));
}

static bool is_blocked(const world *scene, const sconce_light_desc *light, vec point,
                       double clearance) {
    const vec l = toward(light, point);
    const double reach = light->type == SCONCE_LIGHT_DIRECTIONAL
                             ? INFINITY
                             : length(minus(widen(light->position), point));
    return light->shadows &&
           cast_ray(scene, plus(point, scaled(l, clearance)), l, reach - clearance, true).body;
}

static sample shade(const world *scene, const eye *from, const hit *at) {
    const sconce_material_desc *material = &at->body->material;
    const triangle *face = at->triangle;
    sample result = {widen(material->emission),
                     (uint64_t)(at->body - scene->bodies) * 2 + at->is_back + 1, false};
    if (material->model == SCONCE_MODEL_UNLIT)
        return (sample){plus(result.color, widen(material->diffuse)), result.region, false};

    const double side = at->is_back ? -1 : 1;
    const vec point = blend(face->corners, at->weights),
              normal = scaled(unit(blend(face->normals, at->weights)), side);
    vec ambient = widen(scene->environment.ambient);
    for (const sconce_light_desc *light = scene->lights; light < scene->lights + scene->light_count;
         light++) {
        vec response = respond(material, light, from, point, normal);
        if (material->shading == SCONCE_SHADING_VERTEX) {
            vec corners[3];
            for (int i = 0; i < 3; i++)
                corners[i] = respond(material, light, from, face->corners[i],
                                     scaled(face->normals[i], side));
            response = blend(corners, at->weights);
        }
        const bool is_lit = length(response) > 0,
                   is_shadowed = is_lit && is_blocked(scene, light, point, 1e-7 * at->distance);
        if (!is_shadowed)
            result.color = plus(result.color, response);
        ambient = plus(ambient, widen(light->ambient));
        result.is_shadowed |= is_shadowed;
        const bool has_edge = light->shadows || light->inner_angle == light->outer_angle;
        result.region = result.region * 1000003 + (has_edge && is_lit && !is_shadowed);
    }
    result.color =
        plus(result.color, times(ambient, or_same(material->ambient, material->diffuse)));
    return result;
}

static sample trace(const world *scene, const sconce_camera_desc *camera, int x, int y) {
    const eye from = {widen(camera->position),
                      unit(minus(widen(camera->target), widen(camera->position))),
                      camera->projection == SCONCE_ORTHOGRAPHIC};
    const vec right = unit(cross(from.forward, widen(camera->up))), up = cross(right, from.forward);
    const double height = from.is_orthographic ? camera->height : 2 * tan(radians(camera->fov / 2));
    const double across = ((x + 0.5) / WIDTH - 0.5 + camera->shift.x) * height *
                          camera->pixel_aspect * WIDTH / HEIGHT;
    const vec offset = plus(scaled(right, across),
                            scaled(up, (0.5 - (y + 0.5) / HEIGHT + camera->shift.y) * height));
    const hit found =
        from.is_orthographic
            ? cast_ray(scene, plus(from.position, offset), from.forward, INFINITY, false)
            : cast_ray(scene, from.position, unit(plus(from.forward, offset)), INFINITY, false);
    return found.body ? shade(scene, &from, &found)
                      : (sample){widen(scene->environment.background), 0, false};
}

static double stored(double value, sconce_color_space space) {
    value = fmin(value, 1);
    if (space == SCONCE_COLOR_SRGB)
        value = value <= 0.0031308 ? 12.92 * value : 1.055 * pow(value, 1 / 2.4) - 0.055;
    return 255 * value;
}

static bool is_on_edge(sample (*samples)[WIDTH], int x, int y) {
    for (int i = 0; i < 9; i++)
        if (samples[y + i / 3 - 1][x + i % 3 - 1].region != samples[y][x].region)
            return true;
    return false;
}

size_t check_against_reference(const picture *image, const sconce_scene *scene,
                               const sconce_camera_desc *camera, const char *label) {
    static sample samples[HEIGHT][WIDTH];
    world read = read_world(scene);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            samples[y][x] = trace(&read, camera, x, y);
    const sconce_color_space space = read.environment.color_space;
    free_world(&read);

    size_t judged = 0, wrong = 0, shadowed = 0;
    char example[128] = "";
    for (int y = 1; y < HEIGHT - 1; y++) {
        for (int x = 1; x < WIDTH - 1; x++) {
            if (is_on_edge(samples, x, y))
                continue;
            const vec color = samples[y][x].color,
                      got = {image->at[y][x][0], image->at[y][x][1], image->at[y][x][2]};
            const vec want = {stored(color.x, space), stored(color.y, space),
                              stored(color.z, space)},
                      error = minus(got, want);
            judged += samples[y][x].region != 0;
            shadowed += samples[y][x].is_shadowed;
            if (fmax(fabs(error.x), fmax(fabs(error.y), fabs(error.z))) > TOLERATED_LEVELS) {
                wrong++;
                snprintf(example, sizeof example, "%d,%d is %g %g %g, not %.0f %.0f %.0f", x, y,
                         got.x, got.y, got.z, want.x, want.y, want.z);
            }
        }
    }
    REQUIRE(judged > WIDTH * HEIGHT / 8, "%s: only %zu pixels show anything to judge", label,
            judged);
    REQUIRE((double)wrong <= TOLERATED_SHARE * (double)judged,
            "%s: %zu of %zu pixels are wrong; %s", label, wrong, judged, example);
    return shadowed;
}
