#include "render/renderer.h"

#include "base/api/descriptor.h"
#include "render/output/color_encoding.h"
#include "render/validation.h"
#include "scene/graph/update.h"
#include "scene/queries/picking.h"

static sconce_result initialize(sconce_renderer *renderer, const sconce_host *host,
                                const sconce_target *target) {
    SC_TRY(sc_join_share_group(renderer, host));
    const sc_gpu *gpu = &renderer->group->gpu;
    /* Vulkan cannot be asked for an instance's version, but most drivers hide what is past it. */
    if (!gpu->vk.vkTrimCommandPool)
        sc_log(&renderer->log, SCONCE_LOG_WARNING,
               "host.instance was made for Vulkan 1.0, and Sconce needs 1.1: set apiVersion in its "
               "VkApplicationInfo");
    sconce_target chosen;
    SC_TRY(sc_read_target(gpu, host->dynamic_rendering, target, &chosen));
    sc_set_targets(&renderer->targets, &chosen);
    return SCONCE_OK;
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

    made->log = given.log;
    made->dynamic_rendering = given.dynamic_rendering;
    made->options = chosen;
    const sconce_result result = initialize(made, &given, target);
    if (result == SCONCE_OK)
        *renderer = made;
    else
        sconce_renderer_destroy(made);
    return result;
}

sconce_result sc_enable_throttle(sconce_renderer *renderer) {
    return sc_throttle_init(&renderer->throttle, &renderer->group->gpu);
}

/* Of the targets that are not among `kept`, since nothing can name those again. */
static void release_anonymous_pipelines(sconce_renderer *renderer, const sc_targets *kept) {
    sc_pause_baking(&renderer->group->pipelines);
    for (int phase = 0; phase < SC_PHASE_COUNT; phase++) {
        const sc_phase_target *old = &renderer->targets.of_phase[phase];
        bool is_lost = sc_is_anonymous(&old->desc);
        for (int other = 0; other < SC_PHASE_COUNT; other++)
            is_lost &= kept->of_phase[other].id != old->id;
        if (is_lost)
            sc_release_pipelines_of(&renderer->group->pipelines, &renderer->frames, old->id);
    }
}

void sconce_renderer_destroy(sconce_renderer *renderer) {
    if (!renderer)
        return;
    if (renderer->group) {
        sc_throttle_free(&renderer->throttle, &renderer->group->gpu);
        release_anonymous_pipelines(renderer, &(sc_targets){0});
        sc_leave_share_group(renderer);
    }
    free(renderer->host_constants.items);
    free(renderer->host_specialization.entries.items);
    free(renderer);
}

static void replace_targets(sconce_renderer *renderer, const sc_targets *targets) {
    renderer->is_in_frame = false;
    release_anonymous_pipelines(renderer, targets);
    renderer->targets = *targets;
}

sconce_result sconce_renderer_set_target(sconce_renderer *renderer, const sconce_target *target) {
    SC_REQUIRE_POINTER(renderer);
    sconce_target chosen;
    SC_TRY(sc_read_target(&renderer->group->gpu, renderer->dynamic_rendering, target, &chosen));
    sc_targets targets;
    sc_set_targets(&targets, &chosen);
    replace_targets(renderer, &targets);
    return SCONCE_OK;
}

sconce_result sconce_renderer_set_phase_target(sconce_renderer *renderer, uint32_t phases,
                                               const sconce_target *target) {
    SC_REQUIRE_POINTER(renderer);
    sconce_target chosen;
    SC_TRY(sc_read_target(&renderer->group->gpu, renderer->dynamic_rendering, target, &chosen));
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
    sc_pause_baking(&renderer->group->pipelines);
    SC_TRY(sc_set_cache_folder(&renderer->group->pipelines.compiler, chosen.cache_folder));
    renderer->is_in_frame = false;
    renderer->options = chosen;
    sc_update_group_budget(renderer->group);
    return SCONCE_OK;
}

sconce_result sconce_renderer_release_view(sconce_renderer *renderer, uint32_t index) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE(index < SCONCE_MAX_VIEWS, "index is %u, but must be below %u", index,
               SCONCE_MAX_VIEWS);
    sc_detach_view(renderer, index, &renderer->frames);
    return SCONCE_OK;
}

sconce_result sconce_renderer_pick(const sconce_renderer *renderer, const sconce_view *view,
                                   float x, float y, sconce_hit *hit) {
    SC_REQUIRE_POINTER(renderer);
    sconce_view chosen;
    SC_TRY(sc_read_view(&renderer->group->gpu, view, &chosen));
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
    const sc_share_group *group = renderer->group;
    const sc_gpu *attachment_gpu = renderer->canvas_gpu ? renderer->canvas_gpu : &group->gpu;
    sconce_renderer_stats now = renderer->counts;
    now.struct_size = sizeof now;
    now.spirv_compiles = group->pipelines.spirv_compiles;
    now.pipelines_built = group->pipelines.pipelines_built;
    now.background_compiles = group->pipelines.background_compiles;
    now.device_memory = group->gpu.allocated_bytes;
    now.shadow_memory = group->shadow_memory.live_bytes;
    now.attachment_memory = attachment_gpu->used_bytes[SC_MEMORY_ATTACHMENTS];
    now.dropped_texture_memory = group->budget.dropped_texture_bytes;
    now.reduced_textures = group->budget.reduced_textures;
    SC_FOR_EACH (sc_shared_scene *const, shared, group->scenes) {
        const sc_scene_state *state = sc_find_scene_state(*shared, renderer);
        if (state &&
            (state == renderer->main_scene || state->synced_frame == renderer->frames.number)) {
            now.is_baking |= state->selection.is_baking;
            now.dropped_shadow_memory += (*shared)->shadows.dropped_bytes;
        }
    }
    const sc_scene_state *scene = renderer->main_scene;
    if (scene) {
        const sc_light_plan *plan = scene->plan;
        now.baked_lights = plan->bake.count;
        now.buffered_lights = (uint32_t)(plan->uniform.count + plan->clustered.count);
        if (renderer->options.light_path != SCONCE_LIGHTS_LOOP)
            now.clustered_lights = (uint32_t)plan->clustered.count;
        if (sc_shows_shadows(renderer))
            now.shadowed_lights = (uint32_t)scene->shared->shadows.layout.lights;
    }
    return sc_write_descriptor(stats, &now, "stats");
}
