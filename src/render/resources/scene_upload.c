#include "render/resources/scene_upload.h"

void sc_device_scene_init(sc_device_scene *copy, const sc_gpu *gpu) {
    *copy = (sc_device_scene){0};
    sc_scene_buffers_init(&copy->buffers, gpu);
}

void sc_device_scene_free(sc_device_scene *copy, sc_frames *frames) {
    sc_device_meshes_free(&copy->meshes, frames);
    sc_device_textures_free(&copy->textures, frames);
    sc_scene_buffers_free(&copy->buffers, frames);
    free(copy->changes.items);
}

void sc_batch_resources_free(sc_batch_resources *resources) {
    free(resources->sets.items);
}

/* With no `maps`, the textures are only requested. */
static sconce_result require_maps(sc_device_scene *copy, sc_uploader *uploader,
                                  const sconce_scene *scene, const sc_batches *batches,
                                  const sc_batch *batch,
                                  VkDescriptorImageInfo maps[SCONCE_MAX_MAPS]) {
    const sc_material *material = sc_material_at(scene, batch->material);
    const sc_mesh *mesh = SC_ITEM(const sc_mesh, scene, batch->mesh);
    const sc_shader_key *key = sc_batch_key(batches, batch);
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        if (!sc_reads_map(key, map))
            continue;
        const sc_map_use use = sc_map_use_of(scene, material, mesh, key, map);
        SC_TRY(maps ? sc_require_texture(&copy->textures, uploader, &use,
                                         &maps[sc_map_binding(key, map)])
                    : sc_request_texture(&copy->textures, uploader->frames, &use));
    }
    return SCONCE_OK;
}

static sconce_result refresh_copies(sc_device_scene *copy, sc_uploader *uploader,
                                    const sconce_scene *scene) {
    if (sc_is_new_scene(scene, copy->cursor)) {
        for (size_t slot = 0; slot < SC_MAX(copy->meshes.count, copy->textures.copies.count);
             slot++) {
            SC_TRY(sc_refresh_mesh(&copy->meshes, uploader, scene, slot));
            SC_TRY(sc_refresh_texture(&copy->textures, uploader, scene, slot));
        }
        return SCONCE_OK;
    }
    SC_TRY(sc_list_changes(scene, SC_MESH, copy->cursor, &copy->changes));
    SC_FOR_EACH (const uint32_t, slot, copy->changes) {
        SC_TRY(sc_refresh_mesh(&copy->meshes, uploader, scene, *slot));
    }
    SC_TRY(sc_list_changes(scene, SC_TEXTURE, copy->cursor, &copy->changes));
    SC_FOR_EACH (const uint32_t, slot, copy->changes) {
        SC_TRY(sc_refresh_texture(&copy->textures, uploader, scene, *slot));
    }
    return SCONCE_OK;
}

static sconce_result require_batch(sc_device_scene *copy, sc_uploader *uploader,
                                   const sconce_scene *scene, const sc_batches *batches,
                                   const sc_batch *batch) {
    const sc_mesh *mesh = SC_ITEM(const sc_mesh, scene, batch->mesh);
    SC_TRY(sc_require_mesh(&copy->meshes, uploader, mesh,
                           sc_index_order_of(batch->mirrored, batch->is_chunked)));
    if (sc_batch_key(batches, batch)->material.sides == SC_BACK_THEN_FRONT)
        SC_TRY(sc_require_mesh(&copy->meshes, uploader, mesh,
                               sc_index_order_of(!batch->mirrored, batch->is_chunked)));
    return require_maps(copy, uploader, scene, batches, batch, NULL);
}

static sconce_result require_batches(sc_device_scene *copy, sc_uploader *uploader,
                                     const sconce_scene *scene, const sc_batches *batches,
                                     const sc_batch_resources *resources) {
    if (resources->regroupings != batches->regroupings) {
        SC_FOR_EACH (const sc_batch, batch, batches->batches) {
            if (batch->draw_keys > 0)
                SC_TRY(require_batch(copy, uploader, scene, batches, batch));
        }
        return SCONCE_OK;
    }
    SC_TRY(sc_list_changes(scene, SC_OBJECT, resources->cursor, &copy->changes));
    const sc_batch *previous = NULL;
    SC_FOR_EACH (const uint32_t, slot, copy->changes) {
        const sc_batch *batch =
            batches->draw_key_of_object.items[*slot] ? sc_batch_of(batches, *slot) : previous;
        if (batch != previous)
            SC_TRY(require_batch(copy, uploader, scene, batches, batch));
        previous = batch;
    }
    return SCONCE_OK;
}

sconce_result sc_upload_scene(sc_device_scene *copy, sc_uploader *uploader,
                              const sconce_scene *scene, const sc_batches *batches,
                              sc_batch_resources *resources) {
    const uint64_t bytes_before = uploader->bytes;
    SC_TRY(SC_RESIZE(resources->sets, batches->batches.count));
    SC_TRY(refresh_copies(copy, uploader, scene));
    SC_TRY(require_batches(copy, uploader, scene, batches, resources));
    const sc_revision_cursor since = copy->cursor;
    copy->cursor = (sc_revision_cursor){0}; /* a failure can leave a table empty */
    SC_TRY(sc_update_scene_buffers(&copy->buffers, uploader, scene, since));
    copy->uploaded_bytes += uploader->bytes - bytes_before;
    copy->cursor = resources->cursor = sc_cursor_of(scene);
    resources->regroupings = batches->regroupings;
    return SCONCE_OK;
}

static sconce_result require_sets(sc_device_scene *copy, sc_uploader *uploader,
                                  const sc_draws_params *params, sc_draw *draw) {
    const sc_batch *batch = &params->batches->batches.items[draw->batch];
    sc_frames *frames = uploader->frames;
    sc_batch_sets *sets = &params->resources->sets.items[draw->batch];
    if (sets->frame != frames->number)
        *sets = (sc_batch_sets){.frame = frames->number};
    if (batch->material.id && !sets->maps) {
        VkDescriptorImageInfo maps[SCONCE_MAX_MAPS] = {0};
        SC_TRY(require_maps(copy, uploader, params->scene, params->batches, batch, maps));
        SC_TRY(sc_make_map_set(params->layouts, frames, maps, &sets->maps));
    }
    if (sc_reads_poses(sc_batch_key(params->batches, batch)) && sets->poses != params->poses) {
        const sc_buffer *deformation = copy->meshes.items[sc_slot_of(batch->mesh.id)].deformation;
        /* A rigid mesh has no deformation, but its binding has to hold something. */
        const sc_bound_resources resources = {
            .buffers = {[SC_BINDING_DEFORMATION] = deformation ? deformation : params->poses,
                        [SC_BINDING_POSES] = params->poses}};
        SC_TRY(
            sc_make_descriptor_set(params->layouts, frames, SC_POSE_SET, &resources, &sets->pose));
        sets->poses = params->poses;
    }
    draw->maps = sets->maps;
    draw->pose = sets->pose;
    return SCONCE_OK;
}

sconce_result sc_require_draws(sc_device_scene *copy, sc_uploader *uploader,
                               const sc_draws_params *params, sc_draw_list *list) {
    SC_FOR_EACH (sc_draw, draw, list->draws) {
        const sc_batch *batch = &params->batches->batches.items[draw->batch];
        const sc_mesh *mesh = SC_ITEM(const sc_mesh, params->scene, batch->mesh);
        SC_TRY(sc_require_mesh(&copy->meshes, uploader, mesh,
                               sc_index_order_of(draw->reversed, batch->is_chunked)));
        SC_TRY(require_sets(copy, uploader, params, draw));
    }
    return SCONCE_OK;
}
