#include "import/formats/obj.h"

#include "import/common/paths.h"
#include "import/formats/mtl.h"
#include "import/model/weld.h"
#include "import/text/encoding.h"
#include "import/text/words.h"

#include <stdio.h>

typedef enum statement { V, VT, VN, F, L, P, S, O, G, USEMTL, MTLLIB, CURV, SURF } statement;
static const char *const statements[] = {"v", "vt", "vn",     "f",      "l",    "p",    "s",
                                         "o", "g",  "usemtl", "mtllib", "curv", "surf", NULL};
static const sc_vertex_stream streams[] = {[V] = SC_POSITIONS, [VT] = SC_UVS, [VN] = SC_NORMALS};

typedef struct reference {
    double index;
    unsigned line;
} reference;

/* Resolved at the end, because `mtllib` may follow `usemtl`. */
typedef struct material_use {
    const char *name; /* NULL for none */
    unsigned line;
} material_use;

typedef struct reader {
    sc_model *model;
    sc_soup soup;
    unsigned line;
    reference highest[VN + 1]; /* a face may come before its vertices */
    size_t polypainted;        /* vertices that ZBrush's comments have coloured */

    const char *group_name;
    material_use material;
    bool has_surface;            /* for this group and material */
    SC_ARRAY(material_use) uses; /* by surface */
    uint32_t smoothing_groups, objects;

    sc_hash_map library; /* materials by name */
    bool lacks_library;
} reader;

/* Above every colour scale in use, so it clamps to white on any of them. */
static const double no_color[4] = {1e6, 1e6, 1e6};

/* Earlier vertices without a colour become white. */
static sconce_result set_color(reader *self, size_t vertex, const double color[3]) {
    sc_soup *soup = &self->soup;
    soup->by_vertex[SC_COLORS] = true;
    while (sc_value_count(soup, SC_COLORS) < vertex)
        SC_TRY(sc_add_value(soup, SC_COLORS, no_color));
    if (sc_value_count(soup, SC_COLORS) > vertex)
        return SCONCE_OK;
    return sc_add_value(soup, SC_COLORS, (const double[4]){color[0], color[1], color[2]});
}

/* "x y z", then nothing, a weight, a colour, or a colour with an alpha. */
static sconce_result read_position(reader *self, const char *text) {
    double numbers[7] = {0};
    size_t count = 0;
    const sconce_result result = sc_parse_numbers("v", text, numbers, SC_COUNT(numbers), &count);
    if (count < 3)
        return result != SCONCE_OK
                   ? result
                   : SC_FAIL(SCONCE_ERROR_FORMAT, "v cannot have %zu numbers", count);
    const bool is_sound = result == SCONCE_OK && count != 5 && count <= 7;
    if (!is_sound)
        sc_warn(self->model->file, self->line,
                "what follows a vertex's position is no colour, and is ignored");
    if (is_sound && count == 4 && numbers[3] != 0)
        for (int axis = 0; axis < 3; axis++)
            numbers[axis] /= numbers[3];
    if (is_sound && count >= 6)
        SC_TRY(set_color(self, sc_value_count(&self->soup, SC_POSITIONS), numbers + 3));
    return sc_add_position(&self->soup, numbers);
}

static sconce_result read_attribute(reader *self, statement kind, const char *text) {
    double numbers[3] = {0};
    size_t count = 0;
    const sconce_result result = sc_parse_numbers(statements[kind], text, numbers, 3, &count);
    const bool fits = kind == VT ? count >= 1 : count >= 3;
    if (result != SCONCE_OK || !fits) {
        if (result == SCONCE_OK)
            sconce_set_error(SCONCE_ERROR_FORMAT, "%s cannot have %zu numbers", statements[kind],
                             count);
        sc_warn(self->model->file, self->line, "%s; it is replaced", sconce_last_error());
        memset(numbers, 0, sizeof numbers);
    }
    return sc_add_value(&self->soup, streams[kind], numbers);
}

/* ZBrush's polypaint: a mask, red, green and blue for each vertex, in hexadecimal. */
static sconce_result read_polypaint(reader *self, const char *digits) {
    const size_t vertices = sc_value_count(&self->soup, SC_POSITIONS);
    for (; self->polypainted < vertices && sc_hex_byte(digits) >= 0; digits += 8) {
        double color[3];
        for (size_t channel = 0; channel < 3; channel++) {
            const int byte = sc_hex_byte(digits + 2 + 2 * channel);
            if (byte < 0)
                return SCONCE_OK;
            color[channel] = byte / 255.0;
        }
        SC_TRY(set_color(self, self->polypainted++, color));
    }
    return SCONCE_OK;
}

/* Only a bad position index is an error. */
static sconce_result out_of_range(const reader *self, statement kind, reference wrong) {
    const size_t count = sc_value_count(&self->soup, streams[kind]);
    if (kind == V)
        return SC_REJECT(self->model->file, wrong.line,
                         "index %.0f is out of range: there are %zu \"v\" lines", wrong.index,
                         count);
    sc_warn(self->model->file, wrong.line,
            "an index is out of the range of the \"%s\" lines, and is ignored", statements[kind]);
    return SCONCE_OK;
}

/* Negative indices count back from the latest. */
static sconce_result resolve(reader *self, statement kind, double index, uint32_t *number) {
    const reference given = {.index = index, .line = self->line};
    if (index < 0)
        index += (double)sc_value_count(&self->soup, streams[kind]) + 1;
    if (index < 1 || index > UINT32_MAX)
        return out_of_range(self, kind, given);
    if (index > self->highest[kind].index)
        self->highest[kind] = (reference){.index = index, .line = self->line};
    *number = (uint32_t)index;
    return SCONCE_OK;
}

/* Returns the end of the index, or NULL if there is none. */
static const char *scan_index(const char *text, double *index) {
    const bool is_negative = *text == '-';
    const char *digit = text + (is_negative || *text == '+');
    if (!sc_is_digit(*digit))
        return NULL;
    uint64_t size = 0;
    for (; sc_is_digit(*digit); digit++)
        size = SC_MIN(10 * size + (uint64_t)(*digit - '0'), UINT64_MAX / 16);
    *index = is_negative ? -(double)size : (double)size;
    return digit;
}

/* "v", "v/vt", "v//vn" or "v/vt/vn". */
static sconce_result read_corner(reader *self, const char *word) {
    sc_corner corner = {{0}};
    const char *at = word;
    for (statement kind = V; kind <= VN && *at; kind++) {
        double index = 0;
        const char *end = scan_index(at, &index);
        if (!end && kind == V)
            break;
        if (end) {
            SC_TRY(resolve(self, kind, index, &corner.values[streams[kind]]));
            at = end;
        }
        if (*at != '/')
            break;
        at++;
    }
    if (*at)
        return SC_REJECT(self->model->file, self->line, "\"%.40s\" is not a face's corner", word);
    return SC_PUSH(self->soup.outline, corner);
}

/* Faces of one group and one material are one surface, wherever they are in the file. */
static sconce_result choose_surface(reader *self) {
    sc_hash_map *cache = &self->model->cache;
    const uint64_t key = sc_hash_string(
        sc_hash_string(sc_cache_key("surface", 0), self->group_name), self->material.name);
    const sc_hash_value *known = sc_hash_map_find(cache, key);
    self->has_surface = true;
    if (known) {
        self->soup.surface = (uint32_t)known->number;
        return SCONCE_OK;
    }
    SC_TRY(sc_add_surface(&self->soup, (sc_surface){.node_name = self->group_name}));
    SC_TRY(SC_PUSH(self->uses, self->material));
    return sc_hash_map_set(cache, key, (sc_hash_value){.number = self->soup.surface});
}

static sconce_result read_outline(reader *self, char *text) {
    while (*text)
        SC_TRY(read_corner(self, sc_cut_word(&text)));
    return SCONCE_OK;
}

/* An invalid line or point is skipped, since it is not worth failing the model for. */
static sconce_result read_loose_outline(reader *self, char *text) {
    const reference before = self->highest[V];
    self->highest[V].index = 0;
    const sconce_result result = read_outline(self, text);
    const bool is_in_range =
        self->highest[V].index <= (double)sc_value_count(&self->soup, SC_POSITIONS);
    self->highest[V] = before;
    if (result != SCONCE_OK && result != SCONCE_ERROR_FORMAT)
        return result;
    if (result != SCONCE_OK || !is_in_range) {
        sc_warn(self->model->file, self->line, "a line or a point with a wrong index is left out");
        self->soup.outline.count = 0;
    }
    return SCONCE_OK;
}

static sconce_result read_element(reader *self, sconce_topology topology, char *text) {
    const sc_file *file = self->model->file;
    SC_TRY(topology == SCONCE_TOPOLOGY_TRIANGLES ? read_outline(self, text)
                                                 : read_loose_outline(self, text));
    if (topology == SCONCE_TOPOLOGY_TRIANGLES && self->soup.outline.count < 3)
        sc_warn(file, self->line, "a face with under three corners is left out");
    if (!self->has_surface)
        SC_TRY_AT(file, self->line, choose_surface(self));
    SC_TRY_AT(file, self->line, sc_add_outline(&self->soup, topology));
    return SCONCE_OK;
}

/* Each object numbers its groups afresh, so that objects that touch are not smoothed together. */
static sconce_result read_smoothing(reader *self, const char *name) {
    if (sc_same_word(name, "off") || name[strspn(name, "0")] == '\0') {
        self->soup.group = SC_FLAT_GROUP;
        return SCONCE_OK;
    }
    const uint64_t key = sc_hash_string(sc_cache_key("smoothing", self->objects), name);
    sc_hash_value group = sc_hash_map_get(&self->model->cache, key);
    if (!group.number) {
        group.number = ++self->smoothing_groups;
        SC_TRY(sc_hash_map_set(&self->model->cache, key, group));
    }
    self->soup.group = (uint32_t)group.number;
    return SCONCE_OK;
}

static sconce_result keep_name(reader *self, const char *text, const char **name) {
    self->has_surface = false;
    *name = *text ? sc_arena_copy(&self->model->arena, text, strlen(text)) : NULL;
    return *name || !*text ? SCONCE_OK : SCONCE_ERROR_MEMORY;
}

/* Exporters keep the MTL file's old name after a rename, so try the OBJ file's name too. */
static sconce_result find_namesake(const sc_file *file, sc_found *found) {
    char name[SC_MAX_PATH_LENGTH];
    const char *base = sc_path_name(file->path);
    snprintf(name, sizeof name, "%.*smtl", (int)(sc_path_extension(base) - base), base);
    return sc_find_file(file, name, found);
}

static sconce_result read_library(reader *self, const char *name) {
    const sc_file *file = self->model->file;
    sc_found found;
    SC_TRY(sc_find_file(file, name, &found));
    if (!found.path)
        SC_TRY(find_namesake(file, &found));
    if (!found.path) {
        sc_warn(file, self->line, "cannot find the materials \"%s\"; plain ones stand in", name);
        self->lacks_library = true;
        return SCONCE_OK;
    }
    const uint64_t key = sc_cache_key("library", found.identity);
    if (sc_hash_map_get(&self->model->cache, key).number)
        return SCONCE_OK;
    SC_TRY_AT(file, self->line, sc_read_mtl(self->model, found.path, &self->library));
    return sc_hash_map_set(&self->model->cache, key, (sc_hash_value){.number = 1});
}

/* Names may have spaces in them, so each is taken to end at its extension. */
static sconce_result read_libraries(reader *self, char *names) {
    while (*names) {
        char *name = names, *end = names;
        while (*end && !sc_after_word(end, ".mtl"))
            end++;
        end += *end ? strlen(".mtl") : 0;
        names = *end ? end + 1 : end;
        *end = '\0';
        SC_TRY(read_library(self, sc_trim(name)));
    }
    return SCONCE_OK;
}

static sconce_result read_statement(reader *self, char *text) {
    const sc_file *file = self->model->file;
    const int kind = sc_find_word(statements, sc_cut_word(&text));
    switch (kind) {
    case V: SC_TRY_AT(file, self->line, read_position(self, text)); break;
    case VT:
    case VN: SC_TRY_AT(file, self->line, read_attribute(self, (statement)kind, text)); break;
    case F: return read_element(self, SCONCE_TOPOLOGY_TRIANGLES, text);
    case L: return read_element(self, SCONCE_TOPOLOGY_LINES, text);
    case P: return read_element(self, SCONCE_TOPOLOGY_POINTS, text);
    case S: return read_smoothing(self, text);
    case O: self->objects++; return keep_name(self, text, &self->group_name);
    case G: return keep_name(self, text, &self->group_name);
    case USEMTL:
        self->material.line = self->line;
        return keep_name(self, text, &self->material.name);
    case MTLLIB: return read_libraries(self, text);
    case CURV:
    case SURF:
        sc_warn(file, self->line,
                "curves and free-form surfaces cannot be shown, and are left out");
        break;
    default: break;
    }
    return SCONCE_OK;
}

static sconce_result find_material(reader *self, const material_use *use,
                                   sconce_material *material) {
    sc_model *model = self->model;
    const sc_mtl *mtl = sc_find_mtl(&self->library, use->name);
    if (!mtl) {
        if (!self->lacks_library)
            sc_warn(model->file, use->line, "no material is named \"%s\"; a plain one stands in",
                    use->name);
        return SCONCE_OK;
    }
    const uint64_t key = sc_cache_key("material", (uintptr_t)mtl);
    material->id = sc_hash_map_get(&model->cache, key).number;
    if (!material->id)
        SC_TRY(sc_add_mtl(mtl, material));
    return sc_hash_map_set(&model->cache, key, (sc_hash_value){.number = material->id});
}

static sconce_result read_statements(reader *self) {
    const sc_file *file = self->model->file;
    const sc_text *content = self->model->content;
    char *rest = content->chars.items;
    if (strlen(rest) < content->chars.count)
        return SC_REJECT(file, 1 + sc_count_lines(rest, rest + strlen(rest)),
                         "not an OBJ model: the file is not text");
    for (unsigned next = 1, count = 1; *rest; count++) {
        self->line = next;
        const char *paint = *rest == '#' ? sc_after_word(rest, "#MRGB") : NULL;
        if (paint)
            SC_TRY_AT(file, self->line, read_polypaint(self, sc_skip_spaces(paint)));
        SC_TRY(read_statement(self, sc_cut_statement(&rest, &next)));
        if (count % 0x10000 == 0)
            sc_report_progress(file, 0.5F * (float)(rest - content->chars.items) /
                                         (float)content->chars.count);
    }
    return SCONCE_OK;
}

/* Scanners write only vertices, which become a point cloud. */
static sconce_result make_cloud(reader *self) {
    const size_t vertices = sc_value_count(&self->soup, SC_POSITIONS);
    self->soup.is_cloud = true;
    if (vertices > 0)
        sc_warn(self->model->file, 0,
                "the model has no faces, so its vertices are shown as points");
    if (vertices > 0 && self->soup.by_vertex[SC_COLORS])
        SC_TRY(set_color(self, vertices - 1, no_color));
    return choose_surface(self);
}

static sconce_result read_all(reader *self) {
    SC_TRY(read_statements(self));
    for (statement kind = V; kind <= VN; kind++)
        if (self->highest[kind].index > (double)sc_value_count(&self->soup, streams[kind]))
            SC_TRY(out_of_range(self, kind, self->highest[kind]));
    if (self->uses.count == 0)
        SC_TRY(make_cloud(self));
    for (size_t i = 0; i < self->uses.count; i++)
        if (self->uses.items[i].name)
            SC_TRY(
                find_material(self, &self->uses.items[i], &self->soup.surfaces.items[i].material));
    return sc_add_soup(self->model, &self->soup);
}

sconce_result sc_read_obj(sc_model *model) {
    SC_TRY(sc_decode_text(model->content));
    reader self = {.model = model};
    const sconce_result result = read_all(&self);
    sc_free_soup(&self.soup);
    sc_hash_map_free(&self.library);
    free(self.uses.items);
    return result;
}
