/* Splits GLSL into tokens: enough to find what it declares, without compiling it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { SC_MAX_OPEN_IFS = 8 };

/* A word or one sign, outside comments and `#if 0`. Start with `{.text = glsl}`. */
typedef struct sc_token {
    const char *text;
    size_t length;
    int depth;         /* the braces and parentheses around it; a pair counts as outside itself */
    bool in_directive; /* on a line that starts with # */
    bool is_dead;      /* its directive is `#if 0` */
    int open_ifs;
    int if_depths[SC_MAX_OPEN_IFS]; /* the depth at each, which every branch starts from */
} sc_token;

/* Steps to the next token; false at the end. */
bool sc_next_token(sc_token *token);

bool sc_token_is(const sc_token *token, const char *text);
bool sc_is_identifier(const char *text, size_t length);

bool sc_is_word(const sc_token *token);
bool sc_is_one_of(const sc_token *token, const char *signs);

const char *sc_past_byte_order_mark(const char *glsl);

/* The line, from 1, that a token of this text is on. */
unsigned sc_line_of(const char *glsl, const sc_token *token);
