#include "render/records.h"

#include "scene/check.h"

typedef struct row_source {
    const sconce_scene *scene;
    size_t count, size;
    const sc_item *(*item_at)(const sconce_scene *scene, size_t row);
    void (*write)(const void *item, void *record);
} row_source;

static bool is_stale(const sc_records *records, const row_source *rows, size_t row) {
    const sc_item *item = rows->item_at(rows->scene, row);
    return item->revision != 0 && item->revision != records->revisions.items[row];
}

/* One copy for each run of stale rows. */
static sconce_result update(sc_records *records, sc_uploader *uploader, const row_source *rows) {
    bool is_new;
    SC_TRY(sc_table_reserve(uploader->frames, &records->table, rows->count * rows->size, &is_new));
    if (is_new)
        records->revisions.count = 0;
    SC_TRY(SC_RESIZE(records->revisions, rows->count));

    for (size_t first = 0, end = 0; first < rows->count; first = end + 1) {
        for (end = first; end < rows->count && is_stale(records, rows, end);)
            end++;
        if (end == first)
            continue;
        void *bytes;
        SC_TRY(sc_upload(uploader, records->table.buffer, first * rows->size,
                         (end - first) * rows->size, &bytes));
        for (size_t row = first; row < end; row++) {
            const sc_item *item = rows->item_at(rows->scene, row);
            rows->write(item, (char *)bytes + (row - first) * rows->size);
            records->revisions.items[row] = item->revision;
        }
    }
    return SCONCE_OK;
}

static const sc_item *object_at(const sconce_scene *scene, size_t row) {
    return &sc_object_at(scene, row)->item;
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
    sc_object_record record;
    for (int i = 0; i < 3; i++) {
        record.to_world[i] = sc_row(&object->world, i);
        record.normal_to_world[i] = sc_row(&normals, i);
    }
    const uint64_t material = object->desc.material.id;
    record.normal_to_world[0].w = material ? (float)sc_slot_of(material) + 1 : 0;
    record.normal_to_world[1].w = object->mirrored ? -1 : 1;
    memcpy(bytes, &record, sizeof record);
}

sconce_result sc_update_objects(sc_records *records, sc_uploader *uploader,
                                const sconce_scene *scene) {
    const row_source rows = {scene, scene->pools[SC_OBJECT].slot_count, sizeof(sc_object_record),
                             object_at, write_object};
    return update(records, uploader, &rows);
}

static const sc_item *material_at(const sconce_scene *scene, size_t row) {
    const sc_material *slots = scene->pools[SC_MATERIAL].slots;
    return row == 0 ? &scene->default_material.item : &slots[row - 1].item;
}

static void write_material(const void *item, void *bytes) {
    const sconce_material_desc *desc = &((const sc_material *)item)->desc;
    sc_material_record record = {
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
    };
    for (uint32_t i = 0; i < desc->parameter_count; i++)
        memcpy(&record.parameters[i], desc->parameters[i].value,
               desc->parameters[i].components * sizeof(float));
    memcpy(bytes, &record, sizeof record);
}

sconce_result sc_update_materials(sc_records *records, sc_uploader *uploader,
                                  const sconce_scene *scene) {
    const row_source rows = {scene, scene->pools[SC_MATERIAL].slot_count + 1,
                             sizeof(sc_material_record), material_at, write_material};
    return update(records, uploader, &rows);
}
