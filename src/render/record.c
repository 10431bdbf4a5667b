#include "render/renderer.h"
#include "render/setup.h"

static void bind_mesh(const sc_gpu *gpu, VkCommandBuffer cmd, const sc_device_mesh *mesh) {
    enum { FIRST = SC_STREAM_POSITION, COUNT = SC_STREAM_COUNT - FIRST };
    VkBuffer buffers[COUNT];
    for (int i = 0; i < COUNT; i++)
        buffers[i] = mesh->vertices->handle;
    gpu->vk.vkCmdBindVertexBuffers(cmd, FIRST, COUNT, buffers, mesh->offsets + FIRST);
}

/* `shadow_map` is NULL for the view itself. Sets only the state that differs from the last draw's.
 */
static void record_draws(const sconce_renderer *renderer, VkCommandBuffer cmd,
                         const sc_view_state *view, size_t first, size_t count,
                         const mat4s *shadow_map) {
    const sc_gpu *gpu = &renderer->gpu;
    const VkPipelineBindPoint graphics = VK_PIPELINE_BIND_POINT_GRAPHICS;
    VkPipelineLayout layout = renderer->bindings.pipeline_layout;
    gpu->vk.vkCmdBindDescriptorSets(cmd, graphics, layout, 0, 1, &view->set, 0, NULL);
    gpu->vk.vkCmdBindVertexBuffers(cmd, SC_STREAM_OBJECT, 1, &view->instances.buffer->handle,
                                   &(VkDeviceSize){0});

    sc_pass_constants constants = {shadow_map ? *shadow_map : glms_mat4_identity(), 0};
    VkPipeline bound_pipeline = VK_NULL_HANDLE;
    VkDescriptorSet bound_maps = VK_NULL_HANDLE;
    const sc_buffer *bound_indices = NULL;
    uint32_t queued_triangles = 0;
    for (size_t i = first; i < first + count; i++) {
        const sc_draw *draw = &view->list.draws.items[i];
        const sc_batch *batch = &renderer->batches.batches.items[draw->batch];
        const sc_look *look = &renderer->batches.looks.items[batch->look];
        const sc_device_mesh *mesh = &renderer->meshes.items[sc_slot_of(batch->mesh.id)];
        VkPipeline pipeline = shadow_map ? look->caster_pipeline : look->pipeline;
        const float side = draw->is_back ? -1 : 1;

        if (pipeline != bound_pipeline) {
            bound_pipeline = pipeline;
            gpu->vk.vkCmdBindPipeline(cmd, graphics, pipeline);
        }
        if (batch->maps && batch->maps != bound_maps) {
            bound_maps = batch->maps;
            gpu->vk.vkCmdBindDescriptorSets(cmd, graphics, layout, 1, 1, &bound_maps, 0, NULL);
        }
        if (mesh->indices[draw->reversed] != bound_indices) {
            bound_indices = mesh->indices[draw->reversed];
            bind_mesh(gpu, cmd, mesh);
            gpu->vk.vkCmdBindIndexBuffer(cmd, bound_indices->handle, 0, mesh->index_type);
        }
        if (side != constants.side) {
            constants.side = side;
            gpu->vk.vkCmdPushConstants(cmd, layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof constants,
                                       &constants);
        }
        sc_draw_paced(&renderer->pacer, gpu, cmd, mesh->index_count, draw->first_instance,
                      draw->instance_count, &queued_triangles);
    }
}

void sc_record_shadows(sconce_renderer *renderer, VkCommandBuffer cmd, const sc_view_state *view) {
    const sc_gpu *gpu = &renderer->gpu;
    sc_shadows *shadows = &renderer->shadows;
    if (shadows->passes.count == 0 && shadows->atlas.has_layout)
        return;
    sc_begin_label(gpu, cmd, "sconce: shadow maps");
    sc_open_shadow_atlas(&shadows->atlas, gpu, cmd);
    SC_FOR_EACH (const sc_shadow_pass, pass, shadows->passes) {
        sc_begin_shadow_tile(&shadows->atlas, gpu, cmd, pass->tile.square);
        record_draws(renderer, cmd, view, pass->first_draw, pass->draw_count,
                     &pass->tile.world_to_clip);
        gpu->vk.vkCmdEndRenderPass(cmd);
    }
    sc_close_shadow_atlas(&shadows->atlas, gpu, cmd);
    sc_end_label(gpu, cmd);
}

sconce_result sconce_renderer_draw(sconce_renderer *renderer, VkCommandBuffer cmd,
                                   const sconce_view *view) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE_POINTER(cmd);
    sconce_view chosen;
    SC_TRY(sc_read_view(&renderer->gpu, view, &chosen));
    const sc_view_state *state = renderer->views[chosen.index];
    SC_REQUIRE(renderer->is_in_frame && state && state->prepared_frame == renderer->frames.number,
               "view.index %u has not been prepared in this frame", chosen.index);

    sc_begin_label(&renderer->gpu, cmd, "sconce: scene");
    sc_set_area(&renderer->gpu, cmd, chosen.area);
    record_draws(renderer, cmd, state, 0, state->draw_count, NULL);
    sc_end_label(&renderer->gpu, cmd);
    renderer->draw_calls += (uint32_t)state->draw_count;
    return SCONCE_OK;
}
