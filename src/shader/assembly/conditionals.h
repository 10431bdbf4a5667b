/* The #if, #elif, #else and #endif of the shader files. A condition is made of global symbols, !,
 * &&,
 * || and parentheses. Anything else is an error, in a branch that is skipped too. */
#pragma once

#include "shader/assembly/symbols.h"

enum { SC_MAX_CONDITIONAL_DEPTH = 8 };

typedef struct sc_conditional {
    bool is_taken;  /* the present branch */
    bool was_taken; /* this or an earlier one */
    bool has_else;
} sc_conditional;

/* Start with only the symbols set. */
typedef struct sc_conditionals {
    const sc_symbols *symbols;
    sc_conditional open[SC_MAX_CONDITIONAL_DEPTH];
    int depth;
} sc_conditionals;

/* Takes the next line, which a line break or a 0 ends. `*keep` is false for a conditional
 * directive, and in a branch that is skipped. */
sconce_result sc_filter_line(sc_conditionals *conditionals, const char *line, bool *keep);

/* After the last line. */
sconce_result sc_close_conditionals(const sc_conditionals *conditionals);
