#include "render/pipelines/selection.h"

#include "base/containers/hash.h"

typedef enum tier { GENERIC, BAKED, SPECIALIZED, TIER_COUNT } tier;

/* One variant in one pass. The index past the last variant stands for the meshless passes. */
typedef struct slot {
    size_t index;
    sc_pass pass;
} slot;

static const sc_variant *variant_at(const sc_selection_params *params, slot at) {
    return at.index < params->batches->variants.count ? &params->batches->variants.items[at.index]
                                                      : NULL;
}

static bool is_drawn(const sc_selection_params *params, slot at) {
    const sc_variant *variant = variant_at(params, at);
    if (!params->passes[at.pass] || !variant != !(sc_passes[at.pass].reads & SC_READS_MESH))
        return false;
    if (!variant)
        return true;
    const sc_shader_key *key = &variant->shader;
    switch (at.pass) {
    case SC_PASS_SHADOW: return variant->casters > 0;
    case SC_PASS_DEPTH:
        if (params->targets->has_depth_phase)
            return key->pass != SC_PASS_BLENDED;
        /* Otherwise the pass is only an optimization, and a hook may discard as a mask does. */
        return variant->has_chunks && key->material.alpha == SCONCE_ALPHA_OPAQUE &&
               !sc_has_fragment_hooks(key);
    case SC_PASS_TRANSMITTANCE: return key->material.transmission;
    default: return at.pass == key->pass;
    }
}

/* Steps to the next slot that is drawn. Start from `first_slot`. */
static const slot first_slot = {.index = SIZE_MAX, .pass = SC_PASS_COUNT - 1};

static bool next_slot(const sc_selection_params *params, slot *at) {
    do {
        at->pass = (at->pass + 1) % SC_PASS_COUNT;
        at->index += at->pass == 0;
    } while (at->index <= params->batches->variants.count && !is_drawn(params, *at));
    return at->index <= params->batches->variants.count;
}

static const sc_phase_target *target_of(const sc_selection_params *params, sc_pass pass) {
    const sc_pass_target target = sc_passes[pass].target;
    return target == SC_TARGET_SHADOW_ATLAS ? &params->shadow_target
                                            : &params->targets->of_phase[target];
}

/* Whether a frame can be drawn without the pass. */
static bool is_optional(const sc_selection_params *params, sc_pass pass) {
    return pass == SC_PASS_DEPTH && !params->targets->has_depth_phase;
}

/* A pass that is not lit has the same key in every tier. */
static sc_pipeline_key key_at(const sc_selection_params *params, slot at, tier level) {
    const sc_variant *variant = variant_at(params, at);
    const sc_phase_target *target = target_of(params, at.pass);
    sc_shader_key shader = variant ? variant->shader : sc_sky_key_of(params->batches->params.view);
    if (!is_optional(params, at.pass))
        sc_describe_output(&shader.output, &target->desc, params->scene->environment.color_space);
    sc_pipeline_key key = {.shader = sc_key_for_pass(shader, at.pass),
                           .target = target->id,
                           .tier.light_features = SC_ALL_LIGHT_FEATURES};
    if (variant)
        key.mesh = variant->mesh;
    key.program =
        sc_hash(sc_hash(key.target, &key.shader, sizeof key.shader), &key.mesh, sizeof key.mesh);
    if (level == GENERIC || !variant || !sc_is_lit(&key.shader))
        return key;
    key.tier.bake_hash = params->bake->hash;
    if (level == SPECIALIZED) {
        key.tier.is_specialized = true;
        key.tier.specular = variant->specular;
        key.tier.light_features = params->light_features;
        key.tier.unrolled_lights = params->unrolled_lights;
        key.tier.needs_exact_unrolling = params->build_all;
    }
    return key;
}

static sc_program_desc describe_program(const sc_gpu *gpu, const sc_selection_params *params,
                                        slot at, const sc_pipeline_key *key) {
    const sc_variant *variant = variant_at(params, at);
    const sconce_target *target = &target_of(params, at.pass)->desc;
    const sc_attachment_indices written = sc_written_attachments(&key->shader, target);
    return (sc_program_desc){
        .shader = key->shader,
        .material =
            &sc_material_at(params->scene, variant ? variant->material : (sconce_material){0})
                 ->desc,
        .specialization =
            {
                .bake = key->tier.bake_hash ? params->bake : NULL,
                .light_features = key->tier.light_features,
                .specular = key->tier.specular,
                .unrolled_lights = key->tier.unrolled_lights,
            },
        .tuning = &gpu->tuning,
        .glsl_version = 450,
        .samples = target->samples,
        .attachments = written,
        .blank_outputs = sc_blank_outputs(gpu, target, written),
    };
}

/* SCONCE_BAKE_AT_ONCE keeps no fallbacks. */
static tier lowest_tier(const sc_selection_params *params) {
    return params->baking == SCONCE_BAKE_AT_ONCE ? SPECIALIZED : GENERIC;
}

/* A specialized pipeline counts as present if it covers `light_features`. */
static bool is_missing(sc_pipeline_cache *cache, sc_pipeline_key key,
                       sc_light_features light_features) {
    if (key.tier.is_specialized)
        key.tier.light_features = light_features;
    return !sc_find_pipeline(cache, &key);
}

static sconce_result queue_missing(sc_pipeline_cache *cache, const sc_selection_params *params,
                                   sc_light_features light_features) {
    for (slot at = first_slot; next_slot(params, &at);) {
        for (tier level = lowest_tier(params); level < TIER_COUNT; level++) {
            const sc_pipeline_key key = key_at(params, at, level);
            if (!is_missing(cache, key, light_features) || sc_has_pipeline_job(cache, &key))
                continue;
            const sc_program_desc program = describe_program(cache->compiler.gpu, params, at, &key);
            SC_TRY(sc_queue_pipeline(cache, &key, &program, &target_of(params, at.pass)->desc));
        }
    }
    return SCONCE_OK;
}

static sconce_result build_missing(sc_pipeline_selection *selection, sc_pipeline_cache *cache,
                                   const sc_selection_params *params) {
    bool lacks_any = false;
    bool must_wait = params->build_all || params->baking == SCONCE_BAKE_AT_ONCE;
    for (slot at = first_slot; !must_wait && next_slot(params, &at);) {
        for (tier level = GENERIC; level < TIER_COUNT; level++) {
            const bool lacks =
                is_missing(cache, key_at(params, at, level), params->static_light_features);
            lacks_any |= lacks;
            must_wait |= lacks && level == GENERIC && !is_optional(params, at.pass);
        }
    }
    /* A static light that is being dragged is not worth baking until it rests. */
    const bool has_settled = params->bake->hash == selection->bake_hash;
    selection->bake_hash = params->bake->hash;
    selection->is_baking = !must_wait && lacks_any && params->baking == SCONCE_BAKE_IN_BACKGROUND;
    if (must_wait) {
        sc_pause_baking(cache);
        return sc_build_pipelines_now(cache, queue_missing(cache, params, params->light_features));
    }
    if (!selection->is_baking || !has_settled || cache->compiler.thread)
        return SCONCE_OK;
    return sc_build_pipelines_in_background(
        cache, queue_missing(cache, params, params->static_light_features));
}

/* Selects from the tiers `best` down to `worst`. False if a lit pass finds nothing there. */
static bool select_from(sc_pipeline_selection *selection, sc_pipeline_cache *cache,
                        const sc_selection_params *params, tier best, tier worst) {
    bool is_complete = true;
    for (slot at = first_slot; next_slot(params, &at);) {
        sc_pass_pipelines *pipelines =
            variant_at(params, at) ? &selection->variants.items[at.index] : &selection->meshless;
        VkPipeline found = VK_NULL_HANDLE;
        for (int level = best; !found && level >= (int)worst; level--) {
            const sc_pipeline_key key = key_at(params, at, (tier)level);
            found = sc_find_pipeline(cache, &key);
        }
        pipelines->of_pass[at.pass] = found;
        is_complete &= found || is_optional(params, at.pass);
    }
    return is_complete;
}

static uint64_t hash_inputs(const sc_pipeline_cache *cache, const sc_selection_params *params) {
    const uint64_t parts[] = {
        cache->version,         params->batches->variants_hash, params->bake->hash,
        params->light_features, params->static_light_features,  params->baking,
    };
    const sc_view_key *view = &params->batches->params.view;
    uint64_t hash =
        sc_hash(sc_hash(params->targets->has_depth_phase, parts, sizeof parts), view, sizeof *view);
    for (int phase = 0; phase < SC_PHASE_COUNT; phase++) {
        const sc_phase_target *target = &params->targets->of_phase[phase];
        hash = sc_hash(hash + target->desc.encoding, &target->id, sizeof target->id);
    }
    return sc_hash(hash, params->passes, sizeof params->passes) | 1U;
}

sconce_result sc_select_pipelines(sc_pipeline_selection *selection, sc_pipeline_cache *cache,
                                  sc_frames *frames, const sc_selection_params *params) {
    SC_TRY(sc_collect_pipelines(cache));
    const bool has_jobs_to_start = selection->is_baking && !cache->compiler.thread;
    if (selection->inputs == hash_inputs(cache, params) && !has_jobs_to_start && !params->build_all)
        return SCONCE_OK;

    selection->inputs = 0;
    cache->epoch++;
    selection->variants.count = 0; /* so that all of them are zeroed */
    selection->meshless = (sc_pass_pipelines){0};
    SC_TRY(SC_RESIZE(selection->variants, params->batches->variants.count));
    SC_TRY(build_missing(selection, cache, params));
    selection->is_baked = select_from(selection, cache, params, SPECIALIZED, BAKED);
    /* All read the same buffers of lights, so if one lacks the bake, none may have it. */
    if (!selection->is_baked)
        select_from(selection, cache, params, GENERIC, GENERIC);
    SC_TRY(sc_pin_pipelines(cache, &selection->pins));
    if (!params->build_all) /* which happens between frames, when nothing may be retired */
        sc_evict_unused_pipelines(cache, frames);
    selection->inputs = hash_inputs(cache, params);
    return SCONCE_OK;
}

sconce_result sc_add_selected_programs(sconce_shaders *shaders, const sc_gpu *gpu,
                                       const sc_selection_params *params, uint32_t glsl_version) {
    for (slot at = first_slot; next_slot(params, &at);) {
        const sc_pipeline_key key = key_at(params, at, SPECIALIZED);
        sc_program_desc program = describe_program(gpu, params, at, &key);
        program.glsl_version = glsl_version;
        SC_TRY(sc_add_program(shaders, &program));
    }
    return SCONCE_OK;
}

void sc_pipeline_selection_free(sc_pipeline_selection *selection, sc_pipeline_cache *cache) {
    sc_unpin_pipelines(cache, &selection->pins);
    free(selection->pins.items);
    free(selection->variants.items);
}
