#include "ribbon.h"

#include "resources.h"

enum { VERTICES = 2 * 121, MATRIX_SIZE = 16 * sizeof(float) };

ribbon ribbon_create(const application *app) {
    static const uint32_t vertex[] = {
#include "ribbon.vert.inc"
    };
    static const uint32_t fragment[] = {
#include "ribbon.frag.inc"
    };
    const host_pipeline desc = {
        .layout = host_create_layout(app, VK_NULL_HANDLE, 2 * MATRIX_SIZE),
        .vertex_code = vertex,
        .vertex_size = sizeof vertex,
        .fragment_code = fragment,
        .fragment_size = sizeof fragment,
        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
        .blends = VK_TRUE,
    };
    return (ribbon){.layout = desc.layout, .pipeline = host_create_pipeline(app, &desc)};
}

void ribbon_draw(const ribbon *self, const application *app, VkCommandBuffer cmd,
                 const float view[16], const float projection[16]) {
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, self->pipeline);
    host_set_area(cmd, (VkRect2D){.extent = app->size});
    vkCmdPushConstants(cmd, self->layout, VK_SHADER_STAGE_VERTEX_BIT, 0, MATRIX_SIZE, view);
    vkCmdPushConstants(cmd, self->layout, VK_SHADER_STAGE_VERTEX_BIT, MATRIX_SIZE, MATRIX_SIZE,
                       projection);
    vkCmdDraw(cmd, VERTICES, 1, 0, 0);
}

void ribbon_destroy(const ribbon *self, const application *app) {
    vkDestroyPipeline(app->device, self->pipeline, NULL);
    vkDestroyPipelineLayout(app->device, self->layout, NULL);
}
