/* The #if, #elif, #else and #endif of the pieces in shaders/. A condition is made of features,
 * settings, !, &&, || and parentheses. Anything else is an error, in a branch that is skipped too.
 */
#pragma once

#include "shader/settings.h"

#include "shader/shader_key.h"

enum { SC_MAX_CONDITIONAL_DEPTH = 8 };

typedef struct sc_conditional {
    bool is_taken;  /* the present branch */
    bool was_taken; /* this or an earlier one */
    bool has_else;
} sc_conditional;

/* Start with only the first two set. */
typedef struct sc_conditionals {
    sc_features features;
    sc_settings settings;
    sc_conditional open[SC_MAX_CONDITIONAL_DEPTH];
    int depth;
} sc_conditionals;

/* Takes the next line, which ends at a line break. `*keep` says whether it belongs in the GLSL. */
sconce_result sc_filter_line(sc_conditionals *conditionals, const char *line, bool *keep);

/* After the last line. */
sconce_result sc_close_conditionals(const sc_conditionals *conditionals);
