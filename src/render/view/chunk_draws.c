#include "render/view/chunk_draws.h"

static const sc_mesh_chunks *chunks_of(const sconce_scene *scene, uint32_t slot) {
    return &sc_mesh_of(scene, sc_object_at(scene, slot))->chunks;
}

bool sc_is_drawn_in_chunks(const sconce_scene *scene, const sc_batches *batches, uint32_t slot,
                           const sc_frustum *frustum) {
    if (!sc_batch_of(batches, slot)->is_chunked)
        return false;
    const sc_box *bounds = &sc_object_at(scene, slot)->bounds;
    const float depth = sc_max(sc_box_range(bounds, frustum->depth).low, frustum->depths.low);
    const float view_size = glms_vec3_distance(sc_ray_at(frustum->corners[0], depth),
                                               sc_ray_at(frustum->corners[3], depth));
    return sc_box_radius(*bounds) > view_size / 2;
}

/* Quantizes depth to four steps per doubling. A finer order would cost more in texture binds than
 * it saves in overdraw. */
static uint32_t depth_step_of(const sc_box *bounds, const sc_frustum *frustum) {
    const sc_range depths = sc_box_range(bounds, frustum->depth);
    const float nearest = frustum->is_perspective ? 0 : frustum->depths.low;
    return sc_float_sort_key(sc_max(depths.low - nearest, 0) + (depths.high - nearest)) >> 21;
}

/* An entry's value is its object's index in `objects`, times SC_MAX_CHUNKS, plus its chunk. */
static sconce_result cull_chunks(sc_draw_list *list, const sconce_scene *scene,
                                 const sc_sort_entries *objects, const sc_frustum *frustum) {
    list->chunks.count = 0;
    for (uint32_t i = 0; i < objects->count; i++) {
        const uint32_t slot = objects->items[i].value;
        const sc_mesh_chunks *chunks = chunks_of(scene, slot);
        for (uint32_t chunk = 0; chunk < chunks->list.count; chunk++) {
            const sc_box bounds = sc_box_transformed(chunks->list.items[chunk].bounds,
                                                     &sc_object_at(scene, slot)->world);
            if (sc_frustum_touches(&frustum->planes, &bounds))
                SC_TRY(SC_PUSH(list->chunks, (sc_sort_entry){.key = depth_step_of(&bounds, frustum),
                                                             .value = i * SC_MAX_CHUNKS + chunk}));
        }
    }
    return sc_sort(&list->chunks);
}

sconce_result sc_list_chunk_draws(sc_draw_list *list, const sconce_scene *scene,
                                  const sc_batches *batches, const sc_sort_entries *objects,
                                  const sc_frustum *frustum) {
    SC_TRY(cull_chunks(list, scene, objects, frustum));
    const uint32_t first_instance = (uint32_t)list->instances.count;
    SC_FOR_EACH (const sc_sort_entry, object, *objects) {
        SC_TRY(SC_PUSH(list->instances, object->value));
    }
    for (size_t i = 0; i < list->chunks.count; i++) {
        const uint32_t value = list->chunks.items[i].value, object = value / SC_MAX_CHUNKS,
                       number = value % SC_MAX_CHUNKS;
        const uint32_t slot = objects->items[object].value;
        const sc_mesh_chunk *chunk = &chunks_of(scene, slot)->list.items[number];
        if (i > 0 && number > 0 && list->chunks.items[i - 1].value == value - 1) {
            list->draws.items[list->draws.count - 1].triangle_count += chunk->count;
            continue;
        }
        const sc_draw draw = {
            .batch = sc_batch_index_of(batches, slot),
            .first_instance = first_instance + object,
            .instance_count = 1,
            .first_triangle = chunk->first,
            .triangle_count = chunk->count,
            .reversed = sc_batch_of(batches, slot)->mirrored != frustum->is_mirrored,
        };
        SC_TRY(SC_PUSH(list->draws, draw));
    }
    return SCONCE_OK;
}

void sc_plan_prepass(sc_draw_list *list, const sconce_scene *scene, const sc_frustum *frustum,
                     VkExtent2D size) {
    enum { MIN_PIXELS_PER_TRIANGLE = 8 };
    bool is_camera_inside = false;
    SC_FOR_EACH (const sc_sort_entry, object, list->chunked) {
        is_camera_inside |=
            frustum->is_perspective && sc_box_distance(sc_object_at(scene, object->value)->bounds,
                                                       glms_vec3(frustum->eye)) == 0;
    }
    uint64_t triangles = 0;
    for (size_t i = 0; i < list->view_chunks.count; i++)
        triangles += list->draws.items[list->view_chunks.first + i].triangle_count;
    const bool is_worthwhile = is_camera_inside && triangles * MIN_PIXELS_PER_TRIANGLE <=
                                                       (uint64_t)size.width * size.height;
    list->ranges[SC_PASS_DEPTH] = is_worthwhile ? list->view_chunks : (sc_draw_range){0};
}
