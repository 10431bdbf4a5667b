/* Appends names and numbers from a file to a text, so that they stay text and valid JSON. */
#pragma once

#include "common.h"

/* Spells out control characters and broken UTF-8, which could steer a terminal or forge a line. */
void append_printable(sc_text *text, const char *string);

/* In quotes. Broken UTF-8 becomes U+FFFD. */
void append_json_string(sc_text *text, const char *string);

/* As many digits as tell it from every other float; null for what JSON has no number for. */
void append_float(sc_text *text, float number);

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Decodes the character at `*cursor` and steps past it; a broken byte is the replacement. */
uint32_t utf8_next(const char **cursor);
