/* Turns programs into pipelines, through the caches of SPIR-V and of the driver, on the caller's
 * thread or on one of its own. Only one of the two works at a time, so nothing here is locked. */
#pragma once

#include "base/system/platform.h"
#include "gpu/pipeline.h"
#include "render/view/batches.h"
#include "shader/spirv.h"

static inline sc_settings sc_settings_for(const sc_tuning *tuning) {
    return (tuning->paired_lights ? SC_FOR(PAIRED_LIGHTS) : 0) |
           (tuning->relays_view ? SC_FOR(RELAYS_VIEW) : 0) |
           (tuning->fitted_highlights ? SC_FOR(FITTED_HIGHLIGHTS) : 0) |
           (tuning->skewed_centroids ? SC_FOR(SKEWED_CENTROIDS) : 0) |
           (tuning->texel_lights ? SC_FOR(TEXEL_LIGHTS) : 0) |
           (tuning->texel_tables ? SC_FOR(TEXEL_TABLES) : 0) |
           (tuning->tail_tested_loops ? SC_FOR(TAIL_TESTED_LOOPS) : 0);
}

/* What tells pipelines apart. Has no padding. */
typedef struct sc_pipeline_key {
    sc_shader_key shader;
    sc_mesh_layout mesh;
    uint64_t bake_hash;
    sc_specular_key specular;
    sc_light_features light_features;
    uint16_t is_specialized, unrolled_lights;
} sc_pipeline_key;

typedef struct sc_pipeline_job {
    sc_pipeline_key key;
    sc_program program;
    sconce_target target;
    sc_pipeline *pipeline; /* once it is done */
    bool is_rehearsed;     /* its pipeline was made for a similar pass, and thrown away */
} sc_pipeline_job;

/* Constants in Vulkan's form. `free(entries.items)` ends it. */
typedef struct sc_constant_map {
    SC_ARRAY(VkSpecializationMapEntry) entries;
    VkSpecializationInfo info;
} sc_constant_map;

/* The map then points into `constants`. */
sconce_result sc_map_constants(sc_constant_map *map, const sc_constants *constants);

typedef struct sc_kept_spirv {
    uint64_t key;
    sc_spirv spirv;
} sc_kept_spirv;

typedef struct sc_pipeline_compiler {
    sc_gpu *gpu;
    VkPipelineLayout layout;
    const char *cache_folder; /* owned; may be NULL */
    VkPipelineCache pipeline_cache;
    bool owns_pipeline_cache;
    uint64_t loaded_cache_hash;
    bool has_stored;
    sc_spirv_compiler spirv_compiler;
    sc_kept_spirv kept[64]; /* a ring */
    size_t next_kept;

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
 * pass is only rehearsed, which leaves its code in the caches. */
sconce_result sc_start_jobs(sc_pipeline_compiler *compiler);

/* Makes the pipelines of the rehearsed jobs. Their passes must still be there. */
sconce_result sc_finish_rehearsed_jobs(sc_pipeline_compiler *compiler);

/* Whether a thread was started and has ended, so that stopping it will not wait. */
bool sc_jobs_are_done(sc_pipeline_compiler *compiler);

/* Waits for the thread, which stops after the job in hand, and returns how its work went. */
sconce_result sc_stop_jobs(sc_pipeline_compiler *compiler);

/* Empties `jobs`. Their pipelines are the caller's. */
void sc_clear_jobs(sc_pipeline_compiler *compiler);
