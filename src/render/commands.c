#include "render/commands.h"

static void bind_mesh(const sc_gpu *gpu, VkCommandBuffer cmd, const sc_device_mesh *mesh,
                      const sc_buffer *indices) {
    VkBuffer buffers[SC_STREAM_COUNT];
    for (int i = 0; i < SC_STREAM_COUNT; i++)
        buffers[i] = mesh->vertices->handle;
    gpu->vk.vkCmdBindVertexBuffers(cmd, sc_stream_location(0), SC_STREAM_COUNT, buffers,
                                   mesh->offsets);
    gpu->vk.vkCmdBindIndexBuffer(cmd, indices->handle, 0, mesh->index_type);
}

/* `tile` is NULL for the view itself. Sets only the state that differs from the last draw's. */
static void record_draws(const sc_draw_context *context, VkCommandBuffer cmd, sc_draw_range range,
                         const sc_tile *tile) {
    const sc_gpu *gpu = context->gpu;
    const VkPipelineBindPoint graphics = VK_PIPELINE_BIND_POINT_GRAPHICS;
    VkPipelineLayout layout = context->layout;
    gpu->vk.vkCmdBindDescriptorSets(cmd, graphics, layout, 0, 1, &context->view_set, 0, NULL);
    gpu->vk.vkCmdBindVertexBuffers(cmd, SC_OBJECT_LOCATION, 1, &context->instances->handle,
                                   &(VkDeviceSize){0});

    sc_pass_constants constants = {.world_to_shadow_map =
                                       tile ? tile->world_to_clip : glms_mat4_identity()};
    VkPipeline bound_pipeline = VK_NULL_HANDLE;
    VkDescriptorSet bound_maps = VK_NULL_HANDLE;
    const sc_buffer *bound_indices = NULL;
    uint32_t queued_triangles = 0;
    for (size_t i = range.first; i < range.first + range.count; i++) {
        const sc_draw *draw = &context->list->draws.items[i];
        const sc_batch *batch = &context->batches->batches.items[draw->batch];
        const sc_device_mesh *mesh = &context->scene->meshes.items[sc_slot_of(batch->mesh.id)];
        const sc_variant_pipelines *pipelines = &context->pipelines[batch->variant];
        VkPipeline pipeline = tile ? pipelines->shadow_map : pipelines->view;
        VkDescriptorSet maps = context->scene->map_sets.items[draw->batch];
        const float side = draw->is_back ? -1 : 1;

        if (pipeline != bound_pipeline) {
            bound_pipeline = pipeline;
            gpu->vk.vkCmdBindPipeline(cmd, graphics, pipeline);
        }
        if (maps && maps != bound_maps) {
            bound_maps = maps;
            gpu->vk.vkCmdBindDescriptorSets(cmd, graphics, layout, 1, 1, &maps, 0, NULL);
        }
        if (mesh->indices[draw->reversed] != bound_indices) {
            bound_indices = mesh->indices[draw->reversed];
            bind_mesh(gpu, cmd, mesh, bound_indices);
        }
        if (side != constants.side) {
            constants.side = side;
            gpu->vk.vkCmdPushConstants(cmd, layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof constants,
                                       &constants);
        }
        sc_draw_throttled(context->throttle, gpu, cmd, mesh->index_count, draw->first_instance,
                          draw->instance_count, &queued_triangles);
    }
}

void sc_record_shadow_maps(const sc_draw_context *context, VkCommandBuffer cmd,
                           sc_shadow_maps *shadows) {
    const sc_gpu *gpu = context->gpu;
    if (shadows->passes.count == 0 && shadows->atlas.has_layout)
        return;
    sc_begin_label(gpu, cmd, "sconce: shadow maps");
    sc_open_shadow_atlas(&shadows->atlas, gpu, cmd);
    SC_FOR_EACH (const sc_shadow_pass, pass, shadows->passes) {
        sc_begin_shadow_tile(&shadows->atlas, gpu, cmd, pass->tile.square);
        record_draws(context, cmd, pass->draws, &pass->tile);
        gpu->vk.vkCmdEndRenderPass(cmd);
    }
    sc_close_shadow_atlas(&shadows->atlas, gpu, cmd);
    sc_end_label(gpu, cmd);
}

void sc_record_view(const sc_draw_context *context, VkCommandBuffer cmd, VkRect2D area) {
    sc_begin_label(context->gpu, cmd, "sconce: scene");
    sc_set_area(context->gpu, cmd, area);
    record_draws(context, cmd, context->list->view, NULL);
    sc_end_label(context->gpu, cmd);
}
