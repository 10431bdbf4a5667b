#include "scene/check.h"
#include "scene/items/items.h"

static sconce_result check_skin(const sconce_scene *scene, const void *item) {
    const sc_skin *skin = item;
    const sconce_skin_desc *desc = &skin->desc;
    const char *what = "skin";
    SC_CHECK_COUNT(joint_count, 1, SCONCE_MAX_JOINTS);
    SC_REQUIRE_FIELD(desc->joints, what, "joints", "is NULL");
    SC_REQUIRE_FIELD(!desc->group.id || sc_is_live(scene, SC_GROUP, desc->group.id), what, "group",
                     "was removed, or belongs to another scene");
    for (uint32_t i = 0; i < desc->joint_count; i++) {
        SC_REQUIRE_FIELD(!desc->joints[i].id || sc_is_live(scene, SC_GROUP, desc->joints[i].id),
                         what, "joints", "has at %u no group of this scene", i);
        if (desc->inverse_bind_matrices)
            SC_TRY(sc_check_affine(what, "inverse_bind_matrices", &desc->inverse_bind_matrices[i]));
    }
    SC_FOR_USERS (object, scene, &skin->item, SC_USES_SKIN) {
        const size_t needed = sc_mesh_of(scene, object)->deformation.joint_bounds.count;
        SC_REQUIRE_FIELD(needed <= desc->joint_count, what, "joint_count",
                         "is %u, but a mesh that it bends uses joint %zu", desc->joint_count,
                         needed - 1);
    }
    return SCONCE_OK;
}

static sconce_result adopt_skin(void *item) {
    sc_skin *skin = item;
    sconce_skin_desc *desc = &skin->desc;
    sconce_result result = SCONCE_OK;
    sc_own_string(&desc->name, &result);
    sc_own(&desc->joints, desc->joint_count * sizeof *desc->joints, &result);
    sc_own(&desc->inverse_bind_matrices, desc->joint_count * sizeof(sconce_mat4), &result);
    SC_TRY(result);
    skin->palette = calloc(desc->joint_count, sizeof *skin->palette);
    skin->links = calloc(desc->joint_count + 1, sizeof *skin->links);
    return skin->palette && skin->links ? SCONCE_OK : SC_OUT_OF_MEMORY();
}

static void release_skin(void *item) {
    const sc_skin *skin = item;
    free((void *)skin->desc.name);
    free((void *)skin->desc.joints);
    free((void *)skin->desc.inverse_bind_matrices);
    free(skin->palette);
    free(skin->links);
}

/* The group that the skin's link number `link` refers to; NULL if there is none. */
static sc_group *linked_group(const sconce_scene *scene, const sc_skin *skin, uint32_t link) {
    const sconce_group group =
        link < skin->desc.joint_count ? skin->desc.joints[link] : skin->desc.group;
    return group.id ? SC_ITEM(sc_group, scene, group) : NULL;
}

static void enter_skin(sconce_scene *scene, void *item) {
    const sc_skin *skin = item;
    for (uint32_t i = 0; i <= skin->desc.joint_count; i++) {
        sc_group *group = linked_group(scene, skin, i);
        if (group) {
            skin->links[i] = (sc_joint_link){.next = group->skins, .skin = skin->item.id};
            group->skins = &skin->links[i];
        }
    }
    sc_set_listed(scene, SC_DIRTY_LIST, item, true);
}

static void leave_skin(sconce_scene *scene, void *item, bool is_removed) {
    (void)is_removed;
    const sc_skin *skin = item;
    for (uint32_t i = 0; i <= skin->desc.joint_count; i++) {
        sc_group *group = linked_group(scene, skin, i);
        if (!group)
            continue;
        sc_joint_link **link = &group->skins;
        while (*link != &skin->links[i])
            link = &(*link)->next;
        *link = skin->links[i].next;
    }
}

static const sc_item_class skin_class = {
    .name = "skin",
    .kind = SC_SKIN,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_skin),
    .desc_offset = offsetof(sc_skin, desc),
    .check = check_skin,
    .adopt = adopt_skin,
    .release = release_skin,
    .enter = enter_skin,
    .leave = leave_skin,
};

SC_DEFINE_ITEM_CALLS(skin, sconce_skin_defaults())
