#include "render/view_state.h"

#include "render/resources/descriptors.h"

sconce_result sc_view_state_create(const sc_gpu *gpu, sc_view_state **state) {
    sc_view_state *made = calloc(1, sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    sc_clusters_init(&made->clusters, gpu);
    const sc_buffer_desc instances = {
        .name = "instances", .size = 1024, .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT};
    sc_ring_buffer_init(&made->uniforms, sc_buffer_for_binding(gpu, SC_BINDING_VIEW));
    sc_ring_buffer_init(&made->shadow_maps, sc_buffer_for_binding(gpu, SC_BINDING_SHADOW_MAPS));
    sc_ring_buffer_init(&made->instances, instances);
    sc_ring_buffer_init(&made->poses, sc_buffer_for_binding(gpu, SC_BINDING_POSES));
    *state = made;
    return SCONCE_OK;
}

void sc_view_state_destroy(sc_view_state *state, sc_frames *frames) {
    if (!state)
        return;
    sc_visible_set_free(&state->visible);
    sc_draw_list_free(&state->list);
    sc_clusters_free(&state->clusters, frames);
    sc_ring_buffer_free(&state->uniforms, frames);
    sc_ring_buffer_free(&state->shadow_maps, frames);
    sc_ring_buffer_free(&state->instances, frames);
    sc_ring_buffer_free(&state->poses, frames);
    sc_pose_table_free(&state->pose_table);
    free(state);
}
