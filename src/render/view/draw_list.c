#include "render/view/draw_list.h"

#include "render/view/chunk_draws.h"

/* The number of entries from `first` on that are of the same batch. */
static size_t run_length(const sc_batches *batches, const sc_sort_entries *entries, size_t first) {
    const sc_batch *batch = sc_batch_of(batches, entries->items[first].value);
    size_t end = first + 1;
    while (end < entries->count && sc_batch_of(batches, entries->items[end].value) == batch)
        end++;
    return end - first;
}

/* Makes instances of a run of entries, and a draw of them that is not yet in the list. */
static sconce_result add_instances(sc_draw_list *list, const sc_batches *batches,
                                   const sc_sort_entry *run, size_t count, sc_draw *draw) {
    *draw = (sc_draw){
        .batch = sc_batch_index_of(batches, run->value),
        .first_instance = (uint32_t)list->instances.count,
        .instance_count = (uint32_t)count,
    };
    SC_TRY(SC_RESERVE(list->instances, list->instances.count + count));
    for (size_t i = 0; i < count; i++)
        list->instances.items[list->instances.count++] = run[i].value;
    return SCONCE_OK;
}

/* A blended object's front has to be drawn before the next one's back, and glass's reflections
 * before the next one's transmittance. The instances of a quad are one object's points or lines. */
static bool can_be_instanced(const sc_shader_key *key) {
    return !(key->pass == SC_PASS_BLENDED && key->material.sides == SC_BACK_THEN_FRONT) &&
           !key->material.transmission && !sc_draws_quads(key);
}

static sconce_result add_view_draws(sc_draw_list *list, const sc_batches *batches,
                                    const sc_sort_entries *entries, const sc_frustum *frustum) {
    size_t first = 0;
    while (first < entries->count) {
        const sc_batch *batch = sc_batch_of(batches, entries->items[first].value);
        const sc_shader_key *key = sc_batch_key(batches, batch);
        const size_t count = can_be_instanced(key) ? run_length(batches, entries, first) : 1;
        sc_draw front;
        SC_TRY(add_instances(list, batches, entries->items + first, count, &front));
        front.reversed = batch->mirrored != frustum->is_mirrored;
        if (key->material.sides == SC_BACK_THEN_FRONT) {
            sc_draw back = front;
            back.is_back = true;
            back.reversed = !front.reversed;
            SC_TRY(SC_PUSH(list->draws, back));
        }
        SC_TRY(SC_PUSH(list->draws, front));
        first += count;
    }
    return SCONCE_OK;
}

typedef enum grouping { BY_BATCH, BY_VARIANT } grouping;

static uint32_t group_of(const sc_batches *batches, uint32_t slot, grouping by) {
    return by == BY_BATCH ? sc_batch_index_of(batches, slot)
                          : sc_batch_of(batches, slot)->variants[0];
}

/* Brings each group's opaque objects together at the place of its first one, so that an order from
 * near to far survives as well as it can. */
static sconce_result group_opaque(sc_draw_list *list, const sc_batches *batches, grouping by) {
    SC_TRY(SC_RESIZE(list->ranks, SC_MAX(batches->batches.count, batches->variants.count)));
    uint32_t groups_seen = 0;
    SC_FOR_EACH (sc_sort_entry, entry, list->opaque) {
        uint32_t *rank = &list->ranks.items[group_of(batches, entry->value, by)];
        if (*rank == 0)
            *rank = ++groups_seen;
        entry->key = *rank;
    }
    for (size_t i = 0, cleared = 0; cleared < groups_seen; i++) {
        if (list->opaque.items[i].key > cleared) {
            list->ranks.items[group_of(batches, list->opaque.items[i].value, by)] = 0;
            cleared++;
        }
    }
    return sc_sort(&list->opaque);
}

static sconce_result sort_by_depth(sc_draw_list *list, const sconce_scene *scene,
                                   const sc_batches *batches, const sc_visible_set *visible,
                                   const sc_frustum *frustum) {
    list->opaque.count = list->chunked.count = list->blended.count = 0;
    SC_FOR_EACH (const sc_sort_entry, seen, visible->objects) {
        const uint32_t slot = seen->key;
        const sc_range depths =
            sc_box_range(&scene->index.nodes.items[seen->value].bounds, frustum->depth);
        sc_sort_entry entry = {.value = slot};
        if (sc_variant_of(batches, slot)->shader.pass == SC_PASS_BLENDED) {
            entry.key = ~sc_float_sort_key(depths.low + depths.high);
            SC_TRY(SC_PUSH(list->blended, entry));
        } else if (sc_is_drawn_in_chunks(scene, batches, slot, frustum)) {
            SC_TRY(SC_PUSH(list->chunked, entry));
        } else {
            /* By the far side, which puts floors and walls after what stands on them. A rough order
             * does, and takes half the time. */
            entry.key = sc_float_sort_key(depths.high) >> 16;
            SC_TRY(SC_PUSH(list->opaque, entry));
        }
    }
    SC_TRY(sc_sort(&list->opaque));
    return sc_sort(&list->blended);
}

static sc_draw_range range_from(const sc_draw_list *list, size_t first) {
    return (sc_draw_range){.first = first, .count = list->draws.count - first};
}

sconce_result sc_list_view_draws(sc_draw_list *list, const sconce_scene *scene,
                                 const sc_batches *batches, const sc_visible_set *visible,
                                 const sc_frustum *frustum) {
    list->draws.count = list->instances.count = 0;
    memset(list->ranges, 0, sizeof list->ranges);
    SC_TRY(sort_by_depth(list, scene, batches, visible, frustum));
    SC_TRY(group_opaque(list, batches, BY_BATCH));
    SC_TRY(group_opaque(list, batches, BY_VARIANT));
    SC_TRY(add_view_draws(list, batches, &list->opaque, frustum));
    const size_t first_chunk = list->draws.count;
    SC_TRY(sc_list_chunk_draws(list, scene, batches, &list->chunked, frustum));
    list->view_chunks = range_from(list, first_chunk);
    const bool shows_ids = batches->params.view.output.display == SCONCE_DISPLAY_OBJECTS;
    list->ranges[shows_ids ? SC_PASS_ID : SC_PASS_OPAQUE] = range_from(list, 0);

    const size_t first_blended = list->draws.count;
    SC_TRY(add_view_draws(list, batches, &list->blended, frustum));
    list->ranges[SC_PASS_BLENDED] = range_from(list, first_blended);
    list->ranges[SC_PASS_SHADOW] = range_from(list, list->draws.count);
    return SCONCE_OK;
}

sconce_result sc_list_caster_draws(sc_draw_list *list, const sconce_scene *scene,
                                   const sc_batches *batches, const sc_slots *casters,
                                   const mat4s *world_to_clip, sc_draw_range *range) {
    sc_frustum frustum;
    const bool can_cull = sc_make_frustum(&frustum, *world_to_clip, true);
    frustum.is_mirrored = false; /* as below */
    sc_sort_entries *entries = &list->opaque;
    entries->count = list->chunked.count = 0;
    SC_FOR_EACH (const uint32_t, slot, *casters) {
        const sc_sort_entry entry = {.key = sc_batch_index_of(batches, *slot), .value = *slot};
        sc_sort_entries *kind = can_cull && sc_is_drawn_in_chunks(scene, batches, *slot, &frustum)
                                    ? &list->chunked
                                    : entries;
        SC_TRY(SC_PUSH(*kind, entry));
    }
    SC_TRY(sc_sort(entries));

    const size_t first_draw = list->draws.count;
    SC_TRY(sc_list_chunk_draws(list, scene, batches, &list->chunked, &frustum));
    for (size_t first = 0; first < entries->count;) {
        sc_draw draw;
        SC_TRY(add_instances(list, batches, entries->items + first,
                             run_length(batches, entries, first), &draw));
        /* Either order would do, and this one is on the device already. */
        draw.reversed = batches->batches.items[draw.batch].mirrored;
        SC_TRY(SC_PUSH(list->draws, draw));
        first += draw.instance_count;
    }
    *range = range_from(list, first_draw);
    list->ranges[SC_PASS_SHADOW].count += range->count;
    return SCONCE_OK;
}

void sc_draw_list_free(sc_draw_list *list) {
    free(list->draws.items);
    free(list->instances.items);
    free(list->opaque.items);
    free(list->chunked.items);
    free(list->blended.items);
    free(list->chunks.items);
    free(list->ranks.items);
}
