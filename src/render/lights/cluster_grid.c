#include "render/lights/cluster_grid.h"

_Static_assert(SCONCE_MAX_LIGHTS <= UINT16_MAX, "a span can name every light");

/* Makes a row that gives 1 at the first slice and doubles every `slices_per_doubling`. The depths
 * are rounded outward, so that moving lights seldom move the grid. */
static vec4s slice_by_depth(sc_cluster_grid *grid, sc_range depths) {
    const sc_frustum *frustum = &grid->frustum;
    const sc_ray left = frustum->corners[0], right = frustum->corners[1];
    float origin = 0, unit, doublings, tile_width;
    if (frustum->is_perspective) {
        depths.high = sc_round_up(depths.high * 1.001F, 4);
        unit = sc_round_down(sc_max(depths.low * 0.999F, depths.high / 4096), 4);
        doublings = log2f(depths.high / unit);
        tile_width = glms_vec3_distance(left.step, right.step) / (float)grid->columns;
    } else { /* one doubling, which is near enough to linear */
        const float width = glms_vec3_distance(left.origin, right.origin);
        const float step = sc_round_up(sc_max(depths.high - depths.low, width / 16), 1) / 8;
        depths = (sc_range){.low = (floorf(depths.low / step) - 1) * step,
                            .high = (ceilf(depths.high / step) + 1) * step};
        unit = depths.high - depths.low;
        origin = depths.low - unit;
        doublings = 1;
        tile_width = width / (float)grid->columns / unit;
    }
    grid->slices = (uint32_t)sc_clamp(ceilf(doublings / log2f(1 + tile_width)), 1, SC_MAX_SLICES);
    grid->uniforms.slices_per_doubling = (float)grid->slices / doublings;
    for (uint32_t i = 0; i <= grid->slices; i++)
        grid->slice_depths[i] =
            origin + unit * exp2f((float)i / grid->uniforms.slices_per_doubling);
    if (frustum->is_perspective) /* the first slice takes in all that is nearer */
        grid->slice_depths[0] = 0;
    return glms_vec4_divs(glms_vec4_sub(frustum->depth, (vec4s){{0, 0, 0, origin}}), unit);
}

void sc_make_cluster_grid(sc_cluster_grid *grid, const sc_frustum *frustum, uint32_t columns,
                          uint32_t rows, sc_range depths) {
    *grid = (sc_cluster_grid){.frustum = *frustum,
                              .columns = columns,
                              .rows = rows,
                              .slices = 1,
                              .slice_depths = {-SC_ENDLESS, SC_ENDLESS}};
    const vec4s x = sc_row(&frustum->world_to_clip, 0), y = sc_row(&frustum->world_to_clip, 1);
    const vec4s w = sc_row(&frustum->world_to_clip, 3);
    const vec4s column = glms_vec4_scale(glms_vec4_add(x, w), (float)columns / 2);
    const vec4s row = glms_vec4_scale(glms_vec4_add(y, w), (float)rows / 2);
    const vec4s slice =
        depths.low <= depths.high ? slice_by_depth(grid, depths) : (vec4s){{0, 0, 0, 1}};
    for (uint32_t i = 0; i <= columns; i++)
        grid->column_planes[i] = sc_unit_plane(glms_vec4_sub(column, glms_vec4_scale(w, (float)i)));
    for (uint32_t i = 0; i <= rows; i++)
        grid->row_planes[i] = sc_unit_plane(glms_vec4_sub(row, glms_vec4_scale(w, (float)i)));

    grid->uniforms.world_to_cell = glms_mat4_transpose((mat4s){.col = {column, row, w, slice}});
    grid->uniforms.columns = (float)columns;
    grid->uniforms.rows = (float)rows;
    grid->uniforms.slices = (float)grid->slices;
}

typedef struct interval {
    uint32_t first, end;
} interval;

typedef struct sphere {
    vec3s center;
    float radius;
} sphere;

static bool is_behind(const sc_light_volume *volume, vec4s plane) {
    return -sc_apply(plane, volume->center) > sc_volume_extent(volume, glms_vec3(plane));
}

/* Drops the cells at either end that the light's whole volume stays out of. */
static interval narrow_to_volume(interval cells, const vec4s *planes,
                                 const sc_light_volume *volume) {
    while (cells.first < cells.end && is_behind(volume, glms_vec4_negate(planes[cells.first + 1])))
        cells.first++;
    while (cells.first < cells.end && is_behind(volume, planes[cells.end - 1]))
        cells.end--;
    return cells;
}

static interval narrow_to_sphere(interval cells, const vec4s *planes, sphere ball) {
    while (cells.first < cells.end && sc_apply(planes[cells.first + 1], ball.center) > ball.radius)
        cells.first++;
    while (cells.first < cells.end && sc_apply(planes[cells.end - 1], ball.center) < -ball.radius)
        cells.end--;
    return cells;
}

/* Shrinks a sphere to the smallest around its part between two planes; false if there is none. */
static inline bool cut(sphere *ball, vec4s before, vec4s after) {
    const float short_of = sc_apply(before, ball->center), past = sc_apply(after, ball->center);
    if (short_of >= 0 && past <= 0)
        return true;
    const float distance = short_of < 0 ? short_of : past;
    const float radius2 = ball->radius * ball->radius - distance * distance;
    ball->center = sc_step(ball->center, glms_vec3(short_of < 0 ? before : after), -distance);
    ball->radius = sqrtf(sc_max(radius2, 0));
    return radius2 >= 0;
}

static bool cone_reaches_cell(const sc_cluster_grid *grid, const sc_light_volume *volume,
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
    while (cells.first < cells.end && !cone_reaches_cell(grid, volume, cells.first, row, slice))
        cells.first++;
    while (cells.first < cells.end && !cone_reaches_cell(grid, volume, cells.end - 1, row, slice))
        cells.end--;
    return cells;
}

static vec4s depth_plane(const sc_cluster_grid *grid, uint32_t boundary) {
    vec4s plane = grid->frustum.depth;
    plane.w -= grid->slice_depths[boundary];
    return plane;
}

static bool is_in_picture(const sc_cluster_grid *grid, const sc_light_volume *volume) {
    for (int side = 0; side < 4; side++)
        if (is_behind(volume, grid->frustum.planes.all[side]))
            return false;
    return true;
}

sconce_result sc_bin_light(const sc_cluster_grid *grid, const sc_light_volume *volume,
                           uint32_t light, sc_spans *spans) {
    if (!is_in_picture(grid, volume))
        return SCONCE_OK;
    const bool is_cone = volume->cos_angle > -1;
    const interval columns =
        narrow_to_volume((interval){.end = grid->columns}, grid->column_planes, volume);
    const interval rows = narrow_to_volume((interval){.end = grid->rows}, grid->row_planes, volume);
    const vec3s forward = glms_vec3(grid->frustum.depth);
    const float depth = sc_apply(grid->frustum.depth, volume->center);
    const sc_range depths = {.low = depth - sc_volume_extent(volume, glms_vec3_negate(forward)),
                             .high = depth + sc_volume_extent(volume, forward)};

    for (uint32_t slice = 0; slice < grid->slices && grid->slice_depths[slice] <= depths.high;
         slice++) {
        sphere in_slice = {.center = volume->center, .radius = volume->radius};
        if (grid->slice_depths[slice + 1] < depths.low ||
            !cut(&in_slice, depth_plane(grid, slice), depth_plane(grid, slice + 1)))
            continue;
        SC_TRY(SC_RESERVE(spans->list, spans->list.count + grid->rows));
        for (uint32_t row = rows.first; row < rows.end; row++) {
            sphere in_row = in_slice;
            if (!cut(&in_row, grid->row_planes[row], grid->row_planes[row + 1]))
                continue;
            interval cells = narrow_to_sphere(columns, grid->column_planes, in_row);
            spans->work += (size_t)(cells.end - cells.first) * (is_cone ? 4 : 1) + 4;
            if (is_cone)
                cells = narrow_to_cone(cells, grid, volume, row, slice);
            if (cells.first == cells.end)
                continue;
            spans->entries += cells.end - cells.first;
            spans->list.items[spans->list.count++] = (sc_span){
                .first_cell = (slice * grid->rows + row) * grid->columns + cells.first,
                .length = (uint16_t)(cells.end - cells.first),
                .light = (uint16_t)light,
            };
        }
    }
    return SCONCE_OK;
}
