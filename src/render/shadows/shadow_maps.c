#include "render/shadows/shadow_maps.h"

#include "base/containers/hash.h"
#include "base/containers/text.h"
#include "render/shadows/receivers.h"

sconce_result sc_shadow_maps_init(sc_shadow_maps *shadows, const sc_gpu *gpu,
                                  sc_shadow_memory *memory) {
    *shadows = (sc_shadow_maps){0};
    return sc_shadow_atlas_init(&shadows->storage.atlas, gpu, memory);
}

void sc_invalidate_shadow_maps(sc_shadow_maps *shadows) {
    SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
        sc_evict_map(map);
    }
}

static sc_shadow_view *find_view(sc_shadow_maps *shadows, uint64_t id) {
    SC_FOR_EACH (sc_shadow_view, view, shadows->views) {
        if (view->id == id)
            return view;
    }
    return NULL;
}

static sconce_result note_view(sc_shadow_maps *shadows, const sc_shadow_params *params) {
    const sc_shadow_view view = {.id = params->view, .has_cascades = params->has_cascades};
    sc_shadow_view *known = find_view(shadows, view.id);
    if (!known)
        return SC_PUSH(shadows->views, view);
    *known = view;
    return SCONCE_OK;
}

void sc_release_shadow_view(sc_shadow_maps *shadows, uint64_t id) {
    sc_shadow_view *view = find_view(shadows, id);
    if (!view)
        return;
    *view = shadows->views.items[--shadows->views.count];
    shadows->storage.is_trim_requested = true;
}

static size_t count_lights(const sc_shadow_params *params) {
    return params->is_disabled ? 0 : params->plan->shadowed.count;
}

static void warn_of_lost_shadows(sc_shadow_maps *shadows, const sc_shadow_params *params) {
    enum { MAX_NAMED = 24 };
    const size_t first = shadows->layout.lights, count = count_lights(params) - first;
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
               (unsigned long long)(params->limit >> 10),
               names.result == SCONCE_OK ? names.chars.items + 1 : " (out of memory)");
        sc_text_free(&names);
    }
    shadows->warned_of = lost;
}

/* Views share a light's cube map, so it may leave out what a frustum cannot see only if there is
 * one view, and no change of layer mask can move that view's fitted planes. */
static bool has_one_frustum(const sc_shadow_maps *shadows, const sc_shadow_params *params) {
    return shadows->views.count == 1 && !sc_uses_several_layers(params->scene);
}

static void find_objects_below_ground(sc_shadow_maps *shadows, const sc_shadow_params *params) {
    const sc_caster_set *set = &params->casters->sets[SCONCE_STATIC];
    for (size_t i = 0; i < SC_MAX_GROUND_PLANES; i++) {
        shadows->below_ground[i] = sc_empty_box();
        if (i < set->ground_plane_count && count_lights(params) > 0)
            shadows->below_ground[i] = sc_bounds_below_ground(
                params->scene, &set->ground_planes[i],
                has_one_frustum(shadows, params) ? params->frustum : NULL, &shadows->visited_nodes);
    }
}

/* A device with few sub-pixel bits rasterizes a huge floor imprecisely, which gives the floor
 * shadow acne. There a ground plane is drawn only if a penetrating part of an object is visible. */
static void select_drawn_ground_planes(sc_shadow_maps *shadows, const sc_gpu *gpu,
                                       const sc_shadow_params *params) {
    const sc_caster_set *set = &params->casters->sets[SCONCE_STATIC];
    const bool may_leave_out =
        gpu->properties.limits.subPixelPrecisionBits < 8 && has_one_frustum(shadows, params);
    shadows->drawn_ground_planes = 0;
    for (size_t i = 0; i < set->ground_plane_count; i++) {
        const sc_ground_plane *ground = &set->ground_planes[i];
        if (!sc_box_is_empty(ground->penetrating) &&
            !(may_leave_out &&
              sc_ground_plane_occludes(ground, ground->penetrating, params->frustum)))
            shadows->drawn_ground_planes |= 1U << i;
    }
}

static sc_shadow_budget_params budget_under(const sc_shadow_maps *shadows, const sc_gpu *gpu,
                                            const sc_shadow_params *params, uint64_t limit) {
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    return (sc_shadow_budget_params){
        .scene = params->scene,
        .plan = params->plan,
        .lights = count_lights(params),
        .caster_sets = params->casters->set_count,
        .views = shadows->views.items,
        .view_count = shadows->views.count,
        .texels = sc_storage_budget(&shadows->storage, limit),
        .max_side = SC_MIN(limits->maxImageDimension2D,
                           SC_MIN(limits->maxFramebufferWidth, limits->maxFramebufferHeight)),
    };
}

static sconce_result list_maps(sc_shadow_maps *shadows, const sc_gpu *gpu,
                               const sc_shadow_params *params) {
    const sc_shadow_budget_params budget = budget_under(shadows, gpu, params, params->limit);
    SC_TRY(sc_lay_out_shadows(&shadows->layout, &budget));
    warn_of_lost_shadows(shadows, params);
    return SCONCE_OK;
}

static uint64_t count_dropped_bytes(const sc_shadow_maps *shadows, const sc_gpu *gpu,
                                    const sc_shadow_params *params) {
    const bool was_refused = shadows->storage.refused_texels > 0;
    if (params->limit == params->requested_limit && !was_refused)
        return 0;
    const sc_shadow_budget_params budget =
        budget_under(shadows, gpu, params, params->requested_limit);
    uint64_t texels = sc_texels_under_budget(&shadows->layout, &budget);
    SC_FOR_EACH (const sc_shadow_map, map, shadows->layout.maps) {
        texels -= SC_MIN(texels,
                         sc_map_texels(map, was_refused ? map->resolution : map->full_resolution));
    }
    return texels * shadows->storage.atlas.texel_bytes;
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

static sc_caster_query query_of(sc_shadow_maps *shadows, const sc_shadow_params *params,
                                const sc_shadow_map *map) {
    const sc_light *light = sc_shadowed_light(params->scene, params->plan, map->light);
    return (sc_caster_query){
        .scene = params->scene,
        .batches = params->batches,
        .casters = params->casters,
        .set = &params->casters->sets[map->caster_set],
        .volume = sc_shadow_volume(params->casters, light),
        .is_directional = map->is_directional,
        .below_ground = map->caster_set == SCONCE_DYNAMIC ? shadows->below_ground : NULL,
        .drawn_ground_planes = map->caster_set == SCONCE_STATIC ? shadows->drawn_ground_planes : 0,
        .visits = &shadows->visited_nodes,
    };
}

static bool affects_view(const sc_shadow_params *params, const sc_shadow_map *map) {
    if (sc_box_is_empty(params->receivers))
        return false;
    if (map->is_directional)
        return map->view == (params->has_cascades ? params->view : 0);
    const sc_light *light = sc_shadowed_light(params->scene, params->plan, map->light);
    const sc_box bounds = sc_box_grown((sc_box){.low = light->position, .high = light->position},
                                       sc_shadow_volume(params->casters, light).radius);
    return sc_frustum_touches(&params->frustum->planes, &bounds);
}

/* Notes what the view needs of a map. */
static void observe_view(sc_shadow_maps *shadows, const sc_shadow_params *params,
                         sc_shadow_map *map) {
    map->is_in_view = affects_view(params, map);
    if (!map->is_in_view)
        return;
    const sc_caster_query query = query_of(shadows, params, map);
    if (map->view) {
        map->receivers = sc_find_receiver_depths(&query, params->frustum, params->receivers,
                                                 params->dynamic_objects, params->own_geometry);
    } else if (!map->is_directional) {
        const sc_box receivers =
            sc_is_static_map(&query)
                ? sc_box_union(params->casters->static_bounds, params->own_geometry)
                : params->receivers;
        sc_update_focus(&map->focus, params->frame, &query, params->frustum, receivers);
    }
}

static sconce_result fit_map(sc_shadow_maps *shadows, const sc_shadow_params *params,
                             sc_shadow_map *map) {
    const sc_light *light = sc_shadowed_light(params->scene, params->plan, map->light);
    const sc_caster_query query = query_of(shadows, params, map);
    sc_fit_params fitting = {
        .volume = query.volume,
        .softness = light->desc.shadow_softness,
        .bias = light->desc.shadow_bias,
        .block.size = sc_block_size(map, map->resolution),
        .has_float_depth = shadows->storage.atlas.texel_bytes == 4,
        .focus = map->focus.region,
        .frustum = map->view ? params->frustum : NULL,
        .receivers = map->receivers,
    };
    const float settings[] = {fitting.softness, fitting.bias, (float)map->resolution};
    uint64_t inputs = sc_hash(hash_query(&query), settings, sizeof settings);
    inputs = sc_hash(inputs, &fitting.focus, sizeof fitting.focus);
    if (map->view) {
        inputs = sc_hash(inputs, &params->frustum->world_to_clip, sizeof(mat4s));
        inputs = sc_hash(inputs, &fitting.receivers, sizeof fitting.receivers);
    }
    if (inputs == map->inputs)
        return SCONCE_OK;

    SC_TRY(sc_gather_casters(&query, &shadows->fitted, &fitting));
    if (map->is_pinned) /* earlier views keep the old cells */
        sc_evict_map(map);
    if (map->is_directional)
        sc_fit_cascades(&fitting, &map->fit);
    else
        sc_fit_cube(&fitting, &map->fit);
    sc_find_used_cells(map);
    map->inputs = inputs;
    map->is_drawn = false;
    return SCONCE_OK;
}

static sconce_result fit_maps(sc_shadow_maps *shadows, const sc_shadow_params *params) {
    SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
        if (map->is_in_view)
            SC_TRY(fit_map(shadows, params, map));
    }
    return SCONCE_OK;
}

/* The fits say how much room the maps need, and the room that there is may change the fits. */
static sconce_result fit_and_place_maps(sc_shadow_maps *shadows, sc_frames *frames,
                                        const sc_shadow_params *params, bool is_late,
                                        bool *is_placed) {
    sc_shadow_storage *storage = &shadows->storage;
    const sc_storage_params wanted = {.frames = frames, .limit = params->limit};
    SC_TRY(fit_maps(shadows, params));
    SC_TRY(sc_provide_storage(storage, &shadows->layout, &wanted, is_late));
    do {
        SC_TRY(fit_maps(shadows, params));
        *is_placed = sc_place_maps(&storage->placement, &shadows->layout, is_late);
    } while (!*is_placed && sc_lower_resolutions(storage, &shadows->layout, is_late));
    return SCONCE_OK;
}

/* Where the frame's earlier views have left too little room for this view's cascades, it uses the
 * directional lights' shared maps for one frame. */
static sconce_result find_room(sc_shadow_maps *shadows, sc_frames *frames,
                               const sc_shadow_params *params, bool is_new_view) {
    const bool is_late = shadows->storage.placement.pinned_texels > 0;
    bool is_placed;
    SC_TRY(fit_and_place_maps(shadows, frames, params, is_late, &is_placed));
    if (is_late && (!is_placed || (is_new_view && shadows->storage.is_cramped))) {
        SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
            if (map->is_directional)
                map->is_in_view = !map->view && !sc_box_is_empty(params->receivers);
        }
        SC_TRY(fit_and_place_maps(shadows, frames, params, is_late, &is_placed));
    }
    if (!is_placed && !shadows->has_warned_of_room)
        sc_log(params->log, SCONCE_LOG_WARNING,
               "there is no room for every shadow map, so some lights shine without shadows until "
               "memory is freed");
    shadows->has_warned_of_room = !is_placed || (is_late && shadows->has_warned_of_room);
    return SCONCE_OK;
}

static sconce_result draw_map(sc_shadow_maps *shadows, const sc_shadow_params *params,
                              sc_shadow_map *map, sc_draw_list *list) {
    const sc_caster_query query = query_of(shadows, params, map);
    const uint64_t query_hash = hash_query(&query);
    const sc_fit fit = sc_placed_fit(map);
    for (int i = 0; i < SC_MAX_TILES; i++) {
        if (fit.tiles[i].square.size == 0)
            map->drawn[i] = (sc_drawn_tile){0};
        else
            SC_TRY(refresh_tile(shadows, &query, query_hash, &fit.tiles[i], &map->drawn[i], list));
    }
    memcpy(map->rows, fit.rows, sizeof fit.rows);
    map->is_drawn = true;
    return SCONCE_OK;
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
        for (int i = 0; i < SC_MAX_TILES; i++)
            if (map->drawn[i].update != shadows->updates && overlaps(region, map->drawn[i].square))
                return true;
    }
    return false;
}

static int by_layer(const void *a, const void *b) {
    return SC_ORDER(((const sc_tile_draws *)a)->tile.square.layer,
                    ((const sc_tile_draws *)b)->tile.square.layer);
}

/* Makes one render pass per atlas layer. Pinned cells may have outlived their maps, so where there
 * are any, every pass loads. */
static sconce_result group_into_passes(sc_shadow_maps *shadows, bool has_pinned_cells) {
    SC_SORT(shadows->tiles, by_layer);
    const sc_tile_draws *tiles = shadows->tiles.items;
    for (size_t next = 0; next < shadows->tiles.count;) {
        const sc_square first = tiles[next].tile.square;
        sc_shadow_pass pass = {.region = {.layer = first.layer, .area = sc_area_of(first)},
                               .first_tile = next};
        for (; next < shadows->tiles.count && tiles[next].tile.square.layer == first.layer; next++)
            pass.region.area = area_union(pass.region.area, sc_area_of(tiles[next].tile.square));
        pass.tile_count = next - pass.first_tile;
        pass.region.keeps_content = has_pinned_cells || has_cached_tile(shadows, &pass.region);
        SC_TRY(SC_PUSH(shadows->passes, pass));
    }
    return SCONCE_OK;
}

sconce_result sc_update_shadow_maps(sc_shadow_maps *shadows, sc_frames *frames,
                                    const sc_shadow_params *params, sc_draw_list *list) {
    shadows->tiles.count = shadows->passes.count = shadows->rows.count = 0;
    SC_TRY(SC_RESIZE(shadows->rows,
                     params->plan->shadowed.count * SC_MAPS_PER_LIGHT * SC_ROWS_PER_SHADOW_MAP));
    const bool is_new_view = !find_view(shadows, params->view);
    if (params->is_disabled) {
        sc_release_shadow_view(shadows, params->view);
        if (shadows->views.count > 0 && shadows->storage.atlas.image)
            return SCONCE_OK;
    } else {
        SC_TRY(note_view(shadows, params));
    }
    shadows->updates++;
    sc_start_storage_frame(&shadows->storage, &shadows->layout, params->frame);
    shadows->storage.is_trim_requested |= params->is_disabled;
    find_objects_below_ground(shadows, params);
    select_drawn_ground_planes(shadows, frames->gpu, params);
    SC_TRY(list_maps(shadows, frames->gpu, params));
    SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
        observe_view(shadows, params, map);
    }
    SC_TRY(find_room(shadows, frames, params, is_new_view));
    shadows->dropped_bytes = count_dropped_bytes(shadows, frames->gpu, params);

    sc_placement *placement = &shadows->storage.placement;
    const bool has_pinned_cells = placement->pinned_texels > 0;
    SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
        if (!map->is_in_view || !sc_is_placed(map))
            continue;
        if (!map->is_drawn)
            SC_TRY(draw_map(shadows, params, map, list));
        sc_pin_map(placement, map);
        const size_t row =
            ((size_t)map->light * SC_MAPS_PER_LIGHT + map->caster_set) * SC_ROWS_PER_SHADOW_MAP;
        memcpy(shadows->rows.items + row, map->rows, sizeof map->rows);
    }
    return group_into_passes(shadows, has_pinned_cells);
}

void sc_shadow_maps_free(sc_shadow_maps *shadows, sc_frames *frames) {
    sc_shadow_atlas_free(&shadows->storage.atlas, frames);
    sc_placement_free(&shadows->storage.placement);
    free(shadows->views.items);
    sc_shadow_layout_free(&shadows->layout);
    free(shadows->tiles.items);
    free(shadows->passes.items);
    free(shadows->rows.items);
    free(shadows->fitted.items);
    free(shadows->slots.items);
}
