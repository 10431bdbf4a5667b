/* Finds the names that GLSL source declares at global scope, so that they can be renamed when two
 * sources are joined. */
#pragma once

#include "base/containers/array.h"
#include "glsl/lexer.h"

typedef SC_ARRAY(sc_token) sc_tokens;

/* `globals` gets the variables, functions, structs and blocks, hooks excepted, and `macros` the
 * macros. */
sconce_result sc_find_globals(const char *glsl, sc_tokens *globals, sc_tokens *macros);

/* Visits every token of a source. A caller may advance `token` itself. */
typedef struct sc_global_walk {
    const sc_tokens *globals;
    sc_token token, next;
    bool is_global; /* the token is a global's name, and not a member with that name */
    bool in_members;
} sc_global_walk;

static inline sc_global_walk sc_start_global_walk(const char *glsl, const sc_tokens *globals) {
    return (sc_global_walk){.globals = globals, .token.text = glsl};
}

bool sc_next_in_global_walk(sc_global_walk *walk);
