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
    free(soup->coordinates.items);
    free(soup->surfaces.items);
    free(soup->outline.items);
    free(soup->polygons.items);
    *soup = (sc_soup){0};
}

static sconce_result too_many(const char *what, unsigned limit) {
    return SC_FAIL(SCONCE_ERROR_LIMIT, "more %s than the limit of %u", what, limit);
}

sconce_result sc_add_position(sc_soup *soup, const double position[3]) {
    if (soup->coordinates.count == 3 * (size_t)SCONCE_MAX_VERTICES)
        return too_many("vertices", SCONCE_MAX_VERTICES);
    SC_TRY(SC_RESERVE(soup->coordinates, soup->coordinates.count + 3));
    for (int axis = 0; axis < 3; axis++) {
        if (!isfinite(position[axis]))
            return SC_FAIL(SCONCE_ERROR_FORMAT, "a coordinate is not a finite number");
        if (fabs(position[axis]) > SC_MAX_COORDINATE)
            return SC_FAIL(SCONCE_ERROR_FORMAT, "a coordinate is %g, and the largest allowed is %g",
                           position[axis], SC_MAX_COORDINATE);
        soup->coordinates.items[soup->coordinates.count++] = position[axis];
    }
    return SCONCE_OK;
}

sconce_result sc_add_value(sc_soup *soup, sc_vertex_stream stream, const double *numbers) {
    sc_floats *values = &soup->values.streams[stream];
    const size_t components = sc_vertex_streams[stream].components;
    if (values->count >= components * 3 * SCONCE_MAX_TRIANGLES)
        return too_many(sc_vertex_streams[stream].name, 3 * SCONCE_MAX_TRIANGLES);
    SC_TRY(SC_RESERVE(*values, values->count + components));
    for (size_t i = 0; i < components; i++)
        values->items[values->count++] = fabs(numbers[i]) < SC_MAX_COORDINATE ? (float)numbers[i] : NAN;
    return SCONCE_OK;
}

sconce_result sc_add_surface(sc_soup *soup, sc_surface surface) {
    if (soup->surfaces.count == SC_MAX_INSTANCES)
        return too_many("objects", SC_MAX_INSTANCES);
    soup->surface = (uint32_t)soup->surfaces.count;
    return SC_PUSH(soup->surfaces, surface);
}

/* For a list that ends at its last item that is not 0. */
static sconce_result set_sparse(sc_indices *list, size_t position, uint32_t value) {
    if (value == 0)
        return SCONCE_OK;
    if (list->count < position)
        SC_TRY(SC_RESIZE(*list, position));
    return SC_PUSH(*list, value);
}

static sconce_result add_corner(sc_primitives *list, const sc_corner *corner) {
    sc_indices *positions = &list->corners[SC_POSITIONS];
    for (sc_vertex_stream stream = SC_POSITIONS + 1; stream < SC_STREAM_COUNT; stream++)
        SC_TRY(set_sparse(&list->corners[stream], positions->count, corner->values[stream]));
    return SC_PUSH(*positions, corner->values[SC_POSITIONS] - 1);
}

sconce_result sc_add_outline(sc_soup *soup, sconce_topology topology) {
    sc_primitives *list = &soup->primitives[topology];
    const size_t count = soup->outline.count, size = sc_corners_of(topology);
    soup->outline.count = 0;
    if (list->surfaces.count + count >= SCONCE_MAX_TRIANGLES + size)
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
        SC_TRY(set_sparse(&list->groups, list->surfaces.count, soup->group));
        SC_TRY(SC_PUSH(list->surfaces, soup->surface));
    }
    return SCONCE_OK;
}

/* A stray vertex that nothing uses must not decide where the model is. */
static sc_dbox measure(const sc_soup *soup) {
    sc_dbox bounds = sc_empty_dbox();
    for (size_t i = 0; soup->is_cloud && i < soup->coordinates.count; i += 3)
        sc_dbox_include(&bounds, soup->coordinates.items + i);
    for (size_t topology = 0; topology < SC_COUNT(soup->primitives); topology++)
        SC_FOR_EACH (const uint32_t, vertex, soup->primitives[topology].corners[SC_POSITIONS])
            sc_dbox_include(&bounds, soup->coordinates.items + 3 * (size_t)*vertex);
    return bounds;
}

static sconce_result narrow_positions(sc_soup *soup, double far_distance) {
    sc_floats *positions = &soup->values.streams[SC_POSITIONS];
    soup->bounds = measure(soup);
    soup->origin = sc_choose_origin(&soup->bounds, far_distance);
    SC_TRY(SC_RESIZE(*positions, soup->coordinates.count));
    for (size_t i = 0; i < positions->count; i += 3)
        for (size_t axis = 0; axis < 3; axis++)
            positions->items[i + axis] = (float)(soup->coordinates.items[i + axis] - soup->origin.raw[axis]);
    free(soup->coordinates.items);
    memset(&soup->coordinates, 0, sizeof soup->coordinates);
    return SCONCE_OK;
}

/* Makes zeros of each value that has a NaN in it. A normal of zeros is derived. */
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

/* These formats hold colours as a screen shows them, and no alpha to rely on. */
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

/* Where a corner of a polygon is among those of its fan. */
static size_t place_in_fan(const sc_polygon *polygon, size_t corner) {
    return polygon->first_corner + (corner < 2 ? corner : 3 * (corner - 2) + 2);
}

static sconce_result retriangulate(sc_soup *soup, const sc_polygon *polygon, sc_triangulator *cutter) {
    sc_indices *corners = soup->primitives[SCONCE_TOPOLOGY_TRIANGLES].corners;
    const float *positions = soup->values.streams[SC_POSITIONS].items;
    SC_TRY(SC_RESIZE(cutter->polygon, polygon->corner_count));
    for (size_t i = 0; i < polygon->corner_count; i++) {
        const size_t vertex = corners[SC_POSITIONS].items[place_in_fan(polygon, i)];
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
            soup->outline.items[i].values[stream] = list->items[place_in_fan(polygon, i)];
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
        sc_warn(file, 0, "concave polygons have too many corners to fill rightly: export triangles");
    sc_free_triangulator(&cutter);
    return result;
}

sconce_result sc_close_soup(const sc_file *file, sc_soup *soup, double far_distance) {
    sc_primitives *triangles = &soup->primitives[SCONCE_TOPOLOGY_TRIANGLES];
    if (triangles->groups.count > 0)
        SC_TRY(SC_RESIZE(triangles->groups, triangles->surfaces.count));
    SC_TRY(narrow_positions(soup, far_distance));
    replace_bad_values(file, soup, SC_NORMALS);
    replace_bad_values(file, soup, SC_UVS);
    sc_flip_uvs(&soup->values);
    linearize_colors(file, soup);
    return triangulate(file, soup);
}
