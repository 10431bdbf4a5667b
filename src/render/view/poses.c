#include "render/view/poses.h"

#include "scene/animation/playback.h"

static sconce_result append(sc_pose_table *table, const void *bytes, size_t size) {
    const size_t count = (size + sizeof(sc_pose_row) - 1) / sizeof(sc_pose_row);
    if (count == 0)
        return SCONCE_OK;
    SC_TRY(SC_RESERVE(table->rows, table->rows.count + count));
    sc_pose_row *rows = table->rows.items + table->rows.count;
    rows[count - 1] = (sc_pose_row){0};
    memcpy(rows, bytes, size);
    table->rows.count += count;
    return SCONCE_OK;
}

/* Whether the item is yet to be written. It then goes at the table's end. */
static bool claim(const sc_pose_table *table, sc_written_row *written) {
    if (written->build == table->builds)
        return false;
    *written = (sc_written_row){.build = table->builds, .row = (uint32_t)table->rows.count};
    return true;
}

static sconce_result require_palette(sc_pose_table *table, const sc_skin *skin, uint32_t *row) {
    sc_written_row *written = &table->skins.items[sc_slot_of(skin->item.id)];
    if (claim(table, written))
        SC_TRY(append(table, skin->palette, skin->desc.joint_count * sizeof *skin->palette));
    *row = written->row;
    return SCONCE_OK;
}

static sconce_result require_pose(sc_pose_table *table, const sconce_scene *scene, uint32_t slot,
                                  uint32_t *row) {
    const sc_object *object = sc_object_at(scene, slot);
    sc_pose_row head = {.values = {0}};
    head.head.object = slot;
    if (sc_is_skinned(scene, object))
        SC_TRY(require_palette(table, SC_ITEM(const sc_skin, scene, object->desc.skin),
                               &head.head.palette));
    sc_written_row *written = &table->objects.items[slot];
    if (claim(table, written)) {
        sc_pose pose;
        sc_pose_of(scene, object, &pose);
        SC_TRY(append(table, &head, sizeof head));
        SC_TRY(append(table, pose.weights,
                      sc_mesh_of(scene, object)->desc.morph_target_count * sizeof(float)));
    }
    *row = written->row;
    return SCONCE_OK;
}

sconce_result sc_build_pose_table(sc_pose_table *table, sc_draw_list *list,
                                  const sconce_scene *scene, const sc_batches *batches) {
    table->builds++;
    table->rows.count = 0;
    SC_FOR_EACH (const sc_draw, draw, list->draws) {
        /* The draw of the back faces has the same instances as the next. */
        if (draw->is_back ||
            !sc_has_pose(sc_batch_key(batches, &batches->batches.items[draw->batch])))
            continue;
        SC_TRY(SC_RESIZE(table->objects, scene->pools[SC_OBJECT].slot_count));
        SC_TRY(SC_RESIZE(table->skins, scene->pools[SC_SKIN].slot_count));
        uint32_t *instances = list->instances.items + draw->first_instance;
        for (size_t i = 0; i < draw->instance_count; i++)
            SC_TRY(require_pose(table, scene, instances[i], &instances[i]));
    }
    return SCONCE_OK;
}

void sc_pose_table_free(sc_pose_table *table) {
    free(table->rows.items);
    free(table->objects.items);
    free(table->skins.items);
}
