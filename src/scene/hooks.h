/* Finds what a material's GLSL declares, without compiling it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum sc_hook { SC_VERTEX_HOOK, SC_SURFACE_HOOK, SC_LIGHT_HOOK, SC_HOOK_COUNT } sc_hook;

static inline bool sc_has_hook(unsigned hooks, sc_hook hook) {
    return (hooks >> hook & 1U) != 0;
}

/* A word or one sign, outside comments and `#if 0`. Start with `{.text = glsl}`. */
typedef struct sc_token {
    const char *text;
    size_t length;
    int depth;         /* the braces and parentheses around it; a pair counts as outside itself */
    bool in_directive; /* on a line that starts with # */
    bool is_dead;      /* its directive is `#if 0` */
    int open_ifs;
    int if_depths[8]; /* the depth at each, which every branch starts from */
} sc_token;

/* Steps to the next token; false at the end. */
bool sc_next_token(sc_token *token);

bool sc_token_is(const sc_token *token, const char *text);
bool sc_is_identifier(const char *text, size_t length);

/* The hook whose declaration this token names, or SC_HOOK_COUNT. */
sc_hook sc_hook_named(const sc_token *token);

/* The declaration that a hook must have. */
const char *sc_hook_signature(sc_hook hook);

/* Whether a declaration that starts at `token` is that one, but for names, `in` and `const`. */
bool sc_has_signature(sc_token token, sc_hook hook);
