/* One frame. Read prepare_frame first: the functions above it are its steps for one view, in order.
 * scene_sync.c has the steps that the frame's views share. */
#include "render/atmosphere.h"
#include "render/commands.h"
#include "render/output/color_encoding.h"
#include "render/scene_sync.h"
#include "render/validation.h"
#include "render/view/chunk_draws.h"
#include "scene/graph/update.h"

/* What the steps share while one view is prepared. */
typedef struct view_context {
    sconce_renderer *renderer;
    const sconce_scene *scene;
    const sconce_view *view;
    sc_view_state *state;
    sc_scene_state *cached;
    sc_shared_scene *shared;
    sc_uploader *uploader;
} view_context;

/* Bounds of the host's geometry, as a shadow receiver. */
static sc_box host_bounds(const view_context *self) {
    const sconce_vec3 *given = self->view->own_bounds;
    if (!self->renderer->host_models)
        return sc_empty_box();
    if (given)
        return (sc_box){.low = sc_vec3(given[0]), .high = sc_vec3(given[1])};
    sc_box known =
        sc_box_including(sc_scene_bounds(self->scene), self->state->frustum.corners[0].origin);
    SC_FOR_EACH (const sc_light_data, light, self->cached->plan->clustered) {
        known = sc_box_including(known, light->position);
    }
    return sc_box_grown(known, sc_round_up(1000 * sc_max(sc_box_radius(known), 1), 1));
}

static sconce_result cull_objects(const view_context *self, sc_box host) {
    const sconce_renderer *renderer = self->renderer;
    sc_visible_set *visible = &self->state->visible;
    SC_TRY(sc_cull_objects(visible, self->scene, &self->cached->batches, &self->state->frustum,
                           self->view));
    visible->receivers.solids = sc_box_union(visible->receivers.solids, host);
    if (renderer->host_models & 1U << SCONCE_MODEL_2D)
        visible->receivers.sprites = sc_box_union(visible->receivers.sprites, host);
    return SCONCE_OK;
}

static sconce_result cluster_lights(const view_context *self) {
    const sconce_renderer *renderer = self->renderer;
    const sc_cluster_params params = {
        .plan = self->cached->plan,
        .lights = &self->cached->lights,
        .frustum = &self->state->frustum,
        .size = self->view->area.extent,
        .receivers = self->state->visible.receivers,
        .tuning = &renderer->group->gpu.tuning,
        .cull = renderer->options.light_path != SCONCE_LIGHTS_LOOP,
    };
    return sc_update_clusters(&self->state->clusters, &self->renderer->frames, &params);
}

static sconce_result fit_shadow_maps(const view_context *self, sc_box host) {
    sconce_renderer *renderer = self->renderer;
    const sc_receivers *receivers = &self->state->visible.receivers;
    const uint64_t limit = sc_group_shadow_limit(renderer);
    const sc_shadow_params params = {
        .scene = self->scene,
        .plan = self->cached->plan,
        .batches = &self->cached->batches,
        .casters = &self->shared->casters,
        .log = &renderer->log,
        .frustum = &self->state->frustum,
        .view = self->state->id,
        .has_cascades = self->view->cascades,
        .frame = self->shared->shadow_frame,
        .limit = SC_MIN(limit, renderer->group->budget.shadow_allowance),
        .requested_limit = limit,
        .is_disabled = !sc_shows_shadows(renderer),
        .receivers = sc_box_union(receivers->solids, receivers->sprites),
        .dynamic_objects = self->state->visible.dynamic_objects,
        .own_geometry = host,
    };
    return sc_update_shadow_maps(&self->shared->shadows, &renderer->frames, &params,
                                 &self->state->list);
}

static sconce_result write_poses(const view_context *self) {
    sc_view_state *state = self->state;
    sc_pose_table *table = &state->pose_table;
    SC_TRY(sc_build_pose_table(table, &state->list, self->scene, &self->cached->batches));
    if (table->rows.count == 0)
        return SCONCE_OK;
    return sc_write_ring_buffer(&state->poses, &self->renderer->frames, table->rows.items,
                                table->rows.count * sizeof(sc_pose_row), table->builds);
}

/* The jitter only shifts the picture. Culling, clusters and shadow maps go without it, so that they
 * stay as they are from frame to frame. */
static mat4s jittered(mat4s world_to_clip, sconce_vec2 jitter) {
    for (int i = 0; i < 4; i++) {
        world_to_clip.col[i].x += jitter.x * world_to_clip.col[i].w;
        world_to_clip.col[i].y += jitter.y * world_to_clip.col[i].w;
    }
    return world_to_clip;
}

/* Also makes this frame the history of the next. */
static sc_motion_uniforms advance_history(sc_view_state *state, const sconce_scene *scene) {
    const sc_view_history now = {.is_known = true,
                                 .world_to_clip = state->frustum.world_to_clip,
                                 .time = (float)scene->time};
    const sc_view_history before = state->history.is_known ? state->history : now;
    state->history = now;
    return (sc_motion_uniforms){.world_to_clip = now.world_to_clip,
                                .previous_world_to_clip = before.world_to_clip,
                                .previous_time = before.time};
}

static sconce_result write_view_data(const view_context *self) {
    const sconce_renderer *renderer = self->renderer;
    const sconce_environment *environment = &self->scene->environment;
    sc_view_state *state = self->state;
    const VkExtent2D size = self->view->area.extent;
    const sconce_vec2 jitter = {2 * self->view->jitter.x / (float)size.width,
                                2 * self->view->jitter.y / (float)size.height};
    const sconce_target *target = sc_main_target(&renderer->targets);
    sc_host_uniforms host = self->cached->lights.host;
    host.tonemap = environment->tonemap;
    host.transfer = sc_transfer_for(target, environment->color_space);
    host.clamps = environment->color_space == SCONCE_COLOR_RAW;
    const sc_view_uniforms uniforms = {
        .world_to_clip = jittered(state->frustum.world_to_clip, jitter),
        .eye = state->frustum.is_perspective
                   ? state->frustum.eye
                   : glms_vec4_scale(state->frustum.eye, SC_UNBOUNDED / 10),
        .depth_plane = state->frustum.depth,
        .ambient = glms_vec3_add(sc_vec3(environment->ambient), self->cached->plan->ambient),
        .exposure = environment->exposure,
        .grids = {sc_grid_uniforms_of(&state->clusters, SC_VIEW_GRID),
                  sc_grid_uniforms_of(&state->clusters, SC_SPRITE_GRID)},
        .time = (float)self->scene->time,
        .uniform_light_count = (int32_t)self->cached->plan->uniform.count,
        .half_size = {(float)size.width / 2, (float)size.height / 2},
        .fog = sc_fog_uniforms_of(environment, state),
        .sky = sc_sky_uniforms_of(self->scene, &self->shared->sky.prefiltered, &state->frustum,
                                  jitter, target->reversed_z),
        .shows_objects = renderer->options.display == SCONCE_DISPLAY_OBJECTS,
        .camera_depth = sc_depth_of_camera(state),
        .host = host,
        .motion = advance_history(state, self->scene),
    };
    sc_frames *frames = &self->renderer->frames;
    SC_TRY(sc_update_ring_buffer(&state->uniforms, frames, &uniforms, sizeof uniforms));
    SC_TRY(sc_update_ring_buffer(&state->shadow_maps, frames, self->shared->shadows.rows.items,
                                 self->shared->shadows.rows.count * sizeof(vec4s)));
    return sc_update_ring_buffer(&state->instances, frames, state->list.instances.items,
                                 state->list.instances.count * sizeof(uint32_t));
}

static sconce_result make_descriptor_sets(const view_context *self) {
    sconce_renderer *renderer = self->renderer;
    sc_view_state *state = self->state;
    const sc_draws_params draws = {
        .scene = self->scene,
        .batches = &self->cached->batches,
        .resources = &self->cached->batch_resources,
        .layouts = &renderer->group->layouts,
        .poses = state->poses.current,
    };
    SC_TRY(sc_require_draws(&self->shared->device, self->uploader, &draws, &state->list));
    const sc_bound_resources resources = {
        .buffers =
            {
                [SC_BINDING_VIEW] = state->uniforms.current,
                [SC_BINDING_UNIFORM_LIGHTS] = self->cached->lights.uniform.current,
                [SC_BINDING_OBJECTS] = self->shared->device.buffers.objects.buffer,
                [SC_BINDING_MATERIALS] = self->shared->device.buffers.materials.buffer,
                [SC_BINDING_CLUSTERED_LIGHTS] = self->cached->lights.clustered.current,
                [SC_BINDING_CLUSTERS] = state->clusters.table.current,
                [SC_BINDING_SHADOW_MAPS] = state->shadow_maps.current,
            },
        .images =
            {
                [SC_BINDING_SHADOW_ATLAS] = self->shared->shadows.storage.atlas.image,
                [SC_BINDING_PREFILTERED_SKY] = self->shared->sky.prefiltered_image
                                                   ? self->shared->sky.prefiltered_image
                                                   : self->shared->sky.dfg_lut,
                [SC_BINDING_DFG_LUT] = self->shared->sky.dfg_lut,
            },
    };
    return sc_make_descriptor_set(&renderer->group->layouts, &renderer->frames, SC_VIEW_SET,
                                  &resources, &state->set);
}

/* All of a frame that can fail. What is left is to record its draws. */
static sconce_result prepare_frame(const view_context *self) {
    sconce_renderer *renderer = self->renderer;
    const sconce_scene *scene = self->scene;
    const sc_batches *batches = &self->cached->batches;
    sc_view_state *state = self->state;

    if (self->cached->synced_frame != renderer->frames.number) /* the scene's views share this */
        SC_TRY(sc_sync_scene(self->cached, scene, self->uploader));
    SC_TRY(sc_frustum_of_view(&state->frustum, &state->world_to_view, self->view,
                              sc_main_target(&renderer->targets)->reversed_z));
    const sc_box host = host_bounds(self);
    SC_TRY(cull_objects(self, host));
    SC_TRY(sc_list_view_draws(&state->list, scene, batches, &state->visible, &state->frustum));
    if (renderer->group->gpu.tuning.prepasses)
        sc_plan_prepass(&state->list, scene, &state->frustum, self->view->area.extent);
    SC_TRY(cluster_lights(self));
    SC_TRY(fit_shadow_maps(self, host));
    SC_TRY(write_poses(self));
    SC_TRY(write_view_data(self));
    return make_descriptor_sets(self);
}

static sc_draw_context draw_context_of(sconce_renderer *renderer, const sc_view_state *state) {
    return (sc_draw_context){
        .gpu = &renderer->group->gpu,
        .throttle = &renderer->throttle,
        .layout = renderer->group->layouts.pipeline_layout,
        .batches = &state->scene->batches,
        .pipelines = &state->scene->selection,
        .scene = &state->scene->shared->device,
        .has_depth_phase = renderer->targets.has_depth_phase,
        .list = &state->list,
        .view_set = state->set,
        .instances = state->instances.current,
    };
}

static sconce_result check_order_of_calls(const sconce_renderer *renderer,
                                          const sconce_view *view) {
    SC_REQUIRE(renderer->is_in_frame,
               "call sconce_renderer_begin_frame before sconce_renderer_prepare");
    SC_REQUIRE(
        !sc_is_prepared(renderer, view->index),
        "view.index %u has been prepared in this frame already: give each view its own index, "
        "and call sconce_renderer_begin_frame for each frame",
        view->index);
    return SCONCE_OK;
}

void sconce_renderer_begin_frame(sconce_renderer *renderer) {
    if (!renderer)
        return;
    sc_frames_advance(&renderer->frames);
    sc_begin_group_frame(renderer);
    renderer->is_in_frame = true;
    renderer->has_prepared_view = false;
    renderer->counts.draw_calls = renderer->counts.drawn_objects = 0;
}

static void credit_work(const view_context *self) {
    sconce_renderer_stats *counts = &self->renderer->counts;
    sc_shared_scene *shared = self->shared;
    sc_move_count(&counts->uploaded_bytes, &shared->device.uploaded_bytes);
    sc_move_count(&counts->shadow_passes, &shared->shadows.tiles_drawn);
    sc_move_count(&counts->shadow_objects, &shared->shadows.objects_drawn);
    sc_move_count(&counts->visited_nodes, &shared->shadows.visited_nodes);
    sc_move_count(&counts->visited_nodes, &shared->casters.visited_nodes);
    sc_move_count(&counts->visited_nodes, &self->state->visible.visited_nodes);
    sc_move_count(&counts->binned_lights, &self->state->clusters.binned_lights);
}

sconce_result sconce_renderer_prepare(sconce_renderer *renderer, VkCommandBuffer cmd,
                                      const sconce_view *view) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE_POINTER(cmd);
    const sc_gpu *gpu = &renderer->group->gpu;
    sconce_view chosen;
    SC_TRY(sc_read_view(gpu, view, &chosen));
    SC_REQUIRE(chosen.scene, "view.scene is NULL");
    sc_update_scene(chosen.scene);
    SC_TRY(check_order_of_calls(renderer, &chosen));
    sc_scene_state *cached;
    SC_TRY(sc_require_scene_state(renderer, chosen.scene, &cached));
    SC_REQUIRE(cached->synced_frame != renderer->frames.number ||
                   cached->synced_revision == sc_content_revision(chosen.scene),
               "view.scene is not as it was for this frame's earlier view: change a scene between "
               "frames");
    SC_TRY(sc_attach_view(cached, chosen.index));
    sc_view_state *state = renderer->views[chosen.index];
    sc_shadow_maps *shadows = &cached->shared->shadows;
    if (!renderer->has_prepared_view)
        renderer->main_scene = cached;

    sc_uploader uploader = {.frames = &renderer->frames, .cmd = cmd};
    const view_context context = {
        .renderer = renderer,
        .scene = chosen.scene,
        .view = &chosen,
        .state = state,
        .cached = cached,
        .shared = cached->shared,
        .uploader = &uploader,
    };
    sc_begin_label(gpu, cmd, "sconce: uploads");
    const sconce_result result = prepare_frame(&context);
    sc_finish_uploads(&uploader);
    sc_end_label(gpu, cmd);
    credit_work(&context);
    if (result != SCONCE_OK) {
        sc_invalidate_shadow_maps(shadows);
        sc_make_room_in_group(renderer);
        return result;
    }
    sc_warn_of_reductions(&renderer->group->budget, gpu, &renderer->log, shadows->dropped_bytes);

    const sc_draw_context draws = draw_context_of(renderer, state);
    sc_start_throttle(&renderer->throttle, gpu, cmd);
    sc_record_shadow_maps(&draws, cmd, shadows);
    state->prepared_frame = renderer->frames.number;
    renderer->has_prepared_view = true;
    renderer->has_undrawn_shadows |= shadows->rows.count > 0;
    renderer->counts.drawn_objects += (uint32_t)state->visible.objects.count;
    return SCONCE_OK;
}

sconce_result sconce_renderer_draw_phases(sconce_renderer *renderer, VkCommandBuffer cmd,
                                          const sconce_view *view, uint32_t phases) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE_POINTER(cmd);
    sconce_view chosen;
    SC_TRY(sc_read_view(&renderer->group->gpu, view, &chosen));
    SC_REQUIRE(sc_is_prepared(renderer, chosen.index),
               "view.index %u has not been prepared in this frame", chosen.index);
    SC_TRY(sc_check_drawn_phases(&renderer->targets, &phases));

    const sc_view_state *state = renderer->views[chosen.index];
    SC_REQUIRE(state->scene->synced_revision == state->scene->shared->synced_revision,
               "view.index %u cannot be drawn, since its scene has been changed, and then prepared "
               "by a renderer that shares with this one",
               chosen.index);
    const sc_draw_context draws = draw_context_of(renderer, state);
    renderer->has_undrawn_shadows = false;
    renderer->counts.draw_calls += sc_record_view(&draws, cmd, chosen.area, phases);
    return SCONCE_OK;
}

sconce_result sconce_renderer_draw(sconce_renderer *renderer, VkCommandBuffer cmd,
                                   const sconce_view *view) {
    return sconce_renderer_draw_phases(renderer, cmd, view, SCONCE_PHASE_ALL);
}
