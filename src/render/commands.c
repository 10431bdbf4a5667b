#include "render/commands.h"

/* Records the draws of one pass, and sets only the state that differs from the last draw's. */
typedef struct recorder {
    const sc_draw_context *context;
    VkCommandBuffer cmd;
    bool is_shadow_pass;
    VkPipeline pipeline;
    VkDescriptorSet maps, pose;
    sconce_mesh mesh;
    sc_index_order order;
    sc_pass_constants constants;
    bool constants_are_pushed;
    uint32_t queued_primitives;
} recorder;

static recorder start_recording(const sc_draw_context *context, VkCommandBuffer cmd,
                                bool is_shadow_pass) {
    const sc_device_functions *vk = &context->gpu->vk;
    vk->vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, context->layout, 0, 1,
                                &context->view_set, 0, NULL);
    vk->vkCmdBindVertexBuffers(cmd, SC_OBJECT_LOCATION, 1, &context->instances->handle,
                               &(VkDeviceSize){0});
    return (recorder){.context = context, .cmd = cmd, .is_shadow_pass = is_shadow_pass};
}

static void bind_pipeline(recorder *self, VkPipeline pipeline) {
    if (pipeline == self->pipeline)
        return;
    self->pipeline = pipeline;
    self->context->gpu->vk.vkCmdBindPipeline(self->cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
}

/* Null leaves the one that is bound. */
static void bind_set(const recorder *self, uint32_t number, VkDescriptorSet set,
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

static void push_constants(recorder *self, float side, uint32_t object) {
    sc_pass_constants *constants = &self->constants;
    if (self->constants_are_pushed && constants->side == side && constants->object == object)
        return;
    constants->side = side;
    constants->object = object;
    self->constants_are_pushed = true;
    self->context->gpu->vk.vkCmdPushConstants(self->cmd, self->context->layout,
                                              VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof *constants,
                                              constants);
}

static void record_call(recorder *self, const sc_draw_call *call) {
    sc_draw_throttled(self->context->throttle, self->context->gpu, self->cmd, call,
                      &self->queued_primitives);
}

static void record_draw(recorder *self, const sc_draw *draw, VkPipeline pipeline) {
    const sc_draw_context *context = self->context;
    const sc_batch *batch = &context->batches->batches.items[draw->batch];
    const sc_device_mesh *mesh = &context->scene->meshes.items[sc_slot_of(batch->mesh.id)];
    bind_pipeline(self, pipeline);
    bind_set(self, 1, draw->maps, &self->maps);
    bind_set(self, 2, draw->pose, &self->pose);
    bind_mesh(self, batch->mesh, &mesh->bindings,
              sc_index_order_of(draw->reversed, batch->is_chunked));
    if (sc_batch_features(context->batches, batch) & SC_WITH(QUADS)) {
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

static const sc_variant_pipelines *pipelines_of(const sc_draw_context *context,
                                                const sc_draw *draw) {
    return &context
                ->pipelines[context->batches->batches.items[draw->batch].variants[draw->reversed]];
}

static void record_prepass(recorder *self) {
    const sc_draw_list *list = self->context->list;
    for (size_t i = 0; i < list->prepass.count; i++) {
        sc_draw draw = list->draws.items[list->prepass.first + i];
        draw.maps = VK_NULL_HANDLE;
        if (pipelines_of(self->context, &draw)->prepass)
            record_draw(self, &draw, pipelines_of(self->context, &draw)->prepass);
    }
}

static void record_draws(recorder *self, sc_draw_range range) {
    const sc_draw_context *context = self->context;
    for (size_t i = 0; i < range.count; i++) {
        const sc_draw *draw = &context->list->draws.items[range.first + i];
        const sc_variant_pipelines *pipelines = pipelines_of(context, draw);
        if (!self->is_shadow_pass && pipelines->tint)
            record_draw(self, draw, pipelines->tint);
        record_draw(self, draw, self->is_shadow_pass ? pipelines->shadow_map : pipelines->view);
    }
}

/* The blended draws come last. */
static size_t count_opaque_draws(const sc_draw_context *context) {
    const sc_batches *batches = context->batches;
    const sc_draw_list *list = context->list;
    size_t count = list->view.count;
    while (count > 0) {
        const sc_draw *last = &list->draws.items[list->view.first + count - 1];
        if (!(sc_batch_features(batches, &batches->batches.items[last->batch]) & SC_WITH(BLEND)))
            break;
        count--;
    }
    return count;
}

/* After the opaque objects, so that only the pixels that they leave are shaded. */
static void record_background(recorder *self) {
    if (!self->context->background)
        return;
    bind_pipeline(self, self->context->background);
    record_call(self, &(sc_draw_call){
                          .primitive_count = 1, .corners_per_primitive = 3, .instance_count = 1});
}

void sc_record_shadow_maps(const sc_draw_context *context, VkCommandBuffer cmd,
                           sc_shadow_maps *shadows) {
    const sc_gpu *gpu = context->gpu;
    sc_ready_shadow_atlas(&shadows->atlas, gpu, cmd);
    if (shadows->passes.count == 0)
        return;
    sc_begin_label(gpu, cmd, "sconce: shadow maps");
    recorder self = start_recording(context, cmd, true);
    SC_FOR_EACH (const sc_shadow_pass, pass, shadows->passes) {
        sc_begin_shadow_pass(&shadows->atlas, gpu, cmd, &pass->region);
        for (size_t i = 0; i < pass->tile_count; i++) {
            const sc_tile_draws *each = &shadows->tiles.items[pass->first_tile + i];
            sc_begin_shadow_tile(gpu, cmd, &pass->region, each->tile.square);
            self.constants.world_to_shadow_map = each->tile.world_to_clip;
            self.constants_are_pushed = false;
            record_draws(&self, each->draws);
        }
        gpu->vk.vkCmdEndRenderPass(cmd);
    }
    sc_end_label(gpu, cmd);
}

void sc_record_view(const sc_draw_context *context, VkCommandBuffer cmd, VkRect2D area) {
    sc_begin_label(context->gpu, cmd, "sconce: scene");
    sc_set_area(context->gpu, cmd, area);
    recorder self = start_recording(context, cmd, false);
    const sc_draw_range all = context->list->view;
    const size_t opaque = count_opaque_draws(context);
    record_prepass(&self);
    record_draws(&self, (sc_draw_range){.first = all.first, .count = opaque});
    record_background(&self);
    record_draws(&self, (sc_draw_range){.first = all.first + opaque, .count = all.count - opaque});
    sc_end_label(context->gpu, cmd);
}
