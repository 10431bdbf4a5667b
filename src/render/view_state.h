/* What the renderer keeps for each view, from frame to frame. */
#pragma once

#include "render/lights/clusters.h"
#include "render/view/poses.h"

/* The view's previous frame, for motion vectors. */
typedef struct sc_view_history {
    bool is_known; /* false before the first frame */
    mat4s world_to_clip;
    float time;
} sc_view_history;

typedef struct sc_view_state {
    uint64_t id; /* unique in the share group, and not 0 */
    struct sc_scene_state *scene;
    uint64_t prepared_frame; /* the number of the frame that it can be drawn in */
    mat4s world_to_view;
    sc_frustum frustum;
    sc_view_history history;
    sc_visible_set visible;
    sc_draw_list list;
    sc_clusters clusters;
    sc_pose_table pose_table;
    sc_ring_buffer uniforms, shadow_maps, instances, poses;
    VkDescriptorSet set;
} sc_view_state;

sconce_result sc_view_state_create(const sc_gpu *gpu, sc_view_state **state);

/* NULL is ignored. */
void sc_view_state_destroy(sc_view_state *state, sc_frames *frames);
