#include "render/renderer.h"

#include "base/api/descriptor.h"
#include "render/color_encoding.h"
#include "render/validation.h"
#include "scene/graph/update.h"
#include "scene/queries/picking.h"

static sconce_result initialize(sconce_renderer *renderer, const sconce_host *host,
                                const sconce_target *target) {
    sc_gpu *gpu = &renderer->gpu;
    SC_REQUIRE(gpu->properties.apiVersion >= VK_API_VERSION_1_1,
               "host.physical_device lacks Vulkan 1.1");
    /* Vulkan cannot be asked for an instance's version, but most drivers hide what is past it. */
    if (!gpu->vk.vkTrimCommandPool)
        sc_log(&renderer->log, SCONCE_LOG_WARNING,
               "host.instance was made for Vulkan 1.0, and Sconce needs 1.1: set apiVersion in its "
               "VkApplicationInfo");
    sconce_target chosen;
    SC_TRY(sc_read_target(gpu, host->dynamic_rendering, target, &chosen));
    sc_set_targets(&renderer->targets, &chosen);
    SC_TRY(sc_descriptor_layouts_init(&renderer->layouts, gpu));
    sc_device_scene_init(&renderer->device_scene, gpu);
    sc_light_buffers_init(&renderer->lights, gpu);
    SC_TRY(sc_shadow_maps_init(&renderer->shadows, gpu, &renderer->shadow_memory));
    return sc_pipeline_compiler_init(&renderer->pipelines.compiler, gpu,
                                     renderer->layouts.pipeline_layout, host->pipeline_cache,
                                     renderer->options.cache_folder);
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
    sc_memory_budget_init(&made->budget);
    sc_set_memory_budget(&made->budget, &made->gpu, chosen.memory_budget);
    made->frames = (sc_frames){.gpu = &made->gpu, .in_flight = given.frames_in_flight};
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

sconce_result sc_enable_throttle(sconce_renderer *renderer) {
    return sc_throttle_init(&renderer->throttle, &renderer->gpu);
}

void sconce_renderer_destroy(sconce_renderer *renderer) {
    if (!renderer)
        return;
    sc_frames *frames = &renderer->frames;
    sc_pipeline_cache_free(&renderer->pipelines, frames);
    for (size_t i = 0; i < SCONCE_MAX_VIEWS; i++)
        sc_view_state_destroy(renderer->views[i], frames);
    sc_shadow_maps_free(&renderer->shadows, frames);
    sc_light_buffers_free(&renderer->lights, frames);
    sc_device_scene_free(&renderer->device_scene, frames);
    sc_sky_images_free(&renderer->sky, frames);
    sc_frames_free(frames);
    sc_throttle_free(&renderer->throttle, &renderer->gpu);
    sc_descriptor_layouts_free(&renderer->layouts, &renderer->gpu);
    sc_pipeline_selection_free(&renderer->selection);
    sc_casters_free(&renderer->casters);
    sc_batches_free(&renderer->batches);
    sc_light_plan_free(&renderer->baked_plan);
    sc_light_plan_free(&renderer->unbaked_plan);
    free(renderer->host_constants.items);
    free(renderer->host_specialization.entries.items);
    free(renderer);
}

static void replace_targets(sconce_renderer *renderer, const sc_targets *targets) {
    renderer->is_in_frame = false;
    sc_pause_baking(&renderer->pipelines);
    for (int phase = 0; phase < SC_PHASE_COUNT; phase++) {
        const sc_phase_target *old = &renderer->targets.of_phase[phase];
        bool is_lost = sc_is_anonymous(&old->desc);
        for (int other = 0; other < SC_PHASE_COUNT; other++)
            is_lost &= targets->of_phase[other].id != old->id;
        if (is_lost)
            sc_release_pipelines_of(&renderer->pipelines, &renderer->frames, old->id);
    }
    renderer->targets = *targets;
}

sconce_result sconce_renderer_set_target(sconce_renderer *renderer, const sconce_target *target) {
    SC_REQUIRE_POINTER(renderer);
    sconce_target chosen;
    SC_TRY(sc_read_target(&renderer->gpu, renderer->dynamic_rendering, target, &chosen));
    sc_targets targets;
    sc_set_targets(&targets, &chosen);
    replace_targets(renderer, &targets);
    return SCONCE_OK;
}

sconce_result sconce_renderer_set_phase_target(sconce_renderer *renderer, uint32_t phases,
                                               const sconce_target *target) {
    SC_REQUIRE_POINTER(renderer);
    sconce_target chosen;
    SC_TRY(sc_read_target(&renderer->gpu, renderer->dynamic_rendering, target, &chosen));
    sc_targets targets = renderer->targets;
    SC_TRY(sc_set_phase_target(&targets, phases, &chosen));
    replace_targets(renderer, &targets);
    return SCONCE_OK;
}

sconce_result sconce_renderer_set_options(sconce_renderer *renderer,
                                          const sconce_renderer_options *options) {
    SC_REQUIRE_POINTER(renderer);
    sconce_renderer_options chosen;
    SC_TRY(sc_read_options(options, &chosen));
    sc_pause_baking(&renderer->pipelines);
    SC_TRY(sc_set_cache_folder(&renderer->pipelines.compiler, chosen.cache_folder));
    renderer->is_in_frame = false;
    renderer->options = chosen;
    sc_set_memory_budget(&renderer->budget, &renderer->gpu, chosen.memory_budget);
    return SCONCE_OK;
}

sconce_result sconce_renderer_release_view(sconce_renderer *renderer, uint32_t index) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE(index < SCONCE_MAX_VIEWS, "index is %u, but must be below %u", index,
               SCONCE_MAX_VIEWS);
    sc_view_state *state = renderer->views[index];
    if (!state)
        return SCONCE_OK;
    renderer->released_binned_lights += state->clusters.binned_lights;
    renderer->released_visited_nodes += state->visible.visited_nodes;
    sc_release_shadow_view(&renderer->shadows, sc_shadow_view_id(index));
    sc_view_state_destroy(state, &renderer->frames);
    renderer->views[index] = NULL;
    return SCONCE_OK;
}

sconce_result sconce_renderer_pick(const sconce_renderer *renderer, const sconce_view *view,
                                   float x, float y, sconce_hit *hit) {
    SC_REQUIRE_POINTER(renderer);
    sconce_view chosen;
    SC_TRY(sc_read_view(&renderer->gpu, view, &chosen));
    SC_REQUIRE(chosen.scene, "view.scene is NULL");
    SC_REQUIRE(isfinite(x) && isfinite(y), "x or y is not a finite number");
    sc_update_scene(chosen.scene);
    sc_frustum frustum;
    mat4s world_to_view;
    SC_TRY(sc_frustum_of_view(&frustum, &world_to_view, &chosen,
                              sc_main_target(&renderer->targets)->reversed_z));
    const float across = (x - (float)chosen.area.offset.x) / (float)chosen.area.extent.width;
    const float down = (y - (float)chosen.area.offset.y) / (float)chosen.area.extent.height;
    const sc_ray ray = sc_view_ray(&frustum, across, down);
    const bool is_in_view = across >= 0 && across <= 1 && down >= 0 && down <= 1;
    return sc_pick(chosen.scene, ray.origin, ray.step,
                   is_in_view ? frustum.depths : (sc_range){.low = 1, .high = 0}, chosen.layers,
                   hit);
}

VkClearColorValue sconce_renderer_background(const sconce_renderer *renderer,
                                             const sconce_scene *scene) {
    const VkClearColorValue black = {.float32 = {0, 0, 0, 1}};
    if (renderer &&
        (renderer->options.transparent || renderer->options.display >= SCONCE_DISPLAY_DEPTH))
        return (VkClearColorValue){.float32 = {0}};
    return renderer && scene
               ? sc_clear_color(sc_main_target(&renderer->targets), &scene->environment)
               : black;
}

sconce_result sconce_renderer_get_stats(const sconce_renderer *renderer,
                                        sconce_renderer_stats *stats) {
    SC_REQUIRE_POINTER(renderer);
    const sc_light_plan *plan = renderer->plan;
    const sc_shadow_maps *shadows = &renderer->shadows;
    const sc_gpu *attachment_gpu = renderer->canvas_gpu ? renderer->canvas_gpu : &renderer->gpu;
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
        .shadow_passes = shadows->tiles_drawn,
        .shadow_objects = shadows->objects_drawn,
        .binned_lights = renderer->released_binned_lights,
        .uploaded_bytes = renderer->device_scene.uploaded_bytes,
        .device_memory = renderer->gpu.allocated_bytes,
        .shadow_memory = sc_atlas_bytes(&shadows->storage.atlas),
        .is_baking = renderer->selection.is_baking,
        .batched_objects = renderer->batches.batched_objects,
        .visited_nodes = renderer->casters.visited_nodes + shadows->visited_nodes +
                         renderer->released_visited_nodes,
        .attachment_memory = attachment_gpu->used_bytes[SC_MEMORY_ATTACHMENTS],
        .dropped_shadow_memory = shadows->dropped_bytes,
        .dropped_texture_memory = renderer->budget.dropped_texture_bytes,
        .reduced_textures = renderer->budget.reduced_textures,
    };
    for (size_t i = 0; i < SCONCE_MAX_VIEWS; i++) {
        if (!renderer->views[i])
            continue;
        now.binned_lights += renderer->views[i]->clusters.binned_lights;
        now.visited_nodes += renderer->views[i]->visible.visited_nodes;
    }
    return sc_write_descriptor(stats, &now, "stats");
}
