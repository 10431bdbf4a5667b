/* The tree of groups, objects and lights, and where each of them is in the world. */
#pragma once

#include "scene/scene.h"

static inline bool sc_is_node(sc_kind kind) {
    return kind == SC_GROUP || kind == SC_OBJECT || kind == SC_LIGHT;
}

/* Hangs a node under its `node.parent`, and places it. */
void sc_attach(sconce_scene *scene, uint64_t id);
void sc_detach(sconce_scene *scene, uint64_t id);

/* Works out the world state of a node and of all below it, and touches what that changes. */
void sc_update_world(sconce_scene *scene, uint64_t id);

/* Places again the objects that use a mesh or a material, whose bounds follow from it. */
void sc_update_users(sconce_scene *scene, const sc_item *used);

/* Whether `group`, which has no id yet if it is new, may hang under `parent`. */
sconce_result sc_check_nesting(const sconce_scene *scene, uint64_t group, uint64_t parent);
