/* The froxel grid for clustered shading: screen tiles, divided into depth slices. */
#pragma once

#include "base/containers/array.h"
#include "render/lights/light_volume.h"
#include "render/view/frustum.h"

enum { SC_MAX_GRID_SIDE = 128, SC_MAX_SLICES = 64 };

/* A light is binned into this many rows at once, in a loop that compilers vectorize. */
enum { SC_ROW_BATCH = 4 };

typedef struct sc_cell_interval {
    uint32_t first, end;
} sc_cell_interval;

/* For each plane between rows: the world distance per unit of row * z, and the change in column * z
 * and in z per unit along the plane's normal. */
typedef struct sc_row_steps {
    float distance[SC_MAX_GRID_SIDE + SC_ROW_BATCH];
    float column[SC_MAX_GRID_SIDE + SC_ROW_BATCH];
    float z[SC_MAX_GRID_SIDE + SC_ROW_BATCH];
} sc_row_steps;

typedef struct sc_cluster_grid {
    sc_frustum frustum;
    sc_grid_uniforms uniforms;
    uint32_t columns, rows, slices;
    /* Cell boundaries. Each plane faces the higher index. */
    vec4s column_planes[SC_MAX_GRID_SIDE + 1], row_planes[SC_MAX_GRID_SIDE + 1];
    float slice_depths[SC_MAX_SLICES + 1];
    sc_row_steps row_steps;
    sc_cell_interval used_rows[SC_MAX_SLICES]; /* lights are binned only into these rows */
} sc_cluster_grid;

/* Slices are about twice as deep as tiles are wide. Empty `depths` give one unbounded slice. */
void sc_make_cluster_grid(sc_cluster_grid *grid, const sc_frustum *frustum, uint32_t columns,
                          uint32_t rows, sc_range depths);

/* Limits each slice's used_rows to the rows that intersect `box`. */
void sc_confine_cluster_grid(sc_cluster_grid *grid, sc_box box);

static inline size_t sc_cell_count(const sc_cluster_grid *grid) {
    return (size_t)grid->columns * grid->rows * grid->slices;
}

/* A run of cells in one row that one light touches. */
typedef struct sc_span {
    uint32_t first_cell;
    uint16_t length;
    uint16_t light;
} sc_span;

typedef struct sc_spans {
    SC_ARRAY(sc_span) list;
    size_t entries; /* the sum of the spans' lengths */
    size_t work;    /* cost estimate, in cells tested */
} sc_spans;

/* Adds the spans of one light. */
sconce_result sc_bin_light(const sc_cluster_grid *grid, const sc_light_volume *volume,
                           uint32_t light, sc_spans *spans);
