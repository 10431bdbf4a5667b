/* A growing string that remembers its first failure, so that callers check once, at the end. */
#pragma once

#include "base/containers/array.h"

typedef struct sc_text {
    SC_ARRAY(char) chars; /* followed by a 0 once anything has been appended */
    sconce_result result;
} sc_text;

void sc_text_append(sc_text *text, const char *chars, size_t count);
void sc_text_print(sc_text *text, const char *format, ...) SCONCE_PRINTF(2);
void sc_text_free(sc_text *text);

/* Resets the text and its error, and keeps the allocation. */
void sc_text_clear(sc_text *text);

/* Never NULL. */
static inline const char *sc_text_string(const sc_text *text) {
    return text->chars.count > 0 ? text->chars.items : "";
}

/* ASCII only, because tolower depends on the locale. */
static inline char sc_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline char sc_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}
