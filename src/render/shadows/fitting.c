#include "render/shadows/fitting.h"

enum { MAX_CASCADES = 4 };

/* The minimum ratio between the far depths of consecutive cascades. */
#define CASCADE_RATIO 2.5F

/* A rectangle in a map's plane is stored as a box, with Z as the distance from the light. */
static float longer_side(sc_box rectangle) {
    return sc_max(rectangle.high.x - rectangle.low.x, rectangle.high.y - rectangle.low.y);
}

static sc_square sub_square(sc_square block, uint32_t per_side, uint32_t index) {
    const uint32_t size = block.size / per_side;
    return (sc_square){
        .x = block.x + index % per_side * size,
        .y = block.y + index / per_side * size,
        .layer = block.layer,
        .size = size,
    };
}

/* Centres a tile on a square of the map's plane, and writes its two table rows, except for
 * rows[0].w. Casters cover only a rectangle of size `filled` within the square. To stabilize shadow
 * edges, the scale is quantized and the centre snaps to multiples of `snap` texels. */
static void crop(const sc_fit_params *params, sc_square square, vec3s center, float side,
                 vec3s filled, float snap, vec4s rows[2]) {
    /* A look-up's footprint in texels: the PCF radius, plus the probe for creases. */
    const float half = (float)square.size / 2, filter = 1 + params->softness / 2,
                footprint = sc_min(filter + 2.5F, half / 2);
    /* The margin covers that footprint, the normal offset and the snapping. */
    const float margin =
        sc_min(footprint + 2 * filter * params->bias, sc_max(half / 2, footprint + 1)) + snap / 2;
    const float zoom = sc_round_down(2 * (half - margin) / side, 8);
    const float step = snap / zoom;
    rows[0] = (vec4s){{roundf(center.x / step) * step, roundf(center.y / step) * step, zoom, 0}};
    float limits[2];
    for (int i = 0; i < 2; i++)
        limits[i] =
            sc_min(floorf(sc_min(half - footprint, filled.raw[i] / 2 * zoom + margin + 1)), 4095);
    rows[1] = (vec4s){{(float)square.x + half, (float)square.y + half, limits[0] + limits[1] / 4096,
                       (float)square.layer}};
}

/* `axes` are the matrix rows for the plane's x and y, the depth, and w. */
static sc_tile tile_of(sc_square square, vec4s crop_row, const vec4s axes[4]) {
    mat4s rows = {.col = {axes[0], axes[1], axes[2], axes[3]}};
    for (int i = 0; i < 2; i++)
        rows.col[i] =
            glms_vec4_scale(glms_vec4_sub(axes[i], glms_vec4_scale(axes[3], crop_row.raw[i])),
                            crop_row.z * 2 / (float)square.size);
    return (sc_tile){.world_to_clip = glms_mat4_transpose(rows), .square = square};
}

/* Row `which` of a cube face's view matrix: 0 and 1 span the face, and 2 is its forward axis. */
static vec4s face_row(int index, int which, vec3s light) {
    const int axis = (index / 2 + which + 1) % 3;
    const float sign = which == 2 && index % 2 ? -1 : 1;
    vec4s row = {{0, 0, 0, -sign * light.raw[axis]}};
    row.raw[axis] = sign;
    return row;
}

static sc_box project_on_face(const sc_box *box, const vec4s rows[3], float margin) {
    const sc_range out = sc_box_range(box, rows[2]);
    if (out.high <= 0)
        return sc_empty_box();
    const float near = sc_max(out.low, 1e-9F * out.high);
    sc_box projection = {.low.z = near, .high.z = out.high};
    for (int i = 0; i < 2; i++) {
        const sc_range across = sc_box_range(box, rows[i]);
        projection.low.raw[i] =
            sc_max(across.low / (across.low < 0 ? near : out.high) - margin, -1);
        projection.high.raw[i] =
            sc_min(across.high / (across.high > 0 ? near : out.high) + margin, 1);
    }
    return projection;
}

/* Crops a face's rectangle to a spot light's cone, by iterative refinement on a grid. */
static sc_box crop_to_cone(sc_box rectangle, const vec4s rows[3], sc_light_volume cone) {
    enum { CELLS = 12, ROUNDS = 3 };
    cone.center = glms_vec3_zero();
    cone.radius = SC_UNBOUNDED;
    for (int round = 0; round < ROUNDS && !sc_box_is_empty(rectangle); round++) {
        const vec3s cell = glms_vec3_divs(glms_vec3_sub(rectangle.high, rectangle.low), CELLS);
        sc_box kept = sc_empty_box();
        for (int i = 0; i < CELLS * CELLS; i++) {
            const int column = i % CELLS, row = i / CELLS;
            const float x = rectangle.low.x + (float)column * cell.x;
            const float y = rectangle.low.y + (float)row * cell.y;
            const vec3s middle =
                sc_step(sc_step(glms_vec3(rows[2]), glms_vec3(rows[0]), x + cell.x / 2),
                        glms_vec3(rows[1]), y + cell.y / 2);
            if (sc_volume_touches_sphere(&cone, middle, hypotf(cell.x, cell.y) / 2))
                kept = sc_box_union(kept,
                                    (sc_box){.low = {{x, y, rectangle.low.z}},
                                             .high = {{x + cell.x, y + cell.y, rectangle.high.z}}});
        }
        rectangle = kept;
    }
    return rectangle;
}

typedef struct face {
    vec4s rows[3];
    sc_box all, focus; /* an empty rectangle gets no tile */
} face;

/* Intersects two rectangles in X and Y. The result keeps the first one's depth range. */
static sc_box cropped(sc_box rectangle, sc_box to) {
    to.low.z = -FLT_MAX;
    to.high.z = FLT_MAX;
    return sc_box_intersection(rectangle, to);
}

/* Fits the focus map to the casters smaller than the focus region, if there are any. A terrain or a
 * hall is still drawn into the map, but fitting to it would waste the resolution. */
static sc_box find_focus(const sc_fit_params *params, const face *projection) {
    /* Wide enough to cover the same casters' wider penumbra in the face's main tile. */
    const float margin =
        longer_side(projection->all) * (2 + params->softness) * 4 / (float)params->block.size;
    const sc_box in_view = project_on_face(&params->focus, projection->rows, margin);
    sc_box any = sc_empty_box(), small = sc_empty_box();
    for (size_t i = 0; i < params->caster_count && !sc_box_is_empty(in_view); i++) {
        const sc_box overlap =
            cropped(project_on_face(&params->casters[i], projection->rows, margin), in_view);
        if (sc_box_is_empty(overlap) || overlap.low.z > in_view.high.z)
            continue;
        any = sc_box_union(any, overlap);
        if (sc_box_radius(params->casters[i]) < sc_box_radius(params->focus))
            small = sc_box_union(small, overlap);
    }
    const sc_box focus =
        cropped(sc_box_is_empty(small) ? any : small, sc_box_grown(projection->all, margin));
    return longer_side(focus) < 0.4F * longer_side(projection->all) ? focus : sc_empty_box();
}

static face project_casters(const sc_fit_params *params, int index) {
    face projection = {.all = sc_empty_box(), .focus = sc_empty_box()};
    for (int i = 0; i < 3; i++)
        projection.rows[i] = face_row(index, i, params->volume.center);
    for (size_t i = 0; i < params->caster_count; i++) {
        const sc_box projected = project_on_face(&params->casters[i], projection.rows, 0);
        if (!sc_box_is_empty(projected))
            projection.all = sc_box_union(projection.all, projected);
    }
    if (params->volume.cos_angle > -1)
        projection.all = crop_to_cone(projection.all, projection.rows, params->volume);
    if (!sc_box_is_empty(projection.all) && !sc_box_is_empty(params->focus))
        projection.focus = find_focus(params, &projection);
    return projection;
}

/* Fits a tile to a rectangle of a face. */
static void fit_tile(const sc_fit_params *params, const face *projection, sc_box rectangle,
                     sc_square square, sc_fit *fit, size_t index, uint32_t first_row) {
    vec4s *rows = &fit->rows[first_row];
    const float size = (float)square.size;
    const float side =
        sc_max(longer_side(rectangle),
               sc_clamp(params->min_texel_size / rectangle.high.z, 2e-6F, 2 / size) * size);
    const float far = sc_min(projection->all.high.z, params->volume.radius);
    const float near = sc_round_down(
        params->has_float_depth ? 1e-6F * far : sc_max(projection->all.low.z / 2, far / 64), 1);
    crop(params, square, sc_box_center(rectangle), side,
         glms_vec3_sub(rectangle.high, rectangle.low), 1, rows);
    rows[0].w = near;
    fit->tiles[index] = tile_of(
        square, rows[0],
        (vec4s[]){
            projection->rows[0], projection->rows[1], {{0, 0, 0, near}}, projection->rows[2]});
    fit->tiles[index].row = first_row + 1;
}

/* Each focus map takes a quarter of the block, last quarter first. The faces share the rest. */
static sc_square face_square(sc_square block, uint32_t faces, uint32_t focus_maps, uint32_t index) {
    const uint32_t areas = focus_maps == 0 ? 1 : 4 - focus_maps;
    uint32_t per_side = 1;
    while (areas * per_side * per_side < faces)
        per_side++;
    if (focus_maps == 0)
        return sub_square(block, per_side, index);
    return sub_square(sub_square(block, 2, index / (per_side * per_side)), per_side,
                      index % (per_side * per_side));
}

void sc_fit_cube(const sc_fit_params *params, sc_fit *fit) {
    *fit = (sc_fit){0};
    face faces[SC_CUBE_FACES];
    uint32_t used = 0, focus_maps = 0;
    for (int i = 0; i < SC_CUBE_FACES; i++) {
        faces[i] = project_casters(params, i);
        used += !sc_box_is_empty(faces[i].all);
        focus_maps += !sc_box_is_empty(faces[i].focus);
    }
    if (focus_maps > 3) /* focus maps all around the light would gain little */
        focus_maps = 0;

    uint32_t next_face = 0, next_quarter = 3;
    for (uint32_t i = 0; i < SC_CUBE_FACES; i++) {
        const face *projection = &faces[i];
        const uint32_t first_row = SC_ROWS_PER_FACE * i;
        vec4s *rows = &fit->rows[first_row];
        if (sc_box_is_empty(projection->all))
            continue;
        fit_tile(params, projection, projection->all,
                 face_square(params->block, used, focus_maps, next_face++), fit, i, first_row + 1);
        if (focus_maps == 0 || sc_box_is_empty(projection->focus))
            continue;
        /* The focus map replaces the main tile over a square, so it must cover that whole
         * square. */
        const vec3s middle = sc_box_center(projection->focus);
        sc_box square = sc_box_grown((sc_box){.low = middle, .high = middle},
                                     longer_side(projection->focus) / 2);
        square.high.z = projection->focus.high.z;
        fit_tile(params, projection, square, sub_square(params->block, 2, next_quarter--), fit,
                 SC_CUBE_FACES + i, first_row + 3);
        rows[0] = (vec4s){{rows[3].x, rows[3].y, longer_side(square) / 2, 0}};
    }
}

/* The bounding sphere of a frustum slice. Its radius does not change as the camera rotates, which
 * keeps cascades stable. */
static vec4s slice_bounding_sphere(const sc_frustum *frustum, float near, float far) {
    vec4s best = {{0, 0, 0, FLT_MAX}};
    for (int quarter = 2; quarter <= 4; quarter++) {
        const vec3s center =
            sc_ray_at(sc_view_ray(frustum, 0.5F, 0.5F), near + (far - near) * (float)quarter / 4);
        float radius = 0;
        for (int corner = 0; corner < 4; corner++) {
            const sc_ray edge = frustum->corners[corner];
            radius = sc_max(radius, glms_vec3_distance(center, sc_ray_at(edge, near)));
            radius = sc_max(radius, glms_vec3_distance(center, sc_ray_at(edge, far)));
        }
        if (radius < best.w)
            best = glms_vec4(center, radius);
    }
    return best;
}

/* Chooses the cascade splits: ends[0] is where the first cascade starts, and ends[i + 1] where
 * cascade i ends. Returns the number of cascades. */
static uint32_t split_cascades(const sc_fit_params *params, float casters_side,
                               float ends[MAX_CASCADES + 1]) {
    const sc_frustum *frustum = params->frustum;
    const sc_range depths = params->receivers.depths;
    if (!frustum->is_perspective || depths.high < 2 * depths.low) {
        /* Uniform splits, for an orthographic camera or a narrow depth range such as a long lens
         * has. */
        const float width = 2 * slice_bounding_sphere(frustum, depths.high, depths.high).w;
        const float length = sc_round_up(sc_max(depths.high - depths.low, width / 8), 1);
        const float count = sc_clamp(ceilf(length / width), 1, MAX_CASCADES);
        for (int i = 0; i <= MAX_CASCADES; i++)
            ends[i] = depths.low + length * (float)i / count;
        return (uint32_t)count;
    }
    /* Logarithmic splits, up to the depth at which one cascade would cover all the casters. */
    const float last = sc_round_up(depths.high, 1);
    const float far =
        sc_min(last, casters_side * last / (2 * slice_bounding_sphere(frustum, 0, last).w));
    const float near = sc_min(sc_round_down(params->receivers.estimated_nearest, 1), far);
    const float count = sc_clamp(ceilf(logf(far / near) / logf(CASCADE_RATIO)), 1, MAX_CASCADES);
    ends[0] = depths.low > 0 ? sc_min(sc_round_down(depths.low, 1), near) : 0;
    for (int i = 1; i <= MAX_CASCADES; i++)
        ends[i] = (float)i < count ? near * powf(far / near, (float)i / count) : last;
    return (uint32_t)count;
}

void sc_light_space_axes(vec3s direction, vec4s axes[3]) {
    const vec3s across = glms_vec3_normalize(
        glms_vec3_cross(direction, fabsf(direction.y) < 0.9F ? sc_xyz(0, 1, 0) : sc_xyz(1, 0, 0)));
    axes[0] = glms_vec4(across, 0);
    axes[1] = glms_vec4(glms_vec3_cross(direction, across), 0);
    axes[2] = glms_vec4(direction, 0);
}

static mat4s world_to_light(vec3s direction) {
    mat4s rows = glms_mat4_identity();
    sc_light_space_axes(direction, rows.col);
    return glms_mat4_transpose(rows);
}

sc_box sc_box_in_light_space(vec3s direction, sc_box box) {
    const mat4s to_light = world_to_light(direction);
    return sc_box_transformed(box, &to_light);
}

void sc_fit_cascades(const sc_fit_params *params, sc_fit *fit) {
    *fit = (sc_fit){0};
    const vec3s direction = params->volume.axis;
    vec4s axes[4] = {[3] = {{0, 0, 0, 1}}};
    sc_light_space_axes(direction, axes);
    const mat4s to_light = world_to_light(direction);
    sc_box casters = sc_empty_box();
    for (size_t i = 0; i < params->caster_count; i++)
        casters = sc_box_union(casters, params->casters[i]);
    if (sc_box_is_empty(casters) || sc_box_radius(casters) == 0 ||
        (params->frustum && params->receivers.depths.low > params->receivers.depths.high))
        return;

    const float padding = sc_box_radius(casters) / 4;
    const float depth =
        casters.high.z - casters.low.z + (params->has_float_depth ? 256.0F : 2.0F) * padding;
    fit->rows[0] = (vec4s){{FLT_MAX, FLT_MAX, FLT_MAX, (casters.high.z + padding) / depth}};
    axes[2] = glms_vec4(glms_vec3_scale(direction, -1 / depth), fit->rows[0].w);

    const uint32_t size = params->block.size / 2;
    const float min_side = sc_max(params->min_texel_size * (float)size, padding / 1024);
    const float casters_side = sc_max(longer_side(casters), min_side);
    float ends[MAX_CASCADES + 1];
    const uint32_t count = params->frustum ? split_cascades(params, casters_side, ends) : 1;
    for (uint32_t i = 0; i < count; i++) {
        const sc_square square = sub_square(params->block, 2, i);
        const vec4s sphere = params->frustum
                                 ? slice_bounding_sphere(params->frustum, ends[i], ends[i + 1])
                                 : (vec4s){.w = casters_side};
        const bool covers_all_casters = 2 * sphere.w >= casters_side;
        vec4s *out = &fit->rows[1 + 2 * i];
        if (covers_all_casters)
            crop(params, square, sc_box_center(casters), casters_side,
                 glms_vec3_sub(casters.high, casters.low), 1, out);
        else /* snapped in large steps, so that the cached map survives small camera moves */
            crop(params, square, glms_mat4_mulv3(to_light, glms_vec3(sphere), 1),
                 sc_max(2 * sphere.w, min_side), glms_vec3_fill(SC_UNBOUNDED), (float)size / 16,
                 out);
        fit->tiles[i] = tile_of(square, out[0], axes);
        fit->tiles[i].row = 2 + 2 * i;
        out[0].w = -1 / depth;
        if (covers_all_casters || i + 1 == count)
            break;
        fit->rows[0].raw[i] = ends[i + 1];
    }
}
