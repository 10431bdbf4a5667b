/* The renderer's state. renderer.c makes and configures it, and frame.c draws with it. */
#pragma once

#include "gpu/throttle.h"
#include "render/memory_budget.h"
#include "render/pipelines/selection.h"
#include "render/resources/scene_upload.h"
#include "render/resources/sky_images.h"
#include "render/shadows/shadow_maps.h"
#include "render/view_state.h"
#include "shader/host_library.h"

struct sconce_renderer {
    sc_gpu gpu;
    sc_memory_budget budget;
    const sc_gpu *canvas_gpu; /* that holds the attachments, if a canvas hosts the renderer */
    sc_frames frames;
    sconce_log log;
    bool dynamic_rendering;
    sc_targets targets;
    sconce_renderer_options options; /* but the pipeline compiler has the cache folder */
    sc_descriptor_layouts layouts;
    sc_throttle throttle;

    /* Worked out from the scene. */
    sc_light_plan baked_plan, unbaked_plan;
    const sc_light_plan *plan; /* the one that the frame's pipelines take */
    sc_batches batches;
    sc_casters casters;
    sc_pipeline_cache pipelines;
    sc_pipeline_selection selection;

    /* On the device. */
    sc_device_scene device_scene;
    sc_sky_images sky;
    sc_light_buffers lights;
    sc_shadow_memory shadow_memory;
    sc_shadow_maps shadows;
    sc_view_state *views[SCONCE_MAX_VIEWS];

    /* For host shaders. */
    unsigned host_models; /* a bit for each sconce_material_model that they shade with */
    sc_constants host_constants;
    sc_constant_map host_specialization;

    bool is_in_frame; /* since begin_frame, there has been no call that belongs between frames */
    uint64_t synced_frame, synced_revision;
    uint32_t draw_calls, drawn_objects;
    uint64_t released_binned_lights, released_visited_nodes; /* the totals of released views */
};

static inline uint64_t sc_shadow_view_id(uint32_t view_index) {
    return (uint64_t)view_index + 1;
}

static inline bool sc_is_prepared(const sconce_renderer *renderer, uint32_t view_index) {
    const sc_view_state *state = renderer->views[view_index];
    return renderer->is_in_frame && state && state->prepared_frame == renderer->frames.number;
}

/* For the canvas alone, before the first frame: in a host's command buffer nothing may wait. */
sconce_result sc_enable_throttle(sconce_renderer *renderer);

/* Works as sconce_renderer_draw does. A view that is drawn over another has to leave out its sky.
 */
sconce_result sc_draw_view(sconce_renderer *renderer, VkCommandBuffer cmd, const sconce_view *view,
                           bool shows_sky);
