#include "text.h"

#include <stdarg.h>

void text_free(text *self) {
    free(self->chars);
    *self = (text){0};
}

void text_clear(text *self) {
    self->length = 0;
    self->failed = false;
}

const char *text_string(const text *self) {
    return self->length ? self->chars : "";
}

sconce_result text_result(const text *self) {
    return self->failed ? OUT_OF_MEMORY() : SCONCE_OK;
}

static bool make_room(text *self, size_t more) {
    const size_t needed = self->length + more + 1;
    if (needed <= self->capacity)
        return true;
    char *grown = realloc(self->chars, 2 * needed);
    if (grown) {
        self->chars = grown;
        self->capacity = 2 * needed;
    }
    return grown != NULL;
}

void text_add(text *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    self->failed = self->failed || length < 0 || !make_room(self, (size_t)length);
    if (self->failed)
        return;
    va_start(arguments, format);
    self->length += vsnprintf(self->chars + self->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

uint32_t utf8_next(const char **cursor) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return REPLACEMENT_CHARACTER;
    const int following = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x3FU >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT_CHARACTER;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[following] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return REPLACEMENT_CHARACTER;
    *cursor += following;
    return code;
}

/* Control characters, line separators, and the marks that reverse the order of text. */
static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

void text_add_printable(text *self, const char *string) {
    while (*string) {
        const char *start = string;
        const uint32_t code = utf8_next(&string);
        if (string == start + 1 && (is_control(code) || code == REPLACEMENT_CHARACTER))
            text_add(self, "\\x%02x", (unsigned char)*start);
        else if (is_control(code))
            text_add(self, "\\u%04x", code);
        else
            text_add(self, "%.*s", (int)(string - start), start);
    }
}

void text_add_json(text *self, const char *string) {
    text_add(self, "\"");
    while (*string) {
        const char *start = string;
        const uint32_t code = utf8_next(&string);
        if (is_control(code) || code == REPLACEMENT_CHARACTER)
            text_add(self, "\\u%04x", code);
        else
            text_add(self, "%s%.*s", code == '"' || code == '\\' ? "\\" : "", (int)(string - start),
                     start);
    }
    text_add(self, "\"");
}
