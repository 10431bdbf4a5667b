/* Which pipeline draws each variant, and when pipelines are built. A lit variant has up to three:
 *
 *   specialized  has the baked lights, and code only for the kinds of light that the scene has now
 *   baked        has the baked lights, and takes any others: for when a new kind of light is added
 *   generic      has nothing baked: for the frames between an edit to a static light and its bake
 *
 * So only a new shader key makes a frame wait for the compiler. */
#pragma once

#include "gpu/frames.h"
#include "render/pipelines/compiler.h"
#include "render/view/batches.h"

typedef struct sc_cached_pipeline {
    sc_pipeline_key key;
    sc_pipeline *pipeline;
    uint64_t last_wanted; /* the number of a selection */
} sc_cached_pipeline;

typedef struct sc_variant_pipelines {
    VkPipeline view, shadow_map;
    VkPipeline prepass; /* null if it takes none, or until that is built */
    VkPipeline tint;    /* of glass, which is drawn with this first */
} sc_variant_pipelines;

typedef struct sc_pipeline_cache {
    sc_pipeline_compiler compiler;
    SC_ARRAY(sc_cached_pipeline) built;
    uint64_t selections;
    uint64_t previous_bake_hash;
    bool is_baking;
    uint64_t spirv_compiles, pipelines_built, background_compiles;

    /* The latest selection. */
    SC_ARRAY(sc_variant_pipelines) selected; /* by variant */
    VkPipeline background;                   /* if the sky is shown */
    bool selection_is_baked;                 /* they all hold the bake, or else none does */
} sc_pipeline_cache;

typedef struct sc_pipeline_params {
    const sconce_scene *scene;
    const sc_batches *batches;
    sc_shader_key background;
    const sc_bake *bake;
    sc_light_features light_features, static_light_features; /* as in sc_light_plan */
    uint32_t
        unrolled_lights; /* for a new specialized pipeline; an old one serves with any number */
    const sconce_target *target, *shadow_target;
    sconce_baking baking;
    bool shadows; /* casters may have to be drawn */
    bool prepasses;
    bool build_all;
} sc_pipeline_params;

/* Fills `selected`. Builds what a frame cannot do without, and starts on the rest. */
sconce_result sc_select_pipelines(sc_pipeline_cache *cache, sc_frames *frames,
                                  const sc_pipeline_params *params);

/* Waits for the background thread, if it is running, and keeps what it has finished. */
void sc_pause_baking(sc_pipeline_cache *cache);

/* Releases every pipeline, as a new target requires. */
void sc_clear_pipeline_cache(sc_pipeline_cache *cache, sc_frames *frames);
void sc_pipeline_cache_free(sc_pipeline_cache *cache, sc_frames *frames);
