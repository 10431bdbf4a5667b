#include "render/shadows/shadow_maps.h"

#include "base/containers/hash.h"
#include "base/containers/text.h"
#include "render/shadows/receivers.h"

sconce_result sc_shadow_maps_init(sc_shadow_maps *shadows, const sc_gpu *gpu) {
    *shadows = (sc_shadow_maps){0};
    return sc_shadow_atlas_init(&shadows->atlas, gpu);
}

void sc_invalidate_shadow_maps(sc_shadow_maps *shadows) {
    shadows->layout.maps.count = 0;
}

static void warn_of_lost_shadows(sc_shadow_maps *shadows, const sc_shadow_params *params) {
    enum { MAX_NAMED = 24 };
    const size_t first = shadows->layout.lights, count = params->plan->shadowed.count - first;
    const uint64_t lost =
        count ? sc_hash(1, params->plan->shadowed.items + first, count * sizeof(uint32_t)) : 0;
    if (lost && lost != shadows->warned_of) {
        sc_text names = {0};
        for (size_t i = 0; i < count && i < MAX_NAMED; i++) {
            const sc_light *light = sc_shadowed_light(params->scene, params->plan, first + i);
            if (light->desc.name)
                sc_text_print(&names, ", \"%.60s\"", light->desc.name);
            else
                sc_text_print(&names, ", light %u", sc_slot_of(light->item.id) + 1);
        }
        if (count > MAX_NAMED)
            sc_text_print(&names, " and the %zu after them", count - MAX_NAMED);
        sc_log(params->log, SCONCE_LOG_WARNING,
               "the shadow memory of %llu KiB is used up, so these lights shine without shadows:%s",
               (unsigned long long)(params->options->shadow_memory >> 10),
               names.result == SCONCE_OK ? names.chars.items + 1 : " (out of memory)");
        sc_text_free(&names);
    }
    shadows->warned_of = lost;
}

/* Views share a light's cube map, so with several views no object counts as hidden. Returns whether
 * the bounds changed. */
static bool find_objects_below_ground(sc_shadow_maps *shadows, const sc_shadow_params *params) {
    const sc_caster_set *set = &params->casters->sets[SCONCE_STATIC];
    bool has_changed = false;
    for (size_t i = 0; i < SC_MAX_GROUND_PLANES; i++) {
        sc_box found = sc_empty_box();
        if (i < set->ground_plane_count && params->plan->shadowed.count > 0)
            found = sc_bounds_below_ground(params->scene, &set->ground_planes[i],
                                           shadows->views > 1 ? NULL : params->frustum,
                                           &shadows->visited_nodes);
        has_changed |= !glms_vec3_eqv(found.low, shadows->below_ground[i].low) ||
                       !glms_vec3_eqv(found.high, shadows->below_ground[i].high);
        shadows->below_ground[i] = found;
    }
    return has_changed;
}

/* A device with few sub-pixel bits rasterizes a huge floor imprecisely, which gives the floor
 * shadow acne. There a ground plane is drawn only if a penetrating part of an object is visible.
 * Returns whether the selection changed. */
static bool select_drawn_ground_planes(sc_shadow_maps *shadows, const sc_gpu *gpu,
                                       const sc_shadow_params *params) {
    const sc_caster_set *set = &params->casters->sets[SCONCE_STATIC];
    const bool may_leave_out =
        gpu->properties.limits.subPixelPrecisionBits < 8 && shadows->views == 1;
    const unsigned before = shadows->drawn_ground_planes;
    shadows->drawn_ground_planes = 0;
    for (size_t i = 0; i < set->ground_plane_count; i++) {
        const sc_ground_plane *ground = &set->ground_planes[i];
        if (!sc_box_is_empty(ground->penetrating) &&
            !(may_leave_out &&
              sc_ground_plane_occludes(ground, ground->penetrating, params->frustum)))
            shadows->drawn_ground_planes |= 1U << i;
    }
    return shadows->drawn_ground_planes != before;
}

static sconce_result allocate_atlas(sc_shadow_maps *shadows, sc_frames *frames,
                                    const sc_shadow_params *params) {
    sc_shadow_atlas *atlas = &shadows->atlas;
    sc_shadow_layout *layout = &shadows->layout;
    const VkPhysicalDeviceLimits *limits = &frames->gpu->properties.limits;
    const bool is_new_view = shadows->view_numbers[params->view] == 0;
    if (is_new_view)
        shadows->view_numbers[params->view] = ++shadows->views;
    const bool below_ground_changed = find_objects_below_ground(shadows, params);
    const bool ground_planes_changed = select_drawn_ground_planes(shadows, frames->gpu, params);
    const sc_shadow_budget_params budget = {
        .scene = params->scene,
        .plan = params->plan,
        .caster_sets = params->casters->set_count,
        .views = shadows->views,
        /* The smallest maxMemoryAllocationSize that Vulkan allows. */
        .bytes = SC_MIN(params->options->shadow_memory, UINT64_C(1) << 30),
        .max_side = SC_MIN(limits->maxImageDimension2D,
                           SC_MIN(limits->maxFramebufferWidth, limits->maxFramebufferHeight)),
    };
    const size_t map_count = layout->maps.count;
    SC_TRY(sc_lay_out_shadows(layout, atlas, &budget));
    warn_of_lost_shadows(shadows, params);

    /* An oversized atlas is kept, so that toggling a light costs nothing. But a new view that moves
     * or refits blocks needs a new atlas, because the frame's earlier views still sample the old
     * blocks. */
    const bool is_large_enough =
        layout->lights == 0 ? params->options->shadows
                            : atlas->side == layout->side && atlas->layers >= layout->layers;
    const bool is_exact = atlas->side == layout->side && atlas->layers == layout->layers;
    const bool is_within_budget = sc_atlas_bytes(atlas, atlas->side, atlas->layers) <= budget.bytes;
    const bool blocks_moved = is_new_view && (layout->maps.count != map_count ||
                                              below_ground_changed || ground_planes_changed);
    if (atlas->side && (is_exact || (is_large_enough && is_within_budget)) && !blocks_moved)
        return SCONCE_OK;
    sc_invalidate_shadow_maps(shadows);
    SC_TRY(sc_resize_shadow_atlas(atlas, frames, layout->side, layout->layers));
    return sc_lay_out_shadows(layout, atlas, &budget);
}

/* Lists the tile's draws unless its cached contents are valid. `inputs` hashes the caster query. */
static sconce_result refresh_tile(sc_shadow_maps *shadows, const sc_caster_query *query,
                                  uint64_t inputs, const sc_tile *tile, sc_drawn_tile *drawn,
                                  sc_draw_list *list) {
    uint64_t tile_hash = sc_hash(0, &tile->world_to_clip, sizeof tile->world_to_clip);
    tile_hash = sc_hash(tile_hash, &tile->square, sizeof tile->square);
    if (drawn->inputs == inputs + tile_hash)
        return SCONCE_OK;
    uint64_t content;
    SC_TRY(sc_list_tile_casters(query, tile, &shadows->slots, &content));
    drawn->inputs = inputs + tile_hash;
    if (drawn->content == content + tile_hash)
        return SCONCE_OK;
    drawn->content = content + tile_hash;
    drawn->square = tile->square;
    drawn->update = shadows->updates;
    sc_tile_draws listed = {.tile = *tile};
    SC_TRY(sc_list_caster_draws(list, query->scene, query->batches, &shadows->slots,
                                &tile->world_to_clip, &listed.draws));
    shadows->tiles_drawn++;
    shadows->objects_drawn += shadows->slots.count;
    return SC_PUSH(shadows->tiles, listed);
}

static uint64_t hash_query(const sc_caster_query *query) {
    const uint64_t inputs[] = {query->set->flag, query->set->version, query->is_directional,
                               query->drawn_ground_planes};
    const uint64_t hash =
        sc_hash(sc_hash(0, inputs, sizeof inputs), &query->volume, sizeof query->volume);
    return query->below_ground
               ? sc_hash(hash, query->below_ground, SC_MAX_GROUND_PLANES * sizeof(sc_box))
               : hash;
}

static sconce_result refresh_map(sc_shadow_maps *shadows, const sc_shadow_params *params,
                                 uint64_t frame, sc_shadow_map *map, sc_draw_list *list) {
    const sc_light *light = sc_shadowed_light(params->scene, params->plan, map->light);
    const sc_caster_query query = {
        .scene = params->scene,
        .batches = params->batches,
        .casters = params->casters,
        .set = &params->casters->sets[map->caster_set],
        .volume = sc_shadow_volume(params->casters, light),
        .is_directional = light->desc.type == SCONCE_LIGHT_DIRECTIONAL,
        .below_ground = map->caster_set == SCONCE_DYNAMIC ? shadows->below_ground : NULL,
        .drawn_ground_planes = map->caster_set == SCONCE_STATIC ? shadows->drawn_ground_planes : 0,
        .visits = &shadows->visited_nodes,
    };
    sc_fit_params fitting = {
        .volume = query.volume,
        .softness = light->desc.shadow_softness,
        .bias = light->desc.shadow_bias,
        .block = map->block,
        .has_float_depth = shadows->atlas.texel_bytes == 4,
        .frustum = params->frustum,
    };
    const float filter[] = {fitting.softness, fitting.bias};
    const uint64_t query_hash = hash_query(&query);
    uint64_t inputs = sc_hash(query_hash, filter, sizeof filter);
    if (query.is_directional) {
        fitting.receivers = sc_find_receiver_depths(&query, params->frustum, params->receivers,
                                                    params->dynamic_objects, params->own_geometry);
        inputs = sc_hash(inputs, &params->frustum->world_to_clip, sizeof(mat4s));
        inputs = sc_hash(inputs, &fitting.receivers, sizeof fitting.receivers);
    } else {
        const sc_box receivers =
            sc_is_static_map(&query)
                ? sc_box_union(params->casters->static_bounds, params->own_geometry)
                : params->receivers;
        sc_update_focus(&map->focus, frame, &query, params->frustum, receivers);
        fitting.focus = map->focus.region;
        inputs = sc_hash(inputs, &fitting.focus, sizeof fitting.focus);
    }
    if (inputs == map->inputs)
        return SCONCE_OK;

    sc_fit fit;
    SC_TRY(sc_gather_casters(&query, &shadows->fitted, &fitting));
    if (query.is_directional)
        sc_fit_cascades(&fitting, &fit);
    else
        sc_fit_cube(&fitting, &fit);
    for (int i = 0; i < SC_MAX_TILES; i++) {
        if (fit.tiles[i].square.size == 0)
            map->drawn[i] = (sc_drawn_tile){0};
        else
            SC_TRY(refresh_tile(shadows, &query, query_hash, &fit.tiles[i], &map->drawn[i], list));
    }
    memcpy(map->rows, fit.rows, sizeof fit.rows);
    map->inputs = inputs;
    return SCONCE_OK;
}

static bool affects_view(const sc_shadow_maps *shadows, const sc_shadow_params *params,
                         const sc_shadow_map *map) {
    const sc_light *light = sc_shadowed_light(params->scene, params->plan, map->light);
    if (light->desc.type == SCONCE_LIGHT_DIRECTIONAL)
        return map->view + 1 == shadows->view_numbers[params->view];
    const sc_box bounds = sc_box_grown((sc_box){.low = light->position, .high = light->position},
                                       sc_shadow_volume(params->casters, light).radius);
    return sc_frustum_touches(&params->frustum->planes, &bounds);
}

static VkRect2D area_union(VkRect2D a, VkRect2D b) {
    const VkOffset2D low = {.x = SC_MIN(a.offset.x, b.offset.x),
                            .y = SC_MIN(a.offset.y, b.offset.y)};
    const uint32_t right = SC_MAX(a.offset.x + a.extent.width, b.offset.x + b.extent.width);
    const uint32_t bottom = SC_MAX(a.offset.y + a.extent.height, b.offset.y + b.extent.height);
    return (VkRect2D){.offset = low, .extent = {.width = right - low.x, .height = bottom - low.y}};
}

static bool overlaps(const sc_atlas_region *region, sc_square square) {
    const VkExtent2D own = region->area.extent;
    const VkExtent2D both = area_union(region->area, sc_area_of(square)).extent;
    return square.layer == region->layer && square.size > 0 &&
           both.width < own.width + square.size && both.height < own.height + square.size;
}

static bool has_cached_tile(const sc_shadow_maps *shadows, const sc_atlas_region *region) {
    SC_FOR_EACH (const sc_shadow_map, map, shadows->layout.maps) {
        if (!overlaps(region, map->block))
            continue;
        for (int i = 0; i < SC_MAX_TILES; i++)
            if (map->drawn[i].update != shadows->updates && overlaps(region, map->drawn[i].square))
                return true;
    }
    return false;
}

/* Makes one render pass per atlas layer. The tiles are already in layer order, as the maps are. */
static sconce_result group_into_passes(sc_shadow_maps *shadows) {
    const sc_tile_draws *tiles = shadows->tiles.items;
    for (size_t next = 0; next < shadows->tiles.count;) {
        const sc_square first = tiles[next].tile.square;
        sc_shadow_pass pass = {.region = {.layer = first.layer, .area = sc_area_of(first)},
                               .first_tile = next};
        for (; next < shadows->tiles.count && tiles[next].tile.square.layer == first.layer; next++)
            pass.region.area = area_union(pass.region.area, sc_area_of(tiles[next].tile.square));
        pass.tile_count = next - pass.first_tile;
        pass.region.keeps_content = has_cached_tile(shadows, &pass.region);
        SC_TRY(SC_PUSH(shadows->passes, pass));
    }
    return SCONCE_OK;
}

sconce_result sc_update_shadow_maps(sc_shadow_maps *shadows, sc_frames *frames,
                                    const sc_shadow_params *params, sc_draw_list *list) {
    shadows->tiles.count = shadows->passes.count = shadows->rows.count = 0;
    shadows->updates++;
    SC_TRY(allocate_atlas(shadows, frames, params));
    SC_TRY(SC_RESIZE(shadows->rows,
                     params->plan->shadowed.count * SC_MAPS_PER_LIGHT * SC_ROWS_PER_SHADOW_MAP));
    if (shadows->layout.maps.count == 0 || sc_box_is_empty(params->receivers))
        return SCONCE_OK;

    SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
        if (!affects_view(shadows, params, map))
            continue;
        SC_TRY(refresh_map(shadows, params, frames->number, map, list));
        const size_t row =
            ((size_t)map->light * SC_MAPS_PER_LIGHT + map->caster_set) * SC_ROWS_PER_SHADOW_MAP;
        memcpy(shadows->rows.items + row, map->rows, sizeof map->rows);
    }
    return group_into_passes(shadows);
}

void sc_shadow_maps_free(sc_shadow_maps *shadows, sc_frames *frames) {
    sc_shadow_atlas_free(&shadows->atlas, frames);
    sc_shadow_layout_free(&shadows->layout);
    free(shadows->tiles.items);
    free(shadows->passes.items);
    free(shadows->rows.items);
    free(shadows->fitted.items);
    free(shadows->slots.items);
}
