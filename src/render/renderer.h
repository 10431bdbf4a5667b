/* The renderer's state. renderer.c makes and sets it; the steps of a frame are:
 *
 *   study.c    once a frame: from the scene to batches, a light plan and pipelines
 *   supply.c   once a frame: uploads what changed of the scene
 *   prepare.c  for each view: culling, light lists, shadow maps, and the uploads for them
 *   record.c   the draw calls */
#pragma once

#include "gpu/pacer.h"
#include "render/bindings.h"
#include "render/meshes.h"
#include "render/pipelines.h"
#include "render/records.h"
#include "render/shadows.h"
#include "render/textures.h"

typedef struct sc_view_state {
    uint64_t prepared_frame; /* the number of the frame that it can be drawn in */
    sc_draw_list list;
    size_t draw_count; /* those after them in the list are the shadow maps' */
    sc_clusters clusters;
    sc_table uniforms, shadow_maps, instances;
    uint64_t shadow_maps_hash, instances_hash;
    VkDescriptorSet set;
} sc_view_state;

/* The lights that are not baked, as the device has them. */
typedef struct sc_light_tables {
    sc_table uniform, clustered;
    uint64_t uniform_hash, static_hash, dynamic_hash;
} sc_light_tables;

struct sconce_renderer {
    sc_gpu gpu;
    sc_frames frames;
    sc_traits traits;
    sconce_log log;
    bool dynamic_rendering;
    sconce_target target;
    sconce_renderer_options options; /* the workshop has the cache folder */
    sc_bindings bindings;
    sc_pacer pacer;
    sc_pipelines pipelines;

    /* What was made of the scene. Each hash stands for what the part after it was made from. */
    uint64_t batch_inputs;
    sc_batches batches;
    sc_box bounds;
    uint64_t caster_inputs;
    sc_shadows shadows;
    uint64_t plan_inputs, unbaked_plan_inputs;
    sc_plan baked_plan, unbaked_plan;
    const sc_plan *plan; /* the one that the frame's pipelines take */

    uint64_t uploaded_inputs;
    sc_device_meshes meshes;
    sc_device_textures textures;
    sc_records objects, materials;
    sc_light_tables lights;
    uint64_t uploaded_bytes;

    bool is_in_frame; /* since begin_frame, there has been no call that belongs between frames */
    uint64_t studied_frame, studied_revision;
    sc_view_state *views[SCONCE_MAX_VIEWS];
    uint32_t draw_calls, drawn_objects;
};

/* For the canvas alone, before the first frame: in a host's command buffer nothing may wait. */
sconce_result sc_allow_pacing(sconce_renderer *renderer);

/* Brings all that needs no command buffer up to date with the scene. */
sconce_result sc_study_scene(sconce_renderer *renderer, const sconce_scene *scene, bool build_all);

/* Uploads what changed of the scene that was studied. */
sconce_result sc_upload_scene(sconce_renderer *renderer, sc_uploader *uploader,
                              const sconce_scene *scene);

/* Uploads what the draw still lacks, and binds its batch's maps for this frame. */
sconce_result sc_supply_draw(sconce_renderer *renderer, sc_uploader *uploader,
                             const sconce_scene *scene, const sc_draw *draw);

void sc_record_shadows(sconce_renderer *renderer, VkCommandBuffer cmd, const sc_view_state *view);
