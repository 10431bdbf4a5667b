#include "escape.h"

#include <math.h>

uint32_t utf8_next(const char **cursor) {
    static const uint32_t shortest_form[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*cursor;
    *cursor += 1;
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
    if (code < shortest_form[following] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return REPLACEMENT_CHARACTER;
    *cursor += following;
    return code;
}

/* Control characters, line separators and bidirectional overrides. */
static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

void append_printable(sc_text *text, const char *string) {
    while (*string) {
        const char *start = string;
        const uint32_t code = utf8_next(&string);
        if (string == start + 1 && (is_control(code) || code == REPLACEMENT_CHARACTER))
            sc_text_print(text, "\\x%02x", (unsigned char)*start);
        else if (is_control(code))
            sc_text_print(text, "\\u%04x", code);
        else
            sc_text_print(text, "%.*s", (int)(string - start), start);
    }
}

void append_json_string(sc_text *text, const char *string) {
    sc_text_print(text, "\"");
    while (*string) {
        const char *start = string;
        const uint32_t code = utf8_next(&string);
        if (is_control(code) || code == REPLACEMENT_CHARACTER)
            sc_text_print(text, "\\u%04x", code);
        else
            sc_text_print(text, "%s%.*s", code == '"' || code == '\\' ? "\\" : "",
                          (int)(string - start), start);
    }
    sc_text_print(text, "\"");
}

void append_float(sc_text *text, float number) {
    char digits[32] = "null";
    for (int precision = 6; precision <= 9 && isfinite(number); precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtof(digits, NULL) == number)
            break;
    }
    sc_text_print(text, "%s", digits);
}
