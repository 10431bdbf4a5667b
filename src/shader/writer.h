/* Collects the GLSL of one stage in three sections, and remembers its first failure. */
#pragma once

#include "base/containers/text.h"
#include "shader/settings.h"
#include "shader/shader_key.h"

typedef enum sc_section { SC_DECLARATIONS, SC_FUNCTIONS, SC_MAIN, SC_SECTION_COUNT } sc_section;

typedef struct sc_writer {
    sc_features features;
    sc_settings settings;
    const char *main_signature; /* NULL for `void main()` */
    sc_text sections[SC_SECTION_COUNT];
    sconce_result result;
} sc_writer;

/* A file in shaders/. In it, `#pragma declarations`, `functions` or `main` starts a section, and
 * the directives of conditionals.h keep the lines that the features call for. */
typedef struct sc_piece {
    const char *file;
    const char *text;
} sc_piece;

/* All of them, and then one with no file. */
extern const sc_piece sc_pieces[];

void sc_write_piece(sc_writer *writer, const sc_piece *piece);
void sc_write_piece_named(sc_writer *writer, const char *file);

/* Joins the sections into `glsl`, and frees them. */
sconce_result sc_finish_writing(sc_writer *writer, sc_text *glsl);
