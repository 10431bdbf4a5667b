/* Records the draw calls of a view and of its shadow maps. Nothing here can fail. */
#pragma once

#include "gpu/throttle.h"
#include "render/pipelines/selection.h"
#include "render/resources/scene_upload.h"
#include "render/shadows/shadow_maps.h"

/* All that the draws of one view refer to. */
typedef struct sc_draw_context {
    const sc_gpu *gpu;
    sc_throttle *throttle;
    VkPipelineLayout layout;
    const sc_batches *batches;
    const sc_pipeline_selection *pipelines;
    const sc_device_scene *scene;
    bool has_depth_phase;

    const sc_draw_list *list;
    VkDescriptorSet view_set;
    const sc_buffer *instances;
} sc_draw_context;

/* Outside a pass. */
void sc_record_shadow_maps(const sc_draw_context *context, VkCommandBuffer cmd,
                           sc_shadow_maps *shadows);

/* Inside the pass of `phases`, a checked mask of sconce_phase. Returns the number of draws, as the
 * statistics count them. */
uint32_t sc_record_view(const sc_draw_context *context, VkCommandBuffer cmd, VkRect2D area,
                        uint32_t phases);
