/* Checks a PLY file from end to end, since Assimp trusts its counts, and writes it again in
 * little-endian binary, the one form that Assimp cannot misread. */
#include "import/model/assimp.h"
#include "import/text/encoding.h"
#include "import/text/words.h"

enum { MAX_ELEMENTS = 16, MAX_PROPERTIES = 128, MAX_CORNERS = 0x7FFF };

typedef enum storage { ASCII, LITTLE_ENDIAN_BYTES, BIG_ENDIAN_BYTES } storage;
static const char *const storages[] = {"ascii", "binary_little_endian", "binary_big_endian", NULL};

typedef enum type { CHAR, UCHAR, SHORT, USHORT, INT, UINT, FLOAT, DOUBLE, TYPE_COUNT } type;
static const char *const types[] = {"char",  "uchar",  "short",   "ushort",  "int",   "uint",
                                    "float", "double", "int8",    "uint8",   "int16", "uint16",
                                    "int32", "uint32", "float32", "float64", NULL};
static const size_t type_sizes[] = {1, 1, 2, 2, 4, 4, 4, 8};

typedef enum role { UNUSED, COORDINATE, INDICES, CORNER_UVS } role;

typedef struct property {
    type count_type, type;
    bool is_list;
    role role;
} property;

typedef struct element {
    const char *name;
    bool is_kept; /* Assimp loses its place in any but vertices and faces */
    size_t count, property_count;
    property properties[MAX_PROPERTIES];
} element;

typedef struct reader {
    sc_model *model;
    sc_text out;
    char *rest, *end;
    unsigned line; /* 0 among binary data */
    sc_number_reader numbers;
    int storage;
    bool has_colors;
    element elements[MAX_ELEMENTS];
    size_t element_count, vertices, faces, coordinates;
} reader;

static sconce_result read_element(reader *self, char *words) {
    if (self->element_count == MAX_ELEMENTS)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, self->model->file, self->line,
                         "more kinds of element than the limit of %d", MAX_ELEMENTS);
    const char *name = sc_cut_word(&words);
    double count = 0;
    const char *end = sc_scan_number(words, &count);
    if (!end || *end || count < 0 || count != floor(count))
        return SC_REJECT(self->model->file, self->line, "an element needs a name and a count");
    if (count > SCONCE_MAX_VERTICES)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, self->model->file, self->line,
                         "the %s count is %.30s, and the limit is %u", name, words,
                         SCONCE_MAX_VERTICES);
    for (size_t i = 0; i < self->element_count; i++)
        if (strcmp(self->elements[i].name, name) == 0)
            return SC_REJECT(self->model->file, self->line, "a second element is named %s", name);
    if (strcmp(name, "tristrips") == 0)
        return SC_REFUSE(SCONCE_ERROR_UNSUPPORTED, self->model->file, self->line,
                         "triangle strips cannot be read: save the model with faces");
    const bool is_vertex = strcmp(name, "vertex") == 0;
    element *added = &self->elements[self->element_count++];
    added->name = name;
    added->count = (size_t)count;
    added->is_kept = is_vertex || strcmp(name, "face") == 0;
    if (is_vertex)
        self->vertices = added->count;
    if (added->is_kept)
        sc_text_print(&self->out, "element %s %zu\nproperty uchar guard\n", name, (size_t)count);
    return SCONCE_OK;
}

static sconce_result read_type(const reader *self, const char *word, type *found) {
    const int index = sc_find_word(types, word);
    *found = (type)(SC_MAX(index, 0) % TYPE_COUNT);
    return index >= 0
               ? SCONCE_OK
               : SC_REJECT(self->model->file, self->line, "\"%s\" is no type of PLY's", word);
}

static role role_of(const element *owner, const property *each, const char *name) {
    if (strcmp(owner->name, "vertex") == 0 && !each->is_list)
        return name[0] >= 'x' && name[0] <= 'z' && !name[1] ? COORDINATE : UNUSED;
    if (strcmp(owner->name, "face") != 0 || !each->is_list)
        return UNUSED;
    if (strcmp(name, "vertex_indices") == 0 || strcmp(name, "vertex_index") == 0)
        return INDICES;
    return strcmp(name, "texcoord") == 0 ? CORNER_UVS : UNUSED;
}

static sconce_result read_property(reader *self, char *words) {
    if (self->element_count == 0)
        return SC_REJECT(self->model->file, self->line, "a property comes before any element");
    element *owner = &self->elements[self->element_count - 1];
    if (owner->property_count == MAX_PROPERTIES)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, self->model->file, self->line,
                         "more properties than the limit of %d", MAX_PROPERTIES);
    property *added = &owner->properties[owner->property_count++];
    const char *word = sc_cut_word(&words);
    added->is_list = strcmp(word, "list") == 0;
    if (added->is_list) {
        SC_TRY(read_type(self, sc_cut_word(&words), &added->count_type));
        word = sc_cut_word(&words);
    }
    SC_TRY(read_type(self, word, &added->type));
    const char *name = sc_cut_word(&words);
    added->role = role_of(owner, added, name);
    if (strcmp(name, "red") == 0 && strcmp(owner->name, "vertex") == 0)
        self->has_colors = true;
    else if (strcmp(name, "red") == 0 && !self->has_colors)
        sc_warn(self->model->file, self->line,
                "only vertices can have colours: those of each %s are ignored", owner->name);
    self->coordinates += added->role == COORDINATE;
    self->faces = added->role == INDICES ? owner->count : self->faces;
    if (owner->is_kept)
        sc_text_print(&self->out, "property %s%s %s %s\n", added->is_list ? "list " : "",
                      added->is_list ? types[added->count_type] : "", types[added->type],
                      *name ? name : "unnamed");
    return SCONCE_OK;
}

static sconce_result read_statement(reader *self, char *line) {
    static const char *const keywords[] = {"format",  "element",  "property",
                                           "comment", "obj_info", NULL};
    const char *keyword = sc_cut_word(&line);
    const char *texture =
        sc_same_word(keyword, "comment") ? sc_after_word(line, "TextureFile") : NULL;
    if (texture && self->model->texture) {
        sc_warn(self->model->file, self->line, "only the first texture is shown");
    } else if (texture) {
        texture = sc_skip_spaces(texture);
        self->model->texture = sc_arena_copy(&self->model->arena, texture, strlen(texture));
        return self->model->texture ? SCONCE_OK : SCONCE_ERROR_MEMORY;
    }
    for (char *c = line; *c; c++)
        *c = sc_lower(*c);
    if (sc_same_word(keyword, "format") && self->storage < 0)
        self->storage = sc_find_word(storages, sc_cut_word(&line));
    if (sc_find_word(keywords, keyword) < 0)
        sc_warn(self->model->file, self->line,
                "\"%.40s\" is no keyword of PLY's; the line is ignored", keyword);
    const bool is_element = sc_same_word(keyword, "element");
    if (is_element && self->storage < 0)
        return SC_REJECT(self->model->file, self->line,
                         "the header names no known format before this");
    return is_element                          ? read_element(self, line)
           : sc_same_word(keyword, "property") ? read_property(self, line)
                                               : SCONCE_OK;
}

/* NULL at the end of the file. */
static char *next_line(reader *self) {
    for (char *line = sc_cut_line(&self->rest); line; line = sc_cut_line(&self->rest)) {
        self->line++;
        if (*(line = sc_trim(line)))
            return line;
    }
    return NULL;
}

static sconce_result read_header(reader *self) {
    char *line = next_line(self);
    if (!line || !sc_same_word(line, "ply"))
        return SC_REJECT(self->model->file, 1, "not a PLY file: it does not begin with \"ply\"");
    sc_text_print(&self->out, "ply\nformat %s 1.0\n", storages[LITTLE_ENDIAN_BYTES]);
    while ((line = next_line(self)) && !sc_same_word(line, "end_header"))
        SC_TRY(read_statement(self, line));
    if (!line)
        return SC_REJECT(self->model->file, self->line, "the header has no \"end_header\"");
    if (self->coordinates != 3 || self->vertices == 0)
        return SC_REJECT(self->model->file, self->line,
                         "there are no vertices with an x, a y and a z");
    if (self->faces == 0)
        return SC_REFUSE(SCONCE_ERROR_UNSUPPORTED, self->model->file, self->line,
                         "the model has only points, which cannot be shown");
    sc_text_print(&self->out, "end_header\n");
    return SCONCE_OK;
}

typedef union number_bits {
    uint64_t wide;
    uint32_t narrow;
    double as_double;
    float as_float;
} number_bits;

static double decode(const uint8_t *bytes, type kind, bool big_endian) {
    const size_t size = type_sizes[kind];
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | bytes[big_endian ? i : size - 1 - i];
    switch (kind) {
    case CHAR: return (int8_t)bits;
    case SHORT: return (int16_t)bits;
    case INT: return (int32_t)bits;
    case FLOAT: return (number_bits){.narrow = (uint32_t)bits}.as_float;
    case DOUBLE: return (number_bits){.wide = bits}.as_double;
    default: return (double)bits;
    }
}

/* A whole number that is too large for its type does not come back the same. */
static void encode(double value, type kind, uint8_t bytes[8]) {
    const uint64_t bits = kind == DOUBLE  ? (number_bits){.as_double = value}.wide
                          : kind == FLOAT ? (number_bits){.as_float = (float)value}.narrow
                          : fabs(value) <= UINT32_MAX ? (uint64_t)(int64_t)value
                                                      : 0;
    for (size_t i = 0; i < 8; i++)
        bytes[i] = (uint8_t)(bits >> 8 * i);
}

static sconce_result read_value(reader *self, type kind, double *value) {
    if (self->storage == ASCII)
        return *self->numbers.at ? sc_next_number(&self->numbers, value)
                                 : SC_FAIL(SCONCE_ERROR_FORMAT, "the line has too few numbers");
    if ((size_t)(self->end - self->rest) < type_sizes[kind])
        return SC_FAIL(SCONCE_ERROR_FORMAT, "the file is cut short");
    *value = decode((const uint8_t *)self->rest, kind, self->storage == BIG_ENDIAN_BYTES);
    self->rest += type_sizes[kind];
    return SCONCE_OK;
}

static sconce_result copy_value(reader *self, type kind, double *value) {
    uint8_t bytes[8];
    SC_TRY(read_value(self, kind, value));
    encode(*value, kind, bytes);
    if (kind < FLOAT && decode(bytes, kind, false) != *value)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "%.10g does not fit the type %s", *value, types[kind]);
    sc_text_append(&self->out, (const char *)bytes, type_sizes[kind]);
    return SCONCE_OK;
}

static bool is_whole_below(double value, size_t limit) {
    return value >= 0 && value < (double)limit && value == (double)(size_t)value;
}

static sconce_result check_property(reader *self, const property *each) {
    double count = 1, value = 0;
    if (each->is_list)
        SC_TRY(copy_value(self, each->count_type, &count));
    if (!is_whole_below(count, MAX_CORNERS) || (each->role == INDICES && count == 0))
        return SC_FAIL(SCONCE_ERROR_FORMAT, "a list cannot have %g items", count);
    for (size_t i = 0; i < (size_t)count; i++) {
        SC_TRY(copy_value(self, each->type, &value));
        if (each->role == INDICES && !is_whole_below(value, self->vertices))
            return SC_FAIL(SCONCE_ERROR_FORMAT,
                           "index %.10g is out of range: there are %zu vertices", value,
                           self->vertices);
        if (each->role != UNUSED && !(fabs(value) <= FLT_MAX))
            return SC_FAIL(SCONCE_ERROR_FORMAT, "a coordinate is not a finite number");
        if (each->role == CORNER_UVS)
            SC_TRY(SC_PUSH(self->model->corner_uvs, (float)value));
    }
    return SCONCE_OK;
}

static sconce_result check_row(reader *self, const element *each) {
    if (self->storage == ASCII) {
        const char *line = next_line(self);
        if (!line)
            return SC_FAIL(SCONCE_ERROR_FORMAT, "the file is cut short");
        SC_TRY(sc_begin_numbers(&self->numbers, each->name, line));
    }
    const size_t start = self->out.chars.count;
    sc_text_append(&self->out, "",
                   1); /* the guard: Assimp takes a first byte of 10 for a line end */
    for (size_t i = 0; i < each->property_count; i++)
        SC_TRY(check_property(self, &each->properties[i]));
    if (self->storage == ASCII && *self->numbers.at)
        sc_warn(self->model->file, self->line, "a %s has more numbers than the header says",
                each->name);
    if (!each->is_kept)
        self->out.chars.count = start;
    return SCONCE_OK;
}

static sconce_result check_body(reader *self) {
    const sc_file *file = self->model->file;
    self->line = self->storage == ASCII ? self->line : 0;
    for (const element *each = self->elements; each < self->elements + self->element_count;
         each++) {
        for (size_t row = 0; row < each->count && each->property_count > 0; row++) {
            const sconce_result result = check_row(self, each);
            if (result != SCONCE_OK)
                return SC_REFUSE(result, file, self->line, "%s, at %s %zu of %zu",
                                 sconce_last_error(), each->name, row + 1, each->count);
            if (row % 0x10000 == 0xFFFF)
                sc_report_progress(file, 0.3F * (1 - (float)(self->end - self->rest) /
                                                         (float)self->model->content->chars.count));
        }
    }
    return self->out.result;
}

static bool is_binary(const sc_text *content) {
    for (const char *c = content->chars.items; *c && !sc_starts_with(c, "end_header"); c++)
        if (sc_after_word(c, "format") &&
            sc_starts_with(sc_skip_spaces(c + strlen("format")), "binary_"))
            return true;
    return false;
}

sconce_result sc_prepare_ply(sc_model *model) {
    sc_text *content = model->content;
    if (!is_binary(content))
        SC_TRY(sc_decode_text(content));
    reader *self = sc_arena_take(&model->arena, sizeof *self);
    if (!self)
        return SCONCE_ERROR_MEMORY;
    self->model = model;
    self->rest = content->chars.items;
    self->end = self->rest + content->chars.count;
    self->storage = -1;
    sconce_result result = read_header(self);
    if (result == SCONCE_OK)
        result = check_body(self);
    sc_text_free(content);
    *content = self->out;
    return result;
}
