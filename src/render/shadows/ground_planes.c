#include "render/shadows/ground_planes.h"

/* The test for convexity takes every face times every vertex: enough for boxes and slabs. */
enum { LARGEST_SIMPLE_SOLID = 96 };

static bool is_flat(const sc_mesh *mesh) {
    return glms_vec3_min(glms_vec3_sub(mesh->bounds.high, mesh->bounds.low)) == 0;
}

/* As long as twice the face's area. */
static vec3s face_normal(const sconce_mesh_desc *desc, size_t first_corner) {
    const vec3s a = sc_corner_position(desc, first_corner);
    return glms_vec3_cross(glms_vec3_sub(sc_corner_position(desc, first_corner + 1), a),
                           glms_vec3_sub(sc_corner_position(desc, first_corner + 2), a));
}

static bool is_convex(const sc_mesh *mesh) {
    const sconce_mesh_desc *desc = &mesh->desc;
    const float tolerance = 1e-6F * sc_box_radius(mesh->bounds);
    if (glms_vec3_min(glms_vec3_sub(mesh->bounds.high, mesh->bounds.low)) <= tolerance)
        return true;
    if (desc->index_count > LARGEST_SIMPLE_SOLID)
        return false;
    for (size_t first = 0; first < desc->index_count; first += 3) {
        const vec3s outward = sc_unit(face_normal(desc, first), glms_vec3_zero());
        const float level = glms_vec3_dot(outward, sc_corner_position(desc, first));
        for (size_t corner = 0; corner < desc->index_count; corner++)
            if (glms_vec3_dot(outward, sc_corner_position(desc, corner)) > level + tolerance)
                return false;
    }
    return true;
}

/* Of a convex mesh: nothing else within its box has as much surface. */
static bool fills_bounds(const sc_mesh *mesh) {
    double area = 0;
    for (size_t first = 0; first < mesh->desc.index_count; first += 3)
        area += glms_vec3_norm(face_normal(&mesh->desc, first)) / 2;
    const vec3s size = glms_vec3_sub(mesh->bounds.high, mesh->bounds.low);
    const double half = size.x * size.y + size.y * size.z + size.z * size.x;
    return area >= 0.9999 * half * (is_flat(mesh) ? 1 : 2);
}

sconce_result sc_find_mesh_shape(sc_mesh_shapes *known, const sc_mesh *mesh, sc_mesh_shape *shape) {
    const uint32_t slot = sc_slot_of(mesh->item.id);
    if (slot >= known->count)
        SC_TRY(SC_RESIZE(*known, slot + 1));
    sc_mesh_shape *entry = &known->items[slot];
    if (entry->revision != mesh->item.revision) {
        entry->revision = mesh->item.revision;
        entry->is_convex = is_convex(mesh);
        entry->fills_bounds = entry->is_convex && fills_bounds(mesh);
    }
    *shape = *entry;
    return SCONCE_OK;
}

bool sc_may_be_ground_plane(const sconce_scene *scene, const sc_object *object, sc_mesh_shape shape,
                            sc_features caster) {
    if (!shape.is_convex || caster & SC_WITH(VERTEX_HOOK))
        return false;
    const bool shows_inside =
        sc_material_of(scene, object)->desc.double_sided || caster & SC_WITH(MASK);
    return is_flat(sc_mesh_of(scene, object)) || !shows_inside;
}

/* An object's box as three pairs of planes, each a unit row and the range that it spans. */
typedef struct slabs {
    vec4s rows[3];
    sc_range spans[3];
    int thinnest;
} slabs;

static bool has_vertex_hook(const sconce_scene *scene, const sc_object *object) {
    return sc_has_hook(sc_material_of(scene, object)->hooks, SC_VERTEX_HOOK);
}

static sc_range span_of(const sconce_scene *scene, const sc_object *object, vec4s row) {
    if (has_vertex_hook(scene, object))
        return sc_box_range(&object->bounds, row);
    return sc_box_range(&sc_mesh_of(scene, object)->bounds,
                        glms_mat4_mulv(glms_mat4_transpose(object->world), row));
}

static float length_of(sc_range range) {
    return range.high - range.low;
}

static slabs slabs_of(const sconce_scene *scene, const sc_object *object) {
    slabs box = {.thinnest = 0};
    for (int axis = 0; axis < 3; axis++) {
        const vec3s a = glms_vec3(object->world.col[(axis + 1) % 3]);
        const vec3s b = glms_vec3(object->world.col[(axis + 2) % 3]);
        const vec3s along = sc_unit(glms_vec3(object->world.col[axis]), sc_xyz(0, 1, 0));
        box.rows[axis] = glms_vec4(sc_unit(glms_vec3_cross(a, b), along), 0);
        box.spans[axis] = span_of(scene, object, box.rows[axis]);
        if (length_of(box.spans[axis]) < length_of(box.spans[box.thinnest]))
            box.thinnest = axis;
    }
    return box;
}

static bool lies_within(const sconce_scene *scene, const sc_object *object, const slabs *box,
                        int axis) {
    const sc_range span = span_of(scene, object, box->rows[axis]);
    return span.low >= box->spans[axis].low && span.high <= box->spans[axis].high;
}

/* Whether all the other objects are on one side. They may be sunk up to their middles, if `object`
 * hides those parts from that side. */
static bool try_side(const sconce_scene *scene, const sc_object *object, const slabs *box,
                     float side, bool hides, sc_ground_plane *ground) {
    const int axis = box->thinnest;
    vec4s plane = glms_vec4_scale(box->rows[axis], side);
    plane.w = side > 0 ? -box->spans[axis].high : box->spans[axis].low;
    const float rounding = 1e-6F * (sc_box_radius(object->bounds) + fabsf(plane.w));
    bool is_intersected = false;
    SC_FOR_ITEMS (const sc_object, other, scene, SC_OBJECT) {
        if (!sc_is_drawn(other) || other == object)
            continue;
        const sc_range heights = span_of(scene, other, plane);
        if (heights.low >= -rounding)
            continue;
        if (!hides || heights.low + heights.high < -rounding ||
            !lies_within(scene, other, box, (axis + 1) % 3) ||
            !lies_within(scene, other, box, (axis + 2) % 3))
            return false;
        /* Not by a moving one, or each dip would redraw the kept maps. */
        is_intersected = is_intersected || !other->node.dynamic;
    }
    *ground = (sc_ground_plane){.plane = plane, .is_intersected = is_intersected};
    return true;
}

sc_ground_plane sc_find_ground_plane(const sconce_scene *scene, const sc_object *object,
                                     sc_mesh_shape shape) {
    const slabs box = slabs_of(scene, object);
    /* A moving one is in another map than what is sunk into it, and that map would miss them. */
    const bool hides =
        shape.fills_bounds && !object->node.dynamic &&
        sc_material_alpha(scene, sc_material_of(scene, object)) == SCONCE_ALPHA_OPAQUE;
    sc_ground_plane ground = {0};
    if (!try_side(scene, object, &box, 1, hides, &ground))
        try_side(scene, object, &box, -1, hides, &ground);
    return ground;
}

vec4s sc_plane_of_object(const sconce_scene *scene, const sc_object *object) {
    if (!is_flat(sc_mesh_of(scene, object)) || has_vertex_hook(scene, object))
        return (vec4s){{0, 0, 0, FLT_MAX}};
    const slabs box = slabs_of(scene, object);
    return glms_vec4(glms_vec3(box.rows[box.thinnest]), -box.spans[box.thinnest].low);
}
