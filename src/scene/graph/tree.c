#include "scene/graph/tree.h"

#include "scene/check.h"
_Static_assert(offsetof(sc_group, node) == offsetof(sc_object, node) &&
                   offsetof(sc_group, node) == offsetof(sc_light, node) &&
                   offsetof(sc_group, node) == offsetof(sc_camera, node),
               "every node is in the same place");

static sc_node *node_at(const sconce_scene *scene, uint64_t id) {
    return sc_node_of(sc_item_at(scene, id));
}

void sc_attach(sconce_scene *scene, sc_item *item, sconce_group parent, bool moves) {
    sc_node *node = sc_node_of(item);
    node->parent = parent.id;
    node->previous = node->next = 0;
    node->moves = moves;
    if (parent.id) {
        node->next = node_at(scene, parent.id)->first_child;
        node_at(scene, parent.id)->first_child = item->id;
        if (node->next)
            node_at(scene, node->next)->previous = item->id;
    }
    sc_set_listed(scene, SC_DIRTY_LIST, item, true);
    sc_set_listed(scene, SC_ANIMATED_LIST, item, moves);
}

void sc_detach(sconce_scene *scene, void *item, bool is_removed) {
    const sc_node *node = sc_node_of(item);
    if (is_removed && node->animator) { /* an animator does not keep its targets alive */
        const sconce_animator_desc *desc =
            &((sc_animator *)sc_item_at(scene, node->animator))->desc;
        for (uint32_t i = 0; i <= node->target; i++)
            if (desc->targets[i] == ((sc_item *)item)->id)
                ((uint64_t *)desc->targets)[i] = 0;
    }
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

bool sc_is_within(const sconce_scene *scene, uint64_t id, sconce_group group) {
    while (id && id != group.id)
        id = node_at(scene, id)->parent;
    return id == group.id;
}
