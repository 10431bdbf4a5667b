/* Growing strings, and the ways to put a name from a file in one so that it stays text. */
#pragma once

#include "common.h"

/* Starts zeroed. It remembers that memory ran out, so callers check once, with `text_result`. */
typedef struct text {
    char *chars;
    size_t length, capacity;
    bool failed;
} text;

void text_free(text *self);
void text_clear(text *self);
const char *text_string(const text *self);
sconce_result text_result(const text *self);

void text_add(text *self, const char *format, ...) SCONCE_PRINTF(2);

/* Spells out control characters and broken UTF-8, which could steer a terminal or forge a line. */
void text_add_printable(text *self, const char *string);

/* In quotes. Broken UTF-8 becomes U+FFFD. */
void text_add_json(text *self, const char *string);

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Decodes the character at `*cursor` and steps past it; a broken byte is the replacement. */
uint32_t utf8_next(const char **cursor);
