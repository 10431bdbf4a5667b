/* Checks an OBJ file line by line, reads its materials, and writes the geometry out tidily. */
#include "import/common/paths.h"
#include "import/model/mtl.h"
#include "import/text/encoding.h"
#include "import/text/words.h"

#include <stdio.h>

typedef enum statement { V, VT, VN, F, L, P, O, G, USEMTL, MTLLIB, CURV, SURF } statement;
static const char *const statements[] = {"v", "vt",     "vn",     "f",    "l",    "p", "o",
                                         "g", "usemtl", "mtllib", "curv", "surf", NULL};

typedef struct material_use {
    const char *name;
    unsigned line;
} material_use;

typedef struct reader {
    sc_model *model;
    sc_text out;
    unsigned line;
    size_t counts[VN + 1], triangles, colored;
    struct {
        double index;
        unsigned line;
    } highest[VN + 1];   /* a face may come before its vertices */
    sc_hash_map library; /* materials by name */
    SC_ARRAY(material_use) uses;
    bool lacks_library;
} reader;

static sconce_result read_vertex(reader *self, statement kind, const char *text) {
    size_t count = 0;
    SC_TRY_AT(self->model->file, self->line,
              sc_parse_numbers(statements[kind], text, NULL, 0, &count));
    const bool fits = kind == V    ? count == 3 || count == 4 || count == 6 || count == 7
                      : kind == VT ? count >= 1 && count <= 3
                                   : count == 3;
    if (!fits)
        return SC_REJECT(self->model->file, self->line, "%s cannot have %zu numbers",
                         statements[kind], count);
    if (++self->counts[kind] > SCONCE_MAX_VERTICES)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, self->model->file, self->line,
                         "more vertices than the limit of %u", SCONCE_MAX_VERTICES);
    sc_text_append(&self->out, statements[kind], strlen(statements[kind]));
    sc_text_append(&self->out, " ", 1);
    /* Assimp skips a vertex with an alpha, and fails at one texture coordinate. */
    sc_append_numbers(&self->out, text, count == 7 ? 6 : count);
    self->colored += count >= 6;
    if (count == 1)
        sc_text_append(&self->out, " 0", 2);
    return SCONCE_OK;
}

static sconce_result out_of_range(const reader *self, unsigned line, statement kind, double index) {
    return SC_REJECT(self->model->file, line,
                     "index %.0f is out of range: there are %zu \"%s\" lines", index,
                     self->counts[kind], statements[kind]);
}

static sconce_result read_corner(reader *self, const char *corner) {
    const char *at = corner;
    for (statement kind = V; kind <= VN; kind++, at += *at == '/') {
        if (kind != V && (*at == '/' || !*at))
            continue;
        const size_t length = strspn(at, "-0123456789");
        double index = 0;
        if (sc_scan_number(at, &index) != at + length)
            break;
        at += length;
        if (index == 0 || -index > (double)self->counts[kind])
            return out_of_range(self, self->line, kind, index);
        if (index > self->highest[kind].index) {
            self->highest[kind].index = index;
            self->highest[kind].line = self->line;
        }
    }
    if (*at)
        return SC_REJECT(self->model->file, self->line, "\"%.40s\" is not a face's corner", corner);
    sc_text_append(&self->out, " ", 1);
    sc_text_append(&self->out, corner, (size_t)(at - corner));
    return SCONCE_OK;
}

static sconce_result read_face(reader *self, char *text) {
    size_t corners = 0;
    const size_t start = self->out.chars.count;
    sc_text_append(&self->out, "f", 1);
    for (; *text; corners++)
        SC_TRY(read_corner(self, sc_cut_word(&text)));
    if (corners >= 3) {
        self->triangles += corners - 2;
    } else {
        sc_warn(self->model->file, self->line, "a face with under three corners is left out");
        self->out.chars.count = start;
    }
    return SCONCE_OK;
}

/* Assimp gets a number, which it cannot mistake, in place of the name. */
static sconce_result use_material(reader *self, const char *name) {
    const uint64_t key = sc_hash_string(0, name);
    sc_hash_value number = sc_hash_map_get(&self->model->made, key);
    if (!number.number) {
        SC_TRY(SC_PUSH(self->uses, (material_use){name, self->line}));
        number.number = self->uses.count;
        SC_TRY(sc_hash_map_set(&self->model->made, key, number));
    }
    sc_text_print(&self->out, "usemtl %zu", (size_t)number.number);
    return SCONCE_OK;
}

/* Exporters leave the name that the file had before it was renamed. */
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
    const uint64_t key = sc_made_key("library", found.identity);
    if (sc_hash_map_get(&self->model->made, key).number)
        return SCONCE_OK;
    SC_TRY_AT(file, self->line, sc_read_mtl(self->model, found.path, &self->library));
    return sc_hash_map_set(&self->model->made, key, (sc_hash_value){.number = 1});
}

/* Names may have spaces in them, so each is taken to end at its extension. */
static sconce_result read_libraries(reader *self, char *names) {
    for (char *c = names; *names; c++) {
        const char *after = sc_after_word(c, ".mtl");
        if (!after && *c)
            continue;
        c += after ? after - c : 0;
        const bool is_last = !*c;
        *c = '\0';
        SC_TRY(read_library(self, sc_trim(names)));
        names = is_last ? c : c + 1;
    }
    return SCONCE_OK;
}

static sconce_result read_statement(reader *self, char *text) {
    const int kind = sc_find_word(statements, sc_cut_word(&text));
    switch (kind) {
    case V:
    case VT:
    case VN: SC_TRY(read_vertex(self, (statement)kind, text)); break;
    case F: SC_TRY(read_face(self, text)); break;
    case O:
    case G:
        sc_text_print(&self->out, "g %.*s", (int)SC_MIN(strcspn(text, "\\\f"), 200), text);
        break;
    case USEMTL: SC_TRY(use_material(self, text)); break;
    case MTLLIB: return read_libraries(self, text);
    case L:
    case P:
    case CURV:
    case SURF:
        sc_warn(self->model->file, self->line, "%s cannot be shown, and are left out",
                kind >= CURV ? "curves and free-form surfaces" : "points and lines");
        return SCONCE_OK;
    default: return SCONCE_OK;
    }
    sc_text_append(&self->out, "\n", 1);
    return SCONCE_OK;
}

static sconce_result add_materials(reader *self) {
    sc_model *model = self->model;
    SC_FOR_EACH (const material_use, use, self->uses) {
        const sc_mtl *found = sc_find_mtl(&self->library, use->name);
        sconce_material material = {0};
        if (found)
            SC_TRY(sc_add_mtl(found, &material));
        else if (!self->lacks_library)
            sc_warn(model->file, use->line, "no material is named \"%s\"; a plain one stands in",
                    use->name);
        SC_TRY(SC_PUSH(model->materials, material));
    }
    return SCONCE_OK;
}

/* Assimp lists the colours apart from the vertices, so a gap would shift all that follow. */
static void color_every_vertex(reader *self) {
    sc_text filled = {.result = self->out.result};
    for (char *rest = self->out.chars.items; filled.result == SCONCE_OK && *rest;) {
        const char *line = sc_cut_line(&rest);
        size_t spaces = 0;
        for (const char *c = line; *c; c++)
            spaces += *c == ' ';
        const bool is_bare = sc_after_word(line, "v") && spaces < 6;
        sc_text_append(&filled, is_bare ? "v " : line, is_bare ? 2 : strlen(line));
        if (is_bare)
            sc_append_numbers(&filled, line + 1, 3);
        sc_text_print(&filled, "%s\n", is_bare ? " 1 1 1" : "");
    }
    sc_text_free(&self->out);
    self->out = filled;
}

static sconce_result read_all(reader *self) {
    const sc_text *content = self->model->content;
    char *rest = content->chars.items;
    if (strlen(rest) < content->chars.count)
        return SC_REJECT(self->model->file, 1 + sc_count_lines(rest, rest + strlen(rest)),
                         "not an OBJ model: the file is not text");
    sc_text_print(&self->out, "# Assimp takes nothing shorter than this.\n");
    for (unsigned next = 1, count = 1; *rest; count++) {
        self->line = next;
        SC_TRY(read_statement(self, sc_cut_statement(&rest, &next)));
        if (count % 0x10000 == 0)
            sc_report_progress(self->model->file, 0.3F * (float)(rest - content->chars.items) /
                                                      (float)content->chars.count);
    }
    for (statement kind = V; kind <= VN; kind++)
        if (self->highest[kind].index > (double)self->counts[kind])
            return out_of_range(self, self->highest[kind].line, kind, self->highest[kind].index);
    if (self->triangles == 0)
        return SC_REJECT(self->model->file, 0, "the model has no triangles");
    if (self->colored > 0 && self->colored < self->counts[V])
        color_every_vertex(self);
    SC_TRY(self->out.result);
    return add_materials(self);
}

sconce_result sc_prepare_obj(sc_model *model) {
    SC_TRY(sc_decode_text(model->content));
    reader self = {.model = model};
    const sconce_result result = read_all(&self);
    sc_text_free(model->content);
    *model->content = self.out;
    sc_hash_map_free(&self.library);
    free(self.uses.items);
    return result;
}
