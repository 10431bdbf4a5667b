/* The table of the poses that a view draws. A pose is a header row, and then its morph weights,
 * four to a row. Objects with one skin share a palette, which has three rows for each joint.
 *
 * For motion vectors every object in view has a pose, which then ends in its model matrix, and
 * refers to a copy of its pose in the view's previous frame. */
#pragma once

#include "render/view/draw_list.h"

typedef union sc_pose_row {
    struct {
        uint32_t object, palette;
        uint32_t previous, matrix; /* rows; for motion vectors only */
    } head;
    float values[4];
} sc_pose_row;

typedef SC_ARRAY(sc_pose_row) sc_pose_rows;

/* Where an item was written, in the latest build that had it. */
typedef struct sc_written_rows {
    uint64_t build, id;
    uint32_t first, count;
} sc_written_rows;

typedef struct sc_pose_table {
    sc_pose_rows rows, previous_rows;
    uint64_t builds;
    bool has_history;
    SC_ARRAY(sc_written_rows) objects, skins; /* by slot */
} sc_pose_table;

/* In the list's instances, it replaces the slot of each object that has a pose with the pose's row.
 */
sconce_result sc_build_pose_table(sc_pose_table *table, sc_draw_list *list,
                                  const sconce_scene *scene, const sc_batches *batches);
void sc_pose_table_free(sc_pose_table *table);
