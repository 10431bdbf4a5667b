#include "scene/tree.h"

#include "scene/check.h"
#include "scene/motion.h"

_Static_assert(offsetof(sc_group, node) == offsetof(sc_object, node) &&
                   offsetof(sc_group, node) == offsetof(sc_light, node),
               "every node is in the same place");

static sc_node *node_at(const sconce_scene *scene, uint64_t id) {
    return (sc_node *)((char *)sc_item_at(scene, id) + offsetof(sc_group, node));
}

void sc_attach(sconce_scene *scene, uint64_t id) {
    sc_node *node = node_at(scene, id);
    if (node->parent) {
        sc_node *parent = node_at(scene, node->parent);
        node->next = parent->first_child;
        parent->first_child = id;
        if (node->next)
            node_at(scene, node->next)->previous = id;
    }
    sc_update_world(scene, id);
}

void sc_detach(sconce_scene *scene, uint64_t id) {
    const sc_node *node = node_at(scene, id);
    if (node->next)
        node_at(scene, node->next)->previous = node->previous;
    if (node->previous)
        node_at(scene, node->previous)->next = node->next;
    else if (node->parent)
        node_at(scene, node->parent)->first_child = node->next;
}

static uint32_t levels_from(const sconce_scene *scene, uint64_t group) {
    uint32_t below = 0;
    for (uint64_t id = node_at(scene, group)->first_child; id; id = node_at(scene, id)->next) {
        const uint32_t levels = sc_kind_of(id) == SC_GROUP ? levels_from(scene, id) : 0;
        below = SC_MAX(below, levels);
    }
    return below + 1;
}

sconce_result sc_check_nesting(const sconce_scene *scene, uint64_t group, uint64_t parent) {
    if (group && node_at(scene, group)->parent == parent)
        return SCONCE_OK;
    uint32_t depth = group ? levels_from(scene, group) : 1;
    for (uint64_t above = parent; above; above = node_at(scene, above)->parent, depth++)
        SC_REQUIRE_FIELD(above != group, "group", "group", "would put the group inside itself");
    if (depth > SCONCE_MAX_GROUP_DEPTH)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "groups nest deeper than the limit of %u",
                       SCONCE_MAX_GROUP_DEPTH);
    return SCONCE_OK;
}

/* From the space that a node's own values are in, through its orbit and groups, to the world. */
static mat4s surroundings(const sconce_scene *scene, sc_node *node, const sc_motion *motion) {
    const mat4s orbit = sc_orbit_matrix(&motion->orbit, scene->time);
    const sc_group *parent = node->parent ? sc_item_at(scene, node->parent) : NULL;
    node->moves = sc_moves(motion);
    node->dynamic = motion->mobility == SCONCE_DYNAMIC || (parent && parent->node.dynamic);
    return parent ? glms_mat4_mul(parent->world, orbit) : orbit;
}

static mat4s world_matrix(const sconce_scene *scene, sc_node *node, const sc_motion *motion,
                          const sconce_transform *own) {
    const vec3s degrees = sc_sample(motion, SCONCE_CHANNEL_ROTATION, scene->time, own->rotation);
    vec3s scale = sc_sample(motion, SCONCE_CHANNEL_SCALE, scene->time, own->scale);
    for (int axis = 0; axis < 3; axis++) /* a flattened object still has to have a front */
        scale.raw[axis] = scale.raw[axis] == 0 ? 1e-20F : scale.raw[axis];
    const vec3s position = sc_sample(motion, SCONCE_CHANNEL_POSITION, scene->time, own->position);
    mat4s local = glms_scale(glms_euler_zyx(glms_vec3_scale(degrees, GLM_PIf / 180)), scale);
    local.col[3] = glms_vec4(position, 1);
    return glms_mat4_mul(surroundings(scene, node, motion),
                         glms_mat4_mul(local, sc_mat4(&own->matrix)));
}

static void place_group(sconce_scene *scene, sc_group *group) {
    group->world =
        world_matrix(scene, &group->node, SC_MOTION(group->desc), &group->desc.transform);
    for (uint64_t id = group->node.first_child; id; id = node_at(scene, id)->next)
        sc_update_world(scene, id);
}

static bool is_mirror(const mat4s *matrix) {
    const vec3s none = {{0}};
    const vec3s x = sc_unit(glms_vec3(matrix->col[0]), none);
    const vec3s y = sc_unit(glms_vec3(matrix->col[1]), none);
    const vec3s z = sc_unit(glms_vec3(matrix->col[2]), none);
    return glms_vec3_dot(glms_vec3_cross(x, y), z) < 0;
}

static bool same_bits(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

static void place_object(sconce_scene *scene, sc_object *object) {
    const bool was_dynamic = object->node.dynamic;
    const mat4s world =
        world_matrix(scene, &object->node, SC_MOTION(object->desc), &object->desc.transform);
    sc_box bounds = sc_box_transformed(sc_mesh_of(scene, object)->bounds, &world);
    const sc_material *material = sc_material_of(scene, object);
    if (sc_has_hook(material->hooks, SC_VERTEX_HOOK)) {
        const float reach = material->desc.displacement;
        bounds = sc_box_grown(bounds, reach == SCONCE_AUTO ? sc_box_radius(bounds) : reach);
    }
    /* Nested scales can overflow. Such an object is not drawn, and must not spoil the others. */
    if (!(sc_box_radius(bounds) < 1e3F * SC_LARGEST))
        bounds = sc_empty_box();

    if (was_dynamic != object->node.dynamic || !same_bits(&world, &object->world, sizeof world) ||
        !same_bits(&bounds, &object->bounds, sizeof bounds))
        sc_touch(scene, &object->item);
    object->world = world;
    object->bounds = bounds;
    object->mirrored = is_mirror(&world);
}

static void place_light(sconce_scene *scene, sc_light *light) {
    const sconce_light_desc *desc = &light->desc;
    const sc_motion *motion = SC_MOTION(*desc);
    const double time = scene->time;
    const mat4s to_world = surroundings(scene, &light->node, motion);
    const vec3s position = sc_sample(motion, SCONCE_CHANNEL_POSITION, time, desc->position);
    const vec3s direction = sc_sample(motion, SCONCE_CHANNEL_DIRECTION, time, desc->direction);
    const vec3s color = sc_sample(motion, SCONCE_CHANNEL_COLOR, time, desc->color);
    const float intensity =
        sc_sample(motion, SCONCE_CHANNEL_INTENSITY, time, sconce_xyz(desc->intensity, 0, 0)).x;

    light->position = glms_mat4_mulv3(to_world, position, 1);
    light->direction = sc_unit(glms_mat4_mulv3(to_world, direction, 0), sc_xyz(0, -1, 0));
    light->color = glms_vec3_scale(color, intensity);
    light->specular = sc_is_same_color(desc->specular)
                          ? light->color
                          : glms_vec3_scale(sc_vec3(desc->specular), intensity);
    sc_touch(scene, &light->item);
}

void sc_update_world(sconce_scene *scene, uint64_t id) {
    switch (sc_kind_of(id)) {
    case SC_GROUP: place_group(scene, sc_item_at(scene, id)); break;
    case SC_OBJECT: place_object(scene, sc_item_at(scene, id)); break;
    default: place_light(scene, sc_item_at(scene, id)); break;
    }
}

void sc_update_users(sconce_scene *scene, const sc_item *used) {
    if (used->users == 0)
        return;
    SC_FOR_ITEMS (sc_object, object, scene, SC_OBJECT) {
        if (object->desc.mesh.id == used->id || object->desc.material.id == used->id)
            place_object(scene, object);
    }
}

sconce_result sconce_scene_set_time(sconce_scene *scene, double seconds) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE(fabs(seconds) <= SC_LARGEST, "seconds is not a finite number of a sensible size");
    if (seconds == scene->time)
        return SCONCE_OK;
    sc_begin_change(scene);
    scene->setting_revision = scene->revision;
    scene->time = seconds;
    SC_FOR_ITEMS (sc_group, group, scene, SC_GROUP) {
        if (group->node.moves)
            place_group(scene, group);
    }
    SC_FOR_ITEMS (sc_object, object, scene, SC_OBJECT) {
        if (object->node.moves)
            place_object(scene, object);
    }
    SC_FOR_ITEMS (sc_light, light, scene, SC_LIGHT) {
        if (light->node.moves)
            place_light(scene, light);
    }
    return SCONCE_OK;
}
