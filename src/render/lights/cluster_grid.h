/* A grid of clusters over a frustum: tiles of the picture, cut into slices by depth. */
#pragma once

#include "base/containers/array.h"
#include "render/lights/light_volume.h"
#include "render/view/frustum.h"

enum { SC_MAX_GRID_SIDE = 128, SC_MAX_SLICES = 64 };

/* A light is binned in this many rows at once, in a loop that compilers turn into SIMD. */
enum { SC_ROW_BATCH = 4 };

typedef struct sc_cell_interval {
    uint32_t first, end;
} sc_cell_interval;

/* For each plane between rows: its distance for a unit of row * z, and what a unit along its normal
 * adds to column * z and to z. */
typedef struct sc_row_steps {
    float distance[SC_MAX_GRID_SIDE + SC_ROW_BATCH];
    float column[SC_MAX_GRID_SIDE + SC_ROW_BATCH];
    float z[SC_MAX_GRID_SIDE + SC_ROW_BATCH];
} sc_row_steps;

typedef struct sc_cluster_grid {
    sc_frustum frustum;
    sc_grid_uniforms uniforms;
    uint32_t columns, rows, slices;
    /* The boundaries. Planes face the higher index. */
    vec4s column_planes[SC_MAX_GRID_SIDE + 1], row_planes[SC_MAX_GRID_SIDE + 1];
    float slice_depths[SC_MAX_SLICES + 1];
    sc_row_steps row_steps;
    sc_cell_interval used_rows[SC_MAX_SLICES]; /* lights are left out of the others */
} sc_cluster_grid;

/* Slices are about twice as deep as tiles are wide. With `depths` empty there is one, and it has no
 * end.
 */
void sc_make_cluster_grid(sc_cluster_grid *grid, const sc_frustum *frustum, uint32_t columns,
                          uint32_t rows, sc_range depths);

/* Leaves out the rows of each slice that have nothing of the box in them. */
void sc_confine_cluster_grid(sc_cluster_grid *grid, sc_box box);

static inline size_t sc_cell_count(const sc_cluster_grid *grid) {
    return (size_t)grid->columns * grid->rows * grid->slices;
}

/* Cells side by side in one row, which one light reaches. */
typedef struct sc_span {
    uint32_t first_cell;
    uint16_t length;
    uint16_t light;
} sc_span;

typedef struct sc_spans {
    SC_ARRAY(sc_span) list;
    size_t entries; /* the sum of their lengths */
    size_t work;    /* the cells that were looked at */
} sc_spans;

/* Adds the spans of one light. */
sconce_result sc_bin_light(const sc_cluster_grid *grid, const sc_light_volume *volume,
                           uint32_t light, sc_spans *spans);
