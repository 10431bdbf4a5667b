#include "render/commands.h"

/* Records the draws of one pass, and sets only the state that differs from the last draw's. */
typedef struct recorder {
    const sc_draw_context *context;
    VkCommandBuffer cmd;
    VkPipeline pipeline;
    VkDescriptorSet maps, pose;
    sconce_mesh mesh;
    sc_index_order order;
    sc_draw_constants constants;
    bool constants_are_pushed;
    uint32_t queued_primitives;
} recorder;

static recorder start_recording(const sc_draw_context *context, VkCommandBuffer cmd) {
    const sc_device_functions *vk = &context->gpu->vk;
    vk->vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, context->layout, SC_VIEW_SET,
                                1, &context->view_set, 0, NULL);
    vk->vkCmdBindVertexBuffers(cmd, SC_INSTANCE_LOCATION, 1, &context->instances->handle,
                               &(VkDeviceSize){0});
    return (recorder){.context = context, .cmd = cmd};
}

static void bind_pipeline(recorder *self, VkPipeline pipeline) {
    if (pipeline == self->pipeline)
        return;
    self->pipeline = pipeline;
    self->context->gpu->vk.vkCmdBindPipeline(self->cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
}

/* Null leaves the one that is bound. */
static void bind_set(const recorder *self, sc_set number, VkDescriptorSet set,
                     VkDescriptorSet *bound) {
    if (!set || set == *bound)
        return;
    *bound = set;
    self->context->gpu->vk.vkCmdBindDescriptorSets(self->cmd, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                                   self->context->layout, number, 1, &set, 0, NULL);
}

static void bind_mesh(recorder *self, sconce_mesh mesh, const sc_mesh_bindings *bindings,
                      sc_index_order order) {
    const sc_device_functions *vk = &self->context->gpu->vk;
    const bool is_new = mesh.id != self->mesh.id;
    if (is_new)
        vk->vkCmdBindVertexBuffers(self->cmd, sc_stream_location(0), SC_STREAM_COUNT,
                                   bindings->streams, bindings->offsets);
    if (bindings->indices[order] && (is_new || order != self->order))
        vk->vkCmdBindIndexBuffer(self->cmd, bindings->indices[order], bindings->index_offset,
                                 bindings->index_type);
    self->mesh = mesh;
    self->order = order;
}

static void push_constants(recorder *self, float side, uint32_t instance) {
    sc_draw_constants *constants = &self->constants;
    if (self->constants_are_pushed && constants->side == side && constants->instance == instance)
        return;
    constants->side = side;
    constants->instance = instance;
    self->constants_are_pushed = true;
    self->context->gpu->vk.vkCmdPushConstants(self->cmd, self->context->layout,
                                              VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof *constants,
                                              constants);
}

static void record_call(recorder *self, const sc_draw_call *call) {
    sc_draw_throttled(self->context->throttle, self->context->gpu, self->cmd, call,
                      &self->queued_primitives);
}

/* It does nothing if the draw has no pipeline for the pass. */
static void record_draw(recorder *self, const sc_draw *draw, sc_pass pass) {
    const sc_draw_context *context = self->context;
    const sc_batch *batch = &context->batches->batches.items[draw->batch];
    const sc_device_mesh *mesh = &context->scene->meshes.items[sc_slot_of(batch->mesh.id)];
    VkPipeline pipeline =
        context->pipelines->variants.items[batch->variants[draw->reversed]].of_pass[pass];
    if (!pipeline)
        return;
    bind_pipeline(self, pipeline);
    if (pass != SC_PASS_DEPTH || context->has_depth_phase) /* else no pipeline of it samples */
        bind_set(self, SC_MAPS_SET, draw->maps, &self->maps);
    bind_set(self, SC_POSE_SET, draw->pose, &self->pose);
    bind_mesh(self, batch->mesh, &mesh->bindings,
              sc_index_order_of(draw->reversed, batch->is_chunked));
    if (sc_draws_quads(sc_batch_key(context->batches, batch))) {
        push_constants(self, 1, context->list->instances.items[draw->first_instance]);
        record_call(self, &(sc_draw_call){
                              .primitive_count = 1,
                              .corners_per_primitive = 4,
                              .instance_count = mesh->primitive_count,
                          });
    } else {
        push_constants(self, draw->is_back ? -1 : 1, 0);
        record_call(self, &(sc_draw_call){
                              .first_primitive = draw->first_triangle,
                              .primitive_count = draw->triangle_count ? draw->triangle_count
                                                                      : mesh->primitive_count,
                              .corners_per_primitive = mesh->corners_per_primitive,
                              .is_indexed = mesh->bindings.indices[self->order] != VK_NULL_HANDLE,
                              .first_instance = draw->first_instance,
                              .instance_count = draw->instance_count,
                          });
    }
}

static void record_draws(recorder *self, sc_pass pass, sc_draw_range range) {
    for (size_t i = 0; i < range.count; i++) {
        const sc_draw *draw = &self->context->list->draws.items[range.first + i];
        if (pass == SC_PASS_BLENDED)
            record_draw(self, draw, SC_PASS_TRANSMITTANCE);
        record_draw(self, draw, pass);
    }
}

/* A pass that draws no mesh covers the view with one triangle. */
static void record_pass(recorder *self, sc_pass pass, sc_draw_range range) {
    record_draws(self, pass, range);
    VkPipeline meshless = self->context->pipelines->meshless.of_pass[pass];
    if (!meshless)
        return;
    bind_pipeline(self, meshless);
    record_call(self, &(sc_draw_call){
                          .primitive_count = 1, .corners_per_primitive = 3, .instance_count = 1});
}

void sc_record_shadow_maps(const sc_draw_context *context, VkCommandBuffer cmd,
                           sc_shadow_maps *shadows) {
    const sc_gpu *gpu = context->gpu;
    sc_ready_shadow_atlas(&shadows->storage.atlas, gpu, cmd);
    if (shadows->passes.count == 0)
        return;
    sc_begin_label(gpu, cmd, "sconce: shadow maps");
    recorder self = start_recording(context, cmd);
    SC_FOR_EACH (const sc_shadow_pass, pass, shadows->passes) {
        sc_begin_shadow_pass(&shadows->storage.atlas, gpu, cmd, &pass->region);
        for (size_t i = 0; i < pass->tile_count; i++) {
            const sc_tile_draws *each = &shadows->tiles.items[pass->first_tile + i];
            sc_begin_shadow_tile(gpu, cmd, &pass->region, each->tile.square);
            self.constants.world_to_shadow_map = each->tile.world_to_clip;
            self.constants_are_pushed = false;
            record_draws(&self, SC_PASS_SHADOW, each->draws);
        }
        gpu->vk.vkCmdEndRenderPass(cmd);
    }
    sc_end_label(gpu, cmd);
}

/* Without the opaque phase, the depth phase has to lay down all of that phase's depths. */
static sc_draw_range range_of(const sc_draw_list *list, sc_pass pass, uint32_t phases) {
    if (pass != SC_PASS_DEPTH || phases & SCONCE_PHASE_OPAQUE)
        return list->ranges[pass];
    return (sc_draw_range){.count = list->ranges[SC_PASS_BLENDED].first};
}

uint32_t sc_record_view(const sc_draw_context *context, VkCommandBuffer cmd, VkRect2D area,
                        uint32_t phases) {
    sc_begin_label(context->gpu, cmd, "sconce: scene");
    sc_set_area(context->gpu, cmd, area);
    recorder self = start_recording(context, cmd);
    size_t draws = 0;
    for (sc_pass pass = 0; pass < SC_PASS_COUNT; pass++) {
        if (!(phases >> sc_passes[pass].target & 1U))
            continue;
        const sc_draw_range range = range_of(context->list, pass, phases);
        record_pass(&self, pass, range);
        if (pass != SC_PASS_DEPTH || !(phases & SCONCE_PHASE_OPAQUE))
            draws += range.count;
    }
    sc_end_label(context->gpu, cmd);
    return (uint32_t)draws;
}
