/* The table of the poses that a view draws. A pose is a row with its object's slot and the first
 * row of its palette, and then its morph weights, four to a row. Objects with one skin share a
 * palette, which has three rows for each joint. */
#pragma once

#include "render/view/draw_list.h"

typedef union sc_pose_row {
    struct {
        uint32_t object, palette;
    } head;
    float values[4];
} sc_pose_row;

/* Where an item was written, if that was in this build of the table. */
typedef struct sc_written_row {
    uint64_t build;
    uint32_t row;
} sc_written_row;

typedef struct sc_pose_table {
    SC_ARRAY(sc_pose_row) rows;
    uint64_t builds;
    SC_ARRAY(sc_written_row) objects, skins; /* by slot */
} sc_pose_table;

/* In the list's instances, it replaces the slot of each object that has a pose with the pose's row.
 */
sconce_result sc_build_pose_table(sc_pose_table *table, sc_draw_list *list,
                                  const sconce_scene *scene, const sc_batches *batches);
void sc_pose_table_free(sc_pose_table *table);
