#include "render/shadows.h"

#include "base/hash.h"

void sc_forget_shadows(sc_shadows *shadows) {
    shadows->layout.maps.count = 0;
}

static void warn_of_lost_shadows(sc_shadows *shadows, const sc_shadow_request *request) {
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

static sconce_result make_room(sc_shadows *shadows, sc_frames *frames,
                               const sc_shadow_request *request) {
    sc_shadow_atlas *atlas = &shadows->atlas;
    sc_shadow_layout *layout = &shadows->layout;
    const VkPhysicalDeviceLimits *limits = &frames->gpu->properties.limits;
    const bool is_new_view = request->view >= shadows->views;
    shadows->views = SC_MAX(shadows->views, request->view + 1);
    const sc_shadow_demand demand = {
        .scene = request->scene,
        .plan = request->plan,
        .layers = shadows->casters.layers[1].casters.count ? 2 : 1,
        .views = shadows->views,
        .bytes = SC_MIN(request->options->shadow_memory,
                        UINT64_C(1) << 30), /* no allocation has to be larger */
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
    if (atlas->side && (is_exact || (is_roomy && is_allowed)) &&
        !(is_new_view && layout->maps.count != map_count))
        return SCONCE_OK;
    sc_forget_shadows(shadows);
    SC_TRY(sc_resize_shadow_atlas(atlas, frames, layout->side, layout->layers));
    return sc_lay_out_shadows(layout, atlas, &demand);
}

static sc_receivers survey_receivers(const sc_shadow_request *request) {
    const sc_lens *lens = request->lens;
    const sc_range depths = sc_visible_depths(lens, request->receivers);
    const vec3s eye = glms_vec3(lens->eye);
    float nearest = depths.high;
    SC_FOR_ITEMS (const sc_object, object, request->scene, SC_OBJECT) {
        if (!sc_is_drawn(object) || !lens->is_perspective)
            continue;
        const vec3s closest =
            glms_vec3_minv(glms_vec3_maxv(eye, object->bounds.low), object->bounds.high);
        /* From inside an object's box the distance is not known, so its size has to do. */
        nearest = sc_min(
            nearest, sc_max(glms_vec3_distance(eye, closest), sc_box_radius(object->bounds) / 128));
    }
    return (sc_receivers){depths, sc_max(sc_max(depths.low, nearest), 1e-6F * depths.high)};
}

static bool is_on_lights_side(vec4s ground, const sc_reach *reach, bool is_sun) {
    return is_sun ? glms_vec3_dot(glms_vec3(ground), reach->axis) < 0
                  : sc_apply(ground, reach->center) > 0;
}

/* Seen edge on, a sheet would still round to a row of texels. */
static bool is_edge_on(const sc_caster *caster, const sc_reach *reach, bool is_sun) {
    if (is_sun)
        return caster->sheet.w != FLT_MAX &&
               fabsf(glms_vec3_dot(glms_vec3(caster->sheet), reach->axis)) < 1e-6F;
    return fabsf(sc_apply(caster->sheet, reach->center)) <
           1e-6F * (glms_vec3_norm(reach->center) + sc_box_radius(caster->bounds));
}

/* Lists the casters to draw in `reached`, and those to fit to in `fitted`. */
static sconce_result gather(sc_shadows *shadows, const sc_caster_layer *layer, bool is_sun,
                            sc_fit_request *fit) {
    shadows->reached.count = shadows->fitted.count = 0;
    SC_FOR_EACH (const sc_caster, caster, layer->casters) {
        const float radius = sc_box_radius(caster->bounds);
        const bool is_ground = is_on_lights_side(caster->ground, &fit->reach, is_sun);
        if ((is_ground && !caster->is_pierced) || is_edge_on(caster, &fit->reach, is_sun) ||
            !sc_reaches_sphere(&fit->reach, sc_box_center(caster->bounds), radius))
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

static sconce_result refresh_tile(sc_shadows *shadows, const sc_batches *batches,
                                  const sc_tile *tile, uint64_t *drawn, sc_draw_list *list) {
    const sc_frustum frustum = sc_frustum_of(&tile->world_to_clip);
    uint64_t content = sc_hash(0, tile, sizeof *tile);
    shadows->slots.count = 0;
    for (size_t i = 0; i < shadows->reached.count; i++) {
        const sc_caster *caster = shadows->reached.items[i];
        if ((caster->is_backdrop || !tile->backdrops_only) &&
            sc_frustum_touches(&frustum, &caster->bounds)) {
            SC_TRY(SC_PUSH(shadows->slots, caster->slot));
            content += caster->stamp;
        }
    }
    if (content == *drawn)
        return SCONCE_OK;
    *drawn = content;
    const size_t first_draw = list->draws.count;
    SC_TRY(sc_list_casters(list, batches, shadows->slots.items, shadows->slots.count));
    shadows->passes_drawn++;
    shadows->objects_drawn += shadows->slots.count;
    return SC_PUSH(shadows->passes,
                   (sc_shadow_pass){*tile, first_draw, list->draws.count - first_draw});
}

/* A sprite is lit within the range in X and Y, however far off it is in Z; and light at a vertex
 * spreads over its triangles, past any cone or range. */
static sc_reach shadow_reach(const sc_shadows *shadows, const sc_light *light) {
    const sc_light_record record = sc_record_of_light(light);
    const sc_box *sprites = &shadows->casters.sprites, *per_vertex = &shadows->casters.per_vertex;
    sc_reach reach = sc_reach_of(&record);
    if (!sc_box_is_empty(*sprites) && reach.radius < SC_ENDLESS)
        reach.radius = sc_round_up(hypotf(reach.radius, sc_max(sprites->high.z - reach.center.z,
                                                               reach.center.z - sprites->low.z)),
                                   4);
    if (!sc_box_is_empty(*per_vertex) &&
        sc_reaches_sphere(&reach, sc_box_center(*per_vertex), sc_box_radius(*per_vertex)))
        return (sc_reach){reach.center, SC_ENDLESS, reach.axis, .cos_angle = -1};
    return reach;
}

static sconce_result refresh_map(sc_shadows *shadows, const sc_shadow_request *request,
                                 sc_shadow_map *map, sc_receivers receivers, sc_draw_list *list) {
    const sc_light *light = sc_shadowed_light(request->scene, request->plan, map->light);
    const sc_caster_layer *layer = &shadows->casters.layers[map->layer];
    const bool is_sun = light->desc.type == SCONCE_LIGHT_DIRECTIONAL;
    sc_fit_request fitting = {
        .reach = shadow_reach(shadows, light),
        .softness = light->desc.shadow_softness,
        .bias = light->desc.shadow_bias,
        .block = map->block,
        .has_backdrop = layer->has_backdrop,
        .has_float_depth = shadows->atlas.texel_bytes == 4,
        .lens = request->lens,
        .receivers = receivers,
    };
    const float filter[] = {fitting.softness, fitting.bias};
    uint64_t inputs = sc_hash(sc_hash(layer->hash + is_sun, &fitting.reach, sizeof fitting.reach),
                              filter, sizeof filter);
    if (is_sun)
        inputs = sc_hash(sc_hash(inputs, &request->lens->world_to_clip, sizeof(mat4s)), &receivers,
                         sizeof receivers);
    if (inputs == map->inputs)
        return SCONCE_OK;

    sc_fit fit;
    SC_TRY(gather(shadows, layer, is_sun, &fitting));
    (is_sun ? sc_fit_cascades : sc_fit_cube)(&fitting, &fit);
    for (int i = 0; i < SC_MAX_TILES; i++) {
        if (fit.tiles[i].square.size == 0)
            map->drawn[i] = 0;
        else
            SC_TRY(refresh_tile(shadows, request->batches, &fit.tiles[i], &map->drawn[i], list));
    }
    memcpy(map->rows, fit.rows, sizeof fit.rows);
    map->inputs = inputs;
    return SCONCE_OK;
}

static bool is_seen(const sc_shadows *shadows, const sc_shadow_request *request,
                    const sc_shadow_map *map) {
    const sc_light *light = sc_shadowed_light(request->scene, request->plan, map->light);
    if (light->desc.type == SCONCE_LIGHT_DIRECTIONAL)
        return map->view == request->view;
    const sc_box reach = sc_box_grown((sc_box){light->position, light->position},
                                      shadow_reach(shadows, light).radius);
    return sc_frustum_touches(&request->lens->frustum, &reach);
}

sconce_result sc_plan_shadows(sc_shadows *shadows, sc_frames *frames,
                              const sc_shadow_request *request, sc_draw_list *list) {
    shadows->passes.count = shadows->rows.count = 0;
    SC_TRY(make_room(shadows, frames, request));
    SC_TRY(SC_RESIZE(shadows->rows,
                     request->plan->shadowed.count * SC_SHADOW_LAYERS * SC_ROWS_PER_SHADOW_LAYER));
    if (shadows->layout.maps.count == 0 || sc_box_is_empty(request->receivers))
        return SCONCE_OK;

    const sc_receivers receivers = survey_receivers(request);
    SC_FOR_EACH (sc_shadow_map, map, shadows->layout.maps) {
        if (!is_seen(shadows, request, map))
            continue;
        SC_TRY(refresh_map(shadows, request, map, receivers, list));
        const size_t row =
            ((size_t)map->light * SC_SHADOW_LAYERS + map->layer) * SC_ROWS_PER_SHADOW_LAYER;
        memcpy(shadows->rows.items + row, map->rows, sizeof map->rows);
    }
    return SCONCE_OK;
}

void sc_shadows_free(sc_shadows *shadows, sc_frames *frames) {
    sc_shadow_atlas_free(&shadows->atlas, frames);
    sc_casters_free(&shadows->casters);
    free(shadows->layout.maps.items);
    free(shadows->passes.items);
    free(shadows->rows.items);
    free(shadows->reached.items);
    free(shadows->fitted.items);
    free(shadows->slots.items);
}
