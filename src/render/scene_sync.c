/* Read sc_sync_scene first: the functions above it are its steps, in order. Each step's work
 * follows what has changed since the frame before. */
#include "render/scene_sync.h"

#include "scene/graph/update.h"

static sconce_result plan_lights(sc_light_plan *plan, const sconce_scene *scene,
                                 const sconce_renderer_options *options, bool bakes) {
    const sc_light_plan_params params = {
        .path = options->light_path,
        .max_baked_lights = bakes ? options->max_baked_lights : 0,
        .shadows = options->shadows,
    };
    return sc_update_light_plan(plan, scene, params);
}

/* Shadow code is compiled in advance, so that adding a shadowed light never stalls a frame. */
static bool is_ready_for_shadows(const sc_scene_state *state) {
    const sconce_renderer *renderer = state->renderer;
    return state->baked_plan.shadowed.count > 0 ||
           (renderer->options.shadows && renderer->options.baking != SCONCE_BAKE_AT_ONCE);
}

static sconce_result batch_objects(sc_scene_state *state, const sconce_scene *scene) {
    sconce_renderer *renderer = state->renderer;
    const sconce_renderer_options *options = &renderer->options;
    const sc_tuning *tuning = &renderer->group->gpu.tuning;
    sc_batch_params params = {
        .view = sc_view_key_of(scene, options->display, is_ready_for_shadows(state)),
        /* The other light paths bake nothing. */
        .specialized_exponents =
            options->light_path == SCONCE_LIGHTS_AUTO ? tuning->specialized_exponents : 0,
        .fits_highlights = tuning->fast_highlights,
    };
    params.view.has_history = sc_writes_motion(&renderer->targets);
    const sconce_result result = sc_update_batches(&state->batches, scene, &params);
    sc_move_count(&renderer->counts.batched_objects, &state->batches.batched_objects);
    return result;
}

static sconce_result analyze_scene(sc_scene_state *state, const sconce_scene *scene) {
    SC_TRY(plan_lights(&state->baked_plan, scene, &state->renderer->options, true));
    return batch_objects(state, scene);
}

static sconce_result update_casters(sc_scene_state *state, const sconce_scene *scene) {
    if (state->baked_plan.shadowed.count > 0)
        SC_TRY(sc_update_casters(&state->shared->casters, scene, &state->batches));
    return SCONCE_OK;
}

/* The last light is left to the loop, whose body lavapipe runs once in any case. */
static uint32_t count_unrolled_lights(const sc_scene_state *state) {
    const sconce_renderer *renderer = state->renderer;
    const sc_light_plan *plan = &state->baked_plan;
    if (plan->uniform.count == 0 || plan->features & SC_LIGHT_FEATURE(SHADOW)) /* too much code */
        return 0;
    /* lavapipe 22 takes exponential time to compile a chain of conditional increments. */
    if (renderer->options.display == SCONCE_DISPLAY_LIGHT_COUNT)
        return 0;
    return (uint32_t)SC_MIN(plan->uniform.count - 1, renderer->group->gpu.tuning.unrolled_lights);
}

static sc_selection_params selection_params(const sc_scene_state *state, const sconce_scene *scene,
                                            bool build_all) {
    const sconce_renderer *renderer = state->renderer;
    const sconce_renderer_options *options = &renderer->options;
    const sc_light_plan *plan = &state->baked_plan;
    sc_selection_params params = {
        .scene = scene,
        .batches = &state->batches,
        .bake = &plan->bake,
        .light_features = plan->features,
        .static_light_features = plan->static_features,
        .unrolled_lights = count_unrolled_lights(state),
        .targets = &renderer->targets,
        .shadow_target = sc_identify_target(&state->shared->shadows.storage.atlas.target),
        .baking = options->baking,
        .build_all = build_all,
    };
    for (sc_pass pass = 0; pass < SC_PASS_COUNT; pass++)
        params.passes[pass] =
            sc_passes[pass].writes & SC_WRITES_COLOR &&
            sc_has_picture(&renderer->targets.of_phase[sc_passes[pass].target].desc);
    params.passes[SC_PASS_SHADOW] = is_ready_for_shadows(state) && sc_shades(renderer);
    /* For a single picture, building the pre-pass's pipeline would take longer than it saves. */
    params.passes[SC_PASS_DEPTH] =
        renderer->targets.has_depth_phase ||
        (renderer->group->gpu.tuning.prepasses && options->baking != SCONCE_BAKE_AT_ONCE);
    params.passes[SC_PASS_SKY] &=
        !options->transparent && sc_shows_sky(scene, state->batches.params.view);
    if (plan->shadowed.count > 0) {
        params.light_features |= sc_caster_features(&state->shared->casters);
        if (!sc_shadowed_light(scene, plan, 0)->node.dynamic) /* the static ones come first */
            params.static_light_features |= sc_caster_features(&state->shared->casters);
    }
    return params;
}

/* After analyze_scene: the rest of what needs no command buffer. */
static sconce_result compile_scene(sc_scene_state *state, const sconce_scene *scene,
                                   bool build_all) {
    sconce_renderer *renderer = state->renderer;
    SC_TRY(sc_filter_sky(&state->shared->sky, &scene->sky,
                         renderer->group->pipelines.compiler.cache_folder));
    SC_TRY(update_casters(state, scene));
    const sc_selection_params params = selection_params(state, scene, build_all);
    SC_TRY(sc_select_pipelines(&state->selection, &renderer->group->pipelines, &renderer->frames,
                               &params));
    if (state->selection.is_baked) {
        state->plan = &state->baked_plan;
        return SCONCE_OK;
    }
    /* Until the new bake arrives, every light is read from a buffer. */
    state->plan = &state->unbaked_plan;
    return plan_lights(&state->unbaked_plan, scene, &renderer->options, false);
}

static sconce_result upload_sky(sc_scene_state *state, sc_uploader *uploader) {
    /* A host shader samples the sky even where there is none, and the DFG LUT stands in for it. */
    bool needs_dfg_lut = state->renderer->host_models != 0;
    SC_FOR_EACH (const sc_variant, variant, state->batches.variants) {
        needs_dfg_lut |= variant->shader.material.model == SCONCE_MODEL_PBR;
    }
    if (needs_dfg_lut)
        SC_TRY(sc_require_dfg_lut(&state->shared->sky, uploader));
    return sc_upload_sky(&state->shared->sky, uploader);
}

sconce_result sc_sync_scene(sc_scene_state *state, const sconce_scene *scene,
                            sc_uploader *uploader) {
    sconce_renderer *renderer = state->renderer;
    sc_shared_scene *shared = state->shared;
    const uint64_t frame = renderer->group->gpu.frame, revision = sc_content_revision(scene);
    shared->shadow_frame += shared->synced_frame != frame || shared->synced_revision != revision;
    shared->synced_frame = frame;
    shared->synced_revision = revision;

    SC_TRY(analyze_scene(state, scene));
    sc_reclaim_idle_scenes(state,
                           state->baked_plan.shadowed.count > 0 && sc_shows_shadows(renderer));
    SC_TRY(compile_scene(state, scene, false));
    SC_TRY(sc_upload_scene(&shared->device, uploader, scene, &state->batches,
                           &state->batch_resources));
    SC_TRY(upload_sky(state, uploader));
    SC_TRY(sc_write_lights(&state->lights, &renderer->frames, state->plan,
                           renderer->host_models != 0));
    SC_TRY(sc_balance_group_memory(state, scene, uploader));
    state->synced_frame = renderer->frames.number;
    state->synced_revision = revision;
    return SCONCE_OK;
}

/* For the calls that belong between frames. */
static sconce_result analyze_ahead(sconce_renderer *renderer, const sconce_scene *scene) {
    renderer->is_in_frame = false;
    sc_update_scene(scene);
    SC_TRY(sc_require_scene_state(renderer, scene, &renderer->main_scene));
    return analyze_scene(renderer->main_scene, scene);
}

sconce_result sconce_renderer_compile(sconce_renderer *renderer, const sconce_scene *scene) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE_POINTER(scene);
    SC_TRY(analyze_ahead(renderer, scene));
    return compile_scene(renderer->main_scene, scene, true);
}

static sconce_result add_programs(sconce_shaders *shaders, const sconce_scene *scene,
                                  const sconce_shader_options *options, void *user) {
    sconce_renderer *renderer = user;
    SC_TRY(analyze_ahead(renderer, scene));
    SC_TRY(update_casters(renderer->main_scene, scene));
    const sc_selection_params params = selection_params(renderer->main_scene, scene, true);
    return sc_add_selected_programs(shaders, &renderer->group->gpu, &params, options->glsl_version);
}

sconce_result sconce_renderer_build_shaders(sconce_renderer *renderer, const sconce_scene *scene,
                                            const sconce_shader_options *options,
                                            sconce_shaders **shaders) {
    SC_REQUIRE_POINTER(shaders);
    *shaders = NULL;
    SC_REQUIRE_POINTER(renderer);
    return sc_build_shaders(scene, options, add_programs, renderer, shaders);
}
