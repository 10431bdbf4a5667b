#include "render/renderer.h"

#include "base/descriptor.h"
#include "render/color.h"
#include "render/setup.h"

static sconce_result initialize(sconce_renderer *renderer, const sconce_host *host,
                                const sconce_target *target) {
    sc_gpu *gpu = &renderer->gpu;
    SC_REQUIRE(gpu->properties.apiVersion >= VK_API_VERSION_1_1,
               "host.physical_device lacks Vulkan 1.1");
    SC_TRY(sc_read_target(gpu, host->dynamic_rendering, target, &renderer->target));
    SC_TRY(sc_bindings_init(&renderer->bindings, gpu, renderer->traits.texel_tables));
    renderer->objects.table = sc_table_for(&renderer->bindings, SC_BINDING_OBJECTS);
    renderer->materials.table = sc_table_for(&renderer->bindings, SC_BINDING_MATERIALS);
    renderer->lights.uniform = sc_table_for(&renderer->bindings, SC_BINDING_UNIFORM_LIGHTS);
    renderer->lights.clustered = sc_table_for(&renderer->bindings, SC_BINDING_CLUSTERED_LIGHTS);
    SC_TRY(sc_shadow_atlas_init(&renderer->shadows.atlas, gpu));
    return sc_workshop_init(&renderer->pipelines.shop, gpu, renderer->bindings.pipeline_layout,
                            host->pipeline_cache, renderer->options.cache_folder);
}

sconce_result sconce_renderer_create(const sconce_host *host, const sconce_target *target,
                                     const sconce_renderer_options *options,
                                     sconce_renderer **renderer) {
    SC_REQUIRE_POINTER(renderer);
    *renderer = NULL;
    sconce_host given;
    sconce_renderer_options chosen;
    SC_TRY(sc_read_host(host, &given));
    SC_TRY(sc_read_options(options, &chosen));
    sconce_renderer *made = calloc(1, sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();

    sc_gpu_init(&made->gpu, &given);
    made->frames = (sc_frames){.gpu = &made->gpu, .in_flight = given.frames_in_flight};
    made->traits = sc_traits_of(&made->gpu);
    made->log = given.log;
    made->dynamic_rendering = given.dynamic_rendering;
    made->options = chosen;
    made->plan = &made->baked_plan;
    const sconce_result result = initialize(made, &given, target);
    if (result == SCONCE_OK)
        *renderer = made;
    else
        sconce_renderer_destroy(made);
    return result;
}

sconce_result sc_allow_pacing(sconce_renderer *renderer) {
    return sc_pacer_init(&renderer->pacer, &renderer->gpu, renderer->traits.paced_triangles);
}

static void free_view(sc_view_state *view, sc_frames *frames) {
    if (!view)
        return;
    sc_draw_list_free(&view->list);
    sc_clusters_free(&view->clusters, frames);
    sc_retire(frames, view->uniforms.buffer);
    sc_retire(frames, view->shadow_maps.buffer);
    sc_retire(frames, view->instances.buffer);
    free(view);
}

void sconce_renderer_destroy(sconce_renderer *renderer) {
    if (!renderer)
        return;
    sc_frames *frames = &renderer->frames;
    sc_retire_pipelines(&renderer->pipelines, frames);
    sc_workshop_free(&renderer->pipelines.shop);
    for (size_t i = 0; i < SCONCE_MAX_VIEWS; i++)
        free_view(renderer->views[i], frames);
    sc_shadows_free(&renderer->shadows, frames);
    sc_drop_stale_meshes(&renderer->meshes, frames, NULL);
    sc_device_textures_free(&renderer->textures, frames);
    sc_retire(frames, renderer->objects.table.buffer);
    sc_retire(frames, renderer->materials.table.buffer);
    sc_retire(frames, renderer->lights.uniform.buffer);
    sc_retire(frames, renderer->lights.clustered.buffer);
    sc_frames_free(frames);
    sc_pacer_free(&renderer->pacer, &renderer->gpu);
    sc_bindings_free(&renderer->bindings, &renderer->gpu);

    sc_batches_free(&renderer->batches);
    sc_plan_free(&renderer->baked_plan);
    sc_plan_free(&renderer->unbaked_plan);
    free(renderer->pipelines.built.items);
    free(renderer->meshes.items);
    free(renderer->objects.revisions.items);
    free(renderer->materials.revisions.items);
    free(renderer);
}

sconce_result sconce_renderer_set_target(sconce_renderer *renderer, const sconce_target *target) {
    SC_REQUIRE_POINTER(renderer);
    sconce_target chosen;
    SC_TRY(sc_read_target(&renderer->gpu, renderer->dynamic_rendering, target, &chosen));
    renderer->is_in_frame = false;
    sc_retire_pipelines(&renderer->pipelines, &renderer->frames);
    renderer->target = chosen;
    return SCONCE_OK;
}

sconce_result sconce_renderer_set_options(sconce_renderer *renderer,
                                          const sconce_renderer_options *options) {
    SC_REQUIRE_POINTER(renderer);
    sconce_renderer_options chosen;
    SC_TRY(sc_read_options(options, &chosen));
    sconce_result result = SCONCE_OK;
    sc_own_string(&chosen.cache_folder, &result);
    SC_TRY(result);
    renderer->is_in_frame = false;
    sc_pause_baking(&renderer->pipelines);
    free((void *)renderer->pipelines.shop.cache_folder);
    renderer->pipelines.shop.cache_folder = chosen.cache_folder;
    renderer->options = chosen;
    return SCONCE_OK;
}

sconce_result sconce_renderer_compile(sconce_renderer *renderer, const sconce_scene *scene) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE_POINTER(scene);
    renderer->is_in_frame = false;
    return sc_study_scene(renderer, scene, true);
}

void sconce_renderer_begin_frame(sconce_renderer *renderer) {
    if (!renderer)
        return;
    sc_frames_advance(&renderer->frames);
    renderer->is_in_frame = true;
    renderer->draw_calls = renderer->drawn_objects = 0;
}

VkClearColorValue sconce_renderer_background(const sconce_renderer *renderer,
                                             const sconce_scene *scene) {
    const VkClearColorValue black = {.float32 = {0, 0, 0, 1}};
    return renderer && scene ? sc_clear_color(&renderer->target, &scene->environment) : black;
}

sconce_result sconce_renderer_get_stats(const sconce_renderer *renderer,
                                        sconce_renderer_stats *stats) {
    SC_REQUIRE_POINTER(renderer);
    const sc_plan *plan = renderer->plan;
    const sc_shadows *shadows = &renderer->shadows;
    const sc_shadow_atlas *atlas = &shadows->atlas;
    sconce_renderer_stats now = {
        .struct_size = sizeof now,
        .draw_calls = renderer->draw_calls,
        .drawn_objects = renderer->drawn_objects,
        .baked_lights = plan->bake.count,
        .buffered_lights = (uint32_t)(plan->uniform.count + plan->clustered.count),
        .clustered_lights = renderer->options.light_path == SCONCE_LIGHTS_LOOP
                                ? 0
                                : (uint32_t)plan->clustered.count,
        .shadowed_lights = (uint32_t)shadows->layout.lights,
        .spirv_compiles = renderer->pipelines.spirv_compiles,
        .pipelines_built = renderer->pipelines.pipelines_built,
        .background_compiles = renderer->pipelines.background_compiles,
        .shadow_passes = shadows->passes_drawn,
        .shadow_objects = shadows->objects_drawn,
        .uploaded_bytes = renderer->uploaded_bytes,
        .device_memory = renderer->gpu.allocated_bytes,
        .shadow_memory = atlas->side > 1 ? sc_atlas_bytes(atlas, atlas->side, atlas->layers) : 0,
        .is_baking = renderer->pipelines.is_baking,
    };
    for (size_t i = 0; i < SCONCE_MAX_VIEWS; i++)
        now.binned_lights += renderer->views[i] ? renderer->views[i]->clusters.binned_lights : 0;
    return sc_write_descriptor(stats, &now, "stats");
}
