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

static void warn_of_lost_shadows(sc_shadow_maps *shadows, const sc_shadow_params *request) {
    enum { MOST_NAMED = 24 };
    const size_t first = shadows->layout.lights, count = request->plan->shadowed.count - first;
    const uint64_t lost =
        count ? sc_hash(1, request->plan->shadowed.items + first, count * sizeof(uint32_t)) : 0;
    if (lost && lost != shadows->warned_of) {
        sc_text names = {0};
        for (size_t i = 0; i < count && i < MOST_NAMED; i++) {
            const sc_light *light = sc_shadowed_light(request->scene, request->plan, first + i);
            if (light->desc.name)
                sc_text_print(&names, ", \"%.60s\"", light->desc.name);
            else
                sc_text_print(&names, ", light %u", sc_slot_of(light->item.id) + 1);
        }
        if (count > MOST_NAMED)
            sc_text_print(&names, " and the %zu after them", count - MOST_NAMED);
        sc_log(request->log, SCONCE_LOG_WARNING,
               "the shadow memory of %llu KiB is used up, so these lights shine without shadows:%s",
               (unsigned long long)(request->options->shadow_memory >> 10),
               names.result == SCONCE_OK ? names.chars.items + 1 : " (out of memory)");
        sc_text_free(&names);
    }
    shadows->warned_of = lost;
}

/* The views share a light's cube, so with several of them, no mover counts as hidden. Returns
 * whether any are found that were not before. */
static bool find_sunken_movers(sc_shadow_maps *shadows, const sc_shadow_params *request) {
    const sc_caster_set *set = &request->casters->sets[SCONCE_STATIC];
    bool has_changed = false;
    for (size_t i = 0; i < SC_MAX_GROUND_PLANES; i++) {
        sc_box found = sc_empty_box();
        if (i < set->ground_count && request->plan->shadowed.count > 0)
            found = sc_find_sunken_movers(request->scene, &set->grounds[i],
                                          shadows->views > 1 ? NULL : request->frustum,
                                          &shadows->visited_nodes);
        has_changed |= !glms_vec3_eqv(found.low, shadows->sunken[i].low) ||
                       !glms_vec3_eqv(found.high, shadows->sunken[i].high);
        shadows->sunken[i] = found;
    }
    return has_changed;
}

/* A device that snaps corners coarsely draws a huge floor out of place, and the floor then speckles
 * itself. There it is drawn only if a sunk part shows. Returns whether that has changed. */
static bool find_needed_grounds(sc_shadow_maps *shadows, const sc_gpu *gpu,
                                const sc_shadow_params *request) {
    const sc_caster_set *set = &request->casters->sets[SCONCE_STATIC];
    const bool may_leave_out =
        gpu->properties.limits.subPixelPrecisionBits < 8 && shadows->views == 1;
    const unsigned before = shadows->needed_grounds;
    shadows->needed_grounds = 0;
    for (size_t i = 0; i < set->ground_count; i++) {
        const sc_ground_plane *ground = &set->grounds[i];
        if (!sc_box_is_empty(ground->sunk) &&
            !(may_leave_out && sc_ground_hides(ground, ground->sunk, request->frustum)))
            shadows->needed_grounds |= 1U << i;
    }
    return shadows->needed_grounds != before;
}

static sconce_result make_room(sc_shadow_maps *shadows, sc_frames *frames,
                               const sc_shadow_params *request) {
    sc_shadow_atlas *atlas = &shadows->atlas;
    sc_shadow_layout *layout = &shadows->layout;
    const VkPhysicalDeviceLimits *limits = &frames->gpu->properties.limits;
    const bool is_new_view = shadows->view_numbers[request->view] == 0;
    if (is_new_view)
        shadows->view_numbers[request->view] = ++shadows->views;
    const bool has_new_sunken = find_sunken_movers(shadows, request);
    const bool has_new_grounds = find_needed_grounds(shadows, frames->gpu, request);
    const sc_shadow_budget_params demand = {
        .scene = request->scene,
        .plan = request->plan,
        .caster_sets = request->casters->set_count,
        .views = shadows->views,
        /* No device has to allow a larger allocation. */
        .bytes = SC_MIN(request->options->shadow_memory, UINT64_C(1) << 30),
        .largest_side = SC_MIN(limits->maxImageDimension2D,
                               SC_MIN(limits->maxFramebufferWidth, limits->maxFramebufferHeight)),
    };
    const size_t map_count = layout->maps.count;
    SC_TRY(sc_lay_out_shadows(layout, atlas, &demand));
    warn_of_lost_shadows(shadows, request);

    /* A roomier atlas is kept, so that switching a light off and on costs nothing. But when a new
     * view moves or refits the blocks, the frame's earlier views still read them where they were.
     */
    const bool is_roomy = layout->lights == 0
                              ? request->options->shadows
                              : atlas->side == layout->side && atlas->layers >= layout->layers;
    const bool is_exact = atlas->side == layout->side && atlas->layers == layout->layers;
    const bool is_allowed = sc_atlas_bytes(atlas, atlas->side, atlas->layers) <= demand.bytes;
    const bool blocks_moved =
        is_new_view && (layout->maps.count != map_count || has_new_sunken || has_new_grounds);
    if (atlas->side && (is_exact || (is_roomy && is_allowed)) && !blocks_moved)
        return SCONCE_OK;
    sc_invalidate_shadow_maps(shadows);
    SC_TRY(sc_resize_shadow_atlas(atlas, frames, layout->side, layout->layers));
    return sc_lay_out_shadows(layout, atlas, &demand);
}

/* `inputs` is a hash of what the light's casters are chosen from. */
static sconce_result refresh_tile(sc_shadow_maps *shadows, const sc_caster_query *reach,
                                  uint64_t inputs, const sc_tile *tile, sc_drawn_tile *drawn,
                                  sc_draw_list *list) {
    uint64_t place = sc_hash(0, &tile->world_to_clip, sizeof tile->world_to_clip);
    place = sc_hash(place, &tile->square, sizeof tile->square);
    if (drawn->inputs == inputs + place)
        return SCONCE_OK;
    uint64_t content;
    SC_TRY(sc_list_tile_casters(reach, tile, &shadows->slots, &content));
    drawn->inputs = inputs + place;
    if (drawn->content == content + place)
        return SCONCE_OK;
    drawn->content = content + place;
    drawn->square = tile->square;
    drawn->update = shadows->updates;
    sc_tile_draws listed = {.tile = *tile};
    SC_TRY(sc_list_caster_draws(list, reach->scene, reach->batches, &shadows->slots,
                                &tile->world_to_clip, &listed.draws));
    shadows->tiles_drawn++;
    shadows->objects_drawn += shadows->slots.count;
    return SC_PUSH(shadows->tiles, listed);
}

static uint64_t hash_reach(const sc_caster_query *reach) {
    const uint64_t parts[] = {reach->set->flag, reach->set->version, reach->is_sun,
                              reach->needed_grounds};
    const uint64_t hash =
        sc_hash(sc_hash(0, parts, sizeof parts), &reach->volume, sizeof reach->volume);
    return reach->sunken ? sc_hash(hash, reach->sunken, SC_MAX_GROUND_PLANES * sizeof(sc_box))
                         : hash;
}

static sconce_result refresh_map(sc_shadow_maps *shadows, const sc_shadow_params *request,
                                 uint64_t frame, sc_shadow_map *map, sc_draw_list *list) {
    const sc_light *light = sc_shadowed_light(request->scene, request->plan, map->light);
    const sc_caster_query reach = {
        .scene = request->scene,
        .batches = request->batches,
        .casters = request->casters,
        .set = &request->casters->sets[map->caster_set],
        .volume = sc_shadow_volume(request->casters, light),
        .is_sun = light->desc.type == SCONCE_LIGHT_DIRECTIONAL,
        .sunken = map->caster_set == SCONCE_DYNAMIC ? shadows->sunken : NULL,
        .needed_grounds = map->caster_set == SCONCE_STATIC ? shadows->needed_grounds : 0,
        .visits = &shadows->visited_nodes,
    };
    sc_fit_params fitting = {
        .volume = reach.volume,
        .softness = light->desc.shadow_softness,
        .bias = light->desc.shadow_bias,
        .block = map->block,
        .has_float_depth = shadows->atlas.texel_bytes == 4,
        .frustum = request->frustum,
    };
    const float filter[] = {fitting.softness, fitting.bias};
    const uint64_t reach_hash = hash_reach(&reach);
    uint64_t inputs = sc_hash(reach_hash, filter, sizeof filter);
    if (reach.is_sun) {
        fitting.receivers = sc_survey_receivers(&reach, request->frustum, request->receivers,
                                                request->dynamic_objects, request->own_geometry);
        inputs = sc_hash(inputs, &request->frustum->world_to_clip, sizeof(mat4s));
        inputs = sc_hash(inputs, &fitting.receivers, sizeof fitting.receivers);
    } else {
        const sc_box receivers =
            sc_is_static_map(&reach)
                ? sc_box_union(request->casters->static_bounds, request->own_geometry)
                : request->receivers;
        sc_update_focus(&map->focus, frame, &reach, request->frustum, receivers);
        fitting.focus = map->focus.region;
        inputs = sc_hash(inputs, &fitting.focus, sizeof fitting.focus);
    }
    if (inputs == map->inputs)
        return SCONCE_OK;

    sc_fit fit;
    SC_TRY(sc_survey_reach(&reach, &shadows->fitted, &fitting));
    if (reach.is_sun)
        sc_fit_cascades(&fitting, &fit);
    else
        sc_fit_cube(&fitting, &fit);
    for (int i = 0; i < SC_MAX_TILES; i++) {
        if (fit.tiles[i].square.size == 0)
            map->drawn[i] = (sc_drawn_tile){0};
        else
            SC_TRY(refresh_tile(shadows, &reach, reach_hash, &fit.tiles[i], &map->drawn[i], list));
    }
    memcpy(map->rows, fit.rows, sizeof fit.rows);
    map->inputs = inputs;
    return SCONCE_OK;
}

static bool is_seen(const sc_shadow_maps *shadows, const sc_shadow_params *request,
                    const sc_shadow_map *map) {
    const sc_light *light = sc_shadowed_light(request->scene, request->plan, map->light);
    if (light->desc.type == SCONCE_LIGHT_DIRECTIONAL)
        return map->view + 1 == shadows->view_numbers[request->view];
    const sc_box bounds = sc_box_grown((sc_box){.low = light->position, .high = light->position},
                                       sc_shadow_volume(request->casters, light).radius);
    return sc_frustum_touches(&request->frustum->planes, &bounds);
}

static VkRect2D area_around(VkRect2D a, VkRect2D b) {
    const VkOffset2D low = {.x = SC_MIN(a.offset.x, b.offset.x),
                            .y = SC_MIN(a.offset.y, b.offset.y)};
    const uint32_t right = SC_MAX(a.offset.x + a.extent.width, b.offset.x + b.extent.width);
    const uint32_t bottom = SC_MAX(a.offset.y + a.extent.height, b.offset.y + b.extent.height);
    return (VkRect2D){.offset = low, .extent = {.width = right - low.x, .height = bottom - low.y}};
}

static bool overlaps(const sc_atlas_region *region, sc_square square) {
    const VkExtent2D own = region->area.extent;
    const VkExtent2D both = area_around(region->area, sc_area_of(square)).extent;
    return square.layer == region->layer && square.size > 0 &&
           both.width < own.width + square.size && both.height < own.height + square.size;
}

static bool has_kept_tile(const sc_shadow_maps *shadows, const sc_atlas_region *region) {
    SC_FOR_EACH (const sc_shadow_map, map, shadows->layout.maps) {
        if (!overlaps(region, map->block))
            continue;
        for (int i = 0; i < SC_MAX_TILES; i++)
            if (map->drawn[i].update != shadows->updates && overlaps(region, map->drawn[i].square))
                return true;
    }
    return false;
}

/* The tiles come in the order of their layers, as the maps do. */
static sconce_result group_into_passes(sc_shadow_maps *shadows) {
    const sc_tile_draws *tiles = shadows->tiles.items;
    for (size_t next = 0; next < shadows->tiles.count;) {
        const sc_square first = tiles[next].tile.square;
        sc_shadow_pass pass = {.region = {.layer = first.layer, .area = sc_area_of(first)},
                               .first_tile = next};
        for (; next < shadows->tiles.count && tiles[next].tile.square.layer == first.layer; next++)
            pass.region.area = area_around(pass.region.area, sc_area_of(tiles[next].tile.square));
        pass.tile_count = next - pass.first_tile;
        pass.region.keeps_content = has_kept_tile(shadows, &pass.region);
        SC_TRY(SC_PUSH(shadows->passes, pass));
    }
    return SCONCE_OK;
}

sconce_result sc_update_shadow_maps(sc_shadow_maps *shadows, sc_frames *frames,
                                    const sc_shadow_params *request, sc_draw_list *list) {
    shadows->tiles.count = shadows->passes.count = shadows->rows.count = 0;
    shadows->updates++;
    SC_TRY(make_room(shadows, frames, request));
    SC_TRY(SC_RESIZE(shadows->rows,
                     request->plan->shadowed.count * SC_MAPS_PER_LIGHT * SC_ROWS_PER_SHADOW_MAP));
    if (shadows->layout.maps.count == 0 || sc_box_is_empty(request->receivers))
        return SCONCE_OK;

    SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
        if (!is_seen(shadows, request, map))
            continue;
        SC_TRY(refresh_map(shadows, request, frames->number, map, list));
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
