/* Escapes untrusted names and numbers, for a terminal or for JSON. */
#pragma once

#include "common.h"

/* Escapes control characters and invalid UTF-8, which could control a terminal or forge a line. */
void append_printable(sc_text *text, const char *string);

/* Appends a quoted JSON string. Invalid UTF-8 becomes U+FFFD. */
void append_json_string(sc_text *text, const char *string);

/* Prints enough digits to round-trip. NaN and infinity become null. */
void append_float(sc_text *text, float number);

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Decodes the character at `*cursor` and advances past it. An invalid byte gives U+FFFD. */
uint32_t utf8_next(const char **cursor);
