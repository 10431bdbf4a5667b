/* Turns programs into pipelines, through the caches of SPIR-V and of the driver, on the caller's
 * thread or on one of its own. Only one of the two works at a time, so nothing here is locked. */
#pragma once

#include "base/system/platform.h"
#include "gpu/pipeline.h"
#include "render/view/batches.h"
#include "shader/spirv.h"

/* The specialization axis: the values of a pipeline's constants. */
typedef struct sc_tier_key {
    uint64_t bake_hash;
    sc_light_features light_features;
    uint32_t unrolled_lights;
    bool needs_exact_unrolling; /* in a look-up: a pipeline with another number will not do */
    bool is_specialized;
    sc_specular_key specular;
} sc_tier_key;

/* What tells pipelines apart. */
typedef struct sc_pipeline_key {
    sc_shader_key shader;
    sc_mesh_layout mesh;
    uint64_t target;  /* its id */
    uint64_t program; /* a hash of those three */
    sc_tier_key tier;
} sc_pipeline_key;

typedef struct sc_pipeline_job {
    sc_pipeline_key key;
    sc_program program;
    sconce_target target;
    sc_pipeline *pipeline; /* once it is done */
    bool is_prewarmed;     /* its pipeline was made for a similar pass, and thrown away */
} sc_pipeline_job;

/* Constants in Vulkan's form. `free(entries.items)` ends it. */
typedef struct sc_constant_map {
    SC_ARRAY(VkSpecializationMapEntry) entries;
    VkSpecializationInfo info;
} sc_constant_map;

/* The map then points into `constants`. */
sconce_result sc_map_constants(sc_constant_map *map, const sc_constants *constants);

typedef struct sc_cached_spirv {
    uint64_t key;
    sc_spirv spirv;
} sc_cached_spirv;

typedef struct sc_pipeline_compiler {
    sc_gpu *gpu;
    VkPipelineLayout layout;
    const char *cache_folder; /* owned; may be NULL */
    VkPipelineCache pipeline_cache;
    bool owns_pipeline_cache;
    uint64_t loaded_cache_hash;
    bool has_stored;
    sc_spirv_compiler spirv_compiler;
    sc_cached_spirv recent[64]; /* a ring */
    size_t next_recent;

    /* The thread has these to itself while it runs. */
    SC_ARRAY(sc_pipeline_job) jobs;
    uint64_t spirv_compiles; /* for these jobs */
    sconce_result result;
    char error[SC_MESSAGE_SIZE];

    sc_thread *thread;
    sc_atomic is_done, is_cancelled;
} sc_pipeline_compiler;

/* Free it after a failure too. */
sconce_result sc_pipeline_compiler_init(sc_pipeline_compiler *compiler, sc_gpu *gpu,
                                        VkPipelineLayout layout, VkPipelineCache hosts_cache,
                                        const char *cache_folder);

/* Saves the pipeline cache. No thread may be running. */
void sc_pipeline_compiler_free(sc_pipeline_compiler *compiler);

/* Takes a copy of `folder`, which may be NULL. No thread may be running. */
sconce_result sc_set_cache_folder(sc_pipeline_compiler *compiler, const char *folder);

/* Works through `jobs` until one fails. */
sconce_result sc_run_jobs(sc_pipeline_compiler *compiler);

/* The same on a thread. A host may destroy its pass at any time between frames, so a job for such a
 * pass is only prewarmed, which leaves its code in the caches. */
sconce_result sc_start_jobs(sc_pipeline_compiler *compiler);

/* Makes the pipelines of the prewarmed jobs. Their passes must still be there. */
sconce_result sc_finish_prewarmed_jobs(sc_pipeline_compiler *compiler);

/* Whether a thread was started and has ended, so that stopping it will not wait. */
bool sc_jobs_are_done(sc_pipeline_compiler *compiler);

/* Waits for the thread, which stops after the job in hand, and returns how its work went. */
sconce_result sc_stop_jobs(sc_pipeline_compiler *compiler);

/* Empties `jobs`. Their pipelines are the caller's. */
void sc_clear_jobs(sc_pipeline_compiler *compiler);
