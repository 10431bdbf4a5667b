#include "scene/geometry/mesh_chunks.h"

#include "scene/geometry/corners.h"

enum {
    GRID_BITS = 5,
    CELLS = 1 << 3 * GRID_BITS,
    /* Each draw has an overhead, which limits how small and how many the chunks can be. */
    MIN_CHUNK_SIZE = 256,
    TARGET_CHUNK_COUNT = 64,
};

/* The Morton code of the triangle's centroid. Any aligned power-of-two range of codes is a box. */
static uint16_t cell_of(const sconce_mesh_desc *mesh, size_t triangle, vec3s low, float scale) {
    const vec3s sum = glms_vec3_add(glms_vec3_add(sc_corner_position(mesh, 3 * triangle),
                                                  sc_corner_position(mesh, 3 * triangle + 1)),
                                    sc_corner_position(mesh, 3 * triangle + 2));
    unsigned cell = 0;
    for (unsigned axis = 0; axis < 3; axis++) {
        const unsigned coordinate = (unsigned)sc_clamp((sum.raw[axis] / 3 - low.raw[axis]) * scale,
                                                       0, (1 << GRID_BITS) - 1);
        for (unsigned bit = 0; bit < GRID_BITS; bit++)
            cell |= (coordinate >> bit & 1U) << (3 * bit + axis);
    }
    return (uint16_t)cell;
}

typedef struct grid {
    uint32_t before[CELLS + 1]; /* prefix sum of the cells' triangle counts */
    uint8_t chunks[CELLS];
    uint32_t max_chunk_size;
} grid;

/* Bisects a range of cells until it has few enough triangles, into at most `budget` chunks. */
static sconce_result add_chunks(sc_mesh_chunks *chunks, grid *cells, uint32_t first, uint32_t count,
                                size_t budget) {
    const uint32_t start = cells->before[first], triangles = cells->before[first + count] - start;
    if (triangles == 0)
        return SCONCE_OK;
    if (triangles <= cells->max_chunk_size || count == 1 || budget == 1) {
        memset(cells->chunks + first, (int)chunks->list.count, count);
        return SC_PUSH(chunks->list, (sc_mesh_chunk){.first = start, .count = triangles});
    }
    const size_t earlier = chunks->list.count;
    const uint64_t share =
        (uint64_t)budget * (cells->before[first + count / 2] - start) / triangles;
    SC_TRY(add_chunks(chunks, cells, first, count / 2, SC_MAX((size_t)share, 1)));
    return add_chunks(chunks, cells, first + count / 2, count / 2,
                      budget - (chunks->list.count - earlier));
}

static sconce_result divide(sc_mesh_chunks *chunks, const sconce_mesh_desc *mesh, sc_box bounds,
                            grid *cells, uint16_t *cell_of_triangle) {
    const uint32_t triangles = mesh->index_count / 3;
    const float scale = (1 << GRID_BITS) / glms_vec3_max(glms_vec3_sub(bounds.high, bounds.low));
    for (uint32_t i = 0; i < triangles; i++) {
        cell_of_triangle[i] = cell_of(mesh, i, bounds.low, scale);
        cells->before[cell_of_triangle[i] + 1]++;
    }
    for (size_t cell = 0; cell < CELLS; cell++)
        cells->before[cell + 1] += cells->before[cell];
    cells->max_chunk_size = SC_MAX(triangles / TARGET_CHUNK_COUNT, MIN_CHUNK_SIZE);
    SC_TRY(add_chunks(chunks, cells, 0, CELLS, SC_MAX_CHUNKS));
    for (uint32_t i = 0; i < triangles; i++)
        chunks->chunk_of_triangle[i] = cells->chunks[cell_of_triangle[i]];
    sc_bound_mesh_chunks(chunks, mesh);
    return SCONCE_OK;
}

sconce_result sc_divide_mesh(sc_mesh_chunks *chunks, const sconce_mesh_desc *mesh, sc_box bounds) {
    const size_t triangles = mesh->index_count / 3;
    /* A flat mesh may be coplanar layers that rely on draw order. */
    const bool is_flat = glms_vec3_min(glms_vec3_sub(bounds.high, bounds.low)) < 1e-30F;
    if (triangles <= (size_t)2 * MIN_CHUNK_SIZE || is_flat || mesh->joints ||
        mesh->morph_target_count > 0)
        return SCONCE_OK;
    grid *cells = calloc(1, sizeof *cells);
    uint16_t *cell_of_triangle = malloc(triangles * sizeof *cell_of_triangle);
    chunks->chunk_of_triangle = malloc(triangles);
    const sconce_result result = cells && cell_of_triangle && chunks->chunk_of_triangle
                                     ? divide(chunks, mesh, bounds, cells, cell_of_triangle)
                                     : SC_OUT_OF_MEMORY();
    free(cells);
    free(cell_of_triangle);
    return result;
}

sc_box sc_bound_mesh_chunks(sc_mesh_chunks *chunks, const sconce_mesh_desc *mesh) {
    SC_FOR_EACH (sc_mesh_chunk, chunk, chunks->list) {
        chunk->bounds = sc_empty_box();
    }
    for (size_t corner = 0; corner < mesh->index_count; corner++) {
        sc_box *bounds = &chunks->list.items[chunks->chunk_of_triangle[corner / 3]].bounds;
        *bounds = sc_box_including(*bounds, sc_corner_position(mesh, corner));
    }
    sc_box all = sc_empty_box();
    SC_FOR_EACH (const sc_mesh_chunk, chunk, chunks->list) {
        all = sc_box_union(all, chunk->bounds);
    }
    return all;
}

void sc_mesh_chunks_free(sc_mesh_chunks *chunks) {
    free(chunks->list.items);
    free(chunks->chunk_of_triangle);
}
