#include "base/hash.h"
#include "render/renderer.h"
#include "render/setup.h"
#include "scene/camera.h"

static sconce_result make_lens(const sconce_renderer *renderer, const sconce_view *view,
                               sc_lens *lens) {
    const bool reversed_z = renderer->target.reversed_z;
    if (view->view_matrix) {
        mat4s projection = sc_mat4(view->projection_matrix);
        for (int column = 0; column < 4 && view->flip_y; column++)
            projection.col[column].y *= -1;
        SC_REQUIRE(
            sc_make_lens(lens, glms_mat4_mul(projection, sc_mat4(view->view_matrix)), reversed_z),
            "view.view_matrix or view.projection_matrix is singular or not finite");
        return SCONCE_OK;
    }
    const float aspect = (float)view->area.extent.width / (float)view->area.extent.height;
    sconce_camera_desc camera;
    SC_TRY(sc_choose_camera(view->scene, view->camera, aspect, &camera));
    const mat4s projection = sc_camera_projection(&camera, renderer->bounds, aspect, reversed_z);
    SC_REQUIRE(sc_make_lens(lens, glms_mat4_mul(projection, sc_camera_view(&camera)), reversed_z),
               "the camera's numbers are too extreme to make a picture with");
    return SCONCE_OK;
}

static sconce_result obtain_state(sconce_renderer *renderer, uint32_t index,
                                  sc_view_state **state) {
    if (!renderer->views[index]) {
        sc_view_state *made = calloc(1, sizeof *made);
        if (!made)
            return SC_OUT_OF_MEMORY();
        made->uniforms = sc_table_for(&renderer->bindings, SC_BINDING_VIEW);
        made->shadow_maps = sc_table_for(&renderer->bindings, SC_BINDING_SHADOW_MAPS);
        made->clusters.table = sc_table_for(&renderer->bindings, SC_BINDING_CLUSTERS);
        made->instances.desc =
            (sc_buffer_desc){"instances", 1024, .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT};
        renderer->views[index] = made;
    }
    *state = renderer->views[index];
    return SCONCE_OK;
}

/* The first view of a frame does the work that all of them share. */
static sconce_result begin_scene(sconce_renderer *renderer, sc_uploader *uploader,
                                 const sconce_scene *scene) {
    if (renderer->studied_frame == renderer->frames.number) {
        SC_REQUIRE(
            renderer->studied_revision == sc_content_revision(scene),
            "view.scene is not as it was for this frame's earlier view: change a scene between "
            "frames, and give a second scene a second renderer");
        return SCONCE_OK;
    }
    SC_TRY(sc_study_scene(renderer, scene, false));
    SC_TRY(sc_upload_scene(renderer, uploader, scene));
    renderer->studied_frame = renderer->frames.number;
    renderer->studied_revision = sc_content_revision(scene);
    return SCONCE_OK;
}

static sconce_result write_if_changed(sc_uploader *uploader, sc_table *table, uint64_t *held,
                                      const void *bytes, size_t size) {
    const uint64_t hash = sc_hash(1, bytes, size);
    if (hash != *held) {
        *held = 0;
        SC_TRY(sc_table_write(uploader, table, bytes, size));
        *held = hash;
    }
    return SCONCE_OK;
}

static sconce_result prepare_lights(sconce_renderer *renderer, sc_uploader *uploader,
                                    const sconce_view *view, const sc_lens *lens,
                                    const sc_box receivers[SC_GRID_COUNT]) {
    sc_view_state *state = renderer->views[view->index];
    const sconce_environment *environment = &view->scene->environment;
    sc_view_uniforms uniforms = {
        .world_to_clip = lens->world_to_clip,
        .eye = lens->eye,
        .depth_plane = lens->depth,
        .ambient = glms_vec3_add(sc_vec3(environment->ambient), renderer->plan->ambient),
        .exposure = environment->exposure,
        .time = (float)view->scene->time,
        .uniform_light_count = (int32_t)renderer->plan->uniform.count,
    };
    const sc_cluster_request request = {
        .plan = renderer->plan,
        .static_hash = renderer->lights.static_hash,
        .dynamic_hash = renderer->lights.dynamic_hash,
        .lens = lens,
        .size = view->area.extent,
        .receivers = {receivers[SC_VIEW_GRID], receivers[SC_SPRITE_GRID]},
        .traits = &renderer->traits,
        .cull = renderer->options.light_path != SCONCE_LIGHTS_LOOP,
    };
    SC_TRY(sc_update_clusters(&state->clusters, uploader, &request, uniforms.grids));
    return sc_table_write(uploader, &state->uniforms, &uniforms, sizeof uniforms);
}

static sconce_result prepare_shadows(sconce_renderer *renderer, sc_uploader *uploader,
                                     const sconce_view *view, const sc_lens *lens,
                                     const sc_box receivers[SC_GRID_COUNT]) {
    sc_view_state *state = renderer->views[view->index];
    sc_shadows *shadows = &renderer->shadows;
    const sc_shadow_request request = {
        .scene = view->scene,
        .plan = renderer->plan,
        .batches = &renderer->batches,
        .options = &renderer->options,
        .log = &renderer->log,
        .lens = lens,
        .view = view->index,
        .receivers = sc_box_union(receivers[SC_VIEW_GRID], receivers[SC_SPRITE_GRID]),
    };
    SC_TRY(sc_plan_shadows(shadows, &renderer->frames, &request, &state->list));
    return write_if_changed(uploader, &state->shadow_maps, &state->shadow_maps_hash,
                            shadows->rows.items, shadows->rows.count * sizeof(vec4s));
}

static sconce_result bind(sconce_renderer *renderer, sc_view_state *state) {
    const sc_table *const tables[] = {
        [SC_BINDING_VIEW] = &state->uniforms,
        [SC_BINDING_UNIFORM_LIGHTS] = &renderer->lights.uniform,
        [SC_BINDING_OBJECTS] = &renderer->objects.table,
        [SC_BINDING_MATERIALS] = &renderer->materials.table,
        [SC_BINDING_CLUSTERED_LIGHTS] = &renderer->lights.clustered,
        [SC_BINDING_CLUSTERS] = &state->clusters.table,
        [SC_BINDING_SHADOW_MAPS] = &state->shadow_maps,
    };
    return sc_bind_view(&renderer->bindings, &renderer->frames, tables,
                        renderer->shadows.atlas.image->view, &state->set);
}

/* All of preparing that can fail. */
static sconce_result prepare_view(sconce_renderer *renderer, sc_uploader *uploader,
                                  const sconce_view *view, sc_view_state *state) {
    SC_TRY(begin_scene(renderer, uploader, view->scene));
    sc_lens lens;
    SC_TRY(make_lens(renderer, view, &lens));

    sc_draw_list *list = &state->list;
    sc_box receivers[SC_GRID_COUNT];
    SC_TRY(sc_list_view(list, view->scene, &renderer->batches, &lens, receivers));
    state->draw_count = list->draws.count;
    renderer->drawn_objects += (uint32_t)list->instances.count;

    SC_TRY(prepare_lights(renderer, uploader, view, &lens, receivers));
    SC_TRY(prepare_shadows(renderer, uploader, view, &lens, receivers));
    SC_FOR_EACH (const sc_draw, draw, list->draws) {
        SC_TRY(sc_supply_draw(renderer, uploader, view->scene, draw));
    }
    SC_TRY(write_if_changed(uploader, &state->instances, &state->instances_hash,
                            list->instances.items, list->instances.count * sizeof(uint32_t)));
    return bind(renderer, state);
}

sconce_result sconce_renderer_prepare(sconce_renderer *renderer, VkCommandBuffer cmd,
                                      const sconce_view *view) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE_POINTER(cmd);
    sconce_view chosen;
    SC_TRY(sc_read_view(&renderer->gpu, view, &chosen));
    SC_REQUIRE(chosen.scene, "view.scene is NULL");
    sc_view_state *state;
    SC_TRY(obtain_state(renderer, chosen.index, &state));
    SC_REQUIRE(renderer->is_in_frame,
               "call sconce_renderer_begin_frame before sconce_renderer_prepare");
    SC_REQUIRE(
        state->prepared_frame != renderer->frames.number,
        "view.index %u has been prepared in this frame already: give each view its own index, "
        "and call sconce_renderer_begin_frame for each frame",
        chosen.index);

    sc_uploader uploader = {.frames = &renderer->frames, .cmd = cmd};
    sc_begin_label(&renderer->gpu, cmd, "sconce: uploads");
    const sconce_result result = prepare_view(renderer, &uploader, &chosen, state);
    sc_finish_uploads(&uploader);
    sc_end_label(&renderer->gpu, cmd);
    if (result != SCONCE_OK) {
        sc_forget_shadows(&renderer->shadows);
        return result;
    }
    sc_start_pacer(&renderer->pacer, &renderer->gpu, cmd);
    sc_record_shadows(renderer, cmd, state);
    state->prepared_frame = renderer->frames.number;
    return SCONCE_OK;
}
