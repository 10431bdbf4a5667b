#include "render/pipelines/cache.h"

/* Pipelines that nothing uses now are kept for when their variant returns, up to this many. */
enum { SPARE_PIPELINES = 96 };

/* Of unrolled lights. Only sconce_renderer_compile builds a pipeline again for the sake of those.
 */
enum { ANY_NUMBER = UINT16_MAX };

/* A frame can be drawn without the last three. */
typedef enum pipeline_role {
    GENERIC,
    CASTER,
    TINT,
    PREPASS,
    BAKED,
    SPECIALIZED,
    ROLE_COUNT
} pipeline_role;

static sc_pipeline_key key_for(pipeline_role role, const sc_variant *variant,
                               const sc_pipeline_params *params, sc_light_features light_features) {
    sc_pipeline_key key = {
        .shader = variant->shader, .mesh = variant->mesh, .light_features = SC_ALL_LIGHT_FEATURES};
    if (role == CASTER)
        key.shader = sc_caster_key_of(variant->shader);
    if (role == PREPASS)
        key.shader = sc_prepass_key_of(variant->shader);
    if (role == TINT)
        key.shader = sc_tint_key_of(variant->shader);
    if (role == GENERIC || !(key.shader.features & SC_WITH(LIT)))
        return key;
    key.bake_hash = params->bake->hash;
    if (role == SPECIALIZED) {
        key.specular = variant->specular;
        key.light_features = light_features;
        key.is_specialized = true;
        key.unrolled_lights = params->build_all ? (uint16_t)params->unrolled_lights : ANY_NUMBER;
    }
    return key;
}

static bool serves(sc_pipeline_key have, sc_pipeline_key want) {
    have.light_features &= want.light_features;
    if (want.unrolled_lights == ANY_NUMBER)
        have.unrolled_lights = ANY_NUMBER;
    return memcmp(&have, &want, sizeof have) == 0;
}

/* The newest that serves, since that was specialized for the latest scene. */
static VkPipeline find(sc_pipeline_cache *cache, sc_pipeline_key key) {
    for (size_t i = cache->built.count; i-- > 0;) {
        sc_cached_pipeline *built = &cache->built.items[i];
        if (serves(built->key, key)) {
            built->last_wanted = cache->selections;
            return built->pipeline->handle;
        }
    }
    return VK_NULL_HANDLE;
}

/* Takes in the finished jobs, for which there is room already, and drops the rest. */
static void collect_jobs(sc_pipeline_cache *cache, bool from_background) {
    sc_pipeline_compiler *compiler = &cache->compiler;
    uint64_t compiles = compiler->spirv_compiles;
    cache->spirv_compiles += compiler->spirv_compiles;
    SC_FOR_EACH (const sc_pipeline_job, job, compiler->jobs) {
        if (!job->pipeline)
            continue;
        cache->built.items[cache->built.count++] = (sc_cached_pipeline){
            .key = job->key, .pipeline = job->pipeline, .last_wanted = cache->selections};
        cache->pipelines_built++;
        compiles++;
    }
    if (from_background)
        cache->background_compiles += compiles;
    sc_clear_jobs(compiler);
}

static sconce_result stop_baking(sc_pipeline_cache *cache, bool has_pass) {
    sconce_result result = sc_stop_jobs(&cache->compiler);
    if (result == SCONCE_OK && has_pass)
        result = sc_finish_rehearsed_jobs(&cache->compiler);
    collect_jobs(cache, true);
    return result;
}

void sc_pause_baking(sc_pipeline_cache *cache) {
    if (cache->compiler.thread)
        (void)stop_baking(cache,
                          false); /* what is left is asked for again, if it is still needed */
}

static sconce_result add_job(sc_pipeline_cache *cache, const sc_pipeline_params *params,
                             const sc_variant *variant, sc_pipeline_key key) {
    sc_pipeline_compiler *compiler = &cache->compiler;
    SC_FOR_EACH (const sc_pipeline_job, job, compiler->jobs) {
        if (serves(job->key, key))
            return SCONCE_OK;
    }
    if (key.unrolled_lights == ANY_NUMBER)
        key.unrolled_lights = (uint16_t)params->unrolled_lights;
    const sconce_target *target =
        key.shader.features & SC_WITH(DEPTH_ONLY) ? params->shadow_target : params->target;
    const sc_bake nothing_baked = {0};
    const sc_program_desc desc = {
        .shader = key.shader,
        .material = &sc_material_at(params->scene, variant->material)->desc,
        .tuning = sc_settings_for(&compiler->gpu->tuning),
        .glsl_version = 450,
        .samples = target->samples,
        .color_index = target->color_index,
        .blank_outputs = sc_blank_outputs(compiler->gpu, target),
        .specialization =
            {
                .bake = key.bake_hash ? params->bake : &nothing_baked,
                .light_features = key.light_features,
                .specular = key.specular,
                .unrolled_lights = key.unrolled_lights,
            },
    };
    SC_TRY(SC_RESERVE(cache->built, cache->built.count + compiler->jobs.count + 1));
    SC_TRY(SC_PUSH(compiler->jobs, (sc_pipeline_job){.key = key, .target = *target}));
    return sc_build_program(&desc, &compiler->jobs.items[compiler->jobs.count - 1].program);
}

static bool is_wanted(pipeline_role role, const sc_pipeline_params *params,
                      const sc_variant *variant) {
    switch (role) {
    case CASTER: return params->shadows && variant->casters > 0;
    case TINT: return variant->shader.features & SC_WITH(TRANSMISSION);
    case PREPASS: /* a hook may discard, as a mask does */
        return params->prepasses && variant->has_chunks &&
               !(variant->shader.features & (SC_WITH(MASK) | SC_WITH_FRAGMENT_HOOKS));
    case SPECIALIZED: return true;
    default: return params->baking != SCONCE_BAKE_AT_ONCE; /* which keeps no reserves */
    }
}

/* A bit for each role that the variant has no pipeline for. A specialized one has to cover
 * `light_features`. */
static unsigned missing_roles(sc_pipeline_cache *cache, const sc_pipeline_params *params,
                              const sc_variant *variant, sc_light_features light_features) {
    unsigned missing = 0;
    for (pipeline_role role = 0; role < ROLE_COUNT; role++)
        if (is_wanted(role, params, variant) &&
            !find(cache, key_for(role, variant, params, light_features)))
            missing |= 1U << role;
    return missing;
}

static sc_pipeline_key background_key(const sc_pipeline_params *params) {
    return (sc_pipeline_key){.shader = params->background};
}

static bool lacks_background(sc_pipeline_cache *cache, const sc_pipeline_params *params) {
    return params->background.features && !find(cache, background_key(params));
}

static sconce_result add_missing_jobs(sc_pipeline_cache *cache, const sc_pipeline_params *params,
                                      sc_light_features light_features) {
    if (lacks_background(cache, params))
        SC_TRY(add_job(cache, params, &(sc_variant){0}, background_key(params)));
    SC_FOR_EACH (const sc_variant, variant, params->batches->variants) {
        const unsigned missing = missing_roles(cache, params, variant, light_features);
        for (pipeline_role role = 0; role < ROLE_COUNT; role++) {
            const sc_pipeline_key key = key_for(role, variant, params, params->light_features);
            if (missing & 1U << role)
                SC_TRY(add_job(cache, params, variant, key));
        }
    }
    return SCONCE_OK;
}

static sconce_result build_now(sc_pipeline_cache *cache, const sc_pipeline_params *params) {
    sc_pause_baking(cache);
    sconce_result result = add_missing_jobs(cache, params, params->light_features);
    if (result == SCONCE_OK)
        result = sc_run_jobs(&cache->compiler);
    collect_jobs(cache, false);
    return result;
}

static sconce_result build_in_background(sc_pipeline_cache *cache,
                                         const sc_pipeline_params *params) {
    sconce_result result = add_missing_jobs(cache, params, params->static_light_features);
    if (result == SCONCE_OK)
        result = sc_start_jobs(&cache->compiler);
    if (result != SCONCE_OK)
        collect_jobs(cache, false);
    return result;
}

static sconce_result build_missing(sc_pipeline_cache *cache, const sc_pipeline_params *params) {
    unsigned missing = 0;
    SC_FOR_EACH (const sc_variant, variant, params->batches->variants) {
        missing |= missing_roles(cache, params, variant, params->static_light_features);
    }
    /* A static light that is being dragged is not worth baking until it rests. */
    const bool has_settled = params->bake->hash == cache->previous_bake_hash;
    cache->previous_bake_hash = params->bake->hash;
    cache->is_baking = false;
    if (params->build_all || params->baking == SCONCE_BAKE_AT_ONCE ||
        missing & (1U << GENERIC | 1U << CASTER | 1U << TINT) || lacks_background(cache, params))
        return build_now(cache, params);

    cache->is_baking = missing && params->baking == SCONCE_BAKE_IN_BACKGROUND;
    if (cache->is_baking && has_settled && !cache->compiler.thread)
        return build_in_background(cache, params);
    return SCONCE_OK;
}

static VkPipeline find_role(sc_pipeline_cache *cache, const sc_pipeline_params *params,
                            size_t variant, pipeline_role role) {
    return find(cache, key_for(role, &params->batches->variants.items[variant], params,
                               params->light_features));
}

static VkPipeline find_if_wanted(sc_pipeline_cache *cache, const sc_pipeline_params *params,
                                 size_t variant, pipeline_role role) {
    return is_wanted(role, params, &params->batches->variants.items[variant])
               ? find_role(cache, params, variant, role)
               : VK_NULL_HANDLE;
}

static void select_best(sc_pipeline_cache *cache, const sc_pipeline_params *params) {
    cache->background =
        params->background.features ? find(cache, background_key(params)) : VK_NULL_HANDLE;
    cache->selection_is_baked = true;
    for (size_t variant = 0; variant < cache->selected.count; variant++) {
        sc_variant_pipelines *selected = &cache->selected.items[variant];
        selected->shadow_map = find_role(cache, params, variant, CASTER);
        selected->tint = find_if_wanted(cache, params, variant, TINT);
        selected->prepass = find_if_wanted(cache, params, variant, PREPASS);
        selected->view = find_role(cache, params, variant, SPECIALIZED);
        if (!selected->view)
            selected->view = find_role(cache, params, variant, BAKED);
        if (!selected->view)
            cache->selection_is_baked = false;
    }
    if (cache->selection_is_baked)
        return;
    /* All read the same buffers of lights, so if one lacks the bake, none may have it. */
    for (size_t variant = 0; variant < cache->selected.count; variant++)
        cache->selected.items[variant].view = find_role(cache, params, variant, GENERIC);
}

static int most_recent_first(const void *a, const void *b) {
    return SC_ORDER(((const sc_cached_pipeline *)b)->last_wanted,
                    ((const sc_cached_pipeline *)a)->last_wanted);
}

static void evict_spares(sc_pipeline_cache *cache, sc_frames *frames) {
    size_t wanted = 0;
    SC_FOR_EACH (const sc_cached_pipeline, built, cache->built) {
        wanted += built->last_wanted == cache->selections;
    }
    if (cache->built.count <= wanted + SPARE_PIPELINES)
        return;
    SC_SORT(cache->built, most_recent_first);
    while (cache->built.count > wanted + SPARE_PIPELINES / 2)
        sc_retire(frames, cache->built.items[--cache->built.count].pipeline);
}

sconce_result sc_select_pipelines(sc_pipeline_cache *cache, sc_frames *frames,
                                  const sc_pipeline_params *params) {
    cache->selections++;
    SC_TRY(SC_RESIZE(cache->selected, params->batches->variants.count));
    if (sc_jobs_are_done(&cache->compiler))
        SC_TRY(stop_baking(cache, true));
    SC_TRY(build_missing(cache, params));
    select_best(cache, params);
    evict_spares(cache, frames);
    return SCONCE_OK;
}

void sc_clear_pipeline_cache(sc_pipeline_cache *cache, sc_frames *frames) {
    sc_pause_baking(cache);
    while (cache->built.count > 0)
        sc_retire(frames, cache->built.items[--cache->built.count].pipeline);
}

void sc_pipeline_cache_free(sc_pipeline_cache *cache, sc_frames *frames) {
    sc_clear_pipeline_cache(cache, frames);
    sc_pipeline_compiler_free(&cache->compiler);
    free(cache->built.items);
    free(cache->selected.items);
}
