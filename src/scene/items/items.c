#include "scene/items/items.h"

#include "scene/check.h"

_Static_assert(SCONCE_MAX_ITEMS == 1U << SC_SLOT_BITS, "a handle can name every slot");

void *sc_find_item(const sconce_scene *scene, const sc_item_class *class, uint64_t id) {
    if (!scene)
        sconce_set_error(SCONCE_ERROR_ARGUMENT, "scene is NULL");
    else if (!sc_is_live(scene, class->kind, id))
        sconce_set_error(SCONCE_ERROR_ARGUMENT, "the %s handle %s", class->name,
                         id ? "was removed, or belongs to another scene" : "is zero");
    else
        return sc_item_at(scene, id);
    return NULL;
}

static void list_references(const sc_item_class *class, const void *item,
                            sc_reference *references) {
    memset(references, 0, SC_MAX_REFERENCES * sizeof *references);
    if (class->references)
        class->references(item, references);
}

/* Validates the caller's descriptor and copies it into the draft. On failure the draft owns
 * nothing. */
static sconce_result complete_draft(const sconce_scene *scene, const sc_item_class *class,
                                    void *draft, const void *desc) {
    SC_TRY(sc_read_descriptor((char *)draft + class->desc_offset, desc, class->name));

    sc_reference references[SC_MAX_REFERENCES];
    list_references(class, draft, references);
    for (const sc_reference *each = references; each < references + SC_MAX_REFERENCES; each++)
        SC_REQUIRE_FIELD(!each->id || sc_is_live(scene, each->kind, each->id), class->name,
                         each->field, "was removed, or belongs to another scene");
    SC_TRY(class->check(scene, draft));
    if (class->analyze)
        SC_TRY(class->analyze(scene, draft));

    const sconce_result result = class->adopt(draft);
    if (result != SCONCE_OK)
        class->release(draft);
    return result;
}

void sc_count_user(sconce_scene *scene, uint64_t id, bool is_user) {
    sc_item *used = id ? sc_item_at(scene, id) : NULL;
    if (used)
        used->users = is_user ? used->users + 1 : used->users - 1;
}

static void count_as_user(sconce_scene *scene, const sc_item_class *class, const sc_item *item,
                          bool is_user) {
    sc_reference references[SC_MAX_REFERENCES];
    list_references(class, item, references);
    for (const sc_reference *each = references; each < references + SC_MAX_REFERENCES; each++)
        sc_count_user(scene, each->id, is_user);
}

static void install_item(sconce_scene *scene, const sc_item_class *class, const sc_item *draft) {
    sc_item *item = memcpy(sc_item_at(scene, draft->id), draft, class->size);
    count_as_user(scene, class, item, true);
    sc_touch(scene, item);
    if (class->enter)
        class->enter(scene, item);
}

static void uninstall_item(sconce_scene *scene, const sc_item_class *class, sc_item *item,
                           bool is_removed) {
    if (class->leave)
        class->leave(scene, item, is_removed);
    count_as_user(scene, class, item, false);
    class->release(item);
}

/* Also reserves room in every list that the item can join, so that removals and updates never
 * allocate. */
static sconce_result ensure_free_slot(sconce_scene *scene, const sc_item_class *class) {
    sc_pool *pool = &scene->pools[class->kind];
    if (pool->free_slots.count > 0)
        return SCONCE_OK;
    const size_t slot = pool->slot_count;
    if (slot >= class->limit)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "one %s too many: a scene holds at most %u", class->name,
                       class->limit);
    pool->item_size = class->size;
    pool->release = class->release;
    size_t all_slots = 1;
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++)
        all_slots += scene->pools[kind].slot_count;
    for (sc_update_list list = 0; list < SC_UPDATE_LIST_COUNT; list++)
        SC_TRY(SC_RESERVE(scene->update_lists[list], all_slots));
    if (class->kind == SC_OBJECT)
        SC_TRY(sc_bvh_reserve(&scene->index, slot + 1));
    SC_TRY(SC_RESIZE(pool->changes, slot + 1));
    SC_TRY(SC_RESERVE(pool->free_slots, slot + 1));
    SC_TRY(
        sc_array_resize(&pool->slots, &pool->slot_count, &pool->capacity, slot + 1, class->size));
    return SC_PUSH(pool->free_slots, (uint32_t)slot);
}

static sconce_result add_item(sconce_scene *scene, const sc_item_class *class, sc_item *draft,
                              const void *desc) {
    SC_REQUIRE_POINTER(scene);
    sc_pool *pool = &scene->pools[class->kind];
    SC_TRY(ensure_free_slot(scene, class));
    SC_TRY(complete_draft(scene, class, draft, desc));
    sc_begin_change(scene);
    const uint32_t slot = pool->free_slots.items[--pool->free_slots.count];
    draft->id = (scene->revision << SC_KIND_BITS | class->kind) << SC_SLOT_BITS | slot;
    install_item(scene, class, draft);
    return SCONCE_OK;
}

uint64_t sc_insert_item(sconce_scene *scene, const sc_item_class *class, void *draft,
                        const void *desc) {
    sc_item *item = draft;
    return add_item(scene, class, item, desc) == SCONCE_OK ? item->id : 0;
}

sconce_result sc_set_item(sconce_scene *scene, const sc_item_class *class, uint64_t id, void *draft,
                          const void *desc) {
    sc_item *old = sc_find_item(scene, class, id);
    if (!old)
        return SCONCE_ERROR_ARGUMENT;
    *(sc_item *)draft = *old;
    /* A program built with a shorter descriptor keeps the newer fields' current values. Meshes and
     * textures are excepted, because their newer fields describe the arrays being replaced. */
    const size_t *old_desc = (const size_t *)((const char *)old + class->desc_offset);
    if (class->kind != SC_MESH && class->kind != SC_TEXTURE)
        memcpy((char *)draft + class->desc_offset, old_desc, *old_desc);
    SC_TRY(complete_draft(scene, class, draft, desc));
    sc_begin_change(scene);
    uninstall_item(scene, class, old, false);
    memcpy(draft, old, class->desc_offset);
    install_item(scene, class, draft);
    scene->pools[class->kind].set_revision = scene->revision;
    return SCONCE_OK;
}

void sc_record_edit(sconce_scene *scene, sc_item *item, sc_edits *edits, sc_edit edit) {
    sc_begin_change(scene);
    edit.before = item->revision;
    edit.revision = scene->pools[sc_kind_of(item->id)].set_revision = scene->revision;
    sc_add_edit(edits, edit);
    sc_touch(scene, item);
}

sconce_result sc_get_item(const sconce_scene *scene, const sc_item_class *class, uint64_t id,
                          void *desc) {
    const char *item = sc_find_item(scene, class, id);
    if (!item)
        return SCONCE_ERROR_ARGUMENT;
    return sc_write_descriptor(desc, item + class->desc_offset, class->name);
}

sconce_result sc_remove_item(sconce_scene *scene, const sc_item_class *class, uint64_t id) {
    sc_item *item = sc_find_item(scene, class, id);
    if (!item)
        return SCONCE_ERROR_ARGUMENT;
    SC_REQUIRE(item->users == 0, "the %s is still used by %u other item%s", class->name,
               item->users, item->users == 1 ? "" : "s");
    sc_begin_change(scene);
    uninstall_item(scene, class, item, true);
    for (sc_update_list list = 0; list < SC_UPDATE_LIST_COUNT; list++)
        sc_set_listed(scene, list, item, false);
    sc_touch(scene, item);
    memset(item, 0, class->size);
    return SC_PUSH(scene->pools[class->kind].free_slots, sc_slot_of(id));
}

uint64_t sc_next_item(const sconce_scene *scene, sc_kind kind, uint64_t after) {
    const size_t slot_count = scene ? scene->pools[kind].slot_count : 0;
    for (size_t slot = after ? sc_slot_of(after) + 1 : 0; slot < slot_count; slot++)
        if (sc_slot_at(scene, kind, slot)->id)
            return sc_slot_at(scene, kind, slot)->id;
    return 0;
}
