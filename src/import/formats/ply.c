#include "import/formats/ply.h"

#include "base/system/platform.h"
#include "import/formats/ply_header.h"
#include "import/model/materials.h"
#include "import/model/weld.h"
#include "import/text/words.h"

typedef SC_ARRAY(double) number_list;

typedef struct reader {
    const sc_file *file;
    const sc_text *content;
    const char *end; /* of the content */
    sc_ply_header header;
    sc_soup soup;
    const sc_ply_element *colored; /* whose colours are shown; NULL for none */

    /* The current row. */
    sc_number_reader numbers;
    double values[SC_PLY_ROLE_COUNT];
    number_list lists[SC_PLY_ROLE_COUNT];
} reader;

static size_t offset_of(const reader *self) {
    return (size_t)(self->header.rest - self->content->chars.items);
}

/* Returns 0 in binary data. */
static unsigned line_of(const reader *self) {
    return self->header.storage == SC_PLY_ASCII ? self->header.line : 0;
}

static sconce_result cut_short(void) {
    return SC_FAIL(SCONCE_ERROR_FORMAT, "the file is cut short");
}

/* An invalid number that is not essential becomes NaN, and is replaced later. */
static sconce_result read_text_number(reader *self, bool is_vital, double *value) {
    if (!*self->numbers.at)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "the line has too few numbers");
    const sconce_result result = sc_next_number(&self->numbers, value);
    if (result == SCONCE_OK || is_vital)
        return result;
    sc_skip_number(&self->numbers);
    *value = NAN;
    return SCONCE_OK;
}

static double load_big_endian(const char *bytes, sc_scalar type) {
    const size_t size = sc_scalar_size(type);
    char swapped[sizeof(double)] = {0};
    for (size_t i = 0; i < size; i++)
        swapped[i] = bytes[size - 1 - i];
    return sc_load_scalar(swapped, type);
}

static inline sconce_result read_number(reader *self, sc_scalar type, bool is_vital,
                                        double *value) {
    if (self->header.storage == SC_PLY_ASCII)
        return read_text_number(self, is_vital, value);
    const size_t size = sc_scalar_size(type);
    const char *bytes = self->header.rest;
    if ((size_t)(self->end - bytes) < size)
        return cut_short();
    self->header.rest += size;
    const bool is_big_endian = self->header.storage == SC_PLY_BIG_ENDIAN;
    *value = is_big_endian ? load_big_endian(bytes, type) : sc_load_scalar(bytes, type);
    return SCONCE_OK;
}

static bool is_whole_below(double value, size_t limit) {
    return value >= 0 && value < (double)limit && value == (double)(uint32_t)value;
}

static sconce_result read_list(reader *self, const sc_ply_property *property) {
    number_list *list = &self->lists[property->role];
    double count = 0;
    SC_TRY(read_number(self, property->count_type, true, &count));
    if (!is_whole_below(count, 3 * (size_t)SCONCE_MAX_TRIANGLES))
        return SC_FAIL(SCONCE_ERROR_FORMAT, "a list cannot have %g items", count);
    list->count = 0;
    for (size_t i = 0; i < (size_t)count; i++) {
        double value = 0;
        SC_TRY(read_number(self, property->type, property->role == SC_PLY_INDICES, &value));
        if (property->role != SC_PLY_UNUSED)
            SC_TRY(SC_PUSH(*list, value));
    }
    return SCONCE_OK;
}

static sconce_result read_properties(reader *self, const sc_ply_element *element) {
    const bool is_text = self->header.storage == SC_PLY_ASCII;
    if (is_text) {
        const char *line = sc_next_ply_line(&self->header);
        SC_TRY(line ? sc_begin_numbers(&self->numbers, element->name, line) : cut_short());
    }
    for (size_t i = 0; i < element->property_count; i++) {
        const sc_ply_property *property = &element->properties[i];
        if (property->is_list)
            SC_TRY(read_list(self, property));
        else
            SC_TRY(read_number(self, property->type, property->role <= SC_PLY_Z,
                               &self->values[property->role]));
    }
    if (is_text && *self->numbers.at)
        sc_warn(self->file, self->header.line, "a %s has more numbers than the header says",
                element->name);
    return SCONCE_OK;
}

/* The bits are an integer's, even if the header declares a float. */
static void unpack_color(double packed, sc_scalar type, double color[3]) {
    uint32_t bits = fabs(packed) <= UINT32_MAX ? (uint32_t)(int64_t)packed : 0;
    if (type == SC_FLOAT32) {
        const float as_float = (float)packed;
        memcpy(&bits, &as_float, sizeof bits);
    }
    for (unsigned channel = 0; channel < 3; channel++)
        color[channel] = bits >> 8 * (2 - channel) & UINT8_MAX;
}

static sconce_result add_color(reader *self, const sc_ply_element *element) {
    const double first_harmonic = 0.28209479;
    double *color = &self->values[SC_PLY_RED];
    if (!element->roles[SC_PLY_RED] && element->roles[SC_PLY_PACKED_COLOR])
        unpack_color(self->values[SC_PLY_PACKED_COLOR], element->roles[SC_PLY_PACKED_COLOR]->type,
                     color);
    else if (!element->roles[SC_PLY_RED])
        for (int channel = 0; channel < 3; channel++)
            color[channel] = 0.5 + first_harmonic * self->values[SC_PLY_SPLAT_RED + channel];
    return sc_add_value(&self->soup, SC_COLORS, color);
}

/* MeshLab numbers the textures in the order of the header. */
static void choose_texture(reader *self, double number) {
    const size_t textures = self->header.textures.count;
    if (textures > 0)
        self->soup.surface =
            (uint32_t)(is_whole_below(number, textures) ? number : (double)textures);
}

static sconce_result add_vertex(reader *self, const sc_ply_element *element) {
    sc_soup *soup = &self->soup;
    SC_TRY(sc_add_position(soup, &self->values[SC_PLY_X]));
    if (soup->by_vertex[SC_NORMALS])
        SC_TRY(sc_add_value(soup, SC_NORMALS, &self->values[SC_PLY_NX]));
    if (soup->by_vertex[SC_UVS])
        SC_TRY(sc_add_value(soup, SC_UVS, &self->values[SC_PLY_U]));
    return self->colored == element ? add_color(self, element) : SCONCE_OK;
}

static sconce_result add_corner(reader *self, double index, sc_corner corner) {
    const size_t vertices = self->header.vertices->count;
    if (!is_whole_below(index, vertices))
        return SC_FAIL(SCONCE_ERROR_FORMAT, "index %.10g is out of range: there are %zu vertices",
                       index, vertices);
    corner.values[SC_POSITIONS] = (uint32_t)index + 1;
    return SC_PUSH(self->soup.outline, corner);
}

static uint32_t latest(const reader *self, sc_vertex_stream stream) {
    return (uint32_t)sc_value_count(&self->soup, stream);
}

static bool has_row_color(const sc_ply_element *element) {
    return element->roles[SC_PLY_RED] || element->roles[SC_PLY_PACKED_COLOR] ||
           element->roles[SC_PLY_SPLAT_RED];
}

/* What all the corners of a face, a strip or an edge have in common. */
static sconce_result begin_primitive(reader *self, const sc_ply_element *element,
                                     sc_corner *corner) {
    *corner = (sc_corner){{0}};
    choose_texture(self, self->values[SC_PLY_TEXTURE]);
    if (self->colored && self->colored != self->header.vertices && has_row_color(element)) {
        SC_TRY(add_color(self, element));
        corner->values[SC_COLORS] = latest(self, SC_COLORS);
    }
    return SCONCE_OK;
}

static sconce_result add_face(reader *self, const sc_ply_element *element) {
    sc_soup *soup = &self->soup;
    const number_list *indices = &self->lists[SC_PLY_INDICES];
    const number_list *uvs = &self->lists[SC_PLY_CORNER_UVS];
    const number_list *colors = &self->lists[SC_PLY_CORNER_COLORS];
    const bool has_uvs = !soup->by_vertex[SC_UVS] && uvs->count >= 2 * indices->count;
    const bool has_colors = self->colored == element && colors->count == 3 * indices->count;
    if (indices->count < 3)
        sc_warn(self->file, line_of(self), "a face with under three corners is left out");
    sc_corner corner;
    SC_TRY(begin_primitive(self, element, &corner));
    for (size_t i = 0; i < indices->count; i++) {
        if (has_uvs) {
            SC_TRY(sc_add_value(soup, SC_UVS, uvs->items + 2 * i));
            corner.values[SC_UVS] = latest(self, SC_UVS);
        }
        if (has_colors) {
            const double *rgb = colors->items + 3 * i;
            SC_TRY(sc_add_value(soup, SC_COLORS, (const double[4]){rgb[0], rgb[1], rgb[2]}));
            corner.values[SC_COLORS] = latest(self, SC_COLORS);
        }
        SC_TRY(add_corner(self, indices->items[i], corner));
    }
    return sc_add_outline(soup, SCONCE_TOPOLOGY_TRIANGLES);
}

/* An index of -1 restarts the strip, and a repeated index joins strips with degenerate
 * triangles. */
static sconce_result add_strips(reader *self, const sc_ply_element *element) {
    const number_list *indices = &self->lists[SC_PLY_INDICES];
    sc_corner corner;
    SC_TRY(begin_primitive(self, element, &corner));
    size_t length = 0;
    for (size_t i = 0; i < indices->count; i++) {
        const double *last = &indices->items[i];
        length = *last == -1 || *last == UINT32_MAX ? 0 : length + 1;
        if (length < 3 || last[0] == last[-1] || last[0] == last[-2] || last[-1] == last[-2])
            continue;
        const bool is_turned = length % 2 == 0;
        SC_TRY(add_corner(self, last[is_turned ? -1 : -2], corner));
        SC_TRY(add_corner(self, last[is_turned ? -2 : -1], corner));
        SC_TRY(add_corner(self, last[0], corner));
        SC_TRY(sc_add_outline(&self->soup, SCONCE_TOPOLOGY_TRIANGLES));
    }
    return SCONCE_OK;
}

/* An invalid edge is skipped, since it is not worth failing the model for. */
static sconce_result add_edge(reader *self, const sc_ply_element *element) {
    const number_list *list = &self->lists[SC_PLY_INDICES];
    const bool has_ends = element->roles[SC_PLY_START] && element->roles[SC_PLY_END];
    const double *indices = has_ends ? &self->values[SC_PLY_START] : list->items;
    const size_t count = has_ends ? 2 : list->count;
    for (size_t i = 0; i < count; i++) {
        if (!is_whole_below(indices[i], self->header.vertices->count)) {
            sc_warn(self->file, line_of(self), "an edge with a wrong index is left out");
            return SCONCE_OK;
        }
    }
    sc_corner corner;
    SC_TRY(begin_primitive(self, element, &corner));
    for (size_t i = 0; i < count; i++)
        SC_TRY(add_corner(self, indices[i], corner));
    return sc_add_outline(&self->soup, SCONCE_TOPOLOGY_LINES);
}

static bool has_primitives(const sc_ply_element *element) {
    const bool has_ends =
        element->kind == SC_PLY_EDGES && element->roles[SC_PLY_START] && element->roles[SC_PLY_END];
    return element->kind != SC_PLY_VERTICES && element->count > 0 &&
           (element->roles[SC_PLY_INDICES] || has_ends);
}

static sconce_result read_row(reader *self, const sc_ply_element *element) {
    SC_TRY(read_properties(self, element));
    if (element->kind == SC_PLY_VERTICES)
        return add_vertex(self, element);
    if (!has_primitives(element))
        return SCONCE_OK;
    switch (element->kind) {
    case SC_PLY_FACES: return add_face(self, element);
    case SC_PLY_STRIPS: return add_strips(self, element);
    default: return add_edge(self, element);
    }
}

static sconce_result read_element(reader *self, const sc_ply_element *element) {
    memset(self->values, 0, sizeof self->values);
    for (sc_ply_role role = 0; role < SC_PLY_ROLE_COUNT; role++)
        self->lists[role].count = 0;
    for (size_t row = 0; row < element->count && element->property_count > 0; row++) {
        const size_t offset = offset_of(self);
        const sconce_result result = read_row(self, element);
        if (result != SCONCE_OK && self->header.storage == SC_PLY_ASCII)
            return SC_REFUSE(result, self->file, self->header.line, "%s, at %s %zu of %zu",
                             sconce_last_error(), element->name, row + 1, element->count);
        if (result != SCONCE_OK)
            return SC_REFUSE(result, self->file, 0, "%s, at %s %zu of %zu (byte %zu)",
                             sconce_last_error(), element->name, row + 1, element->count, offset);
        if (row % 0x10000 == 0xFFFF)
            sc_report_progress(self->file,
                               0.5F * (float)offset / (float)self->content->chars.count);
    }
    return SCONCE_OK;
}

/* Vertex colours take priority over other colours. A texture takes priority over both, because the
 * colours are then a coarse copy of it. */
static void choose_colors(reader *self, bool has_uvs) {
    const sc_ply_header *header = &self->header;
    if (header->textures.count > 0 && has_uvs)
        return;
    for (const sc_ply_element *each = header->elements;
         each < header->elements + header->element_count; each++) {
        const bool is_colored = has_row_color(each) ||
                                (each->kind == SC_PLY_FACES && each->roles[SC_PLY_CORNER_COLORS]);
        if (is_colored && (each == header->vertices || (!self->colored && has_primitives(each))))
            self->colored = each;
    }
    if (!self->colored)
        return;
    const sc_ply_property *const *roles = self->colored->roles;
    self->soup.by_vertex[SC_COLORS] = self->colored == header->vertices;
    if (roles[SC_PLY_RED] ? roles[SC_PLY_RED]->type == SC_UINT8
                          : roles[SC_PLY_PACKED_COLOR] != NULL)
        self->soup.white = UINT8_MAX;
    else if (!roles[SC_PLY_RED])
        self->soup.white = 1;
}

/* Decides from the header where each stream comes from. */
static void plan(reader *self) {
    const sc_ply_header *header = &self->header;
    sc_soup *soup = &self->soup;
    bool has_corner_uvs = false;
    soup->is_cloud = true;
    for (const sc_ply_element *each = header->elements;
         each < header->elements + header->element_count; each++) {
        if (has_primitives(each)) {
            soup->is_cloud = false;
            has_corner_uvs = has_corner_uvs || each->roles[SC_PLY_CORNER_UVS];
        }
    }
    soup->by_vertex[SC_NORMALS] = header->vertices->roles[SC_PLY_NX] != NULL;
    soup->by_vertex[SC_UVS] = header->vertices->roles[SC_PLY_U] && !has_corner_uvs;
    choose_colors(self, has_corner_uvs || soup->by_vertex[SC_UVS]);
}

static sconce_result read_soup(reader *self, sc_text *content) {
    self->content = content;
    SC_TRY(sc_read_ply_header(self->file, content, &self->header));
    self->end = content->chars.items + content->chars.count;
    plan(self);
    for (size_t i = 0; i < self->header.element_count; i++)
        SC_TRY(read_element(self, &self->header.elements[i]));
    return SCONCE_OK;
}

static void free_reader(reader *self) {
    for (sc_ply_role role = 0; role < SC_PLY_ROLE_COUNT; role++)
        free(self->lists[role].items);
    free(self->header.textures.items);
    sc_free_soup(&self->soup);
}

/* One surface for each texture, and a last one for untextured faces. */
static sconce_result add_surfaces(reader *self) {
    const bool has_uvs = sc_value_count(&self->soup, SC_UVS) > 0;
    SC_FOR_EACH (const sc_image_source, source, self->header.textures) {
        const sc_texture_params params = {.source = *source, .sampling = sconce_texture_defaults()};
        sc_surface surface = {0};
        if (has_uvs)
            SC_TRY(sc_add_textured_material(self->file, &params, &surface.material));
        SC_TRY_AT(self->file, source->line, sc_add_surface(&self->soup, surface));
    }
    SC_TRY_AT(self->file, 0, sc_add_surface(&self->soup, (sc_surface){0}));
    self->soup.surface = 0; /* for a cloud */
    return SCONCE_OK;
}

sconce_result sc_read_ply(sc_model *model) {
    reader self = {.file = model->file};
    sconce_result result = read_soup(&self, model->content);
    if (result == SCONCE_OK)
        result = add_surfaces(&self);
    if (result == SCONCE_OK)
        result = sc_add_soup(model, &self.soup);
    free_reader(&self);
    return result;
}

static sconce_result read_triangles(reader *self, sc_text *content, sc_geometry *geometry) {
    SC_TRY(sc_read_file(self->file->path, SC_MAX_FILE_SIZE, content));
    SC_TRY(read_soup(self, content));
    if (self->soup.primitives[SCONCE_TOPOLOGY_TRIANGLES].count == 0)
        return SC_REJECT(self->file, 0, "the model has no triangles");
    SC_TRY(sc_close_soup(self->file, &self->soup, INFINITY));
    return sc_weld_triangles(&self->soup, geometry);
}

sconce_result sc_read_ply_triangles(sc_load *load, const char *path, sc_geometry *geometry) {
    const sc_file file = {.load = load, .path = path};
    reader self = {.file = &file};
    sc_text content = {0};
    const sconce_result result = read_triangles(&self, &content, geometry);
    sc_text_free(&content);
    free_reader(&self);
    return result;
}
