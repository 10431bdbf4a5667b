/* The renderers that share memory, pipelines and scenes. Every renderer is in one share group,
 * usually alone.
 *
 * Each renderer keeps its own frames in flight. A shared resource may be retired to any of them,
 * but only while that renderer prepares a view: the members submit to one queue in the order that
 * they prepare, so that frame finishes after all that used the resource. */
#pragma once

#include "render/memory_budget.h"
#include "render/renderer_state.h"

typedef struct sc_share_group {
    SC_ARRAY(sconce_renderer *) members;
    sc_gpu gpu;
    sc_descriptor_layouts layouts;
    sc_pipeline_cache pipelines;
    sc_memory_budget budget;
    sc_shadow_memory shadow_memory;
    SC_ARRAY(sc_shared_scene *) scenes;
    SC_ARRAY(sc_scene_textures) textures; /* scratch space, with room for every scene */
    uint64_t views_created;
    bool is_frame_extended;
} sc_share_group;

/* Joins the group of `host->share`, or a new one. Leave it even after a failure. */
sconce_result sc_join_share_group(sconce_renderer *renderer, const sconce_host *host);

/* Frees all that the renderer has in the group, and its frames. The last to leave frees the group.
 */
void sc_leave_share_group(sconce_renderer *renderer);

/* After a member's options have changed. */
void sc_update_group_budget(sc_share_group *group);

/* The smallest `shadow_memory` of this renderer and the members that draw shadows. */
uint64_t sc_group_shadow_limit(const sconce_renderer *renderer);

/* The group's frame, `gpu.frame`, lasts until one of its members begins a second frame. */
void sc_begin_group_frame(sconce_renderer *renderer);

/* Creates the state, and the shared scene, on first use. */
sconce_result sc_require_scene_state(sconce_renderer *renderer, const sconce_scene *scene,
                                     sc_scene_state **state);

/* Gives the view a state for that scene. It starts anew when it changes scenes. */
sconce_result sc_attach_view(sc_scene_state *scene, uint32_t index);
void sc_detach_view(sconce_renderer *renderer, uint32_t index, sc_frames *frames);

/* Before a scene is synchronized: evicts the scenes that are destroyed or that there is no room to
 * keep, and takes over the shadow memory of those that no view shows. */
void sc_reclaim_idle_scenes(sc_scene_state *drawn, bool needs_shadow_maps);

/* Once the scene's meshes and tables are uploaded. See sc_balance_memory. */
sconce_result sc_balance_group_memory(sc_scene_state *drawn, const sconce_scene *scene,
                                      sc_uploader *uploader);

/* After a frame has failed: if it lacked device memory, releases all that can be made again. */
void sc_make_room_in_group(sconce_renderer *renderer);
