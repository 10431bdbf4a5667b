#include "reference/world.h"

static void turn(double *a, double *b, double degrees) {
    const double old = *a, angle = radians(degrees);
    *a = old * cos(angle) - *b * sin(angle);
    *b = old * sin(angle) + *b * cos(angle);
}

static vec rotated(vec v, sconce_vec3 degrees) {
    turn(&v.y, &v.z, degrees.x);
    turn(&v.z, &v.x, degrees.y);
    turn(&v.x, &v.y, degrees.z);
    return v;
}

static vec element(const float *values, size_t index) {
    return (vec){values[3 * index], values[3 * index + 1], values[3 * index + 2]};
}

static body read_body(const sconce_scene *scene, const sconce_object_desc *object) {
    body made = {.material = sconce_material_defaults(), .casts_shadows = object->cast_shadows};
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    OK(sconce_scene_get_mesh(scene, object->mesh, &mesh));
    if (object->material.id)
        OK(sconce_scene_get_material(scene, object->material, &made.material));
    made.triangle_count = mesh.index_count / 3;
    made.triangles = calloc(made.triangle_count, sizeof *made.triangles);
    REQUIRE(made.triangles, "out of memory");

    const vec scale = widen(object->transform.scale),
              inverse = {1 / scale.x, 1 / scale.y, 1 / scale.z};
    made.center = widen(object->transform.position);
    for (size_t i = 0; i < mesh.index_count; i++) {
        const size_t corner = scale.x * scale.y * scale.z < 0 ? 2 - i % 3 : i % 3;
        const vec offset = rotated(times(element(mesh.positions, mesh.indices[i]), scale),
                                   object->transform.rotation);
        made.triangles[i / 3].corners[corner] = plus(made.center, offset);
        made.triangles[i / 3].normals[corner] = unit(rotated(
            times(element(mesh.normals, mesh.indices[i]), inverse), object->transform.rotation));
        made.radius = fmax(made.radius, length(offset));
    }
    return made;
}

world read_world(const sconce_scene *scene) {
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    world made = {.environment = sconce_environment_defaults()};
    OK(sconce_scene_get_environment(scene, &made.environment));
    made.bodies = calloc(info.objects + 1, sizeof *made.bodies);
    made.lights = calloc(info.static_lights + info.dynamic_lights + 1, sizeof *made.lights);
    REQUIRE(made.bodies && made.lights, "out of memory");

    for (sconce_object each = {0}; (each = sconce_scene_next_object(scene, each)).id;) {
        sconce_object_desc object = sconce_object_defaults((sconce_mesh){0});
        OK(sconce_scene_get_object(scene, each, &object));
        if (object.visible)
            made.bodies[made.body_count++] = read_body(scene, &object);
    }
    for (sconce_light each = {0}; (each = sconce_scene_next_light(scene, each)).id;) {
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        OK(sconce_scene_get_light(scene, each, &light));
        if (light.enabled)
            made.lights[made.light_count++] = light;
    }
    return made;
}

void free_world(world *scene) {
    for (size_t i = 0; i < scene->body_count; i++)
        free(scene->bodies[i].triangles);
    free(scene->bodies);
    free(scene->lights);
}

/* Each weight is the volume that the ray makes with the opposite edge. */
static bool meets(const triangle *face, vec origin, vec direction, hit *found) {
    const vec a = minus(face->corners[0], origin), b = minus(face->corners[1], origin),
              c = minus(face->corners[2], origin);
    const double volumes[] = {dot(direction, cross(b, c)), dot(direction, cross(c, a)),
                              dot(direction, cross(a, b))};
    const double sum = volumes[0] + volumes[1] + volumes[2];
    if (sum == 0 || volumes[0] * sum < 0 || volumes[1] * sum < 0 || volumes[2] * sum < 0)
        return false;
    *found = (hit){NULL,
                   face,
                   dot(a, cross(b, c)) / sum,
                   {volumes[0] / sum, volumes[1] / sum, volumes[2] / sum},
                   sum > 0};
    return true;
}

hit cast_ray(const world *scene, vec origin, vec direction, double reach, bool is_shadow_ray) {
    hit nearest = {.distance = reach};
    for (const body *each = scene->bodies; each < scene->bodies + scene->body_count; each++) {
        if ((is_shadow_ray && !each->casts_shadows) ||
            length(cross(minus(each->center, origin), direction)) > each->radius)
            continue;
        for (size_t i = 0; i < each->triangle_count; i++) {
            hit found;
            if (meets(&each->triangles[i], origin, direction, &found) && found.distance > 0 &&
                found.distance < nearest.distance &&
                (is_shadow_ray || !found.is_back || each->material.double_sided)) {
                nearest = found;
                nearest.body = each;
            }
        }
    }
    return nearest;
}
