#include "import/model/soup.h"

#include "import/model/triangulate.h"

void sc_free_soup(sc_soup *soup) {
    for (size_t topology = 0; topology < SC_COUNT(soup->primitives); topology++) {
        sc_primitives *list = &soup->primitives[topology];
        for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
            free(list->corners[stream].items);
        free(list->surfaces.items);
        free(list->groups.items);
    }
    sc_free_geometry(&soup->values);
    free(soup->remainders.items);
    free(soup->surfaces.items);
    free(soup->outline.items);
    free(soup->polygons.items);
    *soup = (sc_soup){0};
}

static sconce_result too_many(const char *what, unsigned limit) {
    return SC_FAIL(SCONCE_ERROR_LIMIT, "more %s than the limit of %u", what, limit);
}

sconce_result sc_add_position(sc_soup *soup, const double position[3]) {
    sc_floats *positions = &soup->values.streams[SC_POSITIONS];
    const size_t first = positions->count;
    if (first == 3 * (size_t)SCONCE_MAX_VERTICES)
        return too_many("vertices", SCONCE_MAX_VERTICES);
    SC_TRY(SC_RESERVE(*positions, first + 3));
    bool is_exact = true;
    for (size_t axis = 0; axis < 3; axis++) {
        if (!(fabs(position[axis]) <= SC_MAX_COORDINATE))
            return SC_FAIL(SCONCE_ERROR_FORMAT,
                           "a coordinate is not a finite number, or is larger than %g",
                           SC_MAX_COORDINATE);
        positions->items[first + axis] = (float)position[axis];
        is_exact = is_exact && positions->items[first + axis] == position[axis];
    }
    positions->count += 3;
    if (is_exact)
        return SCONCE_OK;
    SC_TRY(SC_RESIZE(soup->remainders, first + 3));
    for (size_t axis = 0; axis < 3; axis++)
        soup->remainders.items[first + axis] =
            (float)(position[axis] - positions->items[first + axis]);
    return SCONCE_OK;
}

sconce_result sc_add_value(sc_soup *soup, sc_vertex_stream stream, const double *numbers) {
    sc_floats *values = &soup->values.streams[stream];
    const size_t components = sc_vertex_streams[stream].components;
    if (values->count >= components * 3 * SCONCE_MAX_TRIANGLES)
        return too_many(sc_vertex_streams[stream].name, 3 * SCONCE_MAX_TRIANGLES);
    SC_TRY(SC_RESERVE(*values, values->count + components));
    for (size_t i = 0; i < components; i++)
        values->items[values->count++] =
            fabs(numbers[i]) < SC_MAX_COORDINATE ? (float)numbers[i] : NAN;
    return SCONCE_OK;
}

sconce_result sc_add_surface(sc_soup *soup, sc_surface surface) {
    if (soup->surfaces.count == SC_MAX_INSTANCES)
        return too_many("objects", SC_MAX_INSTANCES);
    soup->surface = (uint32_t)soup->surfaces.count;
    return SC_PUSH(soup->surfaces, surface);
}

/* Sets an element of a list that omits its trailing zeros. */
static inline sconce_result set_sparse(sc_indices *list, size_t position, uint32_t value) {
    if (value == 0)
        return SCONCE_OK;
    if (list->count < position)
        SC_TRY(SC_RESIZE(*list, position));
    return SC_PUSH(*list, value);
}

static inline sconce_result add_corner(sc_primitives *list, const sc_corner *corner) {
    sc_indices *positions = &list->corners[SC_POSITIONS];
    for (sc_vertex_stream stream = SC_POSITIONS + 1; stream < SC_STREAM_COUNT; stream++)
        SC_TRY(set_sparse(&list->corners[stream], positions->count, corner->values[stream]));
    return SC_PUSH(*positions, corner->values[SC_POSITIONS] - 1);
}

sconce_result sc_add_outline(sc_soup *soup, sconce_topology topology) {
    sc_primitives *list = &soup->primitives[topology];
    const size_t count = soup->outline.count, size = sc_corners_of(topology);
    soup->outline.count = 0;
    if (list->count + count >= SCONCE_MAX_TRIANGLES + size)
        return too_many("triangles, lines or points", SCONCE_MAX_TRIANGLES);
    if (topology == SCONCE_TOPOLOGY_TRIANGLES && count > 3) {
        const sc_polygon polygon = {.first_corner = (uint32_t)list->corners[SC_POSITIONS].count,
                                    .corner_count = (uint32_t)count};
        SC_TRY(SC_PUSH(soup->polygons, polygon));
    }
    for (size_t last = size - 1; last < count; last++) {
        if (size == 3)
            SC_TRY(add_corner(list, &soup->outline.items[0]));
        if (size >= 2)
            SC_TRY(add_corner(list, &soup->outline.items[last - 1]));
        SC_TRY(add_corner(list, &soup->outline.items[last]));
        SC_TRY(set_sparse(&list->groups, list->count, soup->group));
        SC_TRY(set_sparse(&list->surfaces, list->count, soup->surface));
        list->count++;
    }
    return SCONCE_OK;
}

static sc_dvec3 exact_position(const sc_soup *soup, size_t vertex) {
    const float *position = soup->values.streams[SC_POSITIONS].items + 3 * vertex;
    sc_dvec3 exact = {{position[0], position[1], position[2]}};
    for (size_t axis = 0; 3 * vertex < soup->remainders.count && axis < 3; axis++)
        exact.raw[axis] += soup->remainders.items[3 * vertex + axis];
    return exact;
}

/* Unreferenced vertices must not affect the model's bounds. */
static sconce_result measure(sc_soup *soup) {
    SC_ARRAY(bool) is_used = {0};
    SC_TRY(SC_RESIZE(is_used, soup->is_cloud ? 0 : sc_vertex_count(&soup->values)));
    for (size_t topology = 0; is_used.items && topology < SC_COUNT(soup->primitives); topology++)
        SC_FOR_EACH (const uint32_t, vertex, soup->primitives[topology].corners[SC_POSITIONS])
            is_used.items[*vertex] = true;
    sc_dbox bounds = sc_empty_dbox();
    for (size_t vertex = 0; vertex < sc_vertex_count(&soup->values); vertex++) {
        const sc_dvec3 position = exact_position(soup, vertex);
        if (!is_used.items || is_used.items[vertex])
            sc_dbox_include(&bounds, position.raw);
    }
    soup->bounds = bounds;
    free(is_used.items);
    return SCONCE_OK;
}

static void move_near_origin(sc_soup *soup, double far_distance) {
    float *positions = soup->values.streams[SC_POSITIONS].items;
    soup->origin = sc_choose_origin(&soup->bounds, far_distance);
    const double *origin = soup->origin.raw;
    const bool is_far = origin[0] != 0 || origin[1] != 0 || origin[2] != 0;
    for (size_t vertex = 0; is_far && vertex < sc_vertex_count(&soup->values); vertex++) {
        const sc_dvec3 exact = exact_position(soup, vertex);
        for (size_t axis = 0; axis < 3; axis++)
            positions[3 * vertex + axis] = (float)(exact.raw[axis] - origin[axis]);
    }
    free(soup->remainders.items);
    soup->remainders = (sc_floats){0};
}

/* Zeroes each value that contains a NaN. A zero normal is generated later. */
static void replace_bad_values(const sc_file *file, sc_soup *soup, sc_vertex_stream stream) {
    const sc_floats *values = &soup->values.streams[stream];
    const size_t components = sc_vertex_streams[stream].components;
    bool any = false;
    for (size_t i = 0; i < values->count; i++) {
        if (isnan(values->items[i])) {
            memset(values->items + i - i % components, 0, components * sizeof(float));
            any = true;
        }
    }
    if (any)
        sc_warn(file, 0, "some %s are not finite numbers, and are replaced",
                sc_vertex_streams[stream].name);
}

static float guess_white(const sc_floats *colors) {
    float largest = 0;
    for (size_t i = 0; i < colors->count; i++)
        if (i % 4 != 3 && colors->items[i] <= UINT16_MAX)
            largest = sc_max(colors->items[i], largest);
    if (largest > 2 * UINT8_MAX)
        return UINT16_MAX;
    return largest > 2 ? UINT8_MAX : 1;
}

/* These formats store sRGB colours, and no reliable alpha. */
static void linearize_colors(const sc_file *file, sc_soup *soup) {
    const sc_floats *colors = &soup->values.streams[SC_COLORS];
    if (colors->count == 0)
        return;
    const float white = soup->white > 0 ? soup->white : guess_white(colors);
    float bytes[UINT8_MAX + 1];
    for (int i = 0; i <= UINT8_MAX; i++)
        bytes[i] = sc_decode_srgb(sc_min((float)i / white, 1));
    bool any_bad = false;
    for (float *color = colors->items; color < colors->items + colors->count; color += 4) {
        const bool is_bad = isnan(color[0] + color[1] + color[2]);
        any_bad = any_bad || is_bad;
        for (int channel = 0; channel < 3; channel++) {
            const float value = is_bad ? white : sc_clamp(color[channel], 0, white);
            const bool is_byte = value <= UINT8_MAX && value == (float)(int)value;
            color[channel] = is_byte ? bytes[(int)value] : sc_decode_srgb(value / white);
        }
        color[3] = 1;
    }
    if (any_bad)
        sc_warn(file, 0, "some colours are not finite numbers, and are replaced with white");
}

/* The index of a polygon's corner among the corners of its triangle fan. */
static size_t index_in_fan(const sc_polygon *polygon, size_t corner) {
    return polygon->first_corner + (corner < 2 ? corner : 3 * (corner - 2) + 2);
}

static sconce_result retriangulate(sc_soup *soup, const sc_polygon *polygon,
                                   sc_triangulator *cutter) {
    sc_indices *corners = soup->primitives[SCONCE_TOPOLOGY_TRIANGLES].corners;
    const float *positions = soup->values.streams[SC_POSITIONS].items;
    SC_TRY(SC_RESIZE(cutter->polygon, polygon->corner_count));
    for (size_t i = 0; i < polygon->corner_count; i++) {
        const size_t vertex = corners[SC_POSITIONS].items[index_in_fan(polygon, i)];
        cutter->polygon.items[i] = sc_load3(positions + 3 * vertex);
    }
    SC_TRY(sc_triangulate(cutter));
    if (cutter->triangles.count == 0)
        return SCONCE_OK;

    SC_TRY(SC_RESIZE(soup->outline, polygon->corner_count));
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        sc_indices *list = &corners[stream];
        if (list->count == 0)
            continue;
        SC_TRY(SC_RESIZE(*list, corners[SC_POSITIONS].count));
        for (size_t i = 0; i < polygon->corner_count; i++)
            soup->outline.items[i].values[stream] = list->items[index_in_fan(polygon, i)];
        for (size_t i = 0; i < cutter->triangles.count; i++)
            list->items[polygon->first_corner + i] =
                soup->outline.items[cutter->triangles.items[i]].values[stream];
    }
    return SCONCE_OK;
}

static sconce_result triangulate(const sc_file *file, sc_soup *soup) {
    sc_triangulator cutter = {.steps = file->load->clipping_steps};
    sconce_result result = SCONCE_OK;
    for (size_t i = 0; result == SCONCE_OK && i < soup->polygons.count; i++)
        result = retriangulate(soup, &soup->polygons.items[i], &cutter);
    file->load->clipping_steps = cutter.steps;
    if (cutter.steps >= SC_MAX_CLIPPING_STEPS)
        sc_warn(file, 0,
                "concave polygons have too many corners to fill rightly: export triangles");
    sc_free_triangulator(&cutter);
    return result;
}

sconce_result sc_close_soup(const sc_file *file, sc_soup *soup, double far_distance) {
    sc_primitives *triangles = &soup->primitives[SCONCE_TOPOLOGY_TRIANGLES];
    if (triangles->groups.count > 0)
        SC_TRY(SC_RESIZE(triangles->groups, triangles->count));
    SC_TRY(measure(soup));
    move_near_origin(soup, far_distance);
    replace_bad_values(file, soup, SC_NORMALS);
    replace_bad_values(file, soup, SC_UVS);
    sc_flip_uvs(&soup->values);
    linearize_colors(file, soup);
    return triangulate(file, soup);
}
