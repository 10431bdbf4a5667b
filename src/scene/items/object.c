#include "scene/animation/motion.h"
#include "scene/check.h"
#include "scene/graph/tree.h"
#include "scene/graph/update.h"
#include "scene/items/items.h"

static void object_references(const void *item, sc_reference *references) {
    const sconce_object_desc *desc = &((const sc_object *)item)->desc;
    references[0] = (sc_reference){.id = desc->mesh.id, .kind = SC_MESH, .field = "mesh"};
    references[1] =
        (sc_reference){.id = desc->material.id, .kind = SC_MATERIAL, .field = "material"};
    references[2] = (sc_reference){.id = desc->group.id, .kind = SC_GROUP, .field = "group"};
    references[3] = (sc_reference){.id = desc->skin.id, .kind = SC_SKIN, .field = "skin"};
}

static sconce_result check_object(const sconce_scene *scene, const void *item) {
    const sconce_object_desc *desc = &((const sc_object *)item)->desc;
    const char *what = "object";
    SC_REQUIRE_FIELD(desc->mesh.id, what, "mesh", "is a zero handle");
    SC_TRY(sc_check_transform("object.transform", &desc->transform));
    SC_TRY(sc_check_quaternion(what, "orientation", &desc->orientation.x));
    SC_CHECK_LIST(morph_weights, morph_weight_count, SCONCE_MAX_MORPH_TARGETS);
    SC_TRY(sc_check_numbers(what, "morph_weights", desc->morph_weights, desc->morph_weight_count,
                            -SC_LARGEST, SC_LARGEST));
    if (desc->skin.id) {
        const size_t needed = sc_mesh_of(scene, item)->deformation.joint_bounds.count;
        const uint32_t joints = SC_ITEM(const sc_skin, scene, desc->skin)->desc.joint_count;
        SC_REQUIRE_FIELD(needed <= joints, what, "skin",
                         "has %u joints, but the mesh uses joint %zu", joints, needed - 1);
    }
    return sc_check_motion(what, SC_MOTION(*desc), false);
}

static sconce_result adopt_object(void *item) {
    sc_object *object = item;
    sconce_object_desc *desc = &object->desc;
    object->has_matrix = sc_has_matrix(&desc->transform);
    sconce_result result = sc_own_name_and_keys(&desc->name, &desc->keys, desc->key_count);
    sc_own(&desc->morph_weights, desc->morph_weight_count * sizeof(float), &result);
    return result;
}

static void release_object(void *item) {
    const sc_object *object = item;
    free((void *)object->desc.name);
    free((void *)object->desc.keys);
    free((void *)object->desc.morph_weights);
}

/* NULL for none. */
static sc_item *used_item(const sconce_scene *scene, const sc_object *object, sc_usage usage) {
    const uint64_t ids[SC_USAGE_COUNT] = {[SC_USES_MESH] = object->desc.mesh.id,
                                          [SC_USES_MATERIAL] = object->desc.material.id,
                                          [SC_USES_SKIN] = object->desc.skin.id};
    return ids[usage] ? sc_item_at(scene, ids[usage]) : NULL;
}

static void enter_object(sconce_scene *scene, void *item) {
    sc_object *object = item;
    const uint32_t own = sc_slot_of(object->item.id) + 1;
    for (sc_usage usage = 0; usage < SC_USAGE_COUNT; usage++) {
        sc_item *used = used_item(scene, object, usage);
        if (!used)
            continue;
        object->links[usage] = (sc_user_link){.next = used->first_user};
        if (used->first_user)
            sc_user_at(scene, used->first_user)->links[usage].previous = own;
        used->first_user = own;
    }
    sc_attach(scene, item, object->desc.group, sc_moves(SC_MOTION(object->desc)));
}

static void leave_object(sconce_scene *scene, void *item, bool is_removed) {
    sc_object *object = item;
    for (sc_usage usage = 0; usage < SC_USAGE_COUNT; usage++) {
        sc_item *used = used_item(scene, object, usage);
        const sc_user_link link = object->links[usage];
        if (!used)
            continue;
        if (link.next)
            sc_user_at(scene, link.next)->links[usage].previous = link.previous;
        if (link.previous)
            sc_user_at(scene, link.previous)->links[usage].next = link.next;
        else
            used->first_user = link.next;
    }
    sc_detach(scene, item, is_removed);
    if (is_removed)
        sc_bvh_set(&scene->index, &object->leaf, sc_empty_box(), 0, 0, 0);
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
    .enter = enter_object,
    .leave = leave_object,
};

SC_DEFINE_ITEM_CALLS(object, sconce_object_defaults((sconce_mesh){0}))

sconce_result sconce_scene_locate_object(const sconce_scene *scene, sconce_object object,
                                         sconce_mat4 *world) {
    SC_REQUIRE_POINTER(world);
    const sc_object *found = sc_find_item(scene, &object_class, object.id);
    if (!found)
        return SCONCE_ERROR_ARGUMENT;
    sc_update_scene(scene);
    *world = sc_public_mat4(found->world);
    return SCONCE_OK;
}
