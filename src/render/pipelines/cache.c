#include "render/pipelines/cache.h"

/* Pipelines that nothing uses now are kept for when their variant returns, up to this many. */
enum { MAX_UNUSED_PIPELINES = 96 };

/* Of two keys with the same program. */
static bool serves(const sc_tier_key *have, const sc_tier_key *want) {
    return have->bake_hash == want->bake_hash && have->is_specialized == want->is_specialized &&
           memcmp(&have->specular, &want->specular, sizeof have->specular) == 0 &&
           (have->light_features & want->light_features) == want->light_features &&
           (!want->needs_exact_unrolling || have->unrolled_lights == want->unrolled_lights);
}

/* The index of the first pipeline of the program, or of where it would go. */
static size_t lower_bound(sc_pipeline_cache *cache, uint64_t program) {
    size_t low = 0, high = cache->built.count;
    for (; low < high; cache->comparisons++) {
        const size_t middle = low + (high - low) / 2;
        if (cache->built.items[middle].key.program < program)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

VkPipeline sc_find_pipeline(sc_pipeline_cache *cache, const sc_pipeline_key *key) {
    for (size_t i = lower_bound(cache, key->program);
         i < cache->built.count && cache->built.items[i].key.program == key->program; i++) {
        sc_cached_pipeline *built = &cache->built.items[i];
        cache->comparisons++;
        if (serves(&built->key.tier, &key->tier)) {
            built->last_wanted = cache->epoch;
            return built->pipeline->handle;
        }
    }
    return VK_NULL_HANDLE;
}

bool sc_has_pipeline_job(const sc_pipeline_cache *cache, const sc_pipeline_key *key) {
    SC_FOR_EACH (const sc_pipeline_job, job, cache->compiler.jobs) {
        if (job->key.program == key->program && serves(&job->key.tier, &key->tier))
            return true;
    }
    return false;
}

sconce_result sc_queue_pipeline(sc_pipeline_cache *cache, const sc_pipeline_key *key,
                                const sc_program_desc *program, const sconce_target *target) {
    sc_pipeline_compiler *compiler = &cache->compiler;
    SC_TRY(SC_RESERVE(cache->built, cache->built.count + compiler->jobs.count + 1));
    SC_TRY(SC_PUSH(compiler->jobs, (sc_pipeline_job){.key = *key, .target = *target}));
    return sc_build_program(program, &compiler->jobs.items[compiler->jobs.count - 1].program);
}

/* sc_queue_pipeline has made room for it. */
static void insert(sc_pipeline_cache *cache, const sc_pipeline_job *job) {
    const size_t index = lower_bound(cache, job->key.program);
    sc_cached_pipeline *place = cache->built.items + index;
    memmove(place + 1, place, (cache->built.count++ - index) * sizeof *place);
    *place = (sc_cached_pipeline){.key = job->key,
                                  .pipeline = job->pipeline,
                                  .serial = ++cache->pipelines_built,
                                  .last_wanted = cache->epoch};
    cache->version++;
}

/* Takes in the finished jobs, and drops the rest. */
static void collect_jobs(sc_pipeline_cache *cache, bool from_background) {
    sc_pipeline_compiler *compiler = &cache->compiler;
    const uint64_t built_before = cache->pipelines_built;
    SC_FOR_EACH (const sc_pipeline_job, job, compiler->jobs) {
        if (job->pipeline)
            insert(cache, job);
    }
    cache->spirv_compiles += compiler->spirv_compiles;
    if (from_background)
        cache->background_compiles +=
            compiler->spirv_compiles + cache->pipelines_built - built_before;
    sc_clear_jobs(compiler);
}

sconce_result sc_build_pipelines_now(sc_pipeline_cache *cache, sconce_result queued) {
    const sconce_result result = queued == SCONCE_OK ? sc_run_jobs(&cache->compiler) : queued;
    collect_jobs(cache, false);
    return result;
}

sconce_result sc_build_pipelines_in_background(sc_pipeline_cache *cache, sconce_result queued) {
    const sconce_result result = queued == SCONCE_OK ? sc_start_jobs(&cache->compiler) : queued;
    if (result != SCONCE_OK)
        collect_jobs(cache, false);
    return result;
}

sconce_result sc_collect_pipelines(sc_pipeline_cache *cache) {
    if (!sc_jobs_are_done(&cache->compiler))
        return SCONCE_OK;
    sconce_result result = sc_stop_jobs(&cache->compiler);
    if (result == SCONCE_OK)
        result = sc_finish_prewarmed_jobs(&cache->compiler);
    collect_jobs(cache, true);
    return result;
}

void sc_pause_baking(sc_pipeline_cache *cache) {
    if (!cache->compiler.thread)
        return;
    (void)sc_stop_jobs(&cache->compiler); /* what is left is queued again, if it is still needed */
    collect_jobs(cache, true);
}

void sc_unpin_pipelines(sc_pipeline_cache *cache, sc_pipeline_pins *pins) {
    sc_cached_pipeline *built = cache->built.items;
    size_t first = 0; /* the pins are sorted by program too */
    SC_FOR_EACH (const sc_pipeline_pin, pin, *pins) {
        while (first < cache->built.count && built[first].key.program < pin->program)
            first++;
        for (size_t i = first; i < cache->built.count && built[i].key.program == pin->program; i++)
            built[i].users -= built[i].serial == pin->serial;
    }
    pins->count = 0;
}

sconce_result sc_pin_pipelines(sc_pipeline_cache *cache, sc_pipeline_pins *pins) {
    sc_unpin_pipelines(cache, pins);
    SC_FOR_EACH (sc_cached_pipeline, built, cache->built) {
        if (built->last_wanted != cache->epoch)
            continue;
        SC_TRY(SC_PUSH(*pins,
                       (sc_pipeline_pin){.program = built->key.program, .serial = built->serial}));
        built->users++;
    }
    return SCONCE_OK;
}

static int pinned_then_most_recently_wanted(const void *a, const void *b) {
    const sc_cached_pipeline *x = a, *y = b;
    return x->users != y->users ? SC_ORDER(y->users, x->users)
                                : SC_ORDER(y->last_wanted, x->last_wanted);
}

static int by_program_then_newest(const void *a, const void *b) {
    const sc_cached_pipeline *x = a, *y = b;
    return x->key.program != y->key.program ? SC_ORDER(x->key.program, y->key.program)
                                            : SC_ORDER(y->serial, x->serial);
}

static void release_from(sc_pipeline_cache *cache, sc_frames *frames, size_t first) {
    while (cache->built.count > first)
        sc_retire(frames, cache->built.items[--cache->built.count].pipeline);
    cache->version++;
}

void sc_evict_unused_pipelines(sc_pipeline_cache *cache, sc_frames *frames) {
    size_t pinned = 0;
    SC_FOR_EACH (const sc_cached_pipeline, built, cache->built) {
        pinned += built->users > 0;
    }
    if (cache->built.count <= pinned + MAX_UNUSED_PIPELINES)
        return;
    SC_SORT(cache->built, pinned_then_most_recently_wanted);
    release_from(cache, frames, pinned + MAX_UNUSED_PIPELINES / 2);
    SC_SORT(cache->built, by_program_then_newest);
}

void sc_release_pipelines_of(sc_pipeline_cache *cache, sc_frames *frames, uint64_t target) {
    size_t kept = 0;
    SC_FOR_EACH (const sc_cached_pipeline, built, cache->built) {
        if (built->key.target == target)
            sc_retire(frames, built->pipeline);
        else
            cache->built.items[kept++] = *built;
    }
    cache->built.count = kept;
    cache->version++;
}

void sc_pipeline_cache_free(sc_pipeline_cache *cache, sc_frames *frames) {
    sc_pause_baking(cache);
    release_from(cache, frames, 0);
    sc_pipeline_compiler_free(&cache->compiler);
    free(cache->built.items);
}
