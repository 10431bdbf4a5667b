/* Keeps the shadow maps up to date. A tile is drawn only when a hash of all that it would hold
 * differs from what it does hold. */
#pragma once

#include "render/draw_list.h"
#include "render/shadow_budget.h"

typedef struct sc_shadow_pass {
    sc_tile tile;
    size_t first_draw, draw_count; /* in the view's list */
} sc_shadow_pass;

typedef struct sc_shadows {
    sc_shadow_atlas atlas;
    sc_shadow_layout layout;
    sc_casters casters;
    uint32_t views;
    uint64_t warned_of; /* a hash of the lights last reported to have lost their shadows */
    uint64_t passes_drawn, objects_drawn;

    /* Of the view being prepared. */
    SC_ARRAY(sc_shadow_pass) passes;
    SC_ARRAY(vec4s) rows;
    SC_ARRAY(const sc_caster *) reached, fitted;
    SC_ARRAY(uint32_t) slots;
} sc_shadows;

typedef struct sc_shadow_request {
    const sconce_scene *scene;
    const sc_plan *plan;
    const sc_batches *batches;
    const sconce_renderer_options *options;
    const sconce_log *log;
    const sc_lens *lens;
    uint32_t view;
    sc_box receivers; /* around the lit objects in view */
} sc_shadow_request;

/* Fills `passes`, whose draws it adds to the list, and the view's table in `rows`. The maps then
 * count as drawn: if the passes are not recorded after all, call sc_forget_shadows. */
sconce_result sc_plan_shadows(sc_shadows *shadows, sc_frames *frames,
                              const sc_shadow_request *request, sc_draw_list *list);
void sc_forget_shadows(sc_shadows *shadows);
void sc_shadows_free(sc_shadows *shadows, sc_frames *frames);
