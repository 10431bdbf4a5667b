/* Objects and groups. */
#include "scene/check.h"
#include "scene/items.h"
#include "scene/motion.h"
#include "scene/tree.h"

static sconce_result check_transform(const char *what, const sconce_transform *desc) {
    SC_CHECK_FINITE(position);
    SC_CHECK_FINITE(rotation);
    SC_CHECK_FINITE(scale);
    SC_CHECK_FINITE(matrix);
    const float *m = desc->matrix.m;
    SC_REQUIRE_FIELD(fabsf(m[3]) + fabsf(m[7]) + fabsf(m[11]) + fabsf(m[15] - 1) < 1e-4F, what,
                     "matrix", "is not affine: stored by columns, its last row must be 0 0 0 1");
    return SCONCE_OK;
}

static void group_references(const void *item, sc_reference *references) {
    references[0] = (sc_reference){
        .id = ((const sc_group *)item)->desc.group.id, .kind = SC_GROUP, .field = "group"};
}

static sconce_result check_group(const sconce_scene *scene, const void *item) {
    const sc_group *group = item;
    SC_TRY(check_transform("group.transform", &group->desc.transform));
    SC_TRY(sc_check_motion("group", SC_MOTION(group->desc), false));
    return sc_check_nesting(scene, group->item.id, group->desc.group.id);
}

static sconce_result adopt_group(void *item) {
    sc_group *group = item;
    group->node.parent = group->desc.group.id;
    return sc_own_name_and_keys(&group->desc.name, &group->desc.keys, group->desc.key_count);
}

static void release_group(void *item) {
    const sc_group *group = item;
    free((void *)group->desc.name);
    free((void *)group->desc.keys);
}

static const sc_item_class group_class = {
    .name = "group",
    .kind = SC_GROUP,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_group),
    .desc_offset = offsetof(sc_group, desc),
    .references = group_references,
    .check = check_group,
    .adopt = adopt_group,
    .release = release_group,
};

SC_DEFINE_ITEM_CALLS(group, sconce_group_defaults())

static void object_references(const void *item, sc_reference *references) {
    const sconce_object_desc *desc = &((const sc_object *)item)->desc;
    references[0] = (sc_reference){.id = desc->mesh.id, .kind = SC_MESH, .field = "mesh"};
    references[1] =
        (sc_reference){.id = desc->material.id, .kind = SC_MATERIAL, .field = "material"};
    references[2] = (sc_reference){.id = desc->group.id, .kind = SC_GROUP, .field = "group"};
}

static sconce_result check_object(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_object_desc *desc = &((const sc_object *)item)->desc;
    SC_REQUIRE_FIELD(desc->mesh.id, "object", "mesh", "is a zero handle");
    SC_TRY(check_transform("object.transform", &desc->transform));
    return sc_check_motion("object", SC_MOTION(*desc), false);
}

static sconce_result adopt_object(void *item) {
    sc_object *object = item;
    object->node.parent = object->desc.group.id;
    return sc_own_name_and_keys(&object->desc.name, &object->desc.keys, object->desc.key_count);
}

static void release_object(void *item) {
    const sc_object *object = item;
    free((void *)object->desc.name);
    free((void *)object->desc.keys);
}

static const sc_item_class object_class = {
    .name = "object",
    .kind = SC_OBJECT,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_object),
    .desc_offset = offsetof(sc_object, desc),
    .references = object_references,
    .check = check_object,
    .adopt = adopt_object,
    .release = release_object,
};

SC_DEFINE_ITEM_CALLS(object, sconce_object_defaults((sconce_mesh){0}))

sconce_result sconce_scene_locate_object(const sconce_scene *scene, sconce_object object,
                                         sconce_mat4 *world) {
    SC_REQUIRE_POINTER(world);
    const sc_object *found = sc_find_item(scene, &object_class, object.id);
    if (!found)
        return SCONCE_ERROR_ARGUMENT;
    *world = sc_public_mat4(found->world);
    return SCONCE_OK;
}
