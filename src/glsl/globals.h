/* The names that a text declares at global scope, so that they can be renamed and two texts joined.
 */
#pragma once

#include "base/containers/array.h"
#include "glsl/lexer.h"

typedef SC_ARRAY(sc_token) sc_tokens;

/* Finds its variables, functions, structs and blocks, but no hook; and its macros. */
sconce_result sc_find_globals(const char *glsl, sc_tokens *globals, sc_tokens *macros);

/* Visits every token of a text. A caller may move `token` on. */
typedef struct sc_global_walk {
    const sc_tokens *globals;
    sc_token token, next;
    bool is_global; /* the token is one of those names, and no member of the same name */
    bool in_members;
} sc_global_walk;

static inline sc_global_walk sc_start_global_walk(const char *glsl, const sc_tokens *globals) {
    return (sc_global_walk){.globals = globals, .token.text = glsl};
}

bool sc_next_in_global_walk(sc_global_walk *walk);
