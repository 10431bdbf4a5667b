/* Which pipeline draws each variant in each pass, and when pipelines are built. A lit pass has up
 * to three, one for each specialization tier:
 *
 *   specialized  has the baked lights, and code only for the kinds of light that the scene has now
 *   baked        has the baked lights, and takes any others: the fallback when a new kind is added
 *   generic      has nothing baked: the fallback between an edit to a static light and its bake
 *
 * So only a new shader key makes a frame wait for the compiler. */
#pragma once

#include "render/output/targets.h"
#include "render/pipelines/cache.h"
#include "shader/shaders.h"

typedef struct sc_pass_pipelines {
    VkPipeline of_pass[SC_PASS_COUNT]; /* null where there is nothing to draw */
} sc_pass_pipelines;

typedef struct sc_pipeline_selection {
    SC_ARRAY(sc_pass_pipelines) variants; /* by index */
    sc_pass_pipelines meshless;           /* of the passes that draw no object */
    bool is_baked;                        /* they all hold the bake, or else none does */
    bool is_baking;                       /* better ones are to come from the background thread */

    uint64_t inputs; /* a hash of all that it was made from; 0 after a failure */
    uint64_t bake_hash;
    sc_pipeline_pins pins; /* with the fallback tiers */
} sc_pipeline_selection;

typedef struct sc_selection_params {
    const sconce_scene *scene;
    const sc_batches *batches;
    const sc_bake *bake;
    sc_light_features light_features, static_light_features; /* as in sc_light_plan */
    /* For a new specialized pipeline; an old one serves with any number, unless `build_all`. */
    uint32_t unrolled_lights;
    const sc_targets *targets;
    sc_phase_target shadow_target;
    sconce_baking baking;
    bool passes[SC_PASS_COUNT]; /* those that the frame may draw */
    bool build_all;
} sc_selection_params;

/* Builds what a frame cannot do without, and starts on the rest. It does nothing while its inputs
 * and the cache are unchanged. */
sconce_result sc_select_pipelines(sc_pipeline_selection *selection, sc_pipeline_cache *cache,
                                  sc_frames *frames, const sc_selection_params *params);

/* Adds the programs of the pipelines that would be selected once all were built. */
sconce_result sc_add_selected_programs(sconce_shaders *shaders, const sc_gpu *gpu,
                                       const sc_selection_params *params, uint32_t glsl_version);

void sc_pipeline_selection_free(sc_pipeline_selection *selection, sc_pipeline_cache *cache);
