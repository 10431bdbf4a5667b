#include "render/lights/cluster_grid.h"

_Static_assert(SCONCE_MAX_LIGHTS <= UINT16_MAX, "a span can name every light");

/* Exponential depth slicing. Returns a row whose value is 1 at the first slice and doubles every
 * `slices_per_doubling` slices. The range is rounded outward, so moving lights seldom move the
 * grid. */
static vec4s slice_by_depth(sc_cluster_grid *grid, sc_range depths) {
    const sc_frustum *frustum = &grid->frustum;
    const sc_ray left = frustum->corners[0], right = frustum->corners[1];
    float origin = 0, unit, doublings, tile_width;
    if (frustum->is_perspective) {
        depths.high = sc_round_up(depths.high * 1.001F, 4);
        unit = sc_round_down(sc_max(depths.low * 0.999F, depths.high / 4096), 4);
        doublings = log2f(depths.high / unit);
        tile_width = glms_vec3_distance(left.step, right.step) / (float)grid->columns;
    } else { /* a single doubling, which is close enough to linear */
        const float width = glms_vec3_distance(left.origin, right.origin);
        const float step = sc_round_up(sc_max(depths.high - depths.low, width / 16), 1) / 8;
        depths = (sc_range){.low = (floorf(depths.low / step) - 1) * step,
                            .high = (ceilf(depths.high / step) + 1) * step};
        unit = depths.high - depths.low;
        origin = depths.low - unit;
        doublings = 1;
        tile_width = width / (float)grid->columns / unit;
    }
    grid->slices =
        (uint32_t)sc_clamp(ceilf(doublings / log2f(1 + 2 * tile_width)), 1, SC_MAX_SLICES);
    grid->uniforms.slices_per_doubling = (float)grid->slices / doublings;
    for (uint32_t i = 0; i <= grid->slices; i++)
        grid->slice_depths[i] =
            origin + unit * exp2f((float)i / grid->uniforms.slices_per_doubling);
    if (frustum->is_perspective) /* the first slice extends to the eye */
        grid->slice_depths[0] = 0;
    return glms_vec4_divs(glms_vec4_sub(frustum->depth, (vec4s){{0, 0, 0, origin}}), unit);
}

void sc_make_cluster_grid(sc_cluster_grid *grid, const sc_frustum *frustum, uint32_t columns,
                          uint32_t rows, sc_range depths) {
    *grid = (sc_cluster_grid){.frustum = *frustum,
                              .columns = columns,
                              .rows = rows,
                              .slices = 1,
                              .slice_depths = {-SC_UNBOUNDED, SC_UNBOUNDED}};
    const vec4s x = sc_row(&frustum->world_to_clip, 0), y = sc_row(&frustum->world_to_clip, 1);
    const vec4s w = sc_row(&frustum->world_to_clip, 3);
    const vec4s column = glms_vec4_scale(glms_vec4_add(x, w), (float)columns / 2);
    const vec4s row = glms_vec4_scale(glms_vec4_add(y, w), (float)rows / 2);
    const vec4s slice =
        depths.low <= depths.high ? slice_by_depth(grid, depths) : (vec4s){{0, 0, 0, 1}};
    for (uint32_t i = 0; i <= columns; i++)
        grid->column_planes[i] = sc_unit_plane(glms_vec4_sub(column, glms_vec4_scale(w, (float)i)));
    for (uint32_t i = 0; i <= rows; i++) {
        const vec4s plane = glms_vec4_sub(row, glms_vec4_scale(w, (float)i));
        grid->row_planes[i] = sc_unit_plane(plane);
        const vec3s normal = glms_vec3(grid->row_planes[i]);
        grid->row_steps.distance[i] = 1 / glms_vec3_dot(normal, glms_vec3(plane));
        grid->row_steps.column[i] = glms_vec3_dot(normal, glms_vec3(column));
        grid->row_steps.z[i] = glms_vec3_dot(normal, glms_vec3(w));
    }
    for (uint32_t i = 0; i < grid->slices; i++)
        grid->used_rows[i].end = rows;

    grid->uniforms.world_to_cell = glms_mat4_transpose((mat4s){.col = {column, row, w, slice}});
    grid->uniforms.columns = (float)columns;
    grid->uniforms.rows = (float)rows;
    grid->uniforms.slices = (float)grid->slices;
}

typedef sc_cell_interval interval;

static bool row_touches(const sc_cluster_grid *grid, uint32_t slice, uint32_t row, sc_box box) {
    sc_box cells = sc_empty_box();
    for (unsigned i = 0; i < 4; i++) {
        const unsigned edge = row + i / 2;
        const sc_ray ray =
            sc_view_ray(&grid->frustum, (float)(i % 2), (float)edge / (float)grid->rows);
        cells = sc_box_including(cells, sc_ray_at(ray, grid->slice_depths[slice]));
        cells = sc_box_including(cells, sc_ray_at(ray, grid->slice_depths[slice + 1]));
    }
    const float rounding = 1e-5F * (sc_box_radius(cells) + glms_vec3_norm(cells.low));
    return !sc_box_is_empty(sc_box_intersection(sc_box_grown(cells, rounding), box));
}

void sc_confine_cluster_grid(sc_cluster_grid *grid, sc_box box) {
    /* The first and last slices also cover all depths beyond them, so they are left whole. */
    for (uint32_t slice = 1; slice + 1 < grid->slices; slice++) {
        interval *rows = &grid->used_rows[slice];
        while (rows->first < rows->end && !row_touches(grid, slice, rows->first, box))
            rows->first++;
        while (rows->first < rows->end && !row_touches(grid, slice, rows->end - 1, box))
            rows->end--;
    }
}

typedef struct sphere {
    vec3s center;
    float radius;
} sphere;

static bool is_behind(const sc_light_volume *volume, vec4s plane) {
    return -sc_apply(plane, volume->center) > sc_volume_extent(volume, glms_vec3(plane));
}

/* Trims the cells at either end that the light's volume misses. `middle` is the cell coordinate of
 * the volume's centre. */
static interval narrow_to_volume(uint32_t count, const vec4s *planes, const sc_light_volume *volume,
                                 float middle) {
    interval cells = {.end = count};
    /* For a sphere whose centre is in the grid, growing outward from there is faster. */
    if (middle >= 0 && middle < (float)count && volume->cos_angle == -1) {
        cells = (interval){.first = (uint32_t)middle, .end = (uint32_t)middle + 1};
        while (cells.first > 0 && sc_apply(planes[cells.first], volume->center) <= volume->radius)
            cells.first--;
        while (cells.end < count && sc_apply(planes[cells.end], volume->center) >= -volume->radius)
            cells.end++;
        return cells;
    }
    while (cells.first < cells.end && is_behind(volume, glms_vec4_negate(planes[cells.first + 1])))
        cells.first++;
    while (cells.first < cells.end && is_behind(volume, planes[cells.end - 1]))
        cells.end--;
    return cells;
}

/* A sphere whose centre has been transformed by world_to_cell. */
typedef struct cell_sphere {
    vec4s center;
    float radius;
    /* Upper bound on the change in column * z per unit of distance from a column plane. */
    float pitch;
    sc_range columns; /* the column range of the whole light */
} cell_sphere;

typedef struct row_batch {
    int32_t firsts[SC_ROW_BATCH], ends[SC_ROW_BATCH];
} row_batch;

/* For each row of a batch, the columns touched by the bounding sphere of the part of `ball` within
 * that row. */
static row_batch find_columns(const sc_row_steps *steps, const cell_sphere *ball,
                              uint32_t first_row) {
    const float *distances = steps->distance + first_row, *columns = steps->column + first_row,
                *zs = steps->z + first_row;
    const float low = ball->columns.low, high = ball->columns.high;
    const float in_front = ball->center.z > 0 ? 1 : 0; /* behind the eye the planes have crossed */
    row_batch found;
    for (int i = 0; i < SC_ROW_BATCH; i++) {
        const float above = ball->center.y - (float)((int)first_row + i) * ball->center.z;
        const float short_of = in_front * sc_min(above * distances[i], 0);
        const float past = in_front * sc_max((above - ball->center.z) * distances[i + 1], 0);
        const float radius2 = ball->radius * ball->radius - short_of * short_of - past * past;
        const float half_width = sqrtf(fabsf(radius2)) * ball->pitch;
        const float column = ball->center.x - short_of * columns[i] - past * columns[i + 1];
        const float z = ball->center.z - short_of * zs[i] - past * zs[i + 1],
                    scale = 1 / sc_max(z, 1e-18F);
        const int32_t first = (int32_t)sc_min(sc_max((column - half_width) * scale, low), high);
        const int32_t end = (int32_t)sc_min(sc_max((column + half_width) * scale + 1, low), high);
        const int32_t is_ahead = -(z > 1e-18F), is_touched = -(radius2 >= 0); /* bit masks */
        found.firsts[i] = is_touched & ((is_ahead & first) | (~is_ahead & (int32_t)low));
        found.ends[i] = is_touched & ((is_ahead & end) | (~is_ahead & (int32_t)high));
    }
    return found;
}

/* Shrinks a sphere to the bounding sphere of its part between two planes. Returns false if that
 * part is empty. */
static inline bool clip_sphere(sphere *ball, vec4s before, vec4s after) {
    const float short_of = sc_apply(before, ball->center), past = sc_apply(after, ball->center);
    if (short_of >= 0 && past <= 0)
        return true;
    const float distance = short_of < 0 ? short_of : past;
    const float radius2 = ball->radius * ball->radius - distance * distance;
    ball->center = sc_step(ball->center, glms_vec3(short_of < 0 ? before : after), -distance);
    ball->radius = sqrtf(sc_max(radius2, 0));
    return radius2 >= 0;
}

static bool cone_touches_cell(const sc_cluster_grid *grid, const sc_light_volume *volume,
                              uint32_t column, uint32_t row, uint32_t slice) {
    const float width = 1 / (float)grid->columns, height = 1 / (float)grid->rows;
    const sc_ray ray =
        sc_view_ray(&grid->frustum, ((float)column + 0.5F) * width, ((float)row + 0.5F) * height);
    const float near = grid->slice_depths[slice], far = grid->slice_depths[slice + 1];
    const vec3s corner = sc_ray_at(grid->frustum.corners[0], far);
    const float across =
        glms_vec3_distance(corner, sc_ray_at(grid->frustum.corners[1], far)) * width;
    const float down =
        glms_vec3_distance(corner, sc_ray_at(grid->frustum.corners[2], far)) * height;
    const float radius =
        (sqrtf(across * across + down * down) + glms_vec3_norm(ray.step) * (far - near)) / 2;
    return sc_volume_touches_sphere(volume, sc_ray_at(ray, (near + far) / 2), radius);
}

static interval narrow_to_cone(interval cells, const sc_cluster_grid *grid,
                               const sc_light_volume *volume, uint32_t row, uint32_t slice) {
    while (cells.first < cells.end && !cone_touches_cell(grid, volume, cells.first, row, slice))
        cells.first++;
    while (cells.first < cells.end && !cone_touches_cell(grid, volume, cells.end - 1, row, slice))
        cells.end--;
    return cells;
}

static vec4s depth_plane(const sc_cluster_grid *grid, uint32_t boundary) {
    vec4s plane = grid->frustum.depth;
    plane.w -= grid->slice_depths[boundary];
    return plane;
}

static bool is_in_frustum(const sc_cluster_grid *grid, const sc_light_volume *volume) {
    for (int side = 0; side < 4; side++)
        if (is_behind(volume, grid->frustum.planes.all[side]))
            return false;
    return true;
}

static float pitch_at(const sc_cluster_grid *grid, uint32_t boundary) {
    return glms_vec3_dot(glms_vec3(grid->column_planes[boundary]),
                         sc_step(glms_vec3(sc_row(&grid->uniforms.world_to_cell, 0)),
                                 glms_vec3(sc_row(&grid->uniforms.world_to_cell, 2)),
                                 -(float)boundary));
}

/* `spans` must have capacity for one more span per row. */
static void add_spans(const sc_cluster_grid *grid, const sc_light_volume *volume,
                      const cell_sphere *ball, uint32_t slice, interval rows, uint32_t light,
                      sc_spans *spans) {
    const bool is_cone = volume->cos_angle > -1;
    sc_span *next = spans->list.items + spans->list.count;
    size_t entries = 0, work = 0;
    for (uint32_t row = rows.first; row < rows.end;) {
        const row_batch batch = find_columns(&grid->row_steps, ball, row);
        for (int i = 0; i < SC_ROW_BATCH && row < rows.end; i++, row++) {
            interval cells = {.first = (uint32_t)batch.firsts[i], .end = (uint32_t)batch.ends[i]};
            work += (size_t)(cells.end - cells.first) * (is_cone ? 4 : 1) + 4;
            if (is_cone)
                cells = narrow_to_cone(cells, grid, volume, row, slice);
            entries += cells.end - cells.first;
            *next = (sc_span){
                .first_cell = (slice * grid->rows + row) * grid->columns + cells.first,
                .length = (uint16_t)(cells.end - cells.first),
                .light = (uint16_t)light,
            };
            next += cells.first < cells.end;
        }
    }
    spans->list.count = (size_t)(next - spans->list.items);
    spans->entries += entries;
    spans->work += work;
}

static vec4s in_cells(const sc_cluster_grid *grid, vec3s point) {
    return glms_mat4_mulv(grid->uniforms.world_to_cell, glms_vec4(point, 1));
}

sconce_result sc_bin_light(const sc_cluster_grid *grid, const sc_light_volume *volume,
                           uint32_t light, sc_spans *spans) {
    if (!is_in_frustum(grid, volume))
        return SCONCE_OK;
    const vec4s center = in_cells(grid, volume->center);
    const bool is_ahead = center.z > 1e-18F;
    const interval columns = narrow_to_volume(grid->columns, grid->column_planes, volume,
                                              is_ahead ? center.x / center.z : -1);
    const interval rows =
        narrow_to_volume(grid->rows, grid->row_planes, volume, is_ahead ? center.y / center.z : -1);
    const vec3s forward = glms_vec3(grid->frustum.depth);
    const float depth = sc_apply(grid->frustum.depth, volume->center);
    const sc_range depths = {.low = depth - sc_volume_extent(volume, glms_vec3_negate(forward)),
                             .high = depth + sc_volume_extent(volume, forward)};
    cell_sphere ball = {
        .pitch = sc_max(pitch_at(grid, columns.first), pitch_at(grid, columns.end)),
        .columns = {.low = (float)columns.first, .high = (float)columns.end},
    };

    uint32_t slice = 0;
    for (uint32_t step = SC_MAX_SLICES / 2; step > 0; step /= 2)
        slice +=
            slice + step < grid->slices && grid->slice_depths[slice + step] < depths.low ? step : 0;
    for (; slice < grid->slices && grid->slice_depths[slice] <= depths.high; slice++) {
        sphere in_slice = {.center = volume->center, .radius = volume->radius};
        if (!clip_sphere(&in_slice, depth_plane(grid, slice), depth_plane(grid, slice + 1)))
            continue;
        ball.center = in_cells(grid, in_slice.center);
        ball.radius = in_slice.radius;
        const interval used = grid->used_rows[slice];
        SC_TRY(SC_RESERVE(spans->list, spans->list.count + grid->rows));
        add_spans(
            grid, volume, &ball, slice,
            (interval){.first = SC_MAX(rows.first, used.first), .end = SC_MIN(rows.end, used.end)},
            light, spans);
    }
    return SCONCE_OK;
}
