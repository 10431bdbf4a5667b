#include "base/containers/text.h"

#include <stdarg.h>
#include <stdio.h>

/* Lengthens the text, and returns where the new part goes; NULL after a failure. */
static char *extend(sc_text *text, size_t count) {
    if (text->result == SCONCE_OK)
        text->result = SC_RESERVE(text->chars, text->chars.count + count + 1);
    if (text->result != SCONCE_OK)
        return NULL;
    char *tail = text->chars.items + text->chars.count;
    text->chars.count += count;
    tail[count] = '\0';
    return tail;
}

void sc_text_append(sc_text *text, const char *chars, size_t count) {
    char *tail = extend(text, count);
    if (tail && count > 0)
        memcpy(tail, chars, count);
}

void sc_text_print(sc_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *tail = length < 0 ? NULL : extend(text, (size_t)length);
    if (!tail)
        return;
    va_start(arguments, format);
    vsnprintf(tail, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void sc_text_clear(sc_text *text) {
    text->chars.count = 0;
    text->result = SCONCE_OK;
    if (text->chars.items)
        text->chars.items[0] = '\0';
}

void sc_text_free(sc_text *text) {
    free(text->chars.items);
    *text = (sc_text){0};
}
