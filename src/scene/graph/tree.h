/* The scene graph: groups, objects, lights and cameras. */
#pragma once

#include "scene/scene.h"

static inline bool sc_is_node(sc_kind kind) {
    return kind == SC_GROUP || kind == SC_OBJECT || kind == SC_LIGHT || kind == SC_CAMERA;
}

static inline sc_node *sc_node_of(const sc_item *item) {
    return (sc_node *)((const char *)item + offsetof(sc_group, node));
}

/* Makes a node a child of `parent`, or a root for a zero handle, and marks it dirty. `moves` says
 * that the node has an orbit or keys. */
void sc_attach(sconce_scene *scene, sc_item *item, sconce_group parent, bool moves);

/* Has the signature of sc_item_class.leave. */
void sc_detach(sconce_scene *scene, void *item, bool is_removed);

/* Rejects a cycle or excessive depth. `group` is 0 for a group that is being added. */
sconce_result sc_check_nesting(const sconce_scene *scene, uint64_t group, uint64_t parent);

/* Whether a node is `group` or one of its descendants. Always true for a zero `group`. */
bool sc_is_within(const sconce_scene *scene, uint64_t id, sconce_group group);
