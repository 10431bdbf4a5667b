#include "render/view/poses.h"

#include "scene/animation/playback.h"

/* Marks an instance that has been converted, while the table is built. */
#define IS_POSE_ROW 0x80000000U

static uint32_t rows_for(size_t size) {
    return (uint32_t)((size + sizeof(sc_pose_row) - 1) / sizeof(sc_pose_row));
}

static sconce_result append(sc_pose_table *table, const void *bytes, size_t size) {
    const size_t count = rows_for(size);
    if (count == 0)
        return SCONCE_OK;
    SC_TRY(SC_RESERVE(table->rows, table->rows.count + count));
    sc_pose_row *rows = table->rows.items + table->rows.count;
    rows[count - 1] = (sc_pose_row){0};
    memcpy(rows, bytes, size);
    table->rows.count += count;
    return SCONCE_OK;
}

/* Notes that an item's rows go at the table's end. Returns its rows in the previous build, or NULL
 * if that did not have the same item with as many. */
static const sc_pose_row *claim(const sc_pose_table *table, sc_written_rows *written, uint64_t id,
                                uint32_t count) {
    const sc_written_rows before = *written;
    *written = (sc_written_rows){
        .build = table->builds, .id = id, .first = (uint32_t)table->rows.count, .count = count};
    const bool was_there =
        before.build + 1 == table->builds && before.id == id && before.count == count;
    return was_there ? table->previous_rows.items + before.first : NULL;
}

/* With history, the previous frame's palette follows the present one. */
static sconce_result require_palette(sc_pose_table *table, const sc_skin *skin,
                                     const sc_written_rows **palette) {
    sc_written_rows *written = &table->skins.items[sc_slot_of(skin->item.id)];
    *palette = written;
    if (written->build == table->builds)
        return SCONCE_OK;
    const size_t size = skin->desc.joint_count * sizeof *skin->palette;
    const void *previous = claim(table, written, skin->item.id, rows_for(size));
    SC_TRY(append(table, skin->palette, size));
    return table->has_history ? append(table, previous ? previous : skin->palette, size)
                              : SCONCE_OK;
}

/* Follows the pose that has just been written with its previous one, which may be NULL. */
static sconce_result append_history(sc_pose_table *table, const sc_written_rows *written,
                                    const sc_pose_row *previous, uint32_t palette_rows) {
    const size_t size = written->count * sizeof(sc_pose_row);
    SC_TRY(SC_RESERVE(table->rows, table->rows.count + written->count)); /* so `pose` stays valid */
    sc_pose_row *pose = table->rows.items + written->first;
    pose->head.previous = written->first;
    pose->head.matrix = written->first + written->count - 3;
    if (!previous ||
        (palette_rows == 0 && memcmp(pose + 1, previous + 1, size - sizeof *pose) == 0))
        return SCONCE_OK;
    SC_TRY(append(table, previous, size));
    sc_pose_row *copy = pose + written->count;
    *copy = *pose;
    copy->head.palette += palette_rows;
    copy->head.matrix += written->count;
    pose->head.previous += written->count;
    return SCONCE_OK;
}

static sconce_result require_pose(sc_pose_table *table, const sconce_scene *scene, uint32_t slot,
                                  uint32_t *row) {
    const sc_object *object = sc_object_at(scene, slot);
    sc_written_rows *written = &table->objects.items[slot];
    *row = written->first;
    if (written->build == table->builds)
        return SCONCE_OK;

    const sc_written_rows *palette = &(const sc_written_rows){0};
    if (sc_is_skinned(scene, object))
        SC_TRY(require_palette(table, SC_ITEM(const sc_skin, scene, object->desc.skin), &palette));
    const sc_pose_row head = {.head = {.object = slot, .palette = palette->first}};
    const size_t weights_size = sc_mesh_of(scene, object)->desc.morph_target_count * sizeof(float);
    const uint32_t count = 1 + rows_for(weights_size) + (table->has_history ? 3 : 0);
    const sc_pose_row *previous =
        claim(table, written, table->has_history ? object->item.id : 0, count);
    *row = written->first;
    SC_TRY(append(table, &head, sizeof head));
    if (weights_size > 0) {
        sc_pose pose;
        sc_pose_of(scene, object, &pose);
        SC_TRY(append(table, pose.weights, weights_size));
    }
    if (!table->has_history)
        return SCONCE_OK;
    const vec4s matrix[] = {sc_row(&object->world, 0), sc_row(&object->world, 1),
                            sc_row(&object->world, 2)};
    SC_TRY(append(table, matrix, sizeof matrix));
    return append_history(table, written, previous, palette->count);
}

static sconce_result write_poses(sc_pose_table *table, sc_draw_list *list,
                                 const sconce_scene *scene, const sc_batches *batches) {
    for (size_t index = 0; index < list->draws.count; index++) {
        const sc_draw *draw = &list->draws.items[index];
        const sc_variant *variant =
            &batches->variants.items[batches->batches.items[draw->batch].variants[0]];
        const bool is_shadow = index >= list->ranges[SC_PASS_SHADOW].first;
        if (!sc_reads_poses(is_shadow ? &variant->shadow : &variant->shader))
            continue;
        SC_TRY(SC_RESIZE(table->objects, scene->pools[SC_OBJECT].slot_count));
        SC_TRY(SC_RESIZE(table->skins, scene->pools[SC_SKIN].slot_count));
        /* Draws share instances: the two sides of an object do, and so do its chunks. */
        uint32_t *instances = list->instances.items + draw->first_instance;
        for (size_t i = 0; i < draw->instance_count; i++) {
            if (instances[i] & IS_POSE_ROW)
                continue;
            SC_TRY(require_pose(table, scene, instances[i], &instances[i]));
            instances[i] |= IS_POSE_ROW;
        }
    }
    return SCONCE_OK;
}

sconce_result sc_build_pose_table(sc_pose_table *table, sc_draw_list *list,
                                  const sconce_scene *scene, const sc_batches *batches) {
    const sc_pose_rows spare = table->previous_rows;
    table->previous_rows = table->rows;
    table->rows = (sc_pose_rows){.items = spare.items, .capacity = spare.capacity};
    table->builds++;
    table->has_history = batches->params.view.has_history;
    const sconce_result result = write_poses(table, list, scene, batches);
    if (result != SCONCE_OK)
        table->builds++; /* so that the next build takes no history from this one */
    for (size_t i = 0; i < list->instances.count && table->rows.count > 0; i++)
        list->instances.items[i] &= ~IS_POSE_ROW;
    return result;
}

void sc_pose_table_free(sc_pose_table *table) {
    free(table->rows.items);
    free(table->previous_rows.items);
    free(table->objects.items);
    free(table->skins.items);
}
