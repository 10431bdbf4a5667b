/* The renderer's state. renderer.c makes and configures it, and frame.c draws with it. */
#pragma once

#include "gpu/throttle.h"
#include "render/shared_scene.h"
#include "render/view_state.h"
#include "shader/host_library.h"

struct sconce_renderer {
    struct sc_share_group *group;
    const sc_gpu *canvas_gpu; /* that holds the attachments, if a canvas hosts the renderer */
    sc_frames frames;
    uint64_t group_frame; /* in which it began its latest frame */
    sconce_log log;
    bool dynamic_rendering;
    sc_targets targets;
    sconce_renderer_options options; /* but the pipeline compiler has the cache folder */
    sc_throttle throttle;

    sc_view_state *views[SCONCE_MAX_VIEWS];
    /* Of the frame's first view, or the one that was compiled since. NULL if there is none. */
    sc_scene_state *main_scene;

    /* For host shaders. */
    unsigned host_models; /* a bit for each sconce_material_model that they shade with */
    sc_constants host_constants;
    sc_constant_map host_specialization;

    bool is_in_frame; /* since begin_frame, there has been no call that belongs between frames */
    bool has_prepared_view, has_undrawn_shadows; /* in this frame */
    sconce_renderer_stats counts;                /* of its own work; the other fields stay 0 */
};

/* False for a renderer that only fills a depth buffer, or a G-buffer that no host shader lights. */
static inline bool sc_shades(const sconce_renderer *renderer) {
    return sc_has_picture(sc_main_target(&renderer->targets)) || renderer->host_models;
}

static inline bool sc_shows_shadows(const sconce_renderer *renderer) {
    return renderer->options.shadows && renderer->options.display == SCONCE_DISPLAY_LIT &&
           sc_shades(renderer);
}

/* Work is counted where it is done, and then credited to the renderer that asked for it. */
static inline void sc_move_count(uint64_t *total, uint64_t *count) {
    *total += *count;
    *count = 0;
}

/* The lights of the main scene. */
static inline const sc_light_plan *sc_main_light_plan(const sconce_renderer *renderer) {
    static const sc_light_plan none;
    return renderer->main_scene ? &renderer->main_scene->baked_plan : &none;
}

static inline bool sc_is_prepared(const sconce_renderer *renderer, uint32_t view_index) {
    const sc_view_state *state = renderer->views[view_index];
    return renderer->is_in_frame && state && state->prepared_frame == renderer->frames.number;
}
