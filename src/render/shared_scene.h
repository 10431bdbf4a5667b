/* What is kept of a scene from frame to frame. A share group has one sc_shared_scene for each scene
 * that it has drawn, and that has one sc_scene_state for each renderer that has drawn it. */
#pragma once

#include "render/lights/light_buffers.h"
#include "render/pipelines/selection.h"
#include "render/resources/scene_upload.h"
#include "render/resources/sky_images.h"
#include "render/shadows/shadow_maps.h"

typedef struct sc_shared_scene sc_shared_scene;

/* What depends on a renderer's options and targets. */
typedef struct sc_scene_state {
    struct sc_scene_state *next;
    sconce_renderer *renderer;
    sc_shared_scene *shared;
    sc_light_plan baked_plan, unbaked_plan;
    const sc_light_plan *plan; /* the one that the frame's pipelines take */
    sc_light_buffers lights;
    sc_batches batches;
    sc_batch_resources batch_resources;
    sc_pipeline_selection selection;
    uint64_t synced_frame, synced_revision; /* in the renderer's frames */
} sc_scene_state;

/* What is the same for every renderer. */
struct sc_shared_scene {
    sc_resource resource; /* frames in flight use its samplers and render passes */
    sc_lifetime *lifetime;
    sc_scene_state *states;
    uint32_t views;                         /* that show the scene, in all the renderers */
    uint64_t synced_frame, synced_revision; /* in the share group's frames */
    uint64_t shadow_frame;                  /* see sc_shadow_params.frame */

    sc_device_scene device;
    sc_sky_images sky;
    sc_casters casters;
    sc_shadow_maps shadows;
};

sconce_result sc_shared_scene_create(sc_gpu *gpu, sc_shadow_memory *shadow_memory,
                                     const sconce_scene *scene, sc_shared_scene **shared);

/* Its states must have been destroyed. */
void sc_retire_shared_scene(sc_shared_scene *shared, sc_frames *frames);

/* Gives `to` the atlas of a scene that no view shows. A second atlas would have to share the limit
 * with the first, at least for the frames in flight. */
void sc_hand_over_shadow_maps(sc_shared_scene *from, sc_shared_scene *to);

/* NULL if the renderer has none. */
sc_scene_state *sc_find_scene_state(const sc_shared_scene *shared, const sconce_renderer *renderer);
sconce_result sc_scene_state_create(const sc_gpu *gpu, sc_shared_scene *shared,
                                    sconce_renderer *renderer, sc_scene_state **state);
void sc_scene_state_destroy(sc_scene_state *state, sc_pipeline_cache *pipelines, sc_frames *frames);
