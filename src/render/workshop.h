/* Turns programs into pipelines, through the caches of SPIR-V and of the driver, on the caller's
 * thread or on one of its own. Only one of the two works at a time, so nothing here is locked. */
#pragma once

#include "base/platform.h"
#include "gpu/pipeline.h"
#include "shader/compiler.h"

#include <stdatomic.h>

/* What tells pipelines apart. Has no padding. */
typedef struct sc_pipeline_key {
    sc_surface surface;
    uint64_t bake_hash;
    sc_gloss gloss;
    sc_needs needs;
    uint32_t is_tuned;
} sc_pipeline_key;

typedef struct sc_job {
    sc_pipeline_key key;
    sc_program program;
    sconce_target target;
    sc_pipeline *pipeline; /* once it is done */
} sc_job;

typedef struct sc_kept_spirv {
    uint64_t key;
    sc_spirv spirv;
} sc_kept_spirv;

typedef struct sc_workshop {
    sc_gpu *gpu;
    VkPipelineLayout layout;
    const char *cache_folder; /* owned; may be NULL */
    VkPipelineCache pipeline_cache;
    bool owns_pipeline_cache;
    uint64_t loaded_cache_hash;
    bool has_stored;
    sc_compiler compiler;
    sc_kept_spirv kept[64]; /* a ring */
    size_t next_kept;

    /* The thread has these to itself while it runs. */
    SC_ARRAY(sc_job) jobs;
    uint64_t spirv_compiles; /* since the caller last zeroed it */
    sconce_result result;
    char error[SC_MESSAGE_SIZE];

    sc_thread *thread;
    atomic_bool is_done, is_cancelled;
} sc_workshop;

/* Free it after a failure too. */
sconce_result sc_workshop_init(sc_workshop *shop, sc_gpu *gpu, VkPipelineLayout layout,
                               VkPipelineCache hosts_cache, const char *cache_folder);

/* Saves the pipeline cache. No thread may be running. */
void sc_workshop_free(sc_workshop *shop);

/* Works through `jobs` until one fails. */
sconce_result sc_workshop_run(sc_workshop *shop);
sconce_result sc_workshop_start(sc_workshop *shop);

/* Waits for the thread, which stops after the job in hand, and returns how its work went. */
sconce_result sc_workshop_stop(sc_workshop *shop);
