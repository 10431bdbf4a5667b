/* Names and keywords. Letter case is ASCII's, whatever the locale. */
#pragma once

#include "base/containers/text.h"

#include <stdbool.h>
#include <stddef.h>

#define SC_SEPARATORS " \t\n\v\f\r,"

static inline bool sc_is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool sc_is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Returns -1 for any other character. */
static inline int sc_hex_digit(char c) {
    if (sc_is_digit(c))
        return c - '0';
    return sc_lower(c) >= 'a' && sc_lower(c) <= 'f' ? sc_lower(c) - 'a' + 10 : -1;
}

/* The byte that two hexadecimal digits stand for; -1 if they are not there. */
static inline int sc_hex_byte(const char *text) {
    if (sc_hex_digit(text[0]) < 0 || sc_hex_digit(text[1]) < 0)
        return -1;
    return 16 * sc_hex_digit(text[0]) + sc_hex_digit(text[1]);
}

static inline const char *sc_skip_spaces(const char *text) {
    while (sc_is_space(*text))
        text++;
    return text;
}

/* Cuts the spaces off both ends, in place. */
char *sc_trim(char *text);

/* Takes the next word of a trimmed text, in place; empty after the last. */
char *sc_cut_word(char **rest);

/* Like sc_cut_word, but copies the word, truncating a long one. Commas also separate words. */
void sc_copy_word(const char **rest, char *word, size_t size);

/* These three ignore letter case. The last needs a space or the end after `word`, and returns what
 * follows it, or NULL. */
bool sc_same_word(const char *a, const char *b);
bool sc_starts_with(const char *text, const char *start);
const char *sc_after_word(const char *text, const char *word);

/* The position of `word` in a list that ends with NULL; -1 if it is not there. */
int sc_find_word(const char *const *words, const char *word);

unsigned sc_count_lines(const char *from, const char *to);

/* Finds the offered name of which `typed` is the most likely misspelling. */
typedef struct sc_suggestion {
    const char *typed;
    const char *nearest;
    size_t distance;
} sc_suggestion;

void sc_offer(sc_suggestion *suggestion, const char *name);
