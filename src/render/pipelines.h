/* Which pipeline draws each look, and when pipelines are built. A lit look has up to three:
 *
 *   tuned    has the baked lights, and code only for the gloss and the other lights of its day
 *   open     has the baked lights, and takes any others: for when dynamic lights outgrow `tuned`
 *   general  has nothing baked: for the frames between an edit to a static light and the new bake
 *
 * So only a new kind of surface makes a frame wait for the compiler. */
#pragma once

#include "gpu/frames.h"
#include "render/batches.h"
#include "render/workshop.h"

typedef struct sc_built_pipeline {
    sc_pipeline_key key;
    sc_pipeline *pipeline;
    uint64_t last_wanted; /* the number of a selection */
} sc_built_pipeline;

typedef struct sc_pipelines {
    sc_workshop shop;
    SC_ARRAY(sc_built_pipeline) built;
    uint64_t selections;
    uint64_t previous_bake_hash;
    bool is_baking;
    uint64_t spirv_compiles, pipelines_built, background_compiles;
} sc_pipelines;

typedef struct sc_pipeline_request {
    const sconce_scene *scene;
    sc_batches *batches;
    const sc_bake *bake;
    sc_needs needs, static_needs; /* as in sc_plan */
    const sconce_target *target, *shadow_target;
    sconce_baking baking;
    bool shadows; /* casters may have to be drawn */
    bool build_all;
} sc_pipeline_request;

/* Sets each look's pipelines. `*is_baked` says whether they hold the bake, or no lights. */
sconce_result sc_select_pipelines(sc_pipelines *pipelines, sc_frames *frames,
                                  const sc_pipeline_request *request, bool *is_baked);

/* Waits for the background thread, if it is running, and keeps what it has finished. */
void sc_pause_baking(sc_pipelines *pipelines);

/* Gives up every pipeline, as a new target requires. */
void sc_retire_pipelines(sc_pipelines *pipelines, sc_frames *frames);
