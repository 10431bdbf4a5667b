#include "render/resources/scene_upload.h"

void sc_device_scene_init(sc_device_scene *copy, const sc_gpu *gpu) {
    *copy = (sc_device_scene){0};
    sc_scene_buffers_init(&copy->buffers, gpu);
}

void sc_device_scene_free(sc_device_scene *copy, sc_frames *frames) {
    sc_device_meshes_free(&copy->meshes, frames);
    sc_device_textures_free(&copy->textures, frames);
    sc_scene_buffers_free(&copy->buffers, frames);
    free(copy->map_sets.items);
}

static sconce_result require_maps(sc_device_scene *copy, sc_uploader *uploader,
                                  const sconce_scene *scene, const sc_batches *batches,
                                  const sc_batch *batch, VkDescriptorImageInfo maps[SC_MAP_COUNT]) {
    const sc_material *material = sc_material_at(scene, batch->material);
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        maps[map] = (VkDescriptorImageInfo){0};
        if (!(sc_batch_features(batches, batch) & sc_with_map(map)))
            continue;
        const sc_texture *texture =
            SC_ITEM(const sc_texture, scene, *sc_map_in(&material->desc, map));
        const bool is_srgb =
            scene->environment.color_space == SCONCE_COLOR_SRGB && sc_material_maps[map].is_color;
        SC_TRY(sc_require_texture(&copy->textures, uploader, texture, is_srgb, &maps[map]));
    }
    return SCONCE_OK;
}

sconce_result sc_upload_scene(sc_device_scene *copy, sc_uploader *uploader,
                              const sconce_scene *scene, const sc_batches *batches) {
    copy->map_sets.count = 0;
    SC_TRY(SC_RESIZE(copy->map_sets, batches->batches.count));
    if (copy->inputs == batches->inputs)
        return SCONCE_OK;

    copy->inputs = 0;
    const uint64_t bytes_before = uploader->bytes;
    sc_drop_stale_meshes(&copy->meshes, uploader->frames, scene);
    sc_drop_stale_textures(&copy->textures, uploader->frames, scene);
    SC_FOR_EACH (const sc_batch, batch, batches->batches) {
        const sc_mesh *mesh = SC_ITEM(const sc_mesh, scene, batch->mesh);
        VkDescriptorImageInfo maps[SC_MAP_COUNT];
        SC_TRY(sc_require_mesh(&copy->meshes, uploader, mesh, batch->mirrored));
        if (sc_batch_features(batches, batch) & SC_WITH(TWO_PASSES))
            SC_TRY(sc_require_mesh(&copy->meshes, uploader, mesh, !batch->mirrored));
        SC_TRY(require_maps(copy, uploader, scene, batches, batch, maps));
    }
    SC_TRY(sc_update_scene_buffers(&copy->buffers, uploader, scene));
    copy->uploaded_bytes += uploader->bytes - bytes_before;
    copy->inputs = batches->inputs;
    return SCONCE_OK;
}

sconce_result sc_require_draws(sc_device_scene *copy, sc_uploader *uploader,
                               const sc_descriptor_layouts *layouts, const sconce_scene *scene,
                               const sc_batches *batches, const sc_draw_list *list) {
    SC_FOR_EACH (const sc_draw, draw, list->draws) {
        const sc_batch *batch = &batches->batches.items[draw->batch];
        const sc_mesh *mesh = SC_ITEM(const sc_mesh, scene, batch->mesh);
        SC_TRY(sc_require_mesh(&copy->meshes, uploader, mesh, draw->reversed));

        VkDescriptorSet *set = &copy->map_sets.items[draw->batch];
        if (batch->material.id && !*set) {
            VkDescriptorImageInfo maps[SC_MAP_COUNT];
            SC_TRY(require_maps(copy, uploader, scene, batches, batch, maps));
            SC_TRY(sc_make_map_set(layouts, uploader->frames, maps, set));
        }
    }
    return SCONCE_OK;
}
