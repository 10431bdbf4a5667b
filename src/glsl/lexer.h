/* Splits GLSL into tokens: enough to find its declarations without compiling it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { SC_MAX_OPEN_IFS = 8 };

/* A word or one punctuation character, outside comments and `#if 0`. Start with `{.text =
 * glsl}`. */
typedef struct sc_token {
    const char *text;
    size_t length;
    int depth;         /* nesting in braces and parentheses; a bracket is outside its own pair */
    bool in_directive; /* on a line that starts with # */
    bool is_dead;      /* part of an `#if 0` directive */
    int open_ifs;
    int if_depths[SC_MAX_OPEN_IFS]; /* `depth` at each open #if, restored at #else */
} sc_token;

/* Steps to the next token; false at the end. */
bool sc_next_token(sc_token *token);

bool sc_token_is(const sc_token *token, const char *text);
bool sc_is_identifier(const char *text, size_t length);

bool sc_is_word(const sc_token *token);
bool sc_is_one_of(const sc_token *token, const char *signs);

const char *sc_past_byte_order_mark(const char *glsl);

/* The token's line in `glsl`, from 1. */
unsigned sc_line_of(const char *glsl, const sc_token *token);
