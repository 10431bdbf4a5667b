#include "render/view_state.h"

#include "render/resources/descriptors.h"

sconce_result sc_view_state_create(const sc_gpu *gpu, sc_view_state **state) {
    sc_view_state *made = calloc(1, sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    sc_clusters_init(&made->clusters, gpu);
    made->uniforms = sc_buffer_for_binding(gpu, SC_BINDING_VIEW);
    made->shadow_maps = sc_buffer_for_binding(gpu, SC_BINDING_SHADOW_MAPS);
    made->instances.desc = (sc_buffer_desc){
        .name = "instances", .size = 1024, .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT};
    *state = made;
    return SCONCE_OK;
}

void sc_view_state_destroy(sc_view_state *state, sc_frames *frames) {
    if (!state)
        return;
    sc_visible_set_free(&state->visible);
    sc_draw_list_free(&state->list);
    sc_clusters_free(&state->clusters, frames);
    sc_growable_buffer_free(&state->uniforms, frames);
    sc_growable_buffer_free(&state->shadow_maps, frames);
    sc_growable_buffer_free(&state->instances, frames);
    free(state);
}
