#include "base/hash.h"
#include "render/renderer.h"

static sconce_result require_maps(sconce_renderer *renderer, sc_uploader *uploader,
                                  const sconce_scene *scene, const sc_batch *batch,
                                  VkDescriptorImageInfo maps[SC_MAP_COUNT]) {
    const sc_features features = renderer->batches.looks.items[batch->look].surface.features;
    const sc_material *material = sc_material_at(scene, batch->material);
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        const bool is_srgb =
            scene->environment.color_space == SCONCE_COLOR_SRGB && map != SC_NORMAL_MAP;
        maps[map] = (VkDescriptorImageInfo){0};
        if (features & sc_with_map(map))
            SC_TRY(sc_require_texture(&renderer->textures, uploader,
                                      SC_ITEM(const sc_texture, scene, material->maps[map]),
                                      is_srgb, &maps[map]));
    }
    return SCONCE_OK;
}

sconce_result sc_supply_draw(sconce_renderer *renderer, sc_uploader *uploader,
                             const sconce_scene *scene, const sc_draw *draw) {
    sc_batch *batch = &renderer->batches.batches.items[draw->batch];
    SC_TRY(sc_require_mesh(&renderer->meshes, uploader, SC_ITEM(const sc_mesh, scene, batch->mesh),
                           draw->reversed));
    if (batch->maps || !batch->material.id)
        return SCONCE_OK;
    VkDescriptorImageInfo maps[SC_MAP_COUNT];
    SC_TRY(require_maps(renderer, uploader, scene, batch, maps));
    return sc_bind_maps(&renderer->bindings, &renderer->frames, maps, &batch->maps);
}

/* What is out of view too, so that turning the camera never waits for an upload. */
static sconce_result upload_geometry(sconce_renderer *renderer, sc_uploader *uploader,
                                     const sconce_scene *scene) {
    sc_drop_stale_meshes(&renderer->meshes, &renderer->frames, scene);
    sc_drop_stale_textures(&renderer->textures, &renderer->frames, scene);
    SC_FOR_EACH (const sc_batch, batch, renderer->batches.batches) {
        VkDescriptorImageInfo maps[SC_MAP_COUNT];
        SC_TRY(sc_require_mesh(&renderer->meshes, uploader,
                               SC_ITEM(const sc_mesh, scene, batch->mesh), batch->mirrored));
        SC_TRY(require_maps(renderer, uploader, scene, batch, maps));
    }
    SC_TRY(sc_update_objects(&renderer->objects, uploader, scene));
    return sc_update_materials(&renderer->materials, uploader, scene);
}

/* Uploads some lights to their place in a table, unless their hash says that they are there. */
static sconce_result upload_run(sc_uploader *uploader, const sc_table *table,
                                const sc_light_record *lights, size_t first, size_t end,
                                uint64_t *held) {
    const size_t size = (end - first) * sizeof *lights;
    const uint64_t hash = size ? sc_hash(first + 1, lights + first, size) : 0;
    if (hash != *held && size > 0) {
        void *bytes;
        SC_TRY(sc_upload(uploader, table->buffer, first * sizeof *lights, size, &bytes));
        memcpy(bytes, lights + first, size);
    }
    *held = hash;
    return SCONCE_OK;
}

static sconce_result upload_lights(sc_light_tables *tables, sc_uploader *uploader,
                                   const sc_plan *plan) {
    bool is_new;
    SC_TRY(sc_table_reserve(uploader->frames, &tables->uniform, 0, &is_new));
    SC_TRY(upload_run(uploader, &tables->uniform, plan->uniform.items, 0, plan->uniform.count,
                      &tables->uniform_hash));

    const size_t statics = plan->static_clustered_count, all = plan->clustered.count;
    SC_TRY(sc_table_reserve(uploader->frames, &tables->clustered, all * sizeof(sc_light_record),
                            &is_new));
    if (is_new)
        tables->static_hash = tables->dynamic_hash = 0;
    SC_TRY(upload_run(uploader, &tables->clustered, plan->clustered.items, 0, statics,
                      &tables->static_hash));
    return upload_run(uploader, &tables->clustered, plan->clustered.items, statics, all,
                      &tables->dynamic_hash);
}

sconce_result sc_upload_scene(sconce_renderer *renderer, sc_uploader *uploader,
                              const sconce_scene *scene) {
    SC_FOR_EACH (sc_batch, batch, renderer->batches.batches) {
        batch->maps = VK_NULL_HANDLE;
    }
    if (renderer->uploaded_inputs != renderer->batch_inputs) {
        renderer->uploaded_inputs = 0;
        const uint64_t before = uploader->bytes;
        SC_TRY(upload_geometry(renderer, uploader, scene));
        renderer->uploaded_bytes += uploader->bytes - before;
        renderer->uploaded_inputs = renderer->batch_inputs;
    }
    return upload_lights(&renderer->lights, uploader, renderer->plan);
}
