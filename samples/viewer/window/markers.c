#include "markers.h"

#include "vectors.h"

enum { DISC_SIDES = 12, DIAMOND_SIDES = 4, MAX_MARKER_VERTICES = 2 * 3 * (DISC_SIDES + 1) };

static const float RADIUS = 5, OUTLINE = 1.5F, TAIL = 30; /* pixels at scale 1 */

typedef struct painter {
    marker_triangles *out;
    mat4s view, projection;
    vec2s size;
    float scale;
    vec3s target;
    float distance; /* from the camera to its target */
} painter;

typedef struct marker {
    vec2s center, tail; /* the tail is a unit vector, or zero */
    int sides;
} marker;

/* Returns false for a point behind the camera. */
static bool project(const painter *self, vec3s point, vec2s *pixel) {
    const vec4s clip =
        glms_mat4_mulv(self->projection, glms_mat4_mulv(self->view, glms_vec4(point, 1)));
    if (clip.w <= 0)
        return false;
    pixel->x = self->size.x * (1 + clip.x / clip.w) / 2;
    pixel->y = self->size.y * (1 - clip.y / clip.w) / 2;
    return true;
}

static void add_vertex(marker_triangles *out, vec2s center, float angle, float radius, float z,
                       vec4s color) {
    const float position[] = {center.x + radius * cosf(angle), center.y + radius * sinf(angle), z};
    memcpy(out->positions + (size_t)3 * out->vertex_count, position, sizeof position);
    memcpy(out->colors + (size_t)4 * out->vertex_count, color.raw, sizeof color.raw);
    out->vertex_count++;
}

static void add_layer(const painter *self, const marker *mark, float grown, float z, vec4s color) {
    const float radius = (RADIUS + grown) * self->scale;
    const float step = 2 * GLM_PIf / (float)mark->sides;
    for (int side = 0; side < mark->sides; side++) {
        add_vertex(self->out, mark->center, 0, 0, z, color);
        add_vertex(self->out, mark->center, step * (float)side, radius, z, color);
        add_vertex(self->out, mark->center, step * (float)(side + 1), radius, z, color);
    }
    if (mark->tail.x == 0 && mark->tail.y == 0)
        return;
    const float angle = atan2f(mark->tail.y, mark->tail.x);
    const float half = (2 + grown) * self->scale;
    add_vertex(self->out, mark->center, angle - GLM_PI_2f, half, z, color);
    add_vertex(self->out, mark->center, angle, (TAIL + 4 * grown) * self->scale, z, color);
    add_vertex(self->out, mark->center, angle + GLM_PI_2f, half, z, color);
}

static bool is_hidden(const sconce_scene *scene, sconce_group group) {
    sconce_group_desc desc = sconce_group_defaults();
    while (group.id && desc.visible && sconce_scene_get_group(scene, group, &desc) == SCONCE_OK)
        group = desc.group;
    return !desc.visible;
}

static sconce_result add_marker(const painter *self, const sconce_scene *scene,
                                sconce_light handle) {
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
    sconce_vec3 position, direction;
    SC_TRY(sconce_scene_get_light(scene, handle, &light));
    SC_TRY(sconce_scene_locate_light(scene, handle, &position, &direction));
    /* A directional light has no position, so it is shown near the target, on the side it comes
     * from. */
    const vec3s at = light.type == SCONCE_LIGHT_DIRECTIONAL
                         ? add_scaled(self->target, to_cglm(direction), -0.25F * self->distance)
                         : to_cglm(position);
    marker mark = {.sides = light.mobility == SCONCE_DYNAMIC ? DIAMOND_SIDES : DISC_SIDES};
    const bool is_seen = project(self, at, &mark.center) && mark.center.x >= 0 &&
                         mark.center.y >= 0 && mark.center.x <= self->size.x &&
                         mark.center.y <= self->size.y;
    if (!is_seen || !light.enabled || is_hidden(scene, light.group))
        return SCONCE_OK;
    vec2s ahead;
    if (light.type != SCONCE_LIGHT_POINT &&
        project(self, add_scaled(at, to_cglm(direction), 0.01F * self->distance), &ahead))
        mark.tail = glms_vec2_normalize(glms_vec2_sub(ahead, mark.center));

    const vec3s color = glms_vec3_maxv(to_cglm(light.color), glms_vec3_broadcast(1e-6F));
    add_layer(self, &mark, OUTLINE, 0, (vec4s){{0, 0, 0, 1}});
    add_layer(self, &mark, 0, 1, glms_vec4(glms_vec3_divs(color, glms_vec3_max(color)), 1));
    return SCONCE_OK;
}

sconce_result markers_build(const sconce_scene *scene, const sconce_camera_desc *camera,
                            extent size, float scale, marker_triangles *triangles) {
    painter self = {.out = triangles,
                    .size = {{(float)size.width, (float)size.height}},
                    .scale = scale,
                    .target = to_cglm(camera->target)};
    self.distance = glms_vec3_distance(to_cglm(camera->position), self.target);
    sconce_mat4 view, projection;
    SC_TRY(sconce_camera_matrices(scene, camera, self.size.x / self.size.y, false, &view,
                                  &projection));
    memcpy(self.view.raw, view.m, sizeof view.m);
    memcpy(self.projection.raw, projection.m, sizeof projection.m);

    size_t capacity = 1;
    for (EACH(light, each, scene))
        capacity += MAX_MARKER_VERTICES;
    triangles->positions = calloc(capacity, 3 * sizeof(float));
    triangles->colors = calloc(capacity, 4 * sizeof(float));
    if (!triangles->positions || !triangles->colors)
        return SC_OUT_OF_MEMORY();
    for (EACH(light, each, scene))
        SC_TRY(add_marker(&self, scene, each));
    return SCONCE_OK;
}

void markers_free(marker_triangles *triangles) {
    free(triangles->positions);
    free(triangles->colors);
    triangles->positions = NULL;
    triangles->colors = NULL;
}
