#include "render/shadows/storage.h"

#include "render/shadows/sizing.h"

/* Frames before an oversized atlas shrinks. */
enum { PATIENCE = 240 };

void sc_start_storage_frame(sc_shadow_storage *storage, sc_shadow_layout *layout, uint64_t frame) {
    if (storage->frame == frame)
        return;
    storage->frame = frame;
    storage->oversized_frames += storage->oversized_frames < PATIENCE;
    storage->refused_texels = 0;
    sc_unpin_maps(&storage->placement, layout);
}

uint64_t sc_storage_budget(const sc_shadow_storage *storage, uint64_t limit) {
    const sc_shadow_atlas *atlas = &storage->atlas;
    const uint64_t others = atlas->memory->live_bytes - sc_atlas_bytes(atlas);
    /* 1 GiB is the smallest maxMemoryAllocationSize that Vulkan allows. */
    return SC_MIN(sc_saturating_sub(limit, others), UINT64_C(1) << 30) / atlas->texel_bytes;
}

static uint64_t room_under(const sc_shadow_storage *storage, uint64_t limit) {
    const sc_shadow_memory *memory = storage->atlas.memory;
    return sc_saturating_sub(limit, memory->live_bytes + memory->retired_bytes) /
           storage->atlas.texel_bytes;
}

/* What the maps need, by their latest fits. */
typedef struct demand {
    uint64_t full, minimum; /* texels of all maps, at their full and at the lowest resolution */
    uint64_t in_view, in_view_minimum; /* the same for the maps in view */
    uint32_t largest_cell;
    bool has_directional;
} demand;

static demand demand_of(const sc_shadow_layout *layout) {
    demand sum = {0};
    SC_FOR_EACH (const sc_shadow_map, map, layout->maps) {
        const uint64_t texels = sc_map_texels(map, map->full_resolution);
        sum.full += texels;
        sum.in_view += map->is_in_view ? texels : 0;
        const uint64_t minimum = sc_map_texels(map, SC_MIN_SHADOW_RESOLUTION);
        sum.minimum += minimum;
        sum.in_view_minimum += map->is_in_view ? minimum : 0;
        if (texels > 0)
            sum.largest_cell = SC_MAX(sum.largest_cell, sc_cell_size(map, map->full_resolution));
        sum.has_directional |= map->is_directional;
    }
    return sum;
}

static bool is_adjustable(const sc_shadow_map *map, bool is_late) {
    return !map->is_pinned && (map->is_in_view || !is_late);
}

static uint64_t adjustable_texels(const sc_shadow_layout *layout, bool is_late) {
    uint64_t texels = 0;
    SC_FOR_EACH (const sc_shadow_map, map, layout->maps) {
        texels += is_adjustable(map, is_late) ? sc_map_texels(map, map->resolution) : 0;
    }
    return texels;
}

/* Halves the highest resolutions, last map first, until the maps take at most `allowed` texels.
 * Returns whether any changed. */
static bool lower_to(const sc_shadow_storage *storage, sc_shadow_layout *layout, bool is_late,
                     uint64_t allowed) {
    uint64_t texels = adjustable_texels(layout, is_late);
    bool has_changed = false;
    for (uint32_t high = SCONCE_MAX_SHADOW_RESOLUTION; high > SC_MIN_SHADOW_RESOLUTION; high /= 2) {
        for (size_t i = layout->maps.count; i-- > 0;) {
            sc_shadow_map *map = &layout->maps.items[i];
            if (!is_adjustable(map, is_late) || map->resolution != high || !map->used_cells ||
                (texels <= allowed && sc_cell_size(map, high) <= storage->atlas.size.side))
                continue;
            map->resolution /= 2;
            texels -= sc_map_texels(map, high) - sc_map_texels(map, high / 2);
            has_changed = true;
        }
    }
    return has_changed;
}

bool sc_lower_resolutions(sc_shadow_storage *storage, sc_shadow_layout *layout, bool is_late) {
    return lower_to(storage, layout, is_late, adjustable_texels(layout, is_late) * 7 / 8);
}

/* The atlas area that unpinned maps may take. A view that is new in this frame may still come with
 * cascades, so a little of the budget stays free, inside the atlas or outside. */
static uint64_t allowed_texels(const sc_shadow_storage *storage, const demand *needed,
                               uint64_t limit) {
    const uint64_t inside = sc_atlas_texels(storage->atlas.size) - storage->placement.pinned_texels;
    const uint64_t outside = room_under(storage, limit);
    const uint64_t spare = SC_MIN(sc_storage_budget(storage, limit) / 16, (inside + outside) / 2);
    return needed->has_directional && outside < spare ? sc_saturating_sub(inside, spare) : inside;
}

static sc_atlas_size wanted_size(const sc_shadow_storage *storage, const sc_shadow_layout *layout,
                                 const demand *needed, uint64_t room) {
    if (layout->maps.count == 0)
        return (sc_atlas_size){0};
    /* Growth with the same lights and views comes from motion, and is likely to go on. */
    const uint64_t held = sc_atlas_texels(storage->atlas.size);
    uint64_t texels = SC_MAX(needed->full, 1);
    if (storage->atlas_keys == layout->keys && texels > held) {
        const uint64_t ample = SC_MIN(held + held / 2, sc_atlas_texels(layout->largest));
        if (sc_atlas_texels(sc_atlas_holding(ample, layout->largest.side)) <= room)
            texels = SC_MAX(texels, ample);
    }
    const sc_atlas_size size = sc_atlas_holding(texels, layout->largest.side);
    return sc_atlas_within(size,
                           storage->refused_texels ? storage->refused_texels / 2 : UINT64_MAX);
}

static sc_atlas_size size_for_frame(sc_shadow_storage *storage, const sc_shadow_layout *layout,
                                    const demand *needed, uint64_t limit) {
    const sc_atlas_size current = storage->atlas.size;
    const uint64_t held = sc_atlas_texels(current), room = room_under(storage, limit);
    sc_sizing_params params = {
        .current = current,
        .wanted = wanted_size(storage, layout, needed, room),
        .minimum = needed->minimum,
        .budget = sc_storage_budget(storage, limit),
        .room = room,
    };
    const uint64_t wanted = sc_atlas_texels(params.wanted);
    params.is_sufficient = (needed->full <= held && needed->largest_cell <= current.side &&
                            (held > 0 || wanted == 0)) ||
                           (wanted <= held && params.wanted.side <= current.side);
    if (2 * wanted > held)
        storage->oversized_frames = 0;
    /* An atlas that leaves no room for a successor waits, in case its maps are needed again. */
    params.should_shrink = (storage->oversized_frames >= PATIENCE ||
                            (storage->is_trim_requested && room >= held / 4)) &&
                           needed->full <= wanted;
    storage->is_trim_requested = false;
    /* The limit was lowered below the atlas, so it is exceeded until that is destroyed. */
    if (held > params.budget)
        params.room =
            SC_MAX(room_under(storage, SC_MAX(storage->atlas_limit, limit)),
                   sc_atlas_texels(sc_atlas_holding(needed->minimum, SC_MIN_SHADOW_RESOLUTION)));
    return sc_next_atlas_size(&params);
}

/* Earlier views keep the current atlas, and more views may follow, so a new atlas takes at most
 * half of the room. It has to hold the shared maps again. */
static sc_atlas_size size_for_late_view(const sc_shadow_storage *storage,
                                        const sc_shadow_layout *layout, const demand *needed,
                                        uint64_t limit) {
    const uint64_t missing = adjustable_texels(layout, true);
    const uint64_t allowed = allowed_texels(storage, needed, limit);
    if (missing <= allowed)
        return storage->atlas.size;
    const uint64_t room = room_under(storage, limit) / 2;
    const sc_atlas_size size = sc_atlas_within(wanted_size(storage, layout, needed, room), room);
    const bool is_better =
        (double)sc_atlas_texels(size) / (double)needed->in_view > (double)allowed / (double)missing;
    return is_better && sc_atlas_texels(size) >= needed->in_view_minimum ? size
                                                                         : storage->atlas.size;
}

static sconce_result replace_atlas(sc_shadow_storage *storage, sc_shadow_layout *layout,
                                   const sc_storage_params *params, sc_atlas_size size) {
    SC_TRY(sc_reserve_placement(&storage->placement, size));
    SC_TRY(sc_resize_shadow_atlas(&storage->atlas, params->frames, size));
    sc_reset_placement(&storage->placement, layout, size);
    storage->atlas_limit = params->limit;
    storage->atlas_keys = layout->keys;
    storage->oversized_frames = 0;
    return SCONCE_OK;
}

sconce_result sc_provide_storage(sc_shadow_storage *storage, sc_shadow_layout *layout,
                                 const sc_storage_params *params, bool is_late) {
    const sc_shadow_atlas *atlas = &storage->atlas;
    const demand needed = demand_of(layout);
    const uint64_t held = sc_atlas_texels(atlas->size);
    for (uint64_t refused = UINT64_MAX;;) {
        const sc_atlas_size size =
            sc_atlas_within(is_late ? size_for_late_view(storage, layout, &needed, params->limit)
                                    : size_for_frame(storage, layout, &needed, params->limit),
                            refused > held ? SC_MAX(refused / 2, held) : refused / 2);
        if (atlas->image && size.side == atlas->size.side && size.layers == atlas->size.layers)
            break;
        if (sc_atlas_texels(size) >= refused)
            return SCONCE_ERROR_MEMORY;
        const uint64_t refusals = params->frames->gpu->refusal.serial;
        const sconce_result result = replace_atlas(storage, layout, params, size);
        if (result == SCONCE_OK)
            break;
        if (size.layers == 0 || params->frames->gpu->refusal.serial == refusals)
            return result;
        refused = sc_atlas_texels(size);
        storage->refused_texels = refused;
        storage->oversized_frames = 0;
    }
    /* With nothing pinned, the maps may go back to their full resolutions. */
    SC_FOR_EACH (sc_shadow_map, map, layout->maps) {
        if (storage->placement.pinned_texels == 0)
            map->resolution = map->full_resolution;
    }
    const uint64_t allowed = allowed_texels(storage, &needed, params->limit);
    lower_to(storage, layout, is_late, allowed);
    storage->is_cramped = adjustable_texels(layout, is_late) > allowed;
    return SCONCE_OK;
}

void sc_release_storage(sc_shadow_storage *storage, sc_shadow_layout *layout, sc_frames *frames) {
    sc_retire_shadow_atlas(&storage->atlas, frames);
    sc_reset_placement(&storage->placement, layout, storage->atlas.size);
}
