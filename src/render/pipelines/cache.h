/* The pipelines that have been built, and the jobs that build more. */
#pragma once

#include "gpu/frames.h"
#include "render/pipelines/compiler.h"

typedef struct sc_cached_pipeline {
    sc_pipeline_key key;
    sc_pipeline *pipeline;
    uint64_t serial;      /* greater for a newer one */
    uint64_t last_wanted; /* the cache's `epoch` */
    uint32_t users;       /* the selections that have pinned it */
} sc_cached_pipeline;

typedef struct sc_pipeline_pin {
    uint64_t program, serial;
} sc_pipeline_pin;

typedef SC_ARRAY(sc_pipeline_pin) sc_pipeline_pins;

typedef struct sc_pipeline_cache {
    sc_pipeline_compiler compiler;
    SC_ARRAY(sc_cached_pipeline) built; /* sorted by program, and then newest first */
    uint64_t version;                   /* changes when a pipeline is added or released */
    uint64_t epoch;                     /* counts the selections */
    uint64_t comparisons;               /* of keys, in all the look-ups so far */
    uint64_t spirv_compiles, pipelines_built, background_compiles;
} sc_pipeline_cache;

/* The newest that serves the key, since that was specialized for the latest scene; else null. */
VkPipeline sc_find_pipeline(sc_pipeline_cache *cache, const sc_pipeline_key *key);

/* Whether a queued job will serve the key. */
bool sc_has_pipeline_job(const sc_pipeline_cache *cache, const sc_pipeline_key *key);
sconce_result sc_queue_pipeline(sc_pipeline_cache *cache, const sc_pipeline_key *key,
                                const sc_program_desc *program, const sconce_target *target);

/* Each empties the queue, the second once sc_collect_pipelines has seen its thread finish. `queued`
 * is the result of filling the queue: after a failure nothing is built. */
sconce_result sc_build_pipelines_now(sc_pipeline_cache *cache, sconce_result queued);
sconce_result sc_build_pipelines_in_background(sc_pipeline_cache *cache, sconce_result queued);

/* Takes in the background thread's pipelines, if it has finished. */
sconce_result sc_collect_pipelines(sc_pipeline_cache *cache);

/* Waits for the background thread, if it is running, and keeps what it has finished. */
void sc_pause_baking(sc_pipeline_cache *cache);

/* Pins those that the present epoch has looked up against eviction, in place of the old `pins`. */
sconce_result sc_pin_pipelines(sc_pipeline_cache *cache, sc_pipeline_pins *pins);
void sc_unpin_pipelines(sc_pipeline_cache *cache, sc_pipeline_pins *pins);

/* Releases the oldest of those that nothing has pinned, if there are too many. */
void sc_evict_unused_pipelines(sc_pipeline_cache *cache, sc_frames *frames);

/* Releases those of a target that nothing can use again. */
void sc_release_pipelines_of(sc_pipeline_cache *cache, sc_frames *frames, uint64_t target);
void sc_pipeline_cache_free(sc_pipeline_cache *cache, sc_frames *frames);
