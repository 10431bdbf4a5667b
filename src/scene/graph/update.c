#include "scene/graph/update.h"

#include "scene/animation/playback.h"
#include "scene/check.h"
#include "scene/graph/tree.h"
#include "scene/graph/world_transforms.h"

/* An update refreshes each item at most once, after its dependencies. Groups that moved are queued
 * in `moved`, so that their children and skins are refreshed too. */
typedef struct updater {
    sconce_scene *scene;
    uint64_t stamp;
    bool is_new_time;
    sc_group *moved;
} updater;

static bool is_first_visit(const updater *self, sc_update_stamps *stamps) {
    const bool is_first = stamps->visited != self->stamp;
    stamps->visited = self->stamp;
    return is_first;
}

static void refresh_node(updater *self, sc_item *item);

/* Returns whether the group changed in this update. */
static bool refresh_group(updater *self, uint64_t id) {
    if (!id)
        return false;
    sc_group *group = sc_item_at(self->scene, id);
    if (group->node.stamps.visited != self->stamp)
        refresh_node(self, &group->item);
    return group->node.stamps.changed == self->stamp;
}

static bool refresh_skin(updater *self, sc_skin *skin) {
    if (!is_first_visit(self, &skin->stamps))
        return skin->stamps.changed == self->stamp;
    const bool is_edited = skin->item.list_positions[SC_DIRTY_LIST];
    bool is_stale = refresh_group(self, skin->desc.group.id) || is_edited;
    for (uint32_t i = 0; i < skin->desc.joint_count; i++)
        is_stale |= refresh_group(self, skin->desc.joints[i].id);
    if (!is_stale)
        return false;
    self->scene->posed_joints += skin->desc.joint_count;
    if (!sc_pose_skin(self->scene, skin) && !is_edited)
        return false;
    skin->stamps.changed = self->stamp;
    SC_FOR_USERS (object, self->scene, &skin->item, SC_USES_SKIN) {
        refresh_node(self, &object->item);
    }
    return true;
}

static bool is_animated(const updater *self, const sc_node *node) {
    if (node->moves && self->is_new_time)
        return true;
    const sc_animator *animator = node->animator ? sc_item_at(self->scene, node->animator) : NULL;
    return animator && animator->changed == self->stamp;
}

static void refresh_node(updater *self, sc_item *item) {
    sconce_scene *scene = self->scene;
    sc_node *node = sc_node_of(item);
    if (!is_first_visit(self, &node->stamps))
        return;
    const sc_kind kind = sc_kind_of(item->id);
    const sconce_skin skin = kind == SC_OBJECT ? ((sc_object *)item)->desc.skin : (sconce_skin){0};
    const bool is_skin_changed = skin.id && refresh_skin(self, SC_ITEM(sc_skin, scene, skin));
    if (!refresh_group(self, node->parent) && !is_skin_changed &&
        !item->list_positions[SC_DIRTY_LIST] && !is_animated(self, node))
        return;

    scene->placed_items++;
    if (kind == SC_OBJECT) {
        sc_update_object(scene, (sc_object *)item, is_skin_changed);
    } else if (kind == SC_LIGHT) {
        sc_update_light(scene, (sc_light *)item);
    } else if (kind == SC_CAMERA) {
        sc_update_camera(scene, (sc_camera *)item);
    } else if (sc_update_group(scene, (sc_group *)item)) {
        node->stamps.changed = self->stamp;
        ((sc_group *)item)->next_moved = self->moved;
        self->moved = (sc_group *)item;
    }
}

static void refresh_dependents(updater *self) {
    while (self->moved) {
        const sc_group *group = self->moved;
        self->moved = group->next_moved;
        for (uint64_t id = group->node.first_child; id;) {
            sc_item *child = sc_item_at(self->scene, id);
            refresh_node(self, child);
            id = sc_node_of(child)->next;
        }
        for (const sc_joint_link *link = group->skins; link; link = link->next)
            refresh_skin(self, sc_item_at(self->scene, link->skin));
    }
}

static void refresh_targets(updater *self, const sc_animator *animator) {
    for (uint32_t i = 0; i < animator->desc.target_count && animator->changed == self->stamp; i++) {
        const uint64_t id = animator->desc.targets[i];
        if (id)
            refresh_node(self, sc_item_at(self->scene, id));
    }
}

static void advance_animators(const updater *self, sc_update_list list) {
    SC_FOR_EACH (const uint64_t, id, self->scene->update_lists[list]) {
        if (sc_kind_of(*id) != SC_ANIMATOR)
            continue;
        sc_animator *animator = sc_item_at(self->scene, *id);
        if (sc_advance_animator(self->scene, animator) || list == SC_DIRTY_LIST)
            animator->changed = self->stamp;
    }
}

/* An item's dependents are refreshed before the next item, while its subtree is still cached. */
static void refresh_list(updater *self, sc_update_list list) {
    SC_FOR_EACH (const uint64_t, id, self->scene->update_lists[list]) {
        void *item = sc_item_at(self->scene, *id);
        switch (sc_kind_of(*id)) {
        case SC_ANIMATOR: refresh_targets(self, item); break;
        case SC_SKIN: refresh_skin(self, item); break;
        default: refresh_node(self, item); break;
        }
        refresh_dependents(self);
    }
}

static void update(sconce_scene *scene) {
    updater self = {.scene = scene,
                    .stamp = ++scene->updates,
                    .is_new_time = scene->time != scene->updated_time};
    advance_animators(&self, SC_DIRTY_LIST);
    if (self.is_new_time)
        advance_animators(&self, SC_ANIMATED_LIST);
    refresh_list(&self, SC_DIRTY_LIST);
    if (self.is_new_time)
        refresh_list(&self, SC_ANIMATED_LIST);
    sc_bvh_refit(&scene->index);

    SC_FOR_EACH (const uint64_t, id, scene->update_lists[SC_DIRTY_LIST]) {
        ((sc_item *)sc_item_at(scene, *id))->list_positions[SC_DIRTY_LIST] = 0;
    }
    scene->update_lists[SC_DIRTY_LIST].count = 0;
    scene->updated_time = scene->time;
}

void sc_update_scene(const sconce_scene *scene) {
    if (sc_atomic_load(&scene->updated_revision) == scene->revision)
        return;
    /* Readers hold a const scene and may run concurrently, so the update takes a lock. It changes
     * nothing that a `get` call reads. */
    sconce_scene *shared = (sconce_scene *)scene;
    sc_mutex_lock(&shared->update_mutex);
    if (sc_atomic_load(&scene->updated_revision) != scene->revision) {
        update(shared);
        sc_atomic_store(&shared->updated_revision, scene->revision);
    }
    sc_mutex_unlock(&shared->update_mutex);
}

sconce_result sconce_scene_set_time(sconce_scene *scene, double seconds) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE(fabs(seconds) <= SC_LARGEST, "seconds is not a finite number of a sensible size");
    if (seconds != scene->time) {
        sc_begin_change(scene);
        scene->setting_revision = scene->revision;
        scene->time = seconds;
    }
    return SCONCE_OK;
}
