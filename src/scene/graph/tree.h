/* The tree of groups, objects, lights and cameras. */
#pragma once

#include "scene/scene.h"

static inline bool sc_is_node(sc_kind kind) {
    return kind == SC_GROUP || kind == SC_OBJECT || kind == SC_LIGHT || kind == SC_CAMERA;
}

static inline sc_node *sc_node_of(const sc_item *item) {
    return (sc_node *)((const char *)item + offsetof(sc_group, node));
}

/* Hangs a node under a group, or under nothing for a zero handle, and lists it as edited. `moves`
 * says that it has an orbit or keys. */
void sc_attach(sconce_scene *scene, sc_item *item, sconce_group parent, bool moves);

/* Has the form of a class's `leave`. */
void sc_detach(sconce_scene *scene, void *item, bool is_removed);

/* Whether `group`, which has no id yet if it is new, may hang under `parent`. */
sconce_result sc_check_nesting(const sconce_scene *scene, uint64_t group, uint64_t parent);

/* Whether a node is that group or is below it. Everything is within a zero handle. */
bool sc_is_within(const sconce_scene *scene, uint64_t id, sconce_group group);
