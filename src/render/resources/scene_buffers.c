#include "render/resources/scene_buffers.h"

#include "render/resources/descriptors.h"
#include "render/resources/material_data.h"

void sc_scene_buffers_init(sc_scene_buffers *buffers, const sc_gpu *gpu) {
    *buffers = (sc_scene_buffers){
        .objects.desc = sc_buffer_for_binding(gpu, SC_BINDING_OBJECTS),
        .materials.desc = sc_buffer_for_binding(gpu, SC_BINDING_MATERIALS),
    };
}

void sc_scene_buffers_free(sc_scene_buffers *buffers, sc_frames *frames) {
    sc_growable_buffer_free(&buffers->objects, frames);
    sc_growable_buffer_free(&buffers->materials, frames);
    free(buffers->stale.items);
}

typedef struct item_source {
    const sconce_scene *scene;
    sc_revision_cursor since;
    sc_kind kind;
    uint32_t first_slot; /* the entry of slot 0; those before it never change */
    size_t size;         /* of an entry */
    const sc_item *(*item_at)(const sconce_scene *scene, size_t index);
    void (*write)(const void *item, void *entry);
} item_source;

/* Fills `stale` with the entries to write: all of them, if the table has to be made anew. */
static sconce_result find_stale(sc_growable_buffer *table, sc_frames *frames,
                                const item_source *source, sc_slots *stale) {
    const size_t count = source->first_slot + source->scene->pools[source->kind].slot_count;
    bool is_new;
    SC_TRY(sc_reserve_buffer(frames, table, count * source->size, &is_new));
    if (is_new || sc_is_new_scene(source->scene, source->since)) {
        SC_TRY(SC_RESIZE(*stale, count));
        for (uint32_t index = 0; index < count; index++)
            stale->items[index] = index;
        return SCONCE_OK;
    }
    SC_TRY(sc_list_changes(source->scene, source->kind, source->since, stale));
    SC_FOR_EACH (uint32_t, index, *stale) {
        *index += source->first_slot;
    }
    return SCONCE_OK;
}

static sconce_result update(sc_growable_buffer *table, sc_uploader *uploader,
                            const item_source *source, sc_slots *stale) {
    SC_TRY(find_stale(table, uploader->frames, source, stale));
    size_t live = 0;
    SC_FOR_EACH (const uint32_t, index, *stale) {
        if (source->item_at(source->scene, *index)->revision != 0)
            stale->items[live++] = *index;
    }
    if (live == 0)
        return SCONCE_OK;
    void *bytes;
    SC_TRY(sc_upload_entries(uploader, table->buffer, source->size, stale->items, live, &bytes));
    for (size_t i = 0; i < live; i++)
        source->write(source->item_at(source->scene, stale->items[i]),
                      (char *)bytes + i * source->size);
    return SCONCE_OK;
}

static const sc_item *object_at(const sconce_scene *scene, size_t slot) {
    return &sc_object_at(scene, slot)->item;
}

/* The inverse transpose, up to scale. Made of cofactors, it exists for a flattened object too. */
static mat4s normal_matrix(const sc_object *object) {
    vec3s axes[3];
    float longest = FLT_MIN;
    for (int i = 0; i < 3; i++)
        longest = sc_max(longest, glms_vec3_max(glms_vec3_abs(glms_vec3(object->world.col[i]))));
    for (int i = 0; i < 3; i++)
        axes[i] = glms_vec3_divs(glms_vec3(object->world.col[i]), longest);
    mat4s cofactors = glms_mat4_zero();
    for (int i = 0; i < 3; i++)
        cofactors.col[i] = glms_vec4(glms_vec3_cross(axes[(i + 1) % 3], axes[(i + 2) % 3]), 0);
    return glms_mat4_scale(cofactors, object->mirrored ? -1 : 1);
}

static void write_object(const void *item, void *bytes) {
    const sc_object *object = item;
    const mat4s normals = normal_matrix(object);
    const sc_object_data data = {
        .to_world_x = sc_row(&object->world, 0),
        .to_world_y = sc_row(&object->world, 1),
        .to_world_z = sc_row(&object->world, 2),
        .normal_to_world_x = glms_vec3(sc_row(&normals, 0)),
        .normal_to_world_y = glms_vec3(sc_row(&normals, 1)),
        .normal_to_world_z = glms_vec3(sc_row(&normals, 2)),
        .material = (float)sc_material_number(object->desc.material),
        .handedness = object->mirrored ? -1 : 1,
    };
    memcpy(bytes, &data, sizeof data);
}

static const sc_item *material_at(const sconce_scene *scene, size_t number) {
    const sc_material *slots = scene->pools[SC_MATERIAL].slots;
    return number == 0 ? &scene->default_material.item : &slots[number - 1].item;
}

static void write_material(const void *item, void *bytes) {
    const sc_material_data data = sc_material_data_of(&((const sc_material *)item)->desc);
    memcpy(bytes, &data, sizeof data);
}

sconce_result sc_update_scene_buffers(sc_scene_buffers *buffers, sc_uploader *uploader,
                                      const sconce_scene *scene, sc_revision_cursor since) {
    const item_source objects = {
        .scene = scene,
        .since = since,
        .kind = SC_OBJECT,
        .size = sizeof(sc_object_data),
        .item_at = object_at,
        .write = write_object,
    };
    const item_source materials = {
        .scene = scene,
        .since = since,
        .kind = SC_MATERIAL,
        .first_slot = 1,
        .size = sizeof(sc_material_data),
        .item_at = material_at,
        .write = write_material,
    };
    SC_TRY(update(&buffers->objects, uploader, &objects, &buffers->stale));
    return update(&buffers->materials, uploader, &materials, &buffers->stale);
}
