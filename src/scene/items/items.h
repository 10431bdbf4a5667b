/* Add, set, get, remove and next, written once for every kind of item. */
#pragma once

#include "base/api/descriptor.h"
#include "scene/scene.h"

enum { SC_MAX_REFERENCES = SC_MAP_COUNT }; /* a material has the most */

typedef struct sc_reference {
    uint64_t id; /* 0 for none */
    sc_kind kind;
    const char *field;
} sc_reference;

typedef struct sc_item_class {
    const char *name;
    sc_kind kind;
    uint32_t limit;
    size_t size;
    size_t desc_offset;

    /* Lists the handles in the item's descriptor. Optional. */
    void (*references)(const void *item, sc_reference references[SC_MAX_REFERENCES]);
    /* Checks the descriptor, which still points to the caller's memory. */
    sconce_result (*check)(const sconce_scene *scene, const void *item);
    /* Derives data that may be reused from another item. Must not leave allocations. Optional. */
    sconce_result (*analyze)(const sconce_scene *scene, void *item);
    /* Deep-copies the descriptor. The item can be released even if this fails. */
    sconce_result (*adopt)(void *item);
    void (*release)(void *item);
    /* `enter` links the item to others once it is in its slot. `leave` unlinks it before it is
     * removed or gets a new descriptor. Neither may fail. Optional. */
    void (*enter)(sconce_scene *scene, void *item);
    void (*leave)(sconce_scene *scene, void *item, bool is_removed);
} sc_item_class;

/* The item behind a caller's handle, or NULL with the error recorded. */
void *sc_find_item(const sconce_scene *scene, const sc_item_class *class, uint64_t id);

/* Records an in-place edit to part of an item's arrays. Requires sc_reserve_edits. */
void sc_record_edit(sconce_scene *scene, sc_item *item, sc_edits *edits, sc_edit edit);

/* Increments or decrements the reference count that keeps an item from being removed. */
void sc_count_user(sconce_scene *scene, uint64_t id, bool is_user);

/* `draft` is a zeroed item with the default descriptor. It is filled from `desc` and copied into
 * the scene. */
uint64_t sc_insert_item(sconce_scene *scene, const sc_item_class *class, void *draft,
                        const void *desc);
sconce_result sc_set_item(sconce_scene *scene, const sc_item_class *class, uint64_t id, void *draft,
                          const void *desc);
sconce_result sc_get_item(const sconce_scene *scene, const sc_item_class *class, uint64_t id,
                          void *desc);
sconce_result sc_remove_item(sconce_scene *scene, const sc_item_class *class, uint64_t id);
uint64_t sc_next_item(const sconce_scene *scene, sc_kind kind, uint64_t after);

/* Defines sconce_scene_add_NAME and its four siblings, for the class NAME_class. */
#define SC_DEFINE_ITEM_CALLS(NAME, defaults)                                                       \
    sconce_##NAME sconce_scene_add_##NAME(sconce_scene *scene, const sconce_##NAME##_desc *desc) { \
        sc_##NAME draft = {.desc = (defaults)};                                                    \
        return (sconce_##NAME){sc_insert_item(scene, &NAME##_class, &draft, desc)};                \
    }                                                                                              \
    sconce_result sconce_scene_set_##NAME(sconce_scene *scene, sconce_##NAME NAME,                 \
                                          const sconce_##NAME##_desc *desc) {                      \
        sc_##NAME draft = {.desc = (defaults)};                                                    \
        return sc_set_item(scene, &NAME##_class, (NAME).id, &draft, desc);                         \
    }                                                                                              \
    sconce_result sconce_scene_get_##NAME(const sconce_scene *scene, sconce_##NAME NAME,           \
                                          sconce_##NAME##_desc *desc) {                            \
        return sc_get_item(scene, &NAME##_class, (NAME).id, desc);                                 \
    }                                                                                              \
    sconce_result sconce_scene_remove_##NAME(sconce_scene *scene, sconce_##NAME NAME) {            \
        return sc_remove_item(scene, &NAME##_class, (NAME).id);                                    \
    }                                                                                              \
    sconce_##NAME sconce_scene_next_##NAME(const sconce_scene *scene, sconce_##NAME after) {       \
        return (sconce_##NAME){sc_next_item(scene, NAME##_class.kind, after.id)};                  \
    }
