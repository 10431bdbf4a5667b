#include "scene/items.h"

#include "scene/tree.h"

#include <stdatomic.h>

_Static_assert(SCONCE_MAX_ITEMS == 1U << SC_SLOT_BITS, "a handle can name every slot");

static const sc_item_class *const classes[SC_KIND_COUNT] = {
    [SC_MESH] = &sc_mesh_class,         [SC_TEXTURE] = &sc_texture_class,
    [SC_MATERIAL] = &sc_material_class, [SC_GROUP] = &sc_group_class,
    [SC_OBJECT] = &sc_object_class,     [SC_LIGHT] = &sc_light_class,
    [SC_CAMERA] = &sc_camera_class,
};

void sc_begin_change(sconce_scene *scene) {
    static atomic_uint_fast64_t revisions;
    scene->revision = atomic_fetch_add_explicit(&revisions, 1, memory_order_relaxed) + 1;
}

void sc_touch(sconce_scene *scene, sc_item *item) {
    item->revision = scene->pools[sc_kind_of(item->id)].revision = scene->revision;
}

static sc_item *slot_at(const sconce_scene *scene, sc_kind kind, size_t slot) {
    return (sc_item *)((char *)scene->pools[kind].slots + slot * classes[kind]->size);
}

void *sc_item_at(const sconce_scene *scene, uint64_t id) {
    return slot_at(scene, sc_kind_of(id), sc_slot_of(id));
}

uint64_t sc_revision_at(const sconce_scene *scene, sc_kind kind, size_t slot) {
    return scene && slot < scene->pools[kind].slot_count ? slot_at(scene, kind, slot)->revision : 0;
}

static bool is_live(const sconce_scene *scene, sc_kind kind, uint64_t id) {
    return id != 0 && sc_slot_of(id) < scene->pools[kind].slot_count &&
           slot_at(scene, kind, sc_slot_of(id))->id == id;
}

void *sc_find_item(const sconce_scene *scene, sc_kind kind, uint64_t id) {
    if (!scene)
        sconce_set_error(SCONCE_ERROR_ARGUMENT, "scene is NULL");
    else if (!is_live(scene, kind, id))
        sconce_set_error(SCONCE_ERROR_ARGUMENT, "the %s handle %s", classes[kind]->name,
                         id ? "was removed, or belongs to another scene" : "is zero");
    else
        return sc_item_at(scene, id);
    return NULL;
}

static void list_references(sc_kind kind, const void *item, sc_reference *references) {
    memset(references, 0, SC_MAX_REFERENCES * sizeof *references);
    if (classes[kind]->references)
        classes[kind]->references(item, references);
}

/* Takes the caller's descriptor into the draft; on failure the draft owns nothing. */
static sconce_result complete_draft(const sconce_scene *scene, sc_kind kind, void *draft,
                                    const void *desc) {
    const sc_item_class *class = classes[kind];
    SC_TRY(sc_read_descriptor((char *)draft + class->desc_offset, desc, class->name));

    sc_reference references[SC_MAX_REFERENCES];
    list_references(kind, draft, references);
    for (const sc_reference *each = references; each < references + SC_MAX_REFERENCES; each++)
        SC_REQUIRE(!each->id || is_live(scene, each->kind, each->id),
                   "%s.%s was removed, or belongs to another scene", class->name, each->field);
    SC_TRY(class->check(scene, draft));

    const sconce_result result = class->adopt(draft);
    if (result != SCONCE_OK)
        class->release(draft);
    return result;
}

static void count_as_user(sconce_scene *scene, const sc_item *item, bool using) {
    sc_reference references[SC_MAX_REFERENCES];
    list_references(sc_kind_of(item->id), item, references);
    for (const sc_reference *each = references; each < references + SC_MAX_REFERENCES; each++)
        if (each->id)
            ((sc_item *)sc_item_at(scene, each->id))->users += using ? 1U : -1U;
}

static void move_in(sconce_scene *scene, const sc_item *draft) {
    const sc_item_class *class = classes[sc_kind_of(draft->id)];
    sc_item *item = memcpy(sc_item_at(scene, draft->id), draft, class->size);
    count_as_user(scene, item, true);
    sc_touch(scene, item);
    if (sc_is_node(class->kind))
        sc_attach(scene, item->id);
}

static void move_out(sconce_scene *scene, sc_item *item) {
    const sc_item_class *class = classes[sc_kind_of(item->id)];
    if (sc_is_node(class->kind))
        sc_detach(scene, item->id);
    count_as_user(scene, item, false);
    sc_touch(scene, item);
    class->release(item);
    memset(item, 0, class->size);
}

/* Also makes room on the free list, so that removing never fails for want of memory. */
static sconce_result ensure_free_slot(sc_pool *pool, const sc_item_class *class) {
    if (pool->free_slots.count > 0)
        return SCONCE_OK;
    const size_t slot = pool->slot_count;
    if (slot >= class->limit)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "one %s too many: a scene holds at most %u", class->name,
                       class->limit);
    SC_TRY(SC_RESERVE(pool->free_slots, slot + 1));
    SC_TRY(
        sc_array_resize(&pool->slots, &pool->slot_count, &pool->capacity, slot + 1, class->size));
    return SC_PUSH(pool->free_slots, (uint32_t)slot);
}

static sconce_result add_item(sconce_scene *scene, sc_kind kind, sc_item *draft, const void *desc) {
    SC_REQUIRE_POINTER(scene);
    sc_pool *pool = &scene->pools[kind];
    SC_TRY(ensure_free_slot(pool, classes[kind]));
    SC_TRY(complete_draft(scene, kind, draft, desc));
    sc_begin_change(scene);
    const uint32_t slot = pool->free_slots.items[--pool->free_slots.count];
    draft->id = (scene->revision << SC_KIND_BITS | kind) << SC_SLOT_BITS | slot;
    move_in(scene, draft);
    return SCONCE_OK;
}

uint64_t sc_add_item(sconce_scene *scene, sc_kind kind, void *draft, const void *desc) {
    sc_item *item = draft;
    return add_item(scene, kind, item, desc) == SCONCE_OK ? item->id : 0;
}

sconce_result sc_set_item(sconce_scene *scene, sc_kind kind, uint64_t id, void *draft,
                          const void *desc) {
    sc_item *old = sc_find_item(scene, kind, id);
    if (!old)
        return SCONCE_ERROR_ARGUMENT;
    *(sc_item *)draft = *old;
    SC_TRY(complete_draft(scene, kind, draft, desc));
    if (kind == SC_GROUP)
        ((sc_group *)draft)->node.first_child = ((sc_group *)old)->node.first_child;
    const bool reshapes =
        classes[kind]->reshapes_users && classes[kind]->reshapes_users(old, draft);
    sc_begin_change(scene);
    move_out(scene, old);
    move_in(scene, draft);
    if (reshapes)
        sc_place_users(scene, draft);
    return SCONCE_OK;
}

sconce_result sc_get_item(const sconce_scene *scene, sc_kind kind, uint64_t id, void *desc) {
    const char *item = sc_find_item(scene, kind, id);
    if (!item)
        return SCONCE_ERROR_ARGUMENT;
    return sc_write_descriptor(desc, item + classes[kind]->desc_offset, classes[kind]->name);
}

sconce_result sc_remove_item(sconce_scene *scene, sc_kind kind, uint64_t id) {
    sc_item *item = sc_find_item(scene, kind, id);
    if (!item)
        return SCONCE_ERROR_ARGUMENT;
    SC_REQUIRE(item->users == 0, "the %s is still used by %u other item%s", classes[kind]->name,
               item->users, item->users == 1 ? "" : "s");
    sc_begin_change(scene);
    move_out(scene, item);
    return SC_PUSH(scene->pools[kind].free_slots, sc_slot_of(id));
}

uint64_t sc_next_item(const sconce_scene *scene, sc_kind kind, uint64_t after) {
    const size_t slot_count = scene ? scene->pools[kind].slot_count : 0;
    for (size_t slot = after ? sc_slot_of(after) + 1 : 0; slot < slot_count; slot++)
        if (slot_at(scene, kind, slot)->id)
            return slot_at(scene, kind, slot)->id;
    return 0;
}

void sc_free_items(sconce_scene *scene) {
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++) {
        for (uint64_t id = sc_next_item(scene, kind, 0); id; id = sc_next_item(scene, kind, id))
            classes[kind]->release(sc_item_at(scene, id));
        free(scene->pools[kind].slots);
        free(scene->pools[kind].free_slots.items);
    }
}
