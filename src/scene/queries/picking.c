#include "scene/queries/picking.h"

#include "base/api/descriptor.h"
#include "base/geometry/bvh_search.h"
#include "scene/animation/playback.h"
#include "scene/check.h"
#include "scene/graph/update.h"

/* In double precision, so that a small triangle far away is still hit. */
typedef struct point {
    double at[3];
} point;

static point point_of(vec3s v) {
    return (point){{v.x, v.y, v.z}};
}

static point difference(point a, point b) {
    return (point){{a.at[0] - b.at[0], a.at[1] - b.at[1], a.at[2] - b.at[2]}};
}

static double dot(point a, point b) {
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static point cross(point a, point b) {
    return (point){{a.at[1] * b.at[2] - a.at[2] * b.at[1], a.at[2] * b.at[0] - a.at[0] * b.at[2],
                    a.at[0] * b.at[1] - a.at[1] * b.at[0]}};
}

static sconce_vec3 rounded(point p, double scale) {
    return sconce_xyz((float)(p.at[0] * scale), (float)(p.at[1] * scale), (float)(p.at[2] * scale));
}

typedef struct picker {
    const sconce_scene *scene;
    point origin, step;
    double t_min, t_max; /* `t_max` shrinks to the closest hit so far */
    sconce_hit hit;

    /* The object being tested. */
    const sc_object *object;
    const sc_mesh *mesh;
    bool is_double_sided;
    sc_box morph_offsets;
    sc_pose pose;
} picker;

/* Slab test: the ray's t where it enters the box, or DBL_MAX on a miss. */
static double intersect_box(const picker *self, sc_box box) {
    double enters = self->t_min, leaves = self->t_max;
    for (int axis = 0; axis < 3; axis++) {
        const double rounding = 1e-6 * sc_max(fabsf(box.low.raw[axis]), fabsf(box.high.raw[axis]));
        const double low = box.low.raw[axis] - rounding - self->origin.at[axis];
        const double high = box.high.raw[axis] + rounding - self->origin.at[axis];
        const double step = self->step.at[axis];
        if (step == 0 && (low > 0 || high < 0))
            return DBL_MAX;
        if (step != 0) {
            enters = SC_MAX(enters, (step > 0 ? low : high) / step);
            leaves = SC_MIN(leaves, (step > 0 ? high : low) / step);
        }
    }
    return enters <= leaves ? enters : DBL_MAX;
}

/* The corner's world position, relative to the ray's origin. */
static point corner_of(const picker *self, size_t corner) {
    const sconce_mesh_desc *desc = &self->mesh->desc;
    const point local = point_of(
        sc_posed_position(&self->mesh->deformation, desc, desc->indices[corner], &self->pose));
    point moved;
    for (int axis = 0; axis < 3; axis++) {
        const vec4s row = sc_row(&self->object->world, axis);
        moved.at[axis] = dot(point_of(glms_vec3(row)), local) + (row.w - self->origin.at[axis]);
    }
    return moved;
}

/* Ties are broken by object and triangle, so the result does not depend on traversal order. */
static bool is_closest_hit(const picker *self, double t, uint32_t triangle) {
    if (t != self->t_max || !self->hit.object.id)
        return t <= self->t_max;
    const uint64_t id = self->object->item.id;
    return id != self->hit.object.id ? id > self->hit.object.id : triangle > self->hit.triangle;
}

/* Watertight intersection: two triangles compute the same signed volume for their shared edge, so
 * no ray slips between them. */
static void intersect_triangle(picker *self, uint32_t triangle) {
    point corners[3], volumes;
    for (size_t i = 0; i < 3; i++)
        corners[i] = corner_of(self, 3 * (size_t)triangle + i);
    for (size_t i = 0; i < 3; i++)
        volumes.at[i] = dot(self->step, cross(corners[(i + 1) % 3], corners[(i + 2) % 3]));
    const double total = volumes.at[0] + volumes.at[1] + volumes.at[2];
    const bool is_front = (total < 0) != self->object->mirrored;
    if (total == 0 || (!is_front && !self->is_double_sided))
        return;
    for (size_t i = 0; i < 3; i++)
        if (volumes.at[i] * total < 0)
            return;
    const point normal =
        cross(difference(corners[1], corners[0]), difference(corners[2], corners[0]));
    const double normal_dot_ray = dot(normal, self->step),
                 t = dot(normal, corners[0]) / normal_dot_ray;
    if (normal_dot_ray == 0 || t < self->t_min || !is_closest_hit(self, t, triangle))
        return;
    self->t_max = t;
    self->hit.object.id = self->object->item.id;
    self->hit.triangle = triangle;
    self->hit.normal = rounded(normal, (normal_dot_ray < 0 ? 1 : -1) / sqrt(dot(normal, normal)));
    self->hit.weights = rounded(volumes, 1 / total);
}

static double intersect_node_bounds(const picker *self, const sc_triangle_node *node) {
    const sc_box posed = sc_posed_node_bounds(node, &self->pose, self->morph_offsets);
    return intersect_box(self, sc_box_transformed(posed, &self->object->world));
}

static void intersect_node(picker *self, const sc_triangle_node *node) {
    const sc_triangle_tree *tree = &self->mesh->triangle_tree;
    for (uint32_t i = 0; i < node->count; i++)
        intersect_triangle(self, tree->triangles.items[node->first + i]);
    if (node->count > 0)
        return;
    const sc_triangle_node *children[] = {node + 1, &tree->nodes.items[node->first]};
    const double entries[] = {intersect_node_bounds(self, children[0]),
                              intersect_node_bounds(self, children[1])};
    const int nearer = entries[1] < entries[0];
    for (int i = 0; i < 2; i++)
        if (entries[i ^ nearer] <= self->t_max)
            intersect_node(self, children[i ^ nearer]);
}

/* Builds the tree on first use, under a lock, because readers of the scene may run concurrently. */
static sconce_result require_tree(const sconce_scene *scene, const sc_mesh *mesh) {
    sc_mutex *mutex = (sc_mutex *)&scene->update_mutex;
    sc_triangle_tree *tree = (sc_triangle_tree *)&mesh->triangle_tree;
    sc_mutex_lock(mutex);
    const sconce_result result =
        tree->nodes.count > 0 ? SCONCE_OK
                              : sc_build_triangle_tree(tree, &mesh->desc, &mesh->deformation);
    sc_mutex_unlock(mutex);
    return result;
}

static sconce_result intersect_object(picker *self, const sc_object *object) {
    self->object = object;
    self->mesh = sc_mesh_of(self->scene, object);
    if (!self->mesh->desc.indices || object->desc.shadow_only)
        return SCONCE_OK;
    SC_TRY(require_tree(self->scene, self->mesh));
    self->is_double_sided = sc_material_of(self->scene, object)->desc.double_sided;
    sc_pose_of(self->scene, object, &self->pose);
    self->morph_offsets = sc_morph_offset_bounds(&self->mesh->deformation, &self->pose);
    intersect_node(self, self->mesh->triangle_tree.nodes.items);
    return SCONCE_OK;
}

sconce_result sc_pick(const sconce_scene *scene, vec3s origin, vec3s step, sc_range span,
                      uint32_t layers, sconce_hit *hit) {
    sc_update_scene(scene);
    picker self = {
        .scene = scene,
        .origin = point_of(origin),
        .step = point_of(step),
        .t_min = span.low,
        .t_max = span.high,
        .hit = sconce_hit_defaults(),
    };
    uint64_t visits = 0;
    sc_bvh_search search =
        sc_bvh_start((sc_bvh_scope){.bvh = &scene->index, .layers = layers, .visits = &visits});
    while (sc_bvh_next(&search))
        if (intersect_box(&self, search.node->bounds) <= self.t_max && !sc_bvh_descend(&search))
            SC_TRY(intersect_object(&self, sc_object_at(scene, search.node->value)));
    if (self.hit.object.id) {
        point at = self.origin;
        for (int axis = 0; axis < 3; axis++)
            at.at[axis] += self.t_max * self.step.at[axis];
        self.hit.point = rounded(at, 1);
        self.hit.distance = (float)(self.t_max * sqrt(dot(self.step, self.step)));
    }
    return sc_write_descriptor(hit, &self.hit, "hit");
}

sconce_result sconce_scene_cast_ray(const sconce_scene *scene, const sconce_ray *ray,
                                    sconce_hit *hit) {
    SC_REQUIRE_POINTER(scene);
    sconce_ray chosen = sconce_ray_defaults(sconce_xyz(0, 0, 0), sconce_xyz(0, 0, 0));
    SC_TRY(sc_read_descriptor(&chosen, ray, "ray"));
    const vec3s step = sc_unit(sc_vec3(chosen.direction), glms_vec3_zero());
    SC_REQUIRE(sc_all_finite(&chosen.origin.x, 3) && sc_all_finite(&chosen.direction.x, 3) &&
                   glms_vec3_norm2(step) > 0,
               "the ray needs a finite origin, and a direction");
    SC_TRY(sc_check_layers("ray", chosen.layers));
    return sc_pick(scene, sc_vec3(chosen.origin), step, (sc_range){.low = 0, .high = FLT_MAX},
                   chosen.layers, hit);
}

sconce_result sconce_scene_pick_ray(const sconce_scene *scene, sconce_vec3 origin,
                                    sconce_vec3 direction, sconce_hit *hit) {
    const sconce_ray ray = sconce_ray_defaults(origin, direction);
    return sconce_scene_cast_ray(scene, &ray, hit);
}
