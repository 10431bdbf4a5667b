#include "shader/writer.h"

#include "shader/conditionals.h"

const sc_piece sc_pieces[] = {
#include "pieces.inc"
    {.file = NULL},
};

static bool line_is(const char *line, const char *text) {
    return strncmp(line, text, strlen(text)) == 0 && strchr("\r\n", line[strlen(text)]);
}

/* Where a piece is being written to. */
typedef struct piece_cursor {
    sc_conditionals conditionals;
    sc_text *section;
    bool is_titled;
} piece_cursor;

static sconce_result start_section(sc_writer *writer, piece_cursor *cursor, const char *line) {
    static const char *const pragmas[SC_SECTION_COUNT] = {
        [SC_DECLARATIONS] = "#pragma declarations",
        [SC_FUNCTIONS] = "#pragma functions",
        [SC_MAIN] = "#pragma main",
    };
    for (sc_section section = 0; section < SC_SECTION_COUNT; section++) {
        if (line_is(line, pragmas[section]) && cursor->conditionals.depth == 0) {
            cursor->section = &writer->sections[section];
            cursor->is_titled = false;
            return SCONCE_OK;
        }
    }
    return SC_FAIL(SCONCE_ERROR_SHADER, "a #pragma must name a section, and stand outside any #if");
}

static sconce_result write_line(sc_writer *writer, const sc_piece *piece, piece_cursor *cursor,
                                const char *line) {
    if (strncmp(line, "#pragma", strlen("#pragma")) == 0)
        return start_section(writer, cursor, line);
    bool keep;
    SC_TRY(sc_filter_line(&cursor->conditionals, line, &keep));
    if (!keep || !cursor->section || (!cursor->is_titled && line_is(line, "")))
        return SCONCE_OK;
    if (!cursor->is_titled)
        sc_text_print(cursor->section, "\n// -- %s\n", piece->file);
    cursor->is_titled = true;
    sc_text_append(cursor->section, line, strcspn(line, "\r\n"));
    sc_text_append(cursor->section, "\n", 1);
    return SCONCE_OK;
}

void sc_write_piece(sc_writer *writer, const sc_piece *piece) {
    if (writer->result != SCONCE_OK)
        return;
    piece_cursor cursor = {
        .conditionals = {.features = writer->features, .settings = writer->settings}};
    sconce_result result = SCONCE_OK;
    unsigned number = 0;
    const char *line = piece->text;
    while (result == SCONCE_OK && strchr(line, '\n')) {
        result = write_line(writer, piece, &cursor, line);
        line = strchr(line, '\n') + 1;
        number++;
    }
    if (result == SCONCE_OK)
        result = sc_close_conditionals(&cursor.conditionals);
    if (result != SCONCE_OK)
        writer->result = SC_FAIL(result, "%s:%u: %s", piece->file, number, sconce_last_error());
}

void sc_write_piece_named(sc_writer *writer, const char *file) {
    const sc_piece *piece = sc_pieces;
    while (piece->file && strcmp(piece->file, file) != 0)
        piece++;
    if (piece->file)
        sc_write_piece(writer, piece);
    else
        writer->result = SC_FAIL(SCONCE_ERROR_SHADER, "there is no shader piece %s", file);
}

static void append_indented(sc_text *glsl, const char *lines) {
    for (const char *end; (end = strchr(lines, '\n')); lines = end + 1)
        sc_text_print(glsl, "%s%.*s\n", lines == end ? "" : "    ", (int)(end - lines), lines);
}

sconce_result sc_finish_writing(sc_writer *writer, sc_text *glsl) {
    for (sc_section each = 0; each < SC_SECTION_COUNT; each++) {
        sc_text *section = &writer->sections[each];
        if (section->result != SCONCE_OK) {
            glsl->result = section->result;
        } else if (each != SC_MAIN) {
            sc_text_append(glsl, section->chars.items, section->chars.count);
        } else if (section->chars.items) {
            sc_text_print(glsl, "\n%s {\n",
                          writer->main_signature ? writer->main_signature : "void main()");
            append_indented(glsl, section->chars.items + 1); /* past the first blank line */
            sc_text_print(glsl, "}\n");
        }
        sc_text_free(section);
    }
    return writer->result != SCONCE_OK ? writer->result : glsl->result;
}
