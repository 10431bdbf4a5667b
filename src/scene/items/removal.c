/* Removes a subtree, and the resources that only it used. Removing an unused item cannot fail. */
#include "scene/graph/tree.h"

#include <sconce/query.h>

static bool is_unused(const sconce_scene *scene, uint64_t id) {
    return sc_is_live(scene, sc_kind_of(id), id) &&
           ((const sc_item *)sc_item_at(scene, id))->users == 0;
}

static void release_material(sconce_scene *scene, sconce_material material) {
    if (!is_unused(scene, material.id))
        return;
    const sconce_material_desc desc = sc_material_at(scene, material)->desc;
    (void)sconce_scene_remove_material(scene, material);
    for (sc_map map = 0; map < SC_MAP_COUNT; map++)
        if (is_unused(scene, sc_map_in(&desc, map)->id))
            (void)sconce_scene_remove_texture(scene, *sc_map_in(&desc, map));
}

static void remove_object(sconce_scene *scene, sconce_object object) {
    const sconce_object_desc desc = SC_ITEM(const sc_object, scene, object)->desc;
    (void)sconce_scene_remove_object(scene, object);
    release_material(scene, desc.material);
    if (is_unused(scene, desc.mesh.id))
        (void)sconce_scene_remove_mesh(scene, desc.mesh);
    if (is_unused(scene, desc.skin.id))
        (void)sconce_scene_remove_skin(scene, desc.skin);
}

static void release_clip(sconce_scene *scene, sconce_clip clip) {
    if (is_unused(scene, clip.id))
        (void)sconce_scene_remove_clip(scene, clip);
}

static void remove_animator(sconce_scene *scene, sc_animator *animator) {
    /* Detach the list of clips, which is still needed after the animator is freed. */
    const sconce_animator_desc desc = animator->desc;
    animator->desc.clips = NULL;
    animator->desc.clip_count = 0;
    (void)sconce_scene_remove_animator(scene, (sconce_animator){animator->item.id});
    for (uint32_t i = 0; i < desc.clip_count; i++) {
        ((sc_item *)sc_item_at(scene, desc.clips[i].id))->users--;
        release_clip(scene, desc.clips[i]);
    }
    release_clip(scene, desc.playback.clip);
    release_clip(scene, desc.second.clip);
    free((void *)desc.clips);
}

static void remove_node(sconce_scene *scene, uint64_t id) {
    const sc_node *node = sc_node_of(sc_item_at(scene, id));
    while (node->first_child)
        remove_node(scene, node->first_child);
    switch (sc_kind_of(id)) {
    case SC_OBJECT: remove_object(scene, (sconce_object){id}); break;
    case SC_LIGHT: (void)sconce_scene_remove_light(scene, (sconce_light){id}); break;
    case SC_CAMERA: (void)sconce_scene_remove_camera(scene, (sconce_camera){id}); break;
    default: (void)sconce_scene_remove_group(scene, (sconce_group){id}); break;
    }
}

sconce_result sconce_scene_remove_tree(sconce_scene *scene, sconce_group root) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE(sc_is_live(scene, SC_GROUP, root.id),
               "the group handle is zero, was removed, or belongs to another scene");
    SC_FOR_ITEMS (sc_animator, animator, scene, SC_ANIMATOR) {
        if (sc_is_within(scene, animator->desc.group.id, root))
            remove_animator(scene, animator);
    }
    remove_node(scene, root.id);
    return SCONCE_OK;
}
