#include "base/hash.h"
#include "render/color.h"
#include "render/renderer.h"

static sconce_result update_batches(sconce_renderer *renderer, const sconce_scene *scene) {
    const sconce_renderer_options *options = &renderer->options;
    const sc_transfer transfer = sc_transfer_for(&renderer->target, scene->environment.color_space);
    /* A shadowed light can be added at any frame, unless that frame may stall. */
    const bool shadows = options->shadows && (options->baking != SCONCE_BAKE_AT_ONCE ||
                                              renderer->baked_plan.shadowed.count > 0);
    const sc_features shared =
        sc_picture_features(&scene->environment, options->display, transfer) |
        (shadows ? SC_WITH(SHADOWS) : 0) |
        (renderer->traits.texel_tables ? SC_WITH(TEXEL_TABLES) : 0);
    /* A shininess is baked as a light is, so the paths that bake nothing read it from its material.
     */
    const uint32_t shininesses =
        options->light_path == SCONCE_LIGHTS_AUTO ? renderer->traits.specialized_shininesses : 0;
    const uint64_t parts[] = {shared,
                              shininesses,
                              scene->pools[SC_OBJECT].revision,
                              scene->pools[SC_MESH].revision,
                              scene->pools[SC_MATERIAL].revision,
                              scene->pools[SC_TEXTURE].revision};
    const uint64_t inputs = sc_hash(0, parts, sizeof parts);
    if (inputs == renderer->batch_inputs)
        return SCONCE_OK;
    renderer->batch_inputs = 0;
    SC_TRY(sc_make_batches(&renderer->batches, scene, shared, shininesses));
    renderer->bounds = sc_scene_bounds(scene);
    renderer->batch_inputs = inputs;
    return SCONCE_OK;
}

static sconce_result update_casters(sconce_renderer *renderer, const sconce_scene *scene) {
    sc_casters *casters = &renderer->shadows.casters;
    if (renderer->baked_plan.shadowed.count == 0)
        return SCONCE_OK;
    const uint64_t timeless = renderer->batch_inputs,
                   timed = sc_hash(timeless, &scene->time, sizeof scene->time);
    if (renderer->caster_inputs == (casters->reads_time ? timed : timeless))
        return SCONCE_OK;
    renderer->caster_inputs = 0;
    SC_TRY(sc_find_casters(casters, scene, &renderer->batches));
    renderer->caster_inputs = casters->reads_time ? timed : timeless;
    return SCONCE_OK;
}

static sconce_result update_plan(sc_plan *plan, uint64_t *planned, const sconce_scene *scene,
                                 const sconce_renderer_options *options,
                                 uint32_t max_baked_lights) {
    const uint64_t parts[] = {scene->pools[SC_LIGHT].revision, options->light_path,
                              max_baked_lights, options->shadows};
    const uint64_t inputs = sc_hash(0, parts, sizeof parts);
    if (inputs == *planned)
        return SCONCE_OK;
    *planned = 0;
    SC_TRY(sc_plan_lights(
        plan, scene, (sc_plan_options){options->light_path, max_baked_lights, options->shadows}));
    *planned = inputs;
    return SCONCE_OK;
}

static sc_needs needs_of_casters(const sc_casters *casters) {
    const sc_caster_layer *still = &casters->layers[0], *moving = &casters->layers[1];
    return (moving->casters.count ? SC_NEED(MOVING_CASTERS) : 0) |
           (still->has_backdrop || moving->has_backdrop ? SC_NEED(BACKDROPS) : 0);
}

sconce_result sc_study_scene(sconce_renderer *renderer, const sconce_scene *scene, bool build_all) {
    const sconce_renderer_options *options = &renderer->options;
    const sc_plan *plan = &renderer->baked_plan;
    SC_TRY(update_plan(&renderer->baked_plan, &renderer->plan_inputs, scene, options,
                       options->max_baked_lights));
    SC_TRY(update_batches(renderer, scene));
    SC_TRY(update_casters(renderer, scene));

    const bool has_shadows = plan->shadowed.count > 0;
    const sc_needs for_casters = has_shadows ? needs_of_casters(&renderer->shadows.casters) : 0;
    const bool has_static_shadows = has_shadows && !sc_shadowed_light(scene, plan, 0)->node.dynamic;
    const sc_pipeline_request request = {
        .scene = scene,
        .batches = &renderer->batches,
        .bake = &plan->bake,
        .needs = plan->needs | for_casters,
        .static_needs = plan->static_needs | (has_static_shadows ? for_casters : 0),
        .target = &renderer->target,
        .shadow_target = &renderer->shadows.atlas.target,
        .baking = options->baking,
        .shadows = has_shadows || (options->shadows && options->baking != SCONCE_BAKE_AT_ONCE),
        .build_all = build_all,
    };
    bool is_baked;
    SC_TRY(sc_select_pipelines(&renderer->pipelines, &renderer->frames, &request, &is_baked));
    renderer->plan = is_baked ? plan : &renderer->unbaked_plan;
    return is_baked ? SCONCE_OK
                    : update_plan(&renderer->unbaked_plan, &renderer->unbaked_plan_inputs, scene,
                                  options, 0);
}
