#include "render/shadows/ground_planes.h"

/* The convexity test is quadratic, so it is limited to meshes as small as boxes and slabs. */
enum { MAX_CONVEX_TEST_INDICES = 96 };

static bool is_flat(const sc_mesh *mesh) {
    return glms_vec3_min(glms_vec3_sub(mesh->bounds.high, mesh->bounds.low)) == 0;
}

/* Not normalized: the length is twice the face's area. */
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
    if (desc->index_count > MAX_CONVEX_TEST_INDICES)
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

/* Whether a convex mesh is its own bounding box: no other convex shape in the box has as much
 * area. */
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
        entry->is_convex = !mesh->desc.buffers && is_convex(mesh);
        entry->fills_bounds = entry->is_convex && fills_bounds(mesh);
    }
    *shape = *entry;
    return SCONCE_OK;
}

bool sc_may_be_ground_plane(const sconce_scene *scene, const sc_object *object, sc_mesh_shape shape,
                            const sc_shader_key *caster) {
    if (!shape.is_convex || caster->material.vertex_hook || sc_has_pose(caster))
        return false;
    const bool shows_inside = sc_material_of(scene, object)->desc.double_sided ||
                              caster->material.alpha == SCONCE_ALPHA_MASK;
    return is_flat(sc_mesh_of(scene, object)) || !shows_inside;
}

/* For such an object the mesh's bounds do not apply, and only its world bounds are known. */
static bool is_displaced_or_deformed(const sconce_scene *scene, const sc_object *object) {
    return sc_has_hook(sc_material_of(scene, object)->hooks.defined, SC_VERTEX_HOOK) ||
           sc_is_deformed(scene, object);
}

static sc_range span_of(const sconce_scene *scene, const sc_object *object, vec4s row) {
    if (is_displaced_or_deformed(scene, object))
        return sc_box_range(&object->bounds, row);
    return sc_box_range(&sc_mesh_of(scene, object)->bounds,
                        glms_mat4_mulv(glms_mat4_transpose(object->world), row));
}

static float length_of(sc_range range) {
    return range.high - range.low;
}

static sc_slabs slabs_of(const sconce_scene *scene, const sc_object *object) {
    sc_slabs box = {.thinnest = 0};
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

/* Whether the object's footprint lies entirely within the ground plane's face. */
static bool lies_within(const sconce_scene *scene, const sc_object *object, const sc_slabs *box) {
    for (int axis = 0; axis < 3; axis++) {
        const sc_range span = span_of(scene, object, box->rows[axis]);
        if (axis != box->thinnest &&
            (span.low < box->spans[axis].low || span.high > box->spans[axis].high))
            return false;
    }
    return true;
}

typedef enum ground_contact { ABOVE, PENETRATING, BELOW } ground_contact;

static float tolerance_of(const sconce_scene *scene, const sc_ground_plane *ground) {
    return 1e-6F *
           (sc_box_radius(sc_object_at(scene, ground->slot)->bounds) + fabsf(ground->plane.w));
}

/* An object may penetrate up to half its height, if the ground plane occludes that part. */
static ground_contact classify_contact(const sconce_scene *scene, const sc_object *object,
                                       const sc_ground_plane *ground) {
    const float tolerance = tolerance_of(scene, ground);
    const sc_range heights = span_of(scene, object, ground->plane);
    if (heights.low >= -tolerance)
        return ABOVE;
    return ground->occludes && heights.low + heights.high >= -tolerance &&
                   lies_within(scene, object, &ground->box)
               ? PENETRATING
               : BELOW;
}

/* The next object whose bounds extend below the plane. */
static const sc_object *next_object_below(sc_bvh_search *search, const sconce_scene *scene,
                                          const sc_ground_plane *ground) {
    const float tolerance = tolerance_of(scene, ground);
    while (sc_bvh_next(search))
        if (sc_box_range(&search->node->bounds, ground->plane).low < -tolerance &&
            !sc_bvh_descend(search) && search->node->value != ground->slot)
            return sc_object_at(scene, search->node->value);
    return NULL;
}

/* Orients the plane toward `side`, and returns whether all other objects are on that side. */
static bool try_side(const sconce_scene *scene, sc_bvh_scope others, float side,
                     sc_ground_plane *ground) {
    const int axis = ground->box.thinnest;
    ground->plane = glms_vec4_scale(ground->box.rows[axis], side);
    ground->plane.w = side > 0 ? -ground->box.spans[axis].high : ground->box.spans[axis].low;
    ground->penetrating = sc_empty_box();
    sc_bvh_search search = sc_bvh_start(others);
    for (const sc_object *other; (other = next_object_below(&search, scene, ground));) {
        const ground_contact found = classify_contact(scene, other, ground);
        if (found == BELOW)
            return false;
        if (found == PENETRATING)
            ground->penetrating = sc_box_union(ground->penetrating, other->bounds);
    }
    return true;
}

/* The front side of a flat object, as the sign of its thinnest slab's axis. */
static float front_side(const sconce_scene *scene, const sc_object *object, const sc_slabs *box) {
    const vec3s front =
        glms_mat4_mulv3(object->world, face_normal(&sc_mesh_of(scene, object)->desc, 0), 0);
    return glms_vec3_dot(front, glms_vec3(box->rows[box->thinnest])) < 0 ? -1 : 1;
}

bool sc_find_ground_plane(const sconce_scene *scene, const sc_object *object, sc_mesh_shape shape,
                          sc_bvh_scope others, sc_ground_plane *ground) {
    const uint32_t mobility = object->flags & SC_IS_STATIC;
    const sc_material *material = sc_material_of(scene, object);
    /* A dynamic ground plane is in a different map from the static objects that penetrate it, and
     * its map is not fitted to them. */
    const bool occludes = shape.fills_bounds && mobility == SC_IS_STATIC &&
                          sc_material_alpha(scene, material) == SCONCE_ALPHA_OPAQUE;
    *ground = (sc_ground_plane){
        .slot = sc_slot_of(object->item.id), .occludes = occludes, .box = slabs_of(scene, object)};
    others.flags = mobility;
    const float front = front_side(scene, object, &ground->box);
    const bool is_sheet = is_flat(sc_mesh_of(scene, object));
    if (try_side(scene, others, is_sheet ? front : 1, ground))
        return true;
    ground->occludes = occludes && (!is_sheet || material->desc.double_sided);
    return try_side(scene, others, is_sheet ? -front : -1, ground);
}

/* The ray from the eye to each corner below the plane must pass through the ground plane's face. */
bool sc_ground_plane_occludes(const sc_ground_plane *ground, sc_box box,
                              const sc_frustum *frustum) {
    const sc_slabs *slabs = &ground->box;
    for (unsigned i = 0; i < 8; i++) {
        const vec3s corner = sc_box_corner(box, i);
        const vec3s to_eye = sc_step(glms_vec3(frustum->eye), corner, -frustum->eye.w);
        const float rise = glms_vec3_dot(glms_vec3(ground->plane), to_eye);
        const float depth = sc_max(-sc_apply(ground->plane, corner), 0);
        const vec3s crossing = sc_step(corner, to_eye, depth > 0 ? depth / rise : 0);
        if (depth > 0 && !(rise > 0 && sc_apply(frustum->depth, crossing) >= frustum->depths.low))
            return false;
        for (int axis = 0; axis < 3; axis++) {
            const float along = sc_apply(slabs->rows[axis], crossing);
            if (axis != slabs->thinnest &&
                (along < slabs->spans[axis].low || along > slabs->spans[axis].high))
                return false;
        }
    }
    return ground->occludes;
}

sc_box sc_bounds_below_ground(const sconce_scene *scene, const sc_ground_plane *ground,
                              const sc_frustum *frustum, uint64_t *visits) {
    sc_box found = sc_empty_box();
    sc_bvh_search search = sc_bvh_start(
        (sc_bvh_scope){.bvh = &scene->index, .flags = SC_IS_DYNAMIC, .visits = visits});
    for (const sc_object *object; (object = next_object_below(&search, scene, ground));) {
        const bool may_show =
            !frustum || (sc_frustum_touches(&frustum->planes, &object->bounds) &&
                         !sc_ground_plane_occludes(ground, object->bounds, frustum));
        if (may_show && classify_contact(scene, object, ground) == BELOW)
            found = sc_box_union(found, object->bounds);
    }
    return found;
}

vec4s sc_plane_of_object(const sconce_scene *scene, const sc_object *object) {
    if (!is_flat(sc_mesh_of(scene, object)) || is_displaced_or_deformed(scene, object))
        return (vec4s){{0, 0, 0, FLT_MAX}};
    const sc_slabs box = slabs_of(scene, object);
    return glms_vec4(glms_vec3(box.rows[box.thinnest]), -box.spans[box.thinnest].low);
}
