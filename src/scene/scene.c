#include "scene/scene.h"

#include "base/geometry/bvh_search.h"

void sc_begin_change(sconce_scene *scene) {
    static sc_atomic revisions;
    scene->revision = sc_atomic_add(&revisions, 1) + 1;
}

void sc_touch(sconce_scene *scene, sc_item *item) {
    sc_pool *pool = &scene->pools[sc_kind_of(item->id)];
    const uint32_t link = sc_slot_of(item->id) + 1;
    sc_change *changes = pool->changes.items, *own = &changes[link - 1];
    item->revision = pool->revision = own->revision = scene->revision;
    if (pool->newest == link)
        return;
    if (own->newer)
        changes[own->newer - 1].older = own->older;
    if (own->older)
        changes[own->older - 1].newer = own->newer;
    own->older = pool->newest;
    own->newer = 0;
    if (pool->newest)
        changes[pool->newest - 1].newer = link;
    pool->newest = link;
}

static int ascending(const void *a, const void *b) {
    return SC_ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

sconce_result sc_list_changes(const sconce_scene *scene, sc_kind kind, sc_revision_cursor since,
                              sc_slots *slots) {
    const sc_pool *pool = &scene->pools[kind];
    const sc_change *changes = pool->changes.items;
    const uint64_t known = sc_is_new_scene(scene, since) ? 0 : since.revision;
    const size_t scan_threshold = pool->slot_count / 32 + 1;
    slots->count = 0;
    for (uint32_t link = pool->newest;
         link && changes[link - 1].revision > known && slots->count < scan_threshold;
         link = changes[link - 1].older)
        SC_TRY(SC_PUSH(*slots, link - 1));
    if (slots->count < scan_threshold) {
        SC_SORT(*slots, ascending);
        return SCONCE_OK;
    }
    slots->count = 0; /* with this many changes, a scan is faster than a sort */
    for (uint32_t slot = 0; slot < pool->slot_count; slot++)
        if (changes[slot].revision > known)
            SC_TRY(SC_PUSH(*slots, slot));
    return SCONCE_OK;
}

bool sc_were_resources_set(const sconce_scene *scene, sc_revision_cursor since) {
    return scene->pools[SC_MESH].set_revision > since.revision ||
           scene->pools[SC_MATERIAL].set_revision > since.revision ||
           scene->pools[SC_TEXTURE].set_revision > since.revision;
}

void sc_set_listed(sconce_scene *scene, sc_update_list list, sc_item *item, bool is_listed) {
    uint64_t *ids = scene->update_lists[list].items;
    size_t *count = &scene->update_lists[list].count;
    const uint32_t position = item->list_positions[list];
    if (is_listed && !position) {
        ids[(*count)++] = item->id;
        item->list_positions[list] = (uint32_t)*count;
    } else if (!is_listed && position) {
        sc_item *last = sc_item_at(scene, ids[--*count]);
        ids[position - 1] = last->id;
        last->list_positions[list] = position;
        item->list_positions[list] = 0;
    }
}

void sc_mark_users_dirty(sconce_scene *scene, const sc_item *used, sc_usage usage) {
    SC_FOR_USERS (object, scene, used, usage) {
        sc_set_listed(scene, SC_DIRTY_LIST, &object->item, true);
    }
}

sconce_scene *sconce_scene_create(void) {
    sconce_scene *scene = calloc(1, sizeof *scene);
    sc_lifetime *lifetime = scene ? calloc(1, sizeof *lifetime) : NULL;
    if (!lifetime) {
        free(scene);
        (void)SC_OUT_OF_MEMORY();
        return NULL;
    }
    scene->lifetime = sc_retain_lifetime(lifetime);
    sc_begin_change(scene);
    scene->first_revision = scene->setting_revision = scene->revision;
    scene->update_mutex = (sc_mutex)SC_MUTEX_UNLOCKED;
    scene->environment = sconce_environment_defaults();
    scene->default_material.desc = sconce_material_defaults();
    scene->default_material.item.revision = scene->revision;
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++)
        scene->pools[kind].revision = scene->revision;
    return scene;
}

void sconce_scene_destroy(sconce_scene *scene) {
    if (!scene)
        return;
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++) {
        sc_pool *pool = &scene->pools[kind];
        for (size_t slot = 0; slot < pool->slot_count; slot++)
            if (sc_slot_at(scene, kind, slot)->id)
                pool->release(sc_slot_at(scene, kind, slot));
        free(pool->slots);
        free(pool->free_slots.items);
        free(pool->changes.items);
    }
    for (sc_update_list list = 0; list < SC_UPDATE_LIST_COUNT; list++)
        free(scene->update_lists[list].items);
    sc_bvh_free(&scene->index);
    free((void *)scene->sky.desc.pixels);
    sc_atomic_store(&scene->lifetime->has_ended, true);
    sc_release_lifetime(scene->lifetime);
    free(scene);
}

uint64_t sc_revision_at(const sconce_scene *scene, sc_kind kind, size_t slot) {
    return scene && slot < scene->pools[kind].slot_count ? sc_slot_at(scene, kind, slot)->revision
                                                         : 0;
}

sconce_alpha sc_material_alpha(const sconce_scene *scene, const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    if (desc->model == SCONCE_MODEL_PBR && desc->transmission > 0 &&
        desc->alpha != SCONCE_ALPHA_MASK)
        return SCONCE_ALPHA_BLEND;
    if (desc->alpha != SCONCE_ALPHA_AUTO)
        return desc->alpha;
    const bool is_cut_out_sprite = desc->model == SCONCE_MODEL_2D && desc->diffuse_map.id &&
                                   SC_ITEM(const sc_texture, scene, desc->diffuse_map)->has_alpha;
    return desc->opacity < 1 || is_cut_out_sprite ? SCONCE_ALPHA_BLEND : SCONCE_ALPHA_OPAQUE;
}

sc_box sc_scene_bounds(const sconce_scene *scene) {
    const sc_bvh *index = &scene->index;
    return index->root ? index->nodes.items[index->root].bounds : sc_empty_box();
}

static uint32_t used_layers(const sconce_scene *scene) {
    const sc_bvh *index = &scene->index;
    return index->root ? index->nodes.items[index->root].layers : 0;
}

bool sc_uses_several_layers(const sconce_scene *scene) {
    const uint32_t used = used_layers(scene);
    return used & (used - 1);
}

sc_box sc_layer_bounds(const sconce_scene *scene, uint32_t layers) {
    const sc_bvh *index = &scene->index;
    if (!(used_layers(scene) & ~layers) && !sc_bvh_has(index, SC_IS_IN_NO_LAYER))
        return sc_scene_bounds(scene);
    uint64_t visits = 0;
    return sc_bvh_extent((sc_bvh_scope){.bvh = index, .layers = layers, .visits = &visits}, NULL,
                         NULL, NULL);
}

uint64_t sc_content_revision(const sconce_scene *scene) {
    uint64_t latest = scene->setting_revision;
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++)
        if (kind != SC_CAMERA)
            latest = SC_MAX(latest, scene->pools[kind].revision);
    return latest;
}
