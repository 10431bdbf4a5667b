#include "scene/animation/motion.h"
#include "scene/check.h"
#include "scene/graph/tree.h"
#include "scene/graph/update.h"
#include "scene/items/items.h"

static void group_references(const void *item, sc_reference *references) {
    references[0] = (sc_reference){
        .id = ((const sc_group *)item)->desc.group.id, .kind = SC_GROUP, .field = "group"};
}

static sconce_result check_group(const sconce_scene *scene, const void *item) {
    const sc_group *group = item;
    SC_TRY(sc_check_transform("group.transform", &group->desc.transform));
    SC_TRY(sc_check_quaternion("group", "orientation", &group->desc.orientation.x));
    SC_TRY(sc_check_motion("group", SC_MOTION(group->desc), false));
    return sc_check_nesting(scene, group->item.id, group->desc.group.id);
}

static sconce_result adopt_group(void *item) {
    sc_group *group = item;
    group->has_matrix = sc_has_matrix(&group->desc.transform);
    return sc_own_name_and_keys(&group->desc.name, &group->desc.keys, group->desc.key_count);
}

static void release_group(void *item) {
    const sc_group *group = item;
    free((void *)group->desc.name);
    free((void *)group->desc.keys);
}

static void enter_group(sconce_scene *scene, void *item) {
    const sc_group *group = item;
    sc_attach(scene, item, group->desc.group, sc_moves(SC_MOTION(group->desc)));
}

/* Skins and animators refer to groups weakly, so their references to a removed group are
 * cleared. */
static void forget_group(sconce_scene *scene, const sc_group *group) {
    for (const sc_joint_link *link = group->skins; link; link = link->next) {
        sc_skin *skin = sc_item_at(scene, link->skin);
        const size_t index = (size_t)(link - skin->links);
        if (index < skin->desc.joint_count)
            ((sconce_group *)skin->desc.joints)[index].id = 0;
        else
            skin->desc.group.id = 0;
        sc_set_listed(scene, SC_DIRTY_LIST, &skin->item, true);
    }
    if (!group->was_animator_root)
        return;
    SC_FOR_ITEMS (sc_animator, animator, scene, SC_ANIMATOR) {
        if (animator->desc.group.id == group->item.id)
            animator->desc.group.id = 0;
    }
}

static void leave_group(sconce_scene *scene, void *item, bool is_removed) {
    sc_detach(scene, item, is_removed);
    if (is_removed)
        forget_group(scene, item);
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
    .enter = enter_group,
    .leave = leave_group,
};

SC_DEFINE_ITEM_CALLS(group, sconce_group_defaults())

sconce_result sconce_scene_locate_group(const sconce_scene *scene, sconce_group group,
                                        sconce_mat4 *world) {
    SC_REQUIRE_POINTER(world);
    const sc_group *found = sc_find_item(scene, &group_class, group.id);
    if (!found)
        return SCONCE_ERROR_ARGUMENT;
    sc_update_scene(scene);
    *world = sc_public_mat4(found->world);
    return SCONCE_OK;
}
