/* Expanded GLSL, line by line, with where each line came from. */
#pragma once

#include "base/containers/text.h"

typedef struct sc_line_origin {
    const char *path; /* of a shader file; NULL for a line that the builder made */
    uint32_t number;  /* from 1 */
    uint32_t row;     /* within an #each: the row of its list, from 1 */
} sc_line_origin;

typedef SC_ARRAY(sc_line_origin) sc_line_origins;

typedef struct sc_line {
    size_t start; /* in `text`, where a 0 ends it */
    sc_line_origin origin;
} sc_line;

typedef struct sc_lines {
    sc_text text;
    SC_ARRAY(sc_line) list;
} sc_lines;

/* The line that stands where a material's hooks go. */
#define SC_HOOKS_LINE "#include <hooks>"

static inline const char *sc_line_text(const sc_lines *lines, size_t index) {
    return lines->text.chars.items + lines->list.items[index].start;
}

static inline void sc_lines_free(sc_lines *lines) {
    sc_text_free(&lines->text);
    free(lines->list.items);
    *lines = (sc_lines){0};
}
