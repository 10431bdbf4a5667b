#include "render/shadows/shadow_maps.h"

#include "base/hash.h"
#include "base/text.h"

sconce_result sc_shadow_maps_init(sc_shadow_maps *shadows, const sc_gpu *gpu) {
    *shadows = (sc_shadow_maps){0};
    return sc_shadow_atlas_init(&shadows->atlas, gpu);
}

void sc_invalidate_shadow_maps(sc_shadow_maps *shadows) {
    shadows->layout.maps.count = 0;
}

static void warn_of_lost_shadows(sc_shadow_maps *shadows, const sc_shadow_request *request) {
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

static sconce_result make_room(sc_shadow_maps *shadows, sc_frames *frames,
                               const sc_shadow_request *request) {
    sc_shadow_atlas *atlas = &shadows->atlas;
    sc_shadow_layout *layout = &shadows->layout;
    const VkPhysicalDeviceLimits *limits = &frames->gpu->properties.limits;
    const bool is_new_view = request->view >= shadows->views;
    shadows->views = SC_MAX(shadows->views, request->view + 1);
    const sc_shadow_demand demand = {
        .scene = request->scene,
        .plan = request->plan,
        .caster_sets = request->casters->sets[SCONCE_DYNAMIC].casters.count ? 2 : 1,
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
     * view moves the blocks, the frame's earlier views still read them where they were. */
    const bool is_roomy = layout->lights == 0
                              ? request->options->shadows
                              : atlas->side == layout->side && atlas->layers >= layout->layers;
    const bool is_exact = atlas->side == layout->side && atlas->layers == layout->layers;
    const bool is_allowed = sc_atlas_bytes(atlas, atlas->side, atlas->layers) <= demand.bytes;
    const bool blocks_moved = is_new_view && layout->maps.count != map_count;
    if (atlas->side && (is_exact || (is_roomy && is_allowed)) && !blocks_moved)
        return SCONCE_OK;
    sc_invalidate_shadow_maps(shadows);
    SC_TRY(sc_resize_shadow_atlas(atlas, frames, layout->side, layout->layers));
    return sc_lay_out_shadows(layout, atlas, &demand);
}

static sc_receiver_depths survey_receivers(const sc_shadow_request *request) {
    const sc_frustum *frustum = request->frustum;
    const sc_range depths = sc_visible_depths(frustum, request->receivers);
    const vec3s eye = glms_vec3(frustum->eye);
    float nearest = depths.high;
    SC_FOR_ITEMS (const sc_object, object, request->scene, SC_OBJECT) {
        if (!sc_is_drawn(object) || !frustum->is_perspective)
            continue;
        const vec3s closest =
            glms_vec3_minv(glms_vec3_maxv(eye, object->bounds.low), object->bounds.high);
        /* From inside an object's box the distance is not known, so its size has to do. */
        nearest = sc_min(
            nearest, sc_max(glms_vec3_distance(eye, closest), sc_box_radius(object->bounds) / 128));
    }
    return (sc_receiver_depths){
        .depths = depths,
        .likely_nearest = sc_max(sc_max(depths.low, nearest), 1e-6F * depths.high),
    };
}

static bool is_on_lights_side(vec4s ground, const sc_light_volume *volume, bool is_sun) {
    return is_sun ? glms_vec3_dot(glms_vec3(ground), volume->axis) < 0
                  : sc_apply(ground, volume->center) > 0;
}

/* Seen edge on, a planar caster would still round to a row of texels. */
static bool is_edge_on(const sc_caster *caster, const sc_light_volume *volume, bool is_sun) {
    if (is_sun)
        return caster->plane.w != FLT_MAX &&
               fabsf(glms_vec3_dot(glms_vec3(caster->plane), volume->axis)) < 1e-6F;
    return fabsf(sc_apply(caster->plane, volume->center)) <
           1e-6F * (glms_vec3_norm(volume->center) + sc_box_radius(caster->bounds));
}

/* Lists the casters to draw in `reached`, and those to fit to in `fitted`. */
static sconce_result gather(sc_shadow_maps *shadows, const sc_caster_set *set, bool is_sun,
                            sc_fit_request *fit) {
    shadows->reached.count = shadows->fitted.count = 0;
    SC_FOR_EACH (const sc_caster, caster, set->casters) {
        const float radius = sc_box_radius(caster->bounds);
        const bool is_ground = is_on_lights_side(caster->ground.plane, &fit->volume, is_sun);
        if ((is_ground && !caster->ground.is_intersected) ||
            is_edge_on(caster, &fit->volume, is_sun) ||
            !sc_volume_touches_sphere(&fit->volume, sc_box_center(caster->bounds), radius))
            continue;
        SC_TRY(SC_PUSH(shadows->reached, caster));
        if (!is_ground)
            SC_TRY(SC_PUSH(shadows->fitted, caster));
        fit->finest_texel = sc_max(fit->finest_texel, 1e-6F * radius);
    }
    fit->casters = shadows->fitted.items;
    fit->caster_count = shadows->fitted.count;
    return SCONCE_OK;
}

static sconce_result refresh_tile(sc_shadow_maps *shadows, const sc_batches *batches,
                                  const sc_tile *tile, sc_drawn_tile *drawn, sc_draw_list *list) {
    const sc_frustum_planes frustum = sc_planes_of(&tile->world_to_clip);
    uint64_t content =
        sc_hash(tile->large_casters_only, &tile->world_to_clip, sizeof tile->world_to_clip);
    content = sc_hash(content, &tile->square, sizeof tile->square);
    shadows->slots.count = 0;
    for (size_t i = 0; i < shadows->reached.count; i++) {
        const sc_caster *caster = shadows->reached.items[i];
        if ((caster->is_large || !tile->large_casters_only) &&
            sc_frustum_touches(&frustum, &caster->bounds)) {
            SC_TRY(SC_PUSH(shadows->slots, caster->slot));
            content += caster->stamp;
        }
    }
    if (content == drawn->content)
        return SCONCE_OK;
    *drawn =
        (sc_drawn_tile){.square = tile->square, .content = content, .update = shadows->updates};
    sc_tile_draws listed = {.tile = *tile};
    SC_TRY(sc_list_caster_draws(list, batches, shadows->slots.items, shadows->slots.count,
                                &listed.draws));
    shadows->tiles_drawn++;
    shadows->objects_drawn += shadows->slots.count;
    return SC_PUSH(shadows->tiles, listed);
}

/* A sprite is lit within the range in X and Y, however far off it is in Z; and light at a vertex
 * spreads over its triangles, past any cone or range. */
static sc_light_volume shadow_volume(const sc_casters *casters, const sc_light *light) {
    const sc_light_data data = sc_light_data_of(light);
    const sc_box *sprites = &casters->sprites, *per_vertex = &casters->per_vertex;
    sc_light_volume volume = sc_volume_of(&data);
    if (!sc_box_is_empty(*sprites) && volume.radius < SC_ENDLESS) {
        const float depth =
            sc_max(sprites->high.z - volume.center.z, volume.center.z - sprites->low.z);
        volume.radius = sc_round_up(hypotf(volume.radius, depth), 4);
    }
    if (!sc_box_is_empty(*per_vertex) &&
        sc_volume_touches_sphere(&volume, sc_box_center(*per_vertex), sc_box_radius(*per_vertex)))
        return (sc_light_volume){
            .center = volume.center, .radius = SC_ENDLESS, .axis = volume.axis, .cos_angle = -1};
    return volume;
}

static sconce_result refresh_map(sc_shadow_maps *shadows, const sc_shadow_request *request,
                                 sc_shadow_map *map, sc_receiver_depths receivers,
                                 sc_draw_list *list) {
    const sc_light *light = sc_shadowed_light(request->scene, request->plan, map->light);
    const sc_caster_set *set = &request->casters->sets[map->caster_set];
    const bool is_sun = light->desc.type == SCONCE_LIGHT_DIRECTIONAL;
    sc_fit_request fitting = {
        .volume = shadow_volume(request->casters, light),
        .softness = light->desc.shadow_softness,
        .bias = light->desc.shadow_bias,
        .block = map->block,
        .has_large_caster = set->has_large_caster,
        .has_float_depth = shadows->atlas.texel_bytes == 4,
        .frustum = request->frustum,
        .receivers = receivers,
    };
    const float filter[] = {fitting.softness, fitting.bias};
    uint64_t inputs = sc_hash(set->hash + is_sun, &fitting.volume, sizeof fitting.volume);
    inputs = sc_hash(inputs, filter, sizeof filter);
    if (is_sun) {
        inputs = sc_hash(inputs, &request->frustum->world_to_clip, sizeof(mat4s));
        inputs = sc_hash(inputs, &receivers, sizeof receivers);
    }
    if (inputs == map->inputs)
        return SCONCE_OK;

    sc_fit fit;
    SC_TRY(gather(shadows, set, is_sun, &fitting));
    if (is_sun)
        sc_fit_cascades(&fitting, &fit);
    else
        sc_fit_cube(&fitting, &fit);
    for (int i = 0; i < SC_MAX_TILES; i++) {
        if (fit.tiles[i].square.size == 0)
            map->drawn[i] = (sc_drawn_tile){0};
        else
            SC_TRY(refresh_tile(shadows, request->batches, &fit.tiles[i], &map->drawn[i], list));
    }
    memcpy(map->rows, fit.rows, sizeof fit.rows);
    map->inputs = inputs;
    return SCONCE_OK;
}

static bool is_seen(const sc_shadow_request *request, const sc_shadow_map *map) {
    const sc_light *light = sc_shadowed_light(request->scene, request->plan, map->light);
    if (light->desc.type == SCONCE_LIGHT_DIRECTIONAL)
        return map->view == request->view;
    const sc_box bounds = sc_box_grown((sc_box){.low = light->position, .high = light->position},
                                       shadow_volume(request->casters, light).radius);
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
                                    const sc_shadow_request *request, sc_draw_list *list) {
    shadows->tiles.count = shadows->passes.count = shadows->rows.count = 0;
    shadows->updates++;
    SC_TRY(make_room(shadows, frames, request));
    SC_TRY(SC_RESIZE(shadows->rows,
                     request->plan->shadowed.count * SC_MAPS_PER_LIGHT * SC_ROWS_PER_SHADOW_MAP));
    if (shadows->layout.maps.count == 0 || sc_box_is_empty(request->receivers))
        return SCONCE_OK;

    const sc_receiver_depths receivers = survey_receivers(request);
    SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
        if (!is_seen(request, map))
            continue;
        SC_TRY(refresh_map(shadows, request, map, receivers, list));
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
    free(shadows->reached.items);
    free(shadows->fitted.items);
    free(shadows->slots.items);
}
