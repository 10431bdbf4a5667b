#include "shader/assembly/expander.h"

#include "shader/assembly/conditionals.h"

#include <stdio.h>

typedef struct expander {
    const sc_shader_file *files;
    const sc_symbols *symbols;
    sc_lines *lines;
    sc_hash_map included; /* a set of indices into `files` */
    bool is_located;      /* the error has its file and line already */
} expander;

typedef struct file_cursor {
    const char *line;
    sc_line_origin origin;
    sc_conditionals conditionals;
} file_cursor;

static size_t length_of(const char *line) {
    return strcspn(line, "\r\n");
}

static bool starts_with(const char *line, const char *prefix) {
    return strncmp(line, prefix, strlen(prefix)) == 0;
}

static bool is_end(const char *line) {
    return starts_with(line, "#end") && length_of(line) == strlen("#end");
}

static void advance(file_cursor *cursor) {
    cursor->line += strcspn(cursor->line, "\n");
    cursor->line += *cursor->line == '\n';
    cursor->origin.number++;
}

static sconce_result add_line(expander *self, const file_cursor *cursor, const sc_symbol_row *row) {
    sc_text *text = &self->lines->text;
    SC_TRY(SC_PUSH(self->lines->list,
                   (sc_line){.start = text->chars.count, .origin = cursor->origin}));
    const char *from = cursor->line, *end = from + length_of(from);
    for (const char *sign; (sign = memchr(from, '$', (size_t)(end - from)));) {
        const char *name = sign + 2, *close = memchr(sign, '}', (size_t)(end - sign));
        if (sign[1] != '{' || !close)
            return SC_FAIL(SCONCE_ERROR_SHADER, "a $ must start a ${symbol}");
        const char *value = sc_find_symbol(self->symbols, row, name, (size_t)(close - name));
        if (!value)
            return SC_FAIL(SCONCE_ERROR_SHADER, "there is no symbol %.*s", (int)(close - name),
                           name);
        sc_text_append(text, from, (size_t)(sign - from));
        sc_text_append(text, value, strlen(value));
        from = close + 1;
    }
    sc_text_append(text, from, (size_t)(end - from));
    sc_text_append(text, "", 1);
    return text->result;
}

static sconce_result expand_block(expander *self, file_cursor *cursor, const sc_symbol_row *row);

/* Leaves the cursor on the #end. */
static sconce_result expand_each(expander *self, file_cursor *cursor) {
    const char *name = cursor->line + strlen("#each ");
    uint64_t list;
    if (!sc_find_list(self->symbols, name, length_of(name), &list))
        return SC_FAIL(SCONCE_ERROR_SHADER, "there is no list %.*s", (int)length_of(name), name);
    file_cursor body = {.line = cursor->line, .origin = cursor->origin};
    body.conditionals.symbols = self->symbols;
    advance(&body);
    while (*cursor->line && !is_end(cursor->line))
        advance(cursor);
    if (!*cursor->line)
        return SC_FAIL(SCONCE_ERROR_SHADER, "an #each is never closed");
    SC_FOR_EACH (const sc_symbol_row, row, self->symbols->rows) {
        if (row->list != list)
            continue;
        body.origin.row++;
        file_cursor copy = body;
        SC_TRY(expand_block(self, &copy, row));
    }
    return SCONCE_OK;
}

static sconce_result include_file(expander *self, const char *path) {
    const sc_shader_file *file = sc_find_shader_file(self->files, path);
    if (!file)
        return SC_FAIL(SCONCE_ERROR_SHADER, "there is no shader file %s", path);
    const uint64_t index = (uint64_t)(file - self->files);
    if (sc_hash_map_find(&self->included, index))
        return SCONCE_OK;
    SC_TRY(sc_hash_map_set(&self->included, index, (sc_hash_value){0}));
    file_cursor cursor = {.line = file->text,
                          .origin = {.path = file->path, .number = 1},
                          .conditionals.symbols = self->symbols};
    return expand_block(self, &cursor, NULL);
}

static sconce_result expand_line(expander *self, file_cursor *cursor, const sc_symbol_row *row) {
    bool keep;
    SC_TRY(sc_filter_line(&cursor->conditionals, cursor->line, &keep));
    if (!keep)
        return SCONCE_OK;
    if (starts_with(cursor->line, "#each "))
        return expand_each(self, cursor);
    if (is_end(cursor->line))
        return SC_FAIL(SCONCE_ERROR_SHADER, "this #end closes no #each");
    if (!starts_with(cursor->line, "#include \""))
        return add_line(self, cursor, row);
    const char *quoted = cursor->line + strlen("#include \"");
    char path[128];
    snprintf(path, sizeof path, "%.*s", (int)strcspn(quoted, "\"\r\n"), quoted);
    return include_file(self, path);
}

/* A whole file, or with `row` the body of an #each. */
static sconce_result expand_block(expander *self, file_cursor *cursor, const sc_symbol_row *row) {
    sconce_result result = SCONCE_OK;
    while (*cursor->line && !(row && is_end(cursor->line))) {
        result = expand_line(self, cursor, row);
        if (result != SCONCE_OK)
            break;
        advance(cursor);
    }
    if (result == SCONCE_OK)
        result = sc_close_conditionals(&cursor->conditionals);
    if (result != SCONCE_ERROR_SHADER || self->is_located)
        return result;
    self->is_located = true;
    return SC_FAIL(result, "%s:%u: %s", cursor->origin.path, cursor->origin.number,
                   sconce_last_error());
}

sconce_result sc_expand_shader(const sc_shader_file *files, const char *path,
                               const sc_symbols *symbols, sc_lines *lines) {
    sc_text_clear(&lines->text);
    lines->list.count = 0;
    expander self = {.files = files, .symbols = symbols, .lines = lines};
    const sconce_result result = include_file(&self, path);
    sc_hash_map_free(&self.included);
    return result;
}
