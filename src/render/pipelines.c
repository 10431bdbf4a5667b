#include "render/pipelines.h"

/* Pipelines that nothing uses now are kept for when their surface returns, up to this many. */
enum { SPARE_PIPELINES = 96 };

static sc_pipeline_key general_key(sc_surface surface) {
    return (sc_pipeline_key){.surface = surface, .needs = SC_ALL_NEEDS};
}

static sc_pipeline_key open_key(const sc_look *look, const sc_bake *bake) {
    sc_pipeline_key key = general_key(look->surface);
    key.bake_hash = look->surface.features & SC_WITH(LIT) ? bake->hash : 0;
    return key;
}

static sc_pipeline_key tuned_key(const sc_look *look, const sc_bake *bake, sc_needs needs) {
    if (!(look->surface.features & SC_WITH(LIT)))
        return general_key(look->surface);
    return (sc_pipeline_key){look->surface, bake->hash, look->gloss, needs, .is_tuned = true};
}

static bool serves(sc_pipeline_key have, sc_pipeline_key want) {
    have.needs &= want.needs;
    return memcmp(&have, &want, sizeof have) == 0;
}

/* The newest that serves, since that was tuned to the latest scene. */
static VkPipeline find(sc_pipelines *pipelines, sc_pipeline_key key) {
    for (size_t i = pipelines->built.count; i-- > 0;) {
        sc_built_pipeline *built = &pipelines->built.items[i];
        if (serves(built->key, key)) {
            built->last_wanted = pipelines->selections;
            return built->pipeline->handle;
        }
    }
    return VK_NULL_HANDLE;
}

/* Takes in the finished jobs, for which there is room already, and drops the rest. */
static void collect(sc_pipelines *pipelines, bool from_background) {
    sc_workshop *shop = &pipelines->shop;
    uint64_t compiles = shop->spirv_compiles;
    pipelines->spirv_compiles += shop->spirv_compiles;
    SC_FOR_EACH (sc_job, job, shop->jobs) {
        if (job->pipeline) {
            pipelines->built.items[pipelines->built.count++] =
                (sc_built_pipeline){job->key, job->pipeline, pipelines->selections};
            pipelines->pipelines_built++;
            compiles++;
        }
        sc_program_free(&job->program);
    }
    pipelines->background_compiles += from_background ? compiles : 0;
    shop->jobs.count = shop->spirv_compiles = 0;
}

static sconce_result stop_baking(sc_pipelines *pipelines) {
    const sconce_result result = sc_workshop_stop(&pipelines->shop);
    collect(pipelines, true);
    return result;
}

void sc_pause_baking(sc_pipelines *pipelines) {
    if (pipelines->shop.thread)
        (void)stop_baking(pipelines); /* what failed is asked for again, if it is still needed */
}

static sconce_result order(sc_pipelines *pipelines, const sc_pipeline_request *request,
                           const sc_look *look, sc_pipeline_key key) {
    sc_workshop *shop = &pipelines->shop;
    SC_FOR_EACH (const sc_job, job, shop->jobs) {
        if (serves(job->key, key))
            return SCONCE_OK;
    }
    const sconce_target *target =
        key.surface.features & SC_WITH(DEPTH_ONLY) ? request->shadow_target : request->target;
    const sc_bake nothing_baked = {0};
    const sc_program_desc desc = {
        .surface = key.surface,
        .material = &sc_material_at(request->scene, look->material)->desc,
        .glsl_version = 450,
        .color_index = target->color_index,
        .blank_outputs = sc_blank_outputs(shop->gpu, target),
        .bake = key.bake_hash ? request->bake : &nothing_baked,
        .needs = key.needs,
        .gloss = key.gloss,
    };
    SC_TRY(SC_RESERVE(pipelines->built, pipelines->built.count + shop->jobs.count + 1));
    SC_TRY(SC_PUSH(shop->jobs, (sc_job){.key = key, .target = *target}));
    return sc_build_program(&desc, &shop->jobs.items[shop->jobs.count - 1].program);
}

enum { GENERAL, CASTER, OPEN, TUNED, ROLE_COUNT };

/* A bit for each role that the look has no pipeline for. A frame can be drawn without the last
 * two. `needs` is what its tuned pipeline has to cover. */
static unsigned missing_roles(sc_pipelines *pipelines, const sc_pipeline_request *request,
                              const sc_look *look, sc_needs needs,
                              sc_pipeline_key keys[ROLE_COUNT]) {
    const bool keeps_reserves = request->baking != SCONCE_BAKE_AT_ONCE;
    const bool is_wanted[ROLE_COUNT] = {keeps_reserves, request->shadows && look->casts_shadows,
                                        keeps_reserves, true};
    keys[GENERAL] = general_key(look->surface);
    keys[CASTER] = general_key(sc_caster_of(look->surface));
    keys[OPEN] = open_key(look, request->bake);
    keys[TUNED] = tuned_key(look, request->bake, needs);
    unsigned missing = 0;
    for (int role = 0; role < ROLE_COUNT; role++)
        missing |= is_wanted[role] && !find(pipelines, keys[role]) ? 1U << role : 0;
    return missing;
}

static sconce_result order_missing(sc_pipelines *pipelines, const sc_pipeline_request *request,
                                   sc_needs needs) {
    SC_FOR_EACH (const sc_look, look, request->batches->looks) {
        sc_pipeline_key keys[ROLE_COUNT];
        const unsigned missing = missing_roles(pipelines, request, look, needs, keys);
        keys[TUNED] = tuned_key(look, request->bake, request->needs);
        for (int role = 0; role < ROLE_COUNT; role++)
            if (missing >> role & 1U)
                SC_TRY(order(pipelines, request, look, keys[role]));
    }
    return SCONCE_OK;
}

static sconce_result build_now(sc_pipelines *pipelines, const sc_pipeline_request *request) {
    sc_pause_baking(pipelines);
    sconce_result result = order_missing(pipelines, request, request->needs);
    if (result == SCONCE_OK)
        result = sc_workshop_run(&pipelines->shop);
    collect(pipelines, false);
    return result;
}

static sconce_result build_in_background(sc_pipelines *pipelines,
                                         const sc_pipeline_request *request) {
    sconce_result result = order_missing(pipelines, request, request->static_needs);
    if (result == SCONCE_OK)
        result = sc_workshop_start(&pipelines->shop);
    if (result != SCONCE_OK)
        collect(pipelines, false);
    return result;
}

static sconce_result build_missing(sc_pipelines *pipelines, const sc_pipeline_request *request) {
    const sc_bake *bake = request->bake;
    unsigned missing = 0;
    SC_FOR_EACH (const sc_look, look, request->batches->looks) {
        sc_pipeline_key keys[ROLE_COUNT];
        missing |= missing_roles(pipelines, request, look, request->static_needs, keys);
    }
    /* A static light that is being dragged is not worth baking until it rests. */
    const bool has_settled = bake->hash == pipelines->previous_bake_hash;
    pipelines->previous_bake_hash = bake->hash;
    pipelines->is_baking = false;
    if (request->build_all || request->baking == SCONCE_BAKE_AT_ONCE ||
        missing & (1U << GENERAL | 1U << CASTER))
        return build_now(pipelines, request);

    pipelines->is_baking = missing && request->baking == SCONCE_BAKE_IN_BACKGROUND;
    if (pipelines->is_baking && has_settled && !pipelines->shop.thread)
        return build_in_background(pipelines, request);
    return SCONCE_OK;
}

static bool assign(sc_pipelines *pipelines, const sc_pipeline_request *request) {
    const sc_bake *bake = request->bake;
    bool is_baked = true;
    SC_FOR_EACH (sc_look, look, request->batches->looks) {
        look->caster_pipeline = find(pipelines, general_key(sc_caster_of(look->surface)));
        look->pipeline = find(pipelines, tuned_key(look, bake, request->needs));
        if (!look->pipeline)
            look->pipeline = find(pipelines, open_key(look, bake));
        is_baked = is_baked && look->pipeline;
    }
    /* The buffers are shared, so all are baked or none. */
    SC_FOR_EACH (sc_look, look, request->batches->looks) {
        if (!is_baked)
            look->pipeline = find(pipelines, general_key(look->surface));
    }
    return is_baked;
}

static int most_recent_first(const void *a, const void *b) {
    return SC_ORDER(((const sc_built_pipeline *)b)->last_wanted,
                    ((const sc_built_pipeline *)a)->last_wanted);
}

static void evict_spares(sc_pipelines *pipelines, sc_frames *frames) {
    size_t wanted = 0;
    SC_FOR_EACH (const sc_built_pipeline, built, pipelines->built) {
        wanted += built->last_wanted == pipelines->selections;
    }
    if (pipelines->built.count <= wanted + SPARE_PIPELINES)
        return;
    SC_SORT(pipelines->built, most_recent_first);
    while (pipelines->built.count > wanted + SPARE_PIPELINES / 2)
        sc_retire(frames, pipelines->built.items[--pipelines->built.count].pipeline);
}

sconce_result sc_select_pipelines(sc_pipelines *pipelines, sc_frames *frames,
                                  const sc_pipeline_request *request, bool *is_baked) {
    pipelines->selections++;
    if (pipelines->shop.thread && atomic_load(&pipelines->shop.is_done))
        SC_TRY(stop_baking(pipelines));
    SC_TRY(build_missing(pipelines, request));
    *is_baked = assign(pipelines, request);
    evict_spares(pipelines, frames);
    return SCONCE_OK;
}

void sc_retire_pipelines(sc_pipelines *pipelines, sc_frames *frames) {
    sc_pause_baking(pipelines);
    while (pipelines->built.count > 0)
        sc_retire(frames, pipelines->built.items[--pipelines->built.count].pipeline);
}
