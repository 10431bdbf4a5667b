#include "render/workshop.h"

#include "base/disk_cache.h"
#include "base/hash.h"

#include <stdio.h>

static uint64_t pipeline_cache_key(const sc_gpu *gpu) {
    const VkPhysicalDeviceProperties *device = &gpu->properties;
    const uint32_t driver[] = {device->vendorID, device->deviceID, device->driverVersion};
    return sc_hash(sc_hash(0, driver, sizeof driver), device->pipelineCacheUUID, VK_UUID_SIZE);
}

sconce_result sc_workshop_init(sc_workshop *shop, sc_gpu *gpu, VkPipelineLayout layout,
                               VkPipelineCache hosts_cache, const char *cache_folder) {
    shop->gpu = gpu;
    shop->layout = layout;
    shop->compiler.vulkan_minor = 1;
    shop->pipeline_cache = hosts_cache;
    shop->cache_folder = cache_folder;
    sconce_result result = SCONCE_OK;
    sc_own_string(&shop->cache_folder, &result);
    if (hosts_cache || result != SCONCE_OK)
        return result;

    sc_text saved = {0};
    if (sc_cache_load(cache_folder, pipeline_cache_key(gpu), &saved))
        shop->loaded_cache_hash = sc_hash(0, saved.chars.items, saved.chars.count);
    const VkPipelineCacheCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO, NULL, 0,
                                            saved.chars.count, saved.chars.items};
    result = SC_CREATE(
        shop->pipeline_cache,
        gpu->vk.vkCreatePipelineCache(gpu->device, &info, gpu->allocator, &shop->pipeline_cache));
    shop->owns_pipeline_cache = result == SCONCE_OK;
    sc_text_free(&saved);
    return result;
}

static void save_pipeline_cache(sc_workshop *shop) {
    const sc_gpu *gpu = shop->gpu;
    size_t size = 0;
    if (gpu->vk.vkGetPipelineCacheData(gpu->device, shop->pipeline_cache, &size, NULL) !=
            VK_SUCCESS ||
        size == 0)
        return;
    /* Past the limit it starts again empty, and fills with what is in use now. */
    size = size > SC_DISK_CACHE_LIMIT / 2 ? sizeof(VkPipelineCacheHeaderVersionOne) : size;
    void *data = malloc(size);
    if (data &&
        gpu->vk.vkGetPipelineCacheData(gpu->device, shop->pipeline_cache, &size, data) >=
            VK_SUCCESS &&
        sc_hash(0, data, size) != shop->loaded_cache_hash) {
        sc_cache_store(shop->cache_folder, pipeline_cache_key(gpu), data, size);
        shop->has_stored = true;
    }
    free(data);
}

void sc_workshop_free(sc_workshop *shop) {
    if (shop->owns_pipeline_cache) {
        if (shop->cache_folder)
            save_pipeline_cache(shop);
        shop->gpu->vk.vkDestroyPipelineCache(shop->gpu->device, shop->pipeline_cache,
                                             shop->gpu->allocator);
    }
    if (shop->has_stored)
        sc_cache_trim(shop->cache_folder, SC_DISK_CACHE_LIMIT);
    for (size_t i = 0; i < SC_COUNT(shop->kept); i++)
        free(shop->kept[i].spirv.words);
    sc_compiler_free(&shop->compiler);
    free(shop->jobs.items);
    free((void *)shop->cache_folder);
}

/* From memory, the disk or the compiler. It is a copy, since the ring may turn over. */
static sconce_result obtain_spirv(sc_workshop *shop, const sc_program *program, sconce_stage stage,
                                  sc_spirv *spirv) {
    const uint64_t key = sc_spirv_key(&shop->compiler, program, stage);
    const sc_kept_spirv *found = NULL;
    for (size_t i = 0; i < SC_COUNT(shop->kept); i++)
        found = shop->kept[i].spirv.words && shop->kept[i].key == key ? &shop->kept[i] : found;
    if (!found) {
        sc_text file = {0};
        sc_spirv fresh;
        if (sc_cache_load(shop->cache_folder, key, &file)) {
            fresh = (sc_spirv){(uint32_t *)(void *)file.chars.items, file.chars.count};
        } else {
            SC_TRY(sc_compile(&shop->compiler, program, stage, &fresh));
            shop->spirv_compiles++;
            sc_cache_store(shop->cache_folder, key, fresh.words, fresh.size);
            shop->has_stored = true;
        }
        sc_kept_spirv *oldest = &shop->kept[shop->next_kept++ % SC_COUNT(shop->kept)];
        free(oldest->spirv.words);
        *oldest = (sc_kept_spirv){key, fresh};
        found = oldest;
    }
    sconce_result result = SCONCE_OK;
    *spirv = found->spirv;
    sc_own(&spirv->words, spirv->size, &result);
    return result;
}

static void describe_inputs(sc_features features, sc_pipeline_desc *desc) {
    static const sc_vertex_input inputs[SC_STREAM_COUNT] = {
        {SC_STREAM_OBJECT, VK_FORMAT_R32_UINT, 4, VK_VERTEX_INPUT_RATE_INSTANCE},
        {SC_STREAM_POSITION, VK_FORMAT_R32G32B32_SFLOAT, 12, VK_VERTEX_INPUT_RATE_VERTEX},
        {SC_STREAM_NORMAL, VK_FORMAT_R32G32B32_SFLOAT, 12, VK_VERTEX_INPUT_RATE_VERTEX},
        {SC_STREAM_UV, VK_FORMAT_R32G32_SFLOAT, 8, VK_VERTEX_INPUT_RATE_VERTEX},
        {SC_STREAM_TANGENT, VK_FORMAT_R32G32B32A32_SFLOAT, 16, VK_VERTEX_INPUT_RATE_VERTEX},
        {SC_STREAM_COLOR, VK_FORMAT_R32G32B32A32_SFLOAT, 16, VK_VERTEX_INPUT_RATE_VERTEX},
    };
    for (sc_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        if (sc_streams_of(features) >> stream & 1U)
            desc->inputs[desc->input_count++] = inputs[stream];
}

static sconce_result create_pipeline(const sc_workshop *shop, sc_job *job, const sc_spirv *spirv) {
    const sc_program *program = &job->program;
    const size_t count = program->constants.count;
    SC_ARRAY(VkSpecializationMapEntry) entries = {0};
    SC_TRY(SC_RESIZE(entries, count));
    for (size_t i = 0; i < count; i++) {
        const size_t offset = i * sizeof(sconce_constant) + offsetof(sconce_constant, value);
        entries.items[i] = (VkSpecializationMapEntry){program->constants.items[i].id,
                                                      (uint32_t)offset, sizeof(float)};
    }
    const VkSpecializationInfo constants = {
        (uint32_t)count, entries.items, count * sizeof(sconce_constant), program->constants.items};

    const sc_features features = job->key.surface.features;
    sc_pipeline_desc desc = {
        .name = program->name,
        .layout = shop->layout,
        .cache = shop->pipeline_cache,
        .target = &job->target,
        .cull_back_faces = !(features & (SC_WITH(UNCULLED) | SC_WITH(DEPTH_ONLY))),
        .blend = features & SC_WITH(BLEND),
        .depth_bias =
            features & SC_WITH(DEPTH_ONLY) ? -2 : 0, /* covers the rounding of the stored depth */
    };
    describe_inputs(features, &desc);
    for (int stage = 0; stage < SC_STAGE_COUNT; stage++)
        desc.stages[stage] = (sc_shader_stage){spirv[stage].words, spirv[stage].size,
                                               program->has_constants[stage] ? &constants : NULL};
    const sconce_result result = sc_create_pipeline(shop->gpu, &desc, &job->pipeline);
    free(entries.items);
    return result;
}

static sconce_result do_job(sc_workshop *shop, sc_job *job) {
    sc_spirv spirv[SC_STAGE_COUNT] = {0};
    sconce_result result = SCONCE_OK;
    for (int stage = 0; stage < SC_STAGE_COUNT && result == SCONCE_OK; stage++)
        if (job->program.glsl[stage].chars.items)
            result = obtain_spirv(shop, &job->program, stage, &spirv[stage]);
    if (result == SCONCE_OK)
        result = create_pipeline(shop, job, spirv);
    for (int stage = 0; stage < SC_STAGE_COUNT; stage++)
        free(spirv[stage].words);
    return result;
}

sconce_result sc_workshop_run(sc_workshop *shop) {
    for (size_t i = 0; i < shop->jobs.count && !atomic_load(&shop->is_cancelled); i++)
        SC_TRY(do_job(shop, &shop->jobs.items[i]));
    return SCONCE_OK;
}

static void run_in_background(void *user) {
    sc_workshop *shop = user;
    shop->result = sc_workshop_run(shop);
    snprintf(shop->error, sizeof shop->error, "%s", sconce_last_error());
    atomic_store(&shop->is_done, true);
}

sconce_result sc_workshop_start(sc_workshop *shop) {
    atomic_store(&shop->is_done, false);
    return sc_thread_start(run_in_background, shop, &shop->thread);
}

sconce_result sc_workshop_stop(sc_workshop *shop) {
    atomic_store(&shop->is_cancelled, true);
    sc_thread_join(shop->thread);
    shop->thread = NULL;
    atomic_store(&shop->is_cancelled, false);
    return shop->result == SCONCE_OK ? SCONCE_OK : SC_FAIL(shop->result, "%s", shop->error);
}
