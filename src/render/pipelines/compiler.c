#include "render/pipelines/compiler.h"

#include "base/containers/hash.h"
#include "base/system/disk_cache.h"
#include "render/output/targets.h"
#include "render/pipelines/vertex_input.h"
#include "shader/inlining.h"

#include <stdio.h>

static uint64_t pipeline_cache_key(const sc_gpu *gpu) {
    const VkPhysicalDeviceProperties *device = &gpu->properties;
    const uint32_t driver[] = {device->vendorID, device->deviceID, device->driverVersion};
    return sc_hash(sc_hash(0, driver, sizeof driver), device->pipelineCacheUUID, VK_UUID_SIZE);
}

sconce_result sc_set_cache_folder(sc_pipeline_compiler *compiler, const char *folder) {
    sconce_result result = SCONCE_OK;
    sc_own_string(&folder, &result);
    SC_TRY(result);
    free((void *)compiler->cache_folder);
    compiler->cache_folder = folder;
    return SCONCE_OK;
}

sconce_result sc_pipeline_compiler_init(sc_pipeline_compiler *compiler, sc_gpu *gpu,
                                        VkPipelineLayout layout, VkPipelineCache hosts_cache,
                                        const char *cache_folder) {
    compiler->gpu = gpu;
    compiler->layout = layout;
    compiler->spirv_compiler.vulkan_minor = 1;
    compiler->pipeline_cache = hosts_cache;
    SC_TRY(sc_set_cache_folder(compiler, cache_folder));
    if (hosts_cache)
        return SCONCE_OK;

    sc_text saved = {0};
    if (sc_cache_load(cache_folder, pipeline_cache_key(gpu), &saved))
        compiler->loaded_cache_hash = sc_hash(0, saved.chars.items, saved.chars.count);
    const VkPipelineCacheCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
        .initialDataSize = saved.chars.count,
        .pInitialData = saved.chars.items,
    };
    const sconce_result result = SC_CREATE(
        compiler->pipeline_cache, gpu->vk.vkCreatePipelineCache(gpu->device, &info, gpu->allocator,
                                                                &compiler->pipeline_cache));
    compiler->owns_pipeline_cache = result == SCONCE_OK;
    sc_text_free(&saved);
    return result;
}

static void save_pipeline_cache(sc_pipeline_compiler *compiler) {
    const sc_gpu *gpu = compiler->gpu;
    size_t size = 0;
    if (gpu->vk.vkGetPipelineCacheData(gpu->device, compiler->pipeline_cache, &size, NULL) !=
            VK_SUCCESS ||
        size == 0)
        return;
    /* Past the limit it starts again empty, and fills with what is in use now. */
    if (size > SC_DISK_CACHE_LIMIT / 2)
        size = sizeof(VkPipelineCacheHeaderVersionOne);
    void *data = malloc(size);
    if (data &&
        gpu->vk.vkGetPipelineCacheData(gpu->device, compiler->pipeline_cache, &size, data) >=
            VK_SUCCESS &&
        sc_hash(0, data, size) != compiler->loaded_cache_hash) {
        sc_cache_store(compiler->cache_folder, pipeline_cache_key(gpu), data, size);
        compiler->has_stored = true;
    }
    free(data);
}

void sc_pipeline_compiler_free(sc_pipeline_compiler *compiler) {
    if (compiler->owns_pipeline_cache) {
        if (compiler->cache_folder)
            save_pipeline_cache(compiler);
        compiler->gpu->vk.vkDestroyPipelineCache(compiler->gpu->device, compiler->pipeline_cache,
                                                 compiler->gpu->allocator);
    }
    if (compiler->has_stored)
        sc_cache_trim(compiler->cache_folder, SC_DISK_CACHE_LIMIT);
    for (size_t i = 0; i < SC_COUNT(compiler->recent); i++)
        free(compiler->recent[i].spirv.words);
    sc_spirv_compiler_free(&compiler->spirv_compiler);
    free(compiler->jobs.items);
    free((void *)compiler->cache_folder);
}

static const sc_cached_spirv *find_recent(const sc_pipeline_compiler *compiler, uint64_t key) {
    for (size_t i = 0; i < SC_COUNT(compiler->recent); i++)
        if (compiler->recent[i].spirv.words && compiler->recent[i].key == key)
            return &compiler->recent[i];
    return NULL;
}

static sconce_result load_or_compile(sc_pipeline_compiler *compiler, const sc_program *program,
                                     sconce_stage stage, uint64_t key, sc_spirv *spirv) {
    sc_text file = {0};
    if (sc_cache_load(compiler->cache_folder, key, &file)) {
        *spirv =
            (sc_spirv){.words = (uint32_t *)(void *)file.chars.items, .size = file.chars.count};
        return SCONCE_OK;
    }
    SC_TRY(sc_compile_spirv(&compiler->spirv_compiler, program, stage, spirv));
    compiler->spirv_compiles++;
    sc_cache_store(compiler->cache_folder, key, spirv->words, spirv->size);
    compiler->has_stored = true;
    return SCONCE_OK;
}

/* From memory, the disk or shaderc. It is a copy, since the ring may turn over. */
static sconce_result obtain_spirv(sc_pipeline_compiler *compiler, const sc_program *program,
                                  sconce_stage stage, sc_spirv *spirv) {
    const uint64_t key = sc_spirv_key(&compiler->spirv_compiler, program, stage);
    const sc_cached_spirv *found = find_recent(compiler, key);
    if (!found) {
        sc_spirv fresh;
        SC_TRY(load_or_compile(compiler, program, stage, key, &fresh));
        if (compiler->gpu->tuning.inlines_single_calls &&
            sc_inline_single_calls(&fresh) != SCONCE_OK) {
            free(fresh.words);
            return SC_OUT_OF_MEMORY();
        }
        sc_cached_spirv *oldest =
            &compiler->recent[compiler->next_recent++ % SC_COUNT(compiler->recent)];
        free(oldest->spirv.words);
        *oldest = (sc_cached_spirv){.key = key, .spirv = fresh};
        found = oldest;
    }
    sconce_result result = SCONCE_OK;
    *spirv = found->spirv;
    sc_own(&spirv->words, spirv->size, &result);
    return result;
}

sconce_result sc_map_constants(sc_constant_map *map, const sc_constants *constants) {
    SC_TRY(SC_RESIZE(map->entries, constants->count));
    for (size_t i = 0; i < constants->count; i++) {
        const size_t offset = i * sizeof(sconce_constant) + offsetof(sconce_constant, value);
        map->entries.items[i] = (VkSpecializationMapEntry){
            .constantID = constants->items[i].id,
            .offset = (uint32_t)offset,
            .size = sizeof(float),
        };
    }
    map->info = (VkSpecializationInfo){
        .mapEntryCount = (uint32_t)constants->count,
        .pMapEntries = map->entries.items,
        .dataSize = constants->count * sizeof(sconce_constant),
        .pData = constants->items,
    };
    return SCONCE_OK;
}

static sconce_result create_pipeline(const sc_pipeline_compiler *compiler, sc_pipeline_job *job,
                                     const sc_spirv *spirv) {
    const sc_program *program = &job->program;
    sc_constant_map constants = {0};
    SC_TRY(sc_map_constants(&constants, &program->constants));
    const sc_shader_key *key = &job->key.shader;
    sc_pipeline_desc desc = {
        .name = program->name,
        .layout = compiler->layout,
        .cache = compiler->pipeline_cache,
        .target = &job->target,
        .input = sc_vertex_input_for(key, job->key.mesh.strides),
        .is_clockwise = job->key.mesh.is_clockwise,
        .cull_back_faces = sc_culls_back_faces(key),
        .written = sc_written_attachments(key, &job->target),
        .blending = sc_blending_of(key),
        .writes_depth = sc_passes[key->pass].writes_depth,
        .depth_bias = sc_passes[key->pass].depth_bias,
    };
    for (int stage = 0; stage < SC_STAGE_COUNT; stage++)
        desc.stages[stage] = (sc_shader_stage){
            .words = spirv[stage].words,
            .size = spirv[stage].size,
            .constants = program->stages[stage].constant_count ? &constants.info : NULL,
        };
    const sconce_result result = sc_create_pipeline(compiler->gpu, &desc, &job->pipeline);
    free(constants.entries.items);
    return result;
}

static sconce_result do_job(sc_pipeline_compiler *compiler, sc_pipeline_job *job) {
    sc_spirv spirv[SC_STAGE_COUNT] = {0};
    sconce_result result = SCONCE_OK;
    for (int stage = 0; stage < SC_STAGE_COUNT && result == SCONCE_OK; stage++)
        if (job->program.stages[stage].glsl.chars.items)
            result = obtain_spirv(compiler, &job->program, stage, &spirv[stage]);
    if (result == SCONCE_OK)
        result = create_pipeline(compiler, job, spirv);
    for (int stage = 0; stage < SC_STAGE_COUNT; stage++)
        free(spirv[stage].words);
    return result;
}

sconce_result sc_run_jobs(sc_pipeline_compiler *compiler) {
    SC_FOR_EACH (sc_pipeline_job, job, compiler->jobs) {
        SC_TRY(do_job(compiler, job));
    }
    return SCONCE_OK;
}

static sconce_result prewarm(sc_pipeline_compiler *compiler, sc_pipeline_job *job) {
    sc_gpu *gpu = compiler->gpu;
    sc_pipeline_job trial = *job;
    trial.target.subpass = 0;
    SC_TRY(sc_create_similar_pass(gpu, &job->target, &trial.target.render_pass));
    const sconce_result result = do_job(compiler, &trial);
    sc_destroy(gpu, trial.pipeline);
    gpu->vk.vkDestroyRenderPass(gpu->device, trial.target.render_pass, gpu->allocator);
    job->is_prewarmed = result == SCONCE_OK;
    return result;
}

sconce_result sc_finish_prewarmed_jobs(sc_pipeline_compiler *compiler) {
    SC_FOR_EACH (sc_pipeline_job, job, compiler->jobs) {
        if (job->is_prewarmed)
            SC_TRY(do_job(compiler, job));
    }
    return SCONCE_OK;
}

static sconce_result run_until_cancelled(sc_pipeline_compiler *compiler) {
    for (size_t i = 0; i < compiler->jobs.count && !sc_atomic_load(&compiler->is_cancelled); i++) {
        sc_pipeline_job *job = &compiler->jobs.items[i];
        const bool may_lose_pass = job->target.render_pass && !job->target.keeps_render_pass;
        SC_TRY(may_lose_pass ? prewarm(compiler, job) : do_job(compiler, job));
    }
    return SCONCE_OK;
}

static void run_in_background(void *user) {
    sc_pipeline_compiler *compiler = user;
    compiler->result = run_until_cancelled(compiler);
    snprintf(compiler->error, sizeof compiler->error, "%s", sconce_last_error());
    sc_atomic_store(&compiler->is_done, true);
}

sconce_result sc_start_jobs(sc_pipeline_compiler *compiler) {
    sc_atomic_store(&compiler->is_done, false);
    return sc_thread_start(run_in_background, compiler, &compiler->thread);
}

bool sc_jobs_are_done(sc_pipeline_compiler *compiler) {
    return compiler->thread && sc_atomic_load(&compiler->is_done);
}

sconce_result sc_stop_jobs(sc_pipeline_compiler *compiler) {
    sc_atomic_store(&compiler->is_cancelled, true);
    sc_thread_join(compiler->thread);
    compiler->thread = NULL;
    sc_atomic_store(&compiler->is_cancelled, false);
    return compiler->result == SCONCE_OK ? SCONCE_OK
                                         : SC_FAIL(compiler->result, "%s", compiler->error);
}

void sc_clear_jobs(sc_pipeline_compiler *compiler) {
    SC_FOR_EACH (sc_pipeline_job, job, compiler->jobs) {
        sc_program_free(&job->program);
    }
    compiler->jobs.count = 0;
    compiler->spirv_compiles = 0;
}
