#include "render/share_group.h"

/* Scenes that no view shows are kept for their return, up to this many. */
enum { MAX_IDLE_SCENES = 4 };

static sconce_result initialize(sc_share_group *group, const sconce_host *host) {
    sc_gpu_init(&group->gpu, host);
    sc_memory_budget_init(&group->budget);
    SC_REQUIRE(group->gpu.properties.apiVersion >= VK_API_VERSION_1_1,
               "host.physical_device lacks Vulkan 1.1");
    SC_TRY(sc_descriptor_layouts_init(&group->layouts, &group->gpu));
    return sc_pipeline_compiler_init(&group->pipelines.compiler, &group->gpu,
                                     group->layouts.pipeline_layout, host->pipeline_cache, NULL);
}

sconce_result sc_join_share_group(sconce_renderer *renderer, const sconce_host *host) {
    SC_REQUIRE(!host->share || host->share->group->gpu.device == host->device,
               "the renderer in `share` is of another device");
    sc_share_group *group = host->share ? host->share->group : calloc(1, sizeof *group);
    if (!group)
        return SC_OUT_OF_MEMORY();
    const sconce_result result = SC_PUSH(group->members, renderer);
    if (result != SCONCE_OK) {
        if (!host->share)
            free(group);
        return result;
    }
    renderer->group = group;
    renderer->frames = (sc_frames){.gpu = &group->gpu, .in_flight = host->frames_in_flight};
    if (!host->share)
        SC_TRY(initialize(group, host));
    sc_update_group_budget(group);
    if (!renderer->options.cache_folder || group->pipelines.compiler.cache_folder)
        return SCONCE_OK;
    sc_pause_baking(&group->pipelines);
    return sc_set_cache_folder(&group->pipelines.compiler, renderer->options.cache_folder);
}

void sc_detach_view(sconce_renderer *renderer, uint32_t index, sc_frames *frames) {
    sc_view_state *view = renderer->views[index];
    if (!view)
        return;
    sc_release_shadow_view(&view->scene->shared->shadows, view->id);
    view->scene->shared->views--;
    sc_view_state_destroy(view, frames);
    renderer->views[index] = NULL;
}

sconce_result sc_attach_view(sc_scene_state *scene, uint32_t index) {
    sconce_renderer *renderer = scene->renderer;
    if (renderer->views[index] && renderer->views[index]->scene == scene)
        return SCONCE_OK;
    sc_detach_view(renderer, index, &renderer->frames);
    SC_TRY(sc_view_state_create(&renderer->group->gpu, &renderer->views[index]));
    renderer->views[index]->id = ++renderer->group->views_created;
    renderer->views[index]->scene = scene;
    scene->shared->views++;
    return SCONCE_OK;
}

static void drop_state(sc_scene_state *state, sc_frames *frames) {
    sconce_renderer *renderer = state->renderer;
    for (uint32_t i = 0; i < SCONCE_MAX_VIEWS; i++)
        if (renderer->views[i] && renderer->views[i]->scene == state)
            sc_detach_view(renderer, i, frames);
    if (renderer->main_scene == state)
        renderer->main_scene = NULL;
    sc_scene_state_destroy(state, &renderer->group->pipelines, frames);
}

static void evict_scene(sc_share_group *group, size_t index, sc_frames *frames) {
    sc_shared_scene *shared = group->scenes.items[index];
    group->scenes.items[index] = group->scenes.items[--group->scenes.count];
    sc_pause_baking(&group->pipelines); /* a job may name the scene's shadow pass */
    while (shared->states)
        drop_state(shared->states, frames);
    sc_retire_shared_scene(shared, frames);
}

void sc_leave_share_group(sconce_renderer *renderer) {
    sc_share_group *group = renderer->group;
    sc_frames *frames = &renderer->frames;
    sc_pause_baking(&group->pipelines); /* a job may name the renderer's target */
    SC_FOR_EACH (sc_shared_scene *const, shared, group->scenes) {
        sc_scene_state *state = sc_find_scene_state(*shared, renderer);
        if (state)
            drop_state(state, frames);
    }
    size_t index = 0;
    while (group->members.items[index] != renderer)
        index++;
    group->members.items[index] = group->members.items[--group->members.count];
    if (group->members.count > 0) {
        sc_frames_free(frames);
        sc_update_group_budget(group);
        return;
    }

    while (group->scenes.count > 0)
        evict_scene(group, 0, frames);
    sc_pipeline_cache_free(&group->pipelines, frames);
    sc_frames_free(frames);
    sc_descriptor_layouts_free(&group->layouts, &group->gpu);
    free(group->members.items);
    free(group->scenes.items);
    free(group->textures.items);
    free(group);
}

void sc_update_group_budget(sc_share_group *group) {
    uint64_t bytes = 0;
    SC_FOR_EACH (sconce_renderer *const, member, group->members) {
        const uint64_t own = (*member)->options.memory_budget;
        if (own && (!bytes || own < bytes))
            bytes = own;
    }
    sc_set_memory_budget(&group->budget, &group->gpu, bytes);
}

uint64_t sc_group_shadow_limit(const sconce_renderer *renderer) {
    uint64_t bytes = renderer->options.shadow_memory;
    SC_FOR_EACH (sconce_renderer *const, member, renderer->group->members) {
        if (sc_shows_shadows(*member))
            bytes = SC_MIN(bytes, (*member)->options.shadow_memory);
    }
    return bytes;
}

void sc_begin_group_frame(sconce_renderer *renderer) {
    sc_share_group *group = renderer->group;
    renderer->has_undrawn_shadows = false;
    if (renderer->group_frame == group->gpu.frame) {
        /* A new frame may redraw the shadow maps that another member has prepared and has yet to
         * sample. That member must have begun the host's frame, so waiting once lets it lead. */
        bool must_wait = false;
        SC_FOR_EACH (sconce_renderer *const, member, group->members) {
            must_wait |=
                (*member)->has_undrawn_shadows && (*member)->group_frame == group->gpu.frame;
        }
        group->is_frame_extended = must_wait && !group->is_frame_extended;
        group->gpu.frame += !group->is_frame_extended;
    }
    group->gpu.frame = SC_MAX(group->gpu.frame, 1);
    renderer->group_frame = group->gpu.frame;
}

static sconce_result require_shared_scene(sc_share_group *group, const sconce_scene *scene,
                                          sc_shared_scene **shared) {
    SC_FOR_EACH (sc_shared_scene *const, known, group->scenes) {
        if ((*known)->lifetime == scene->lifetime) {
            *shared = *known;
            return SCONCE_OK;
        }
    }
    SC_TRY(SC_RESERVE(group->scenes, group->scenes.count + 1));
    SC_TRY(SC_RESERVE(group->textures, group->scenes.count + 1));
    SC_TRY(sc_shared_scene_create(&group->gpu, &group->shadow_memory, scene, shared));
    (*shared)->synced_frame = group->gpu.frame;
    return SC_PUSH(group->scenes, *shared);
}

sconce_result sc_require_scene_state(sconce_renderer *renderer, const sconce_scene *scene,
                                     sc_scene_state **state) {
    sc_shared_scene *shared;
    SC_TRY(require_shared_scene(renderer->group, scene, &shared));
    *state = sc_find_scene_state(shared, renderer);
    return *state ? SCONCE_OK
                  : sc_scene_state_create(&renderer->group->gpu, shared, renderer, state);
}

/* A destroyed scene's view may still be drawn in the frame that it was prepared in. */
static bool is_idle(const sc_share_group *group, const sc_shared_scene *shared) {
    return shared->views == 0 || (sc_atomic_load(&shared->lifetime->has_ended) &&
                                  shared->synced_frame < group->gpu.frame);
}

static int most_recent_first(const void *a, const void *b) {
    return SC_ORDER((*(sc_shared_scene *const *)b)->synced_frame,
                    (*(sc_shared_scene *const *)a)->synced_frame);
}

static void evict_idle_scenes(sc_share_group *group, size_t kept, sc_frames *frames) {
    size_t idle = 0;
    for (size_t i = group->scenes.count; i-- > 0;) {
        const sc_shared_scene *shared = group->scenes.items[i];
        if (is_idle(group, shared) && sc_atomic_load(&shared->lifetime->has_ended))
            evict_scene(group, i, frames);
        else
            idle += is_idle(group, shared);
    }
    if (idle > kept)
        SC_SORT(group->scenes, most_recent_first);
    for (size_t i = group->scenes.count; idle > kept && i-- > 0;) {
        if (is_idle(group, group->scenes.items[i])) {
            evict_scene(group, i, frames);
            idle--;
        }
    }
}

static uint64_t dropped_shadow_bytes(const sc_share_group *group) {
    uint64_t bytes = 0;
    SC_FOR_EACH (sc_shared_scene *const, shared, group->scenes) {
        bytes += is_idle(group, *shared) ? 0 : (*shared)->shadows.dropped_bytes;
    }
    return bytes;
}

void sc_reclaim_idle_scenes(sc_scene_state *drawn, bool needs_shadow_maps) {
    sc_share_group *group = drawn->renderer->group;
    sc_frames *frames = &drawn->renderer->frames;
    SC_FOR_EACH (sc_shared_scene *const, shared, group->scenes) {
        sc_shadow_maps *shadows = &(*shared)->shadows;
        if (!needs_shadow_maps || (*shared)->views > 0 || !sc_atlas_bytes(&shadows->storage.atlas))
            continue;
        if (sc_atlas_bytes(&drawn->shared->shadows.storage.atlas))
            sc_release_storage(&shadows->storage, &shadows->layout, frames);
        else
            sc_hand_over_shadow_maps(*shared, drawn->shared);
    }
    const bool is_short = group->budget.reduced_textures > 0 || dropped_shadow_bytes(group) > 0;
    evict_idle_scenes(group, is_short ? 0 : MAX_IDLE_SCENES, frames);

    /* A member that has stopped drawing would never free what it has retired. */
    SC_FOR_EACH (sconce_renderer *const, member, group->members) {
        if ((*member)->group_frame + SCONCE_MAX_FRAMES_IN_FLIGHT < group->gpu.frame)
            sc_adopt_frames(frames, &(*member)->frames);
    }
}

/* `scene` is that of `drawn`. Both may be NULL. */
static const sc_scene_textures *list_textures(sc_share_group *group, const sc_shared_scene *drawn,
                                              const sconce_scene *scene) {
    for (size_t i = 0; i < group->scenes.count; i++) {
        sc_shared_scene *shared = group->scenes.items[i];
        group->textures.items[i] = (sc_scene_textures){.textures = &shared->device.textures,
                                                       .scene = shared == drawn ? scene : NULL};
    }
    return group->textures.items;
}

sconce_result sc_balance_group_memory(sc_scene_state *drawn, const sconce_scene *scene,
                                      sc_uploader *uploader) {
    sconce_renderer *renderer = drawn->renderer;
    sc_share_group *group = renderer->group;
    const bool has_shadows = drawn->plan->shadowed.count > 0 && sc_shows_shadows(renderer);
    const sc_memory_params params = {
        .scenes = list_textures(group, drawn->shared, scene),
        .scene_count = group->scenes.count,
        .max_shadow_bytes =
            has_shadows || group->shadow_memory.live_bytes ? sc_group_shadow_limit(renderer) : 0,
        .dropped_shadow_bytes = dropped_shadow_bytes(group),
    };
    const uint64_t bytes_before = uploader->bytes;
    SC_TRY(sc_balance_memory(&group->budget, uploader, &params));
    drawn->shared->device.uploaded_bytes += uploader->bytes - bytes_before;
    return SCONCE_OK;
}

void sc_make_room_in_group(sconce_renderer *renderer) {
    sc_share_group *group = renderer->group;
    if (!sc_make_room(&group->budget, &renderer->frames, list_textures(group, NULL, NULL),
                      group->scenes.count))
        return;
    evict_idle_scenes(group, 0, &renderer->frames);
    SC_FOR_EACH (sc_shared_scene *const, shared, group->scenes) {
        sc_shadow_maps *shadows = &(*shared)->shadows;
        sc_release_storage(&shadows->storage, &shadows->layout, &renderer->frames);
    }
}
