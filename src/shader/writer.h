/* Collects the GLSL of one stage in three sections, and remembers its first failure. */
#pragma once

#include "base/text.h"
#include "shader/surface.h"

typedef enum sc_section { SC_DECLARATIONS, SC_FUNCTIONS, SC_MAIN, SC_SECTION_COUNT } sc_section;

typedef struct sc_writer {
    sc_features features;
    sc_text sections[SC_SECTION_COUNT];
} sc_writer;

/* The files in shaders/. */
typedef enum sc_piece {
    SC_PIECE_TYPES,
    SC_PIECE_INTERFACE,
    SC_PIECE_VERTEX,
    SC_PIECE_SURFACE,
    SC_PIECE_HOOKS,
    SC_PIECE_BEAMS,
    SC_PIECE_SHADOWS,
    SC_PIECE_RESPONSE,
    SC_PIECE_BUFFERED,
    SC_PIECE_GOURAUD,
    SC_PIECE_OUTPUT,
} sc_piece;

/* Adds a piece. In it, `#pragma declarations`, `functions` or `main` starts a section, and #if,
 * #elif, #else and #endif keep the lines that the features call for. A condition is made of feature
 * names with !, && and ||, and no parentheses. */
void sc_write_piece(sc_writer *writer, sc_piece piece);

/* Joins the sections into `glsl`, and frees them. */
sconce_result sc_finish_writing(sc_writer *writer, sc_text *glsl);
