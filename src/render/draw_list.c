#include "render/draw_list.h"

/* A stable radix sort, whose time stays linear in the number of objects. */
static sconce_result sort(sc_draw_list *list, sc_sort_entry *entries, size_t count) {
    SC_TRY(SC_RESERVE(list->spare, count));
    sc_sort_entry *from = entries, *to = list->spare.items;
    for (unsigned shift = 0; shift < 32 && count > 1; shift += 8) {
        size_t starts[257] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(from[i].key >> shift & 255U) + 1]++;
        if (starts[(from[0].key >> shift & 255U) + 1] == count)
            continue;
        for (size_t digit = 1; digit < 256; digit++)
            starts[digit] += starts[digit - 1];
        for (size_t i = 0; i < count; i++)
            to[starts[from[i].key >> shift & 255U]++] = from[i];
        sc_sort_entry *const sorted = to;
        to = from;
        from = sorted;
    }
    if (from != entries)
        memcpy(entries, from, count * sizeof *entries);
    return SCONCE_OK;
}

/* An integer that sorts as the float does. */
static uint32_t key_of(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 31 ? ~bits : bits | 1U << 31;
}

/* One draw for each run of objects of one batch. `lens` is NULL for a shadow map, which has no
 * sides. */
static sconce_result add_draws(sc_draw_list *list, const sc_batches *batches,
                               const sc_sort_entry *entries, size_t count, const sc_lens *lens) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        const uint32_t index = batches->of_object.items[entries[first].value];
        const sc_batch *batch = &batches->batches.items[index];
        const sc_features features = lens ? batches->looks.items[batch->look].surface.features : 0;
        const bool goes_alone = features & SC_WITH(TWO_PASSES) && features & SC_WITH(BLEND);
        sc_draw draw = {index, (uint32_t)list->instances.count,
                        .reversed = lens && batch->mirrored != lens->is_mirrored};
        do {
            SC_TRY(SC_PUSH(list->instances, entries[end++].value));
        } while (end < count && !goes_alone &&
                 batches->of_object.items[entries[end].value] == index);
        draw.instance_count = (uint32_t)(end - first);
        if (features & SC_WITH(TWO_PASSES))
            SC_TRY(SC_PUSH(list->draws, (sc_draw){index, draw.first_instance, draw.instance_count,
                                                  true, !draw.reversed}));
        SC_TRY(SC_PUSH(list->draws, draw));
    }
    return SCONCE_OK;
}

/* Takes entries that are sorted by depth, and gathers them by pipeline and then by batch. Each
 * keeps the place of its nearest object, so the order stays near to far where it can. */
static sconce_result gather_batches(sc_draw_list *list, const sc_batches *batches) {
    list->ranks.count = list->look_ranks.count = 0;
    SC_TRY(SC_RESIZE(list->ranks, batches->batches.count));
    SC_TRY(SC_RESIZE(list->look_ranks, batches->looks.count));
    uint32_t batches_seen = 0, looks_seen = 0;
    SC_FOR_EACH (sc_sort_entry, entry, list->entries) {
        uint32_t *rank = &list->ranks.items[batches->of_object.items[entry->value]];
        entry->key = *rank = *rank ? *rank : ++batches_seen;
    }
    SC_TRY(sort(list, list->entries.items, list->entries.count));
    SC_FOR_EACH (sc_sort_entry, entry, list->entries) {
        uint32_t *rank =
            &list->look_ranks.items[sc_look_of(batches, entry->value) - batches->looks.items];
        entry->key = *rank = *rank ? *rank : ++looks_seen;
    }
    return sort(list, list->entries.items, list->entries.count);
}

sconce_result sc_list_view(sc_draw_list *list, const sconce_scene *scene, const sc_batches *batches,
                           const sc_lens *lens, sc_box receivers[SC_GRID_COUNT]) {
    list->draws.count = list->instances.count = list->entries.count = list->blended.count = 0;
    receivers[SC_VIEW_GRID] = receivers[SC_SPRITE_GRID] = sc_empty_box();
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        if (!sc_is_drawn(object) || !sc_frustum_touches(&lens->frustum, &object->bounds))
            continue;
        const uint32_t slot = sc_slot_of(object->item.id);
        const sc_features features = sc_look_of(batches, slot)->surface.features;
        const sc_range depths = sc_box_range(&object->bounds, lens->depth);
        if (features & SC_WITH(BLEND))
            SC_TRY(
                SC_PUSH(list->blended, (sc_sort_entry){~key_of(depths.low + depths.high), slot}));
        else /* by the far side, which puts floors and walls after what stands on them */
            SC_TRY(SC_PUSH(list->entries, (sc_sort_entry){key_of(depths.high) >> 16, slot}));
        sc_box *lit = &receivers[features & SC_WITH(SPRITE) ? SC_SPRITE_GRID : SC_VIEW_GRID];
        if (features & SC_WITH(LIT))
            *lit = sc_box_union(*lit, object->bounds);
    }
    SC_TRY(sort(list, list->entries.items, list->entries.count));
    SC_TRY(gather_batches(list, batches));
    SC_TRY(sort(list, list->blended.items, list->blended.count));
    SC_TRY(add_draws(list, batches, list->entries.items, list->entries.count, lens));
    return add_draws(list, batches, list->blended.items, list->blended.count, lens);
}

sconce_result sc_list_casters(sc_draw_list *list, const sc_batches *batches, const uint32_t *slots,
                              size_t count) {
    SC_TRY(SC_RESIZE(list->entries, count));
    for (size_t i = 0; i < count; i++)
        list->entries.items[i] = (sc_sort_entry){batches->of_object.items[slots[i]], slots[i]};
    SC_TRY(sort(list, list->entries.items, count));
    return add_draws(list, batches, list->entries.items, count, NULL);
}

void sc_draw_list_free(sc_draw_list *list) {
    free(list->draws.items);
    free(list->instances.items);
    free(list->entries.items);
    free(list->blended.items);
    free(list->spare.items);
    free(list->ranks.items);
    free(list->look_ranks.items);
}
