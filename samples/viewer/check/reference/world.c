#include "world.h"

#include "common.h"

#include <stdlib.h>

static void turn(double *a, double *b, double degrees) {
    const double angle = radians(degrees);
    const double old_a = *a;
    *a = old_a * cos(angle) - *b * sin(angle);
    *b = old_a * sin(angle) + *b * cos(angle);
}

static vec rotated(vec v, sconce_vec3 degrees) {
    turn(&v.y, &v.z, degrees.x);
    turn(&v.z, &v.x, degrees.y);
    turn(&v.x, &v.y, degrees.z);
    return v;
}

static vec vec_at(const float *values) {
    return xyz(values[0], values[1], values[2]);
}

typedef struct vertex {
    vec position, normal, color, uv;
} vertex;

static vertex read_vertex(const sconce_mesh_desc *mesh, size_t index,
                          const sconce_transform *transform, const sconce_material_desc *material) {
    const vec scale = widen(transform->scale);
    const vec offset =
        rotated(times(vec_at(mesh->positions + 3 * index), scale), transform->rotation);
    vertex read = {.position = plus(widen(transform->position), offset), .color = xyz(1, 1, 1)};
    if (mesh->normals) {
        const vec inverse_scale = xyz(1 / scale.x, 1 / scale.y, 1 / scale.z);
        const vec normal = times(vec_at(mesh->normals + 3 * index), inverse_scale);
        read.normal = unit(rotated(normal, transform->rotation));
    }
    if (mesh->colors)
        read.color = vec_at(mesh->colors + 4 * index);
    if (mesh->uvs) {
        read.uv.x = mesh->uvs[2 * index] * material->uv_scale.x + material->uv_offset.x;
        read.uv.y = mesh->uvs[2 * index + 1] * material->uv_scale.y + material->uv_offset.y;
    }
    return read;
}

/* `slot` counts the corners of all the body's triangles. */
static void set_corner(body *made, size_t slot, vec corner, const vertex *values) {
    triangle *face = &made->triangles[slot / 3];
    face->corners[slot % 3] = corner;
    face->positions[slot % 3] = values->position;
    face->normals[slot % 3] = values->normal;
    face->colors[slot % 3] = values->color;
    face->uvs[slot % 3] = values->uv;
    made->radius = fmax(made->radius, length(minus(corner, made->center)));
}

static void read_triangles(body *made, const sconce_mesh_desc *mesh,
                           const sconce_transform *transform) {
    const vec scale = widen(transform->scale);
    const bool is_mirrored = scale.x * scale.y * scale.z < 0;
    for (size_t i = 0; i < mesh->index_count; i++) {
        const vertex corner = read_vertex(mesh, mesh->indices[i], transform, &made->material);
        set_corner(made, is_mirrored ? mesh->index_count - 1 - i : i, corner.position, &corner);
    }
}

/* A point is drawn as a line with both ends at one vertex, widened by the point size. */
static void read_quads(body *made, const sconce_mesh_desc *mesh, const sconce_transform *transform,
                       const eye *from) {
    static const struct {
        int end;
        double side;
    } corners[6] = {{.end = 0, .side = -1}, {.end = 0, .side = 1}, {.end = 1, .side = 1},
                    {.end = 0, .side = -1}, {.end = 1, .side = 1}, {.end = 1, .side = -1}};
    const sconce_material_desc *material = &made->material;
    const bool is_line = mesh->topology == SCONCE_TOPOLOGY_LINES;
    for (size_t quad = 0; quad < made->triangle_count / 2; quad++) {
        const vertex ends[2] = {
            read_vertex(mesh, is_line ? 2 * quad : quad, transform, material),
            read_vertex(mesh, is_line ? 2 * quad + 1 : quad, transform, material),
        };
        vec along = xyz(material->point_size / 2, 0, 0);
        vec across = xyz(0, material->point_size / 2, 0);
        if (is_line) {
            const vec way =
                unit(minus(project(from, ends[1].position), project(from, ends[0].position)));
            along = xyz(0, 0, 0);
            across = scaled(xyz(-way.y, way.x, 0), material->line_width / 2);
        }
        for (size_t i = 0; i < SC_COUNT(corners); i++) {
            const vertex *end = &ends[corners[i].end];
            const vec pixels =
                plus(scaled(along, corners[i].end ? 1 : -1), scaled(across, corners[i].side));
            set_corner(made, 6 * quad + i, move_by_pixels(from, end->position, pixels), end);
        }
    }
}

static size_t count_triangles(const sconce_mesh_desc *mesh) {
    switch (mesh->topology) {
    case SCONCE_TOPOLOGY_POINTS: return 2 * (size_t)mesh->vertex_count;
    case SCONCE_TOPOLOGY_LINES: return mesh->vertex_count;
    default: return mesh->index_count / 3;
    }
}

static sconce_result read_map(const sconce_scene *scene, sconce_texture texture,
                              sconce_texture_desc *map) {
    *map = sconce_texture_defaults();
    return texture.id ? sconce_scene_get_texture(scene, texture, map) : SCONCE_OK;
}

static sconce_result read_material(const sconce_scene *scene, sconce_material handle, body *made) {
    sconce_material_desc *material = &made->material;
    *material = sconce_material_defaults();
    if (handle.id)
        SC_TRY(sconce_scene_get_material(scene, handle, material));
    made->is_masked = material->alpha == SCONCE_ALPHA_MASK;
    made->is_blended = material->alpha == SCONCE_ALPHA_BLEND ||
                       (material->alpha == SCONCE_ALPHA_AUTO && material->opacity < 1);
    SC_TRY(read_map(scene, material->diffuse_map, &made->diffuse_map));
    SC_TRY(read_map(scene, material->specular_map, &made->specular_map));
    SC_TRY(read_map(scene, material->emission_map, &made->emission_map));
    SC_TRY(read_map(scene, material->metallic_roughness_map, &made->metallic_roughness_map));
    SC_TRY(read_map(scene, material->occlusion_map, &made->occlusion_map));
    return read_map(scene, material->normal_map, &made->normal_map);
}

static sconce_result read_body(const sconce_scene *scene, const sconce_object_desc *object,
                               const eye *from, body *made) {
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    SC_TRY(sconce_scene_get_mesh(scene, object->mesh, &mesh));
    SC_TRY(read_material(scene, object->material, made));
    const bool has_triangles = mesh.topology == SCONCE_TOPOLOGY_TRIANGLES;
    if (!mesh.normals && made->material.model != SCONCE_MODEL_2D)
        made->material.model = SCONCE_MODEL_UNLIT;
    made->casts_shadows = object->cast_shadows && has_triangles;
    made->center = widen(object->transform.position);
    made->triangle_count = count_triangles(&mesh);
    made->triangles = calloc(made->triangle_count, sizeof *made->triangles);
    if (!made->triangles)
        return SC_OUT_OF_MEMORY();
    if (has_triangles)
        read_triangles(made, &mesh, &object->transform);
    else
        read_quads(made, &mesh, &object->transform, from);
    return SCONCE_OK;
}

sconce_result read_world(const sconce_scene *scene, const eye *from, world *read) {
    *read = (world){.environment = sconce_environment_defaults()};
    sconce_scene_info info = sconce_scene_info_defaults();
    SC_TRY(sconce_scene_get_info(scene, &info));
    SC_TRY(sconce_scene_get_environment(scene, &read->environment));
    read->sky = (sky){.is_present = sconce_scene_has_sky(scene),
                      .desc = sconce_sky_defaults(),
                      .intensity = read->environment.sky_intensity,
                      .rotation = read->environment.sky_rotation};
    if (read->sky.is_present)
        SC_TRY(sconce_scene_get_sky(scene, &read->sky.desc));
    read->bodies = calloc(info.objects + 1, sizeof *read->bodies);
    read->lights = calloc(info.static_lights + info.dynamic_lights + 1, sizeof *read->lights);
    if (!read->bodies || !read->lights)
        return SC_OUT_OF_MEMORY();

    for (EACH(object, each, scene)) {
        sconce_object_desc object = sconce_object_defaults((sconce_mesh){0});
        SC_TRY(sconce_scene_get_object(scene, each, &object));
        if (object.visible)
            SC_TRY(read_body(scene, &object, from, &read->bodies[read->body_count++]));
    }
    for (EACH(light, each, scene)) {
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        SC_TRY(sconce_scene_get_light(scene, each, &light));
        if (light.enabled)
            read->lights[read->light_count++] = light;
    }
    return SCONCE_OK;
}

void free_world(world *scene) {
    for (size_t i = 0; i < scene->body_count; i++)
        free(scene->bodies[i].triangles);
    free(scene->bodies);
    free(scene->lights);
}

texel sample_at(const hit *at, const sconce_texture_desc *map, bool is_srgb) {
    return sample_map(map, interpolate(at->triangle->uvs, at->weights), is_srgb);
}

/* Each barycentric weight is the signed volume between the ray and the opposite edge. */
static bool intersect(const triangle *face, const ray *along, hit *found) {
    const vec a = minus(face->corners[0], along->origin);
    const vec b = minus(face->corners[1], along->origin);
    const vec c = minus(face->corners[2], along->origin);
    const vec volumes = xyz(dot(along->direction, cross(b, c)), dot(along->direction, cross(c, a)),
                            dot(along->direction, cross(a, b)));
    const double sum = volumes.x + volumes.y + volumes.z;
    if (sum == 0 || volumes.x * sum < 0 || volumes.y * sum < 0 || volumes.z * sum < 0)
        return false;
    found->triangle = face;
    found->weights = scaled(volumes, 1 / sum);
    found->distance = dot(a, cross(b, c)) / sum;
    found->is_back = sum > 0;
    return true;
}

static bool stops_ray(const hit *at, const ray *along) {
    const body *object = at->body;
    if (at->is_back && !object->material.double_sided && !along->is_shadow_ray)
        return false;
    const bool has_cutoff = object->is_masked || (object->is_blended && along->is_shadow_ray);
    if (!has_cutoff)
        return true;
    const double alpha =
        object->material.opacity * sample_at(at, &object->diffuse_map, false).alpha;
    return alpha >= object->material.alpha_cutoff;
}

hit cast_ray(const world *scene, const ray *along) {
    hit nearest = {.distance = along->end};
    for (const body *each = scene->bodies; each < scene->bodies + scene->body_count; each++) {
        if (along->is_shadow_ray && !each->casts_shadows)
            continue;
        const double off_center =
            length(cross(minus(each->center, along->origin), along->direction));
        if (off_center > each->radius)
            continue;
        hit found = {.body = each};
        for (size_t i = 0; i < each->triangle_count; i++) {
            if (intersect(&each->triangles[i], along, &found) && found.distance > along->start &&
                found.distance < nearest.distance && stops_ray(&found, along))
                nearest = found;
        }
    }
    return nearest;
}
