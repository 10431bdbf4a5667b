#include "render/shared_scene.h"

static void destroy_shared_scene(sc_gpu *gpu, sc_resource *resource) {
    sc_shared_scene *shared = (sc_shared_scene *)resource;
    sc_frames finished = {.gpu = gpu, .in_flight = 1};
    sc_shadow_maps_free(&shared->shadows, &finished);
    sc_device_scene_free(&shared->device, &finished);
    sc_sky_images_free(&shared->sky, &finished);
    sc_frames_free(&finished);
    sc_casters_free(&shared->casters);
    sc_release_lifetime(shared->lifetime);
}

sconce_result sc_shared_scene_create(sc_gpu *gpu, sc_shadow_memory *shadow_memory,
                                     const sconce_scene *scene, sc_shared_scene **shared) {
    sc_shared_scene *made = calloc(1, sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    made->resource.destroy = destroy_shared_scene;
    made->lifetime = sc_retain_lifetime(scene->lifetime);
    sc_device_scene_init(&made->device, gpu);
    const sconce_result result = sc_shadow_maps_init(&made->shadows, gpu, shadow_memory);
    if (result == SCONCE_OK)
        *shared = made;
    else
        sc_destroy(gpu, made);
    return result;
}

void sc_retire_shared_scene(sc_shared_scene *shared, sc_frames *frames) {
    /* The large resources are retired one by one, so that the budget counts them as retired. */
    sc_release_storage(&shared->shadows.storage, &shared->shadows.layout, frames);
    sc_evict_textures(&shared->device.textures, frames);
    sc_device_meshes_free(&shared->device.meshes, frames);
    shared->device.meshes = (sc_device_meshes){0};
    sc_retire(frames, shared);
}

#define SWAP(type, a, b)                                                                           \
    do {                                                                                           \
        const type swapped = (a);                                                                  \
        (a) = (b);                                                                                 \
        (b) = swapped;                                                                             \
    } while (0)

void sc_hand_over_shadow_maps(sc_shared_scene *from, sc_shared_scene *to) {
    /* The casters go with the maps, whose tiles are cached under the casters' versions. Both start
     * again when they meet another scene. */
    SWAP(sc_casters, from->casters, to->casters);
    SWAP(sc_shadow_maps, from->shadows, to->shadows);
    SWAP(sc_shadow_views, from->shadows.views, to->shadows.views);
    from->shadow_frame = to->shadow_frame = SC_MAX(from->shadow_frame, to->shadow_frame) + 1;
}

sc_scene_state *sc_find_scene_state(const sc_shared_scene *shared,
                                    const sconce_renderer *renderer) {
    sc_scene_state *state = shared->states;
    while (state && state->renderer != renderer)
        state = state->next;
    return state;
}

sconce_result sc_scene_state_create(const sc_gpu *gpu, sc_shared_scene *shared,
                                    sconce_renderer *renderer, sc_scene_state **state) {
    sc_scene_state *made = calloc(1, sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    made->next = shared->states;
    made->renderer = renderer;
    made->shared = shared;
    made->plan = &made->baked_plan;
    sc_light_buffers_init(&made->lights, gpu);
    *state = shared->states = made;
    return SCONCE_OK;
}

void sc_scene_state_destroy(sc_scene_state *state, sc_pipeline_cache *pipelines,
                            sc_frames *frames) {
    sc_scene_state **link = &state->shared->states;
    while (*link != state)
        link = &(*link)->next;
    *link = state->next;
    sc_pipeline_selection_free(&state->selection, pipelines);
    sc_batch_resources_free(&state->batch_resources);
    sc_batches_free(&state->batches);
    sc_light_buffers_free(&state->lights, frames);
    sc_light_plan_free(&state->baked_plan);
    sc_light_plan_free(&state->unbaked_plan);
    free(state);
}
