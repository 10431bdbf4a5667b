#include "render/resources/scene_buffers.h"

#include "render/resources/descriptors.h"

void sc_scene_buffers_init(sc_scene_buffers *buffers, const sc_gpu *gpu) {
    *buffers = (sc_scene_buffers){
        .objects.table.desc = sc_buffer_for_binding(gpu, SC_BINDING_OBJECTS),
        .materials.table.desc = sc_buffer_for_binding(gpu, SC_BINDING_MATERIALS),
    };
}

void sc_scene_buffers_free(sc_scene_buffers *buffers, sc_frames *frames) {
    sc_growable_buffer_free(&buffers->objects.table, frames);
    sc_growable_buffer_free(&buffers->materials.table, frames);
    free(buffers->objects.revisions.items);
    free(buffers->materials.revisions.items);
}

typedef struct item_source {
    const sconce_scene *scene;
    size_t count, size; /* of the entries */
    const sc_item *(*item_at)(const sconce_scene *scene, size_t index);
    void (*write)(const void *item, void *entry);
} item_source;

static bool is_stale(const sc_item_buffer *buffer, const item_source *source, size_t index) {
    const sc_item *item = source->item_at(source->scene, index);
    return item->revision != 0 && item->revision != buffer->revisions.items[index];
}

static sconce_result upload_run(sc_item_buffer *buffer, sc_uploader *uploader,
                                const item_source *source, size_t first, size_t end) {
    void *bytes;
    SC_TRY(sc_upload(uploader, buffer->table.buffer, first * source->size,
                     (end - first) * source->size, &bytes));
    for (size_t index = first; index < end; index++) {
        const sc_item *item = source->item_at(source->scene, index);
        source->write(item, (char *)bytes + (index - first) * source->size);
        buffer->revisions.items[index] = item->revision;
    }
    return SCONCE_OK;
}

/* One copy for each run of stale entries. */
static sconce_result update(sc_item_buffer *buffer, sc_uploader *uploader,
                            const item_source *source) {
    bool is_new;
    SC_TRY(
        sc_reserve_buffer(uploader->frames, &buffer->table, source->count * source->size, &is_new));
    if (is_new)
        buffer->revisions.count = 0;
    SC_TRY(SC_RESIZE(buffer->revisions, source->count));

    size_t first = 0;
    while (first < source->count) {
        size_t end = first;
        while (end < source->count && is_stale(buffer, source, end))
            end++;
        if (end > first)
            SC_TRY(upload_run(buffer, uploader, source, first, end));
        first = end + 1;
    }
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
    sc_object_data data;
    for (int i = 0; i < 3; i++) {
        data.to_world[i] = sc_row(&object->world, i);
        data.normal_to_world[i] = sc_row(&normals, i);
    }
    data.normal_to_world[0].w = (float)sc_material_number(object->desc.material);
    data.normal_to_world[1].w = object->mirrored ? -1 : 1;
    memcpy(bytes, &data, sizeof data);
}

static const sc_item *material_at(const sconce_scene *scene, size_t number) {
    const sc_material *slots = scene->pools[SC_MATERIAL].slots;
    return number == 0 ? &scene->default_material.item : &slots[number - 1].item;
}

static void write_material(const void *item, void *bytes) {
    const sconce_material_desc *desc = &((const sc_material *)item)->desc;
    sc_material_data data = {
        .diffuse = sc_vec3(desc->diffuse),
        .opacity = desc->opacity,
        .specular = sc_vec3(desc->specular),
        .shininess = desc->shininess,
        .ambient = sc_vec3(sc_is_same_color(desc->ambient) ? desc->diffuse : desc->ambient),
        .alpha_cutoff = desc->alpha_cutoff,
        .emission = sc_vec3(desc->emission),
        .normal_scale = desc->normal_scale,
        .uv_scale = desc->uv_scale,
        .uv_offset = desc->uv_offset,
        .point_size = desc->point_size,
        .line_width = desc->line_width,
    };
    for (uint32_t i = 0; i < desc->parameter_count; i++)
        memcpy(&data.parameters[i], desc->parameters[i].value,
               desc->parameters[i].components * sizeof(float));
    memcpy(bytes, &data, sizeof data);
}

sconce_result sc_update_scene_buffers(sc_scene_buffers *buffers, sc_uploader *uploader,
                                      const sconce_scene *scene) {
    const item_source objects = {
        .scene = scene,
        .count = scene->pools[SC_OBJECT].slot_count,
        .size = sizeof(sc_object_data),
        .item_at = object_at,
        .write = write_object,
    };
    const item_source materials = {
        .scene = scene,
        .count = scene->pools[SC_MATERIAL].slot_count + 1,
        .size = sizeof(sc_material_data),
        .item_at = material_at,
        .write = write_material,
    };
    SC_TRY(update(&buffers->objects, uploader, &objects));
    return update(&buffers->materials, uploader, &materials);
}
