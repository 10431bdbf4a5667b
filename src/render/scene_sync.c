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
static bool is_ready_for_shadows(const sconce_renderer *renderer) {
    return renderer->baked_plan.shadowed.count > 0 ||
           (renderer->options.shadows && renderer->options.baking != SCONCE_BAKE_AT_ONCE);
}

static sconce_result batch_objects(sconce_renderer *renderer, const sconce_scene *scene) {
    const sconce_renderer_options *options = &renderer->options;
    const sc_tuning *tuning = &renderer->gpu.tuning;
    sc_batch_params params = {
        .view = sc_view_key_of(scene, options->display, is_ready_for_shadows(renderer)),
        /* The other light paths bake nothing. */
        .specialized_exponents =
            options->light_path == SCONCE_LIGHTS_AUTO ? tuning->specialized_exponents : 0,
        .fits_highlights = tuning->fast_highlights,
    };
    params.view.has_history = sc_writes_motion(&renderer->targets);
    return sc_update_batches(&renderer->batches, scene, &params);
}

/* The steps that pipelines depend on. */
static sconce_result analyze_scene(sconce_renderer *renderer, const sconce_scene *scene) {
    SC_TRY(plan_lights(&renderer->baked_plan, scene, &renderer->options, true));
    SC_TRY(batch_objects(renderer, scene));
    if (renderer->baked_plan.shadowed.count > 0)
        SC_TRY(sc_update_casters(&renderer->casters, scene, &renderer->batches));
    return SCONCE_OK;
}

/* The last light is left to the loop, whose body lavapipe runs once in any case. */
static uint32_t count_unrolled_lights(const sconce_renderer *renderer) {
    const sc_light_plan *plan = &renderer->baked_plan;
    if (plan->uniform.count == 0 || plan->features & SC_LIGHT_FEATURE(SHADOW)) /* too much code */
        return 0;
    /* lavapipe 22 takes exponential time to compile a chain of conditional increments. */
    if (renderer->options.display == SCONCE_DISPLAY_LIGHT_COUNT)
        return 0;
    return (uint32_t)SC_MIN(plan->uniform.count - 1, renderer->gpu.tuning.unrolled_lights);
}

static sc_selection_params selection_params(const sconce_renderer *renderer,
                                            const sconce_scene *scene, bool build_all) {
    const sconce_renderer_options *options = &renderer->options;
    const sc_light_plan *plan = &renderer->baked_plan;
    sc_selection_params params = {
        .scene = scene,
        .batches = &renderer->batches,
        .bake = &plan->bake,
        .light_features = plan->features,
        .static_light_features = plan->static_features,
        .unrolled_lights = count_unrolled_lights(renderer),
        .targets = &renderer->targets,
        .shadow_target = sc_identify_target(&renderer->shadows.storage.atlas.target),
        .baking = options->baking,
        .build_all = build_all,
    };
    for (sc_pass pass = 0; pass < SC_PASS_COUNT; pass++)
        params.passes[pass] =
            sc_passes[pass].writes & SC_WRITES_COLOR &&
            sc_has_picture(&renderer->targets.of_phase[sc_passes[pass].target].desc);
    params.passes[SC_PASS_SHADOW] = is_ready_for_shadows(renderer);
    /* For a single picture, building the pre-pass's pipeline would take longer than it saves. */
    params.passes[SC_PASS_DEPTH] =
        renderer->targets.has_depth_phase ||
        (renderer->gpu.tuning.prepasses && options->baking != SCONCE_BAKE_AT_ONCE);
    params.passes[SC_PASS_SKY] &=
        !options->transparent && sc_shows_sky(scene, renderer->batches.params.view);
    if (plan->shadowed.count > 0) {
        params.light_features |= sc_caster_features(&renderer->casters);
        if (!sc_shadowed_light(scene, plan, 0)->node.dynamic) /* the static ones come first */
            params.static_light_features |= sc_caster_features(&renderer->casters);
    }
    return params;
}

/* All that needs no command buffer. */
static sconce_result compile_scene(sconce_renderer *renderer, const sconce_scene *scene,
                                   bool build_all) {
    SC_TRY(sc_filter_sky(&renderer->sky, &scene->sky, renderer->pipelines.compiler.cache_folder));
    SC_TRY(analyze_scene(renderer, scene));
    const sc_selection_params params = selection_params(renderer, scene, build_all);
    SC_TRY(sc_select_pipelines(&renderer->selection, &renderer->pipelines, &renderer->frames,
                               &params));
    if (renderer->selection.is_baked) {
        renderer->plan = &renderer->baked_plan;
        return SCONCE_OK;
    }
    /* Until the new bake arrives, every light is read from a buffer. */
    renderer->plan = &renderer->unbaked_plan;
    return plan_lights(&renderer->unbaked_plan, scene, &renderer->options, false);
}

static sconce_result upload_sky(sconce_renderer *renderer, sc_uploader *uploader) {
    /* A host shader samples the sky even where there is none, and the DFG LUT stands in for it. */
    bool needs_dfg_lut = renderer->host_models != 0;
    SC_FOR_EACH (const sc_variant, variant, renderer->batches.variants) {
        needs_dfg_lut |= variant->shader.material.model == SCONCE_MODEL_PBR;
    }
    if (needs_dfg_lut)
        SC_TRY(sc_require_dfg_lut(&renderer->sky, uploader));
    return sc_upload_sky(&renderer->sky, uploader);
}

static sconce_result balance_memory(sconce_renderer *renderer, sc_uploader *uploader,
                                    const sconce_scene *scene) {
    const bool has_shadows =
        renderer->plan->shadowed.count > 0 && renderer->options.display == SCONCE_DISPLAY_LIT;
    const sc_memory_params params = {
        .scenes =
            &(sc_scene_textures){.textures = &renderer->device_scene.textures, .scene = scene},
        .scene_count = 1,
        .max_shadow_bytes = has_shadows ? renderer->options.shadow_memory : 0,
        .dropped_shadow_bytes = renderer->shadows.dropped_bytes,
    };
    const uint64_t bytes_before = uploader->bytes;
    SC_TRY(sc_balance_memory(&renderer->budget, uploader, &params));
    renderer->device_scene.uploaded_bytes += uploader->bytes - bytes_before;
    return SCONCE_OK;
}

sconce_result sc_sync_scene(sconce_renderer *renderer, const sconce_scene *scene,
                            sc_uploader *uploader) {
    SC_TRY(compile_scene(renderer, scene, false));
    SC_TRY(sc_upload_scene(&renderer->device_scene, uploader, scene, &renderer->batches));
    SC_TRY(upload_sky(renderer, uploader));
    SC_TRY(sc_write_lights(&renderer->lights, &renderer->frames, renderer->plan,
                           renderer->host_models != 0));
    return balance_memory(renderer, uploader, scene);
}

sconce_result sconce_renderer_compile(sconce_renderer *renderer, const sconce_scene *scene) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE_POINTER(scene);
    renderer->is_in_frame = false;
    sc_update_scene(scene);
    return compile_scene(renderer, scene, true);
}

static sconce_result add_programs(sconce_shaders *shaders, const sconce_scene *scene,
                                  const sconce_shader_options *options, void *user) {
    sconce_renderer *renderer = user;
    renderer->is_in_frame = false;
    SC_TRY(analyze_scene(renderer, scene));
    const sc_selection_params params = selection_params(renderer, scene, true);
    return sc_add_selected_programs(shaders, &renderer->gpu, &params, options->glsl_version);
}

sconce_result sconce_renderer_build_shaders(sconce_renderer *renderer, const sconce_scene *scene,
                                            const sconce_shader_options *options,
                                            sconce_shaders **shaders) {
    SC_REQUIRE_POINTER(shaders);
    *shaders = NULL;
    SC_REQUIRE_POINTER(renderer);
    return sc_build_shaders(scene, options, add_programs, renderer, shaders);
}
