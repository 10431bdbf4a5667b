#include "scene/graph/world_transforms.h"

#include "base/containers/hash.h"
#include "base/maths/quaternion.h"
#include "scene/animation/motion.h"
#include "scene/animation/playback.h"
#include "scene/check.h"

static bool same_bits(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

static const sc_group *parent_of(const sconce_scene *scene, const sc_node *node) {
    return node->parent ? sc_item_at(scene, node->parent) : NULL;
}

static bool is_dynamic(const sconce_scene *scene, const sc_node *node, sconce_mobility mobility,
                       const sc_node_tracks *tracks) {
    const sc_group *parent = parent_of(scene, node);
    return mobility == SCONCE_DYNAMIC || tracks->animator || (parent && parent->node.dynamic);
}

static bool is_hidden(const sconce_scene *scene, const sc_node *node, bool is_shown_itself) {
    const sc_group *parent = parent_of(scene, node);
    return !is_shown_itself || (parent && parent->node.hidden);
}

/* The parent's world matrix times the node's orbit. */
static mat4s parent_to_world(const sconce_scene *scene, const sc_node *node,
                             const sconce_orbit *orbit) {
    const sc_group *parent = parent_of(scene, node);
    if (orbit->period == 0)
        return parent ? parent->world : glms_mat4_identity();
    const mat4s orbit_matrix = sc_orbit_matrix(orbit, scene->time);
    return parent ? glms_mat4_mul(parent->world, orbit_matrix) : orbit_matrix;
}

/* A group's or object's local transform. Keys override the descriptor, and clips override both. */
typedef struct local_transform {
    vec3s position, degrees, scale;
    vec4s orientation;
} local_transform;

static local_transform rest_transform(const sconce_transform *own, sconce_quat orientation) {
    return (local_transform){
        .position = sc_vec3(own->position),
        .degrees = sc_vec3(own->rotation),
        .scale = sc_vec3(own->scale),
        .orientation = sc_load4(&orientation.x),
    };
}

static local_transform keyed_transform(const sc_motion *motion, double time,
                                       const sconce_transform *own, sconce_quat orientation) {
    return (local_transform){
        .position = sc_sample(motion, SCONCE_CHANNEL_POSITION, time, own->position),
        .degrees = sc_sample(motion, SCONCE_CHANNEL_ROTATION, time, own->rotation),
        .scale = sc_sample(motion, SCONCE_CHANNEL_SCALE, time, own->scale),
        .orientation = sc_sample_orientation(motion, time, orientation),
    };
}

static mat4s matrix_of(local_transform *local, const sc_node_tracks *tracks) {
    sc_apply_tracks(tracks, SCONCE_CHANNEL_POSITION, local->position.raw, 3);
    sc_apply_tracks(tracks, SCONCE_CHANNEL_ROTATION, local->degrees.raw, 3);
    sc_apply_tracks(tracks, SCONCE_CHANNEL_SCALE, local->scale.raw, 3);
    sc_apply_tracks(tracks, SCONCE_CHANNEL_ORIENTATION, local->orientation.raw, 4);
    mat4s matrix = sc_rotation_matrix(local->orientation);
    if (!glms_vec3_eq(local->degrees, 0))
        matrix =
            glms_mat4_mul(matrix, glms_euler_zyx(glms_vec3_scale(local->degrees, GLM_PIf / 180)));
    for (int axis = 0; axis < 3; axis++) { /* a zero scale would lose the normals and the winding */
        const float scale = local->scale.raw[axis];
        matrix.col[axis] = glms_vec4_scale(matrix.col[axis], scale == 0 ? 1e-20F : scale);
    }
    matrix.col[3] = glms_vec4(local->position, 1);
    return matrix;
}

/* The transform fields that groups and objects share. */
typedef struct transform_source {
    const sc_node *node;
    const sconce_transform *transform;
    sconce_quat orientation;
    bool has_matrix;
    const sc_motion *motion;
} transform_source;

#define TRANSFORM_SOURCE(each)                                                                     \
    (&(transform_source){.node = &(each)->node,                                                    \
                         .transform = &(each)->desc.transform,                                     \
                         .orientation = (each)->desc.orientation,                                  \
                         .has_matrix = (each)->has_matrix,                                         \
                         .motion = SC_MOTION((each)->desc)})

static mat4s world_matrix(const sconce_scene *scene, const transform_source *self,
                          const sc_node_tracks *tracks) {
    local_transform local =
        self->motion->key_count > 0
            ? keyed_transform(self->motion, scene->time, self->transform, self->orientation)
            : rest_transform(self->transform, self->orientation);
    mat4s matrix = matrix_of(&local, tracks);
    if (self->has_matrix)
        matrix = glms_mat4_mul(matrix, sc_mat4(&self->transform->matrix));
    return glms_mat4_mul(parent_to_world(scene, self->node, &self->motion->orbit), matrix);
}

bool sc_update_group(const sconce_scene *scene, sc_group *group) {
    const sc_node_tracks tracks =
        group->desc.ignores_clips ? (sc_node_tracks){0} : sc_tracks_of(scene, &group->node);
    const mat4s world = world_matrix(scene, TRANSFORM_SOURCE(group), &tracks);
    const bool dynamic = is_dynamic(scene, &group->node, group->desc.mobility, &tracks);
    const bool hidden = is_hidden(scene, &group->node, group->desc.visible);
    const bool has_changed = dynamic != group->node.dynamic || hidden != group->node.hidden ||
                             !same_bits(&world, &group->world, sizeof world);
    group->world = world;
    group->node.dynamic = dynamic;
    group->node.hidden = hidden;
    return has_changed;
}

static const sc_group *group_at(const sconce_scene *scene, sconce_group group) {
    return group.id ? SC_ITEM(const sc_group, scene, group) : NULL;
}

static mat4s inverse_of_affine(mat4s matrix) {
    /* Rescale to about 1 first, so that the determinant neither underflows nor overflows. */
    float size = FLT_MIN;
    for (int axis = 0; axis < 3; axis++)
        size = sc_max(size, glms_vec3_max(glms_vec3_abs(glms_vec3(matrix.col[axis]))));
    const mat3s unit = glms_mat3_inv(glms_mat3_scale(glms_mat4_pick3(matrix), 1 / size));
    mat4s inverse = glms_mat4_identity();
    for (int axis = 0; axis < 3; axis++)
        inverse.col[axis] = glms_vec4(glms_vec3_divs(unit.col[axis], size), 0);
    inverse.col[3] =
        glms_vec4(glms_mat4_mulv3(inverse, glms_vec3_negate(glms_vec3(matrix.col[3])), 0), 1);
    return sc_all_finite(inverse.raw[0], 16) ? inverse : glms_mat4_identity();
}

bool sc_pose_skin(const sconce_scene *scene, sc_skin *skin) {
    const sconce_skin_desc *desc = &skin->desc;
    const sc_group *space = group_at(scene, desc->group);
    const mat4s from_world = space ? inverse_of_affine(space->world) : glms_mat4_identity();
    bool dynamic = space && space->node.dynamic, has_changed = false;
    for (uint32_t i = 0; i < desc->joint_count; i++) {
        const sc_group *joint = group_at(scene, desc->joints[i]);
        mat4s matrix = glms_mat4_identity();
        if (joint) {
            matrix = glms_mat4_mul(from_world, joint->world);
            if (desc->inverse_bind_matrices)
                matrix = glms_mat4_mul(matrix, sc_mat4(&desc->inverse_bind_matrices[i]));
            dynamic |= joint->node.dynamic;
        }
        matrix = glms_mat4_transpose(matrix);
        has_changed =
            has_changed || !same_bits(&skin->palette[i], &matrix, sizeof(sc_joint_matrix));
        memcpy(&skin->palette[i], &matrix, sizeof(sc_joint_matrix));
    }
    has_changed |= dynamic != skin->dynamic;
    skin->dynamic = dynamic;
    return has_changed;
}

static bool is_mirror(const mat4s *matrix) {
    double axes[3][3]; /* products of floats could underflow or overflow */
    for (int i = 0; i < 9; i++)
        axes[i / 3][i % 3] = matrix->raw[i / 3][i % 3];
    double determinant = 0;
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        determinant += (axes[0][j] * axes[1][k] - axes[0][k] * axes[1][j]) * axes[2][i];
    }
    return determinant < 0;
}

/* Bounds in mesh space. `*weights_hash` lets the caller detect a change of morph weights. */
static sc_box posed_bounds(const sconce_scene *scene, const sc_object *object,
                           uint64_t *weights_hash) {
    const sc_mesh *mesh = sc_mesh_of(scene, object);
    *weights_hash = 0;
    if (!sc_is_deformed(scene, object))
        return mesh->bounds;
    sc_pose pose;
    sc_pose_of(scene, object, &pose);
    *weights_hash = sc_hash(0, pose.weights, mesh->desc.morph_target_count * sizeof(float));
    return sc_posed_bounds(&mesh->deformation, mesh->bounds, &pose);
}

static bool has_timed_shadow(const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    const bool may_have_holes = desc->alpha == SCONCE_ALPHA_AUTO
                                    ? desc->opacity < 1 || desc->model == SCONCE_MODEL_2D
                                    : desc->alpha != SCONCE_ALPHA_OPAQUE;
    return material->hooks.reads_time &&
           (sc_has_hook(material->hooks.defined, SC_VERTEX_HOOK) ||
            (sc_has_hook(material->hooks.defined, SC_SURFACE_HOOK) && may_have_holes));
}

static uint32_t index_flags(const sconce_scene *scene, const sc_object *object) {
    const sc_material *material = sc_material_of(scene, object);
    const bool casts = sc_casts_shadows(scene, object);
    const bool is_timed = casts && has_timed_shadow(material);
    uint32_t flags = SC_IS_STATIC | (casts ? SC_IS_STATIC_CASTER : 0);
    if (object->node.dynamic || is_timed)
        flags = SC_IS_DYNAMIC | (casts ? SC_IS_DYNAMIC_CASTER : 0);
    if (is_timed)
        flags |= SC_IS_TIMED_CASTER;
    if (material->desc.model == SCONCE_MODEL_2D)
        flags |= SC_IS_SPRITE;
    if (material->desc.shading == SCONCE_SHADING_VERTEX)
        flags |= SC_IS_PER_VERTEX;
    if (!sc_has_triangles(&sc_mesh_of(scene, object)->desc))
        flags |= SC_IS_POINTS_OR_LINES;
    if (object->desc.shadow_only)
        flags |= SC_IS_SHADOW_ONLY;
    if (!object->desc.layers)
        flags |= SC_IS_IN_NO_LAYER;
    return flags;
}

void sc_update_object(sconce_scene *scene, sc_object *object, bool is_skin_changed) {
    const sc_node_tracks tracks = sc_tracks_of(scene, &object->node);
    const mat4s world = world_matrix(scene, TRANSFORM_SOURCE(object), &tracks);
    uint64_t weights_hash;
    sc_box bounds = sc_box_transformed(posed_bounds(scene, object, &weights_hash), &world);
    const sc_material *material = sc_material_of(scene, object);
    if (sc_has_hook(material->hooks.defined, SC_VERTEX_HOOK)) {
        const float displacement = material->desc.displacement;
        bounds = sc_box_grown(bounds,
                              displacement == SCONCE_AUTO ? sc_box_radius(bounds) : displacement);
    }
    /* Nested scales can overflow. Such an object is not drawn, and must not spoil the others. */
    if (!(sc_box_radius(bounds) < 1e3F * SC_LARGEST))
        bounds = sc_empty_box();

    object->node.dynamic =
        is_dynamic(scene, &object->node, object->desc.mobility, &tracks) ||
        (sc_is_skinned(scene, object) && SC_ITEM(const sc_skin, scene, object->desc.skin)->dynamic);
    const uint32_t flags = index_flags(scene, object);
    const bool hidden = is_hidden(scene, &object->node, object->desc.visible);
    if (is_skin_changed || flags != object->flags || hidden != object->node.hidden ||
        weights_hash != object->weights_hash || !same_bits(&world, &object->world, sizeof world) ||
        !same_bits(&bounds, &object->bounds, sizeof bounds))
        sc_touch(scene, &object->item);
    object->world = world;
    object->bounds = bounds;
    object->mirrored = is_mirror(&world);
    object->flags = flags;
    object->node.hidden = hidden;
    object->weights_hash = weights_hash;
    sc_bvh_set(&scene->index, &object->leaf, hidden ? sc_empty_box() : bounds, (uint16_t)flags,
               object->desc.layers, sc_slot_of(object->item.id));
}

void sc_update_light(sconce_scene *scene, sc_light *light) {
    const sconce_light_desc *desc = &light->desc;
    const sc_motion *motion = SC_MOTION(*desc);
    const double time = scene->time;
    vec3s position = sc_sample(motion, SCONCE_CHANNEL_POSITION, time, desc->position);
    vec3s direction = sc_sample(motion, SCONCE_CHANNEL_DIRECTION, time, desc->direction);
    vec3s color = sc_sample(motion, SCONCE_CHANNEL_COLOR, time, desc->color);
    float intensity =
        sc_sample(motion, SCONCE_CHANNEL_INTENSITY, time, sconce_xyz(desc->intensity, 0, 0)).x;

    const sc_node_tracks tracks = sc_tracks_of(scene, &light->node);
    if (tracks.animator) {
        sc_apply_tracks(&tracks, SCONCE_CHANNEL_POSITION, position.raw, 3);
        sc_apply_tracks(&tracks, SCONCE_CHANNEL_DIRECTION, direction.raw, 3);
        sc_apply_tracks(&tracks, SCONCE_CHANNEL_COLOR, color.raw, 3);
        sc_apply_tracks(&tracks, SCONCE_CHANNEL_INTENSITY, &intensity, 1);
        color = glms_vec3_maxv(color, glms_vec3_zero()); /* a spline can overshoot */
        intensity = sc_max(intensity, 0);
    }
    const mat4s to_world = parent_to_world(scene, &light->node, &desc->orbit);
    light->node.dynamic = is_dynamic(scene, &light->node, desc->mobility, &tracks);
    light->node.hidden = is_hidden(scene, &light->node, desc->enabled);
    light->position = glms_mat4_mulv3(to_world, position, 1);
    light->direction = sc_unit(glms_mat4_mulv3(to_world, direction, 0), sc_xyz(0, -1, 0));
    light->color = glms_vec3_scale(color, intensity);
    light->specular = sc_is_same_color(desc->specular)
                          ? light->color
                          : glms_vec3_scale(sc_vec3(desc->specular), intensity);
    sc_touch(scene, &light->item);
}

void sc_camera_to_world(const sconce_scene *scene, sconce_camera_desc *camera) {
    if (!camera->group.id)
        return;
    const mat4s world = SC_ITEM(const sc_group, scene, camera->group)->world;
    camera->position = sc_public_vec3(glms_mat4_mulv3(world, sc_vec3(camera->position), 1));
    camera->target = sc_public_vec3(glms_mat4_mulv3(world, sc_vec3(camera->target), 1));
    camera->up =
        sc_public_vec3(sc_unit(glms_mat4_mulv3(world, sc_vec3(camera->up), 0), sc_xyz(0, 1, 0)));
    camera->group.id = 0;
}

void sc_update_camera(const sconce_scene *scene, sc_camera *camera) {
    const sc_node_tracks tracks = sc_tracks_of(scene, &camera->node);
    sconce_camera_desc *located = &camera->located;
    *located = camera->desc;
    sc_apply_tracks(&tracks, SCONCE_CHANNEL_POSITION, &located->position.x, 3);
    sc_apply_tracks(&tracks, SCONCE_CHANNEL_TARGET, &located->target.x, 3);
    sc_apply_tracks(&tracks, SCONCE_CHANNEL_FOV, &located->fov, 1);
    located->fov = sc_clamp(located->fov, SC_MIN_FOV, SC_MAX_FOV);
    sc_camera_to_world(scene, located);
}
