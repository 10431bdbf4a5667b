#include "import/text/encoding.h"

static void append_code_point(sc_text *text, uint32_t point) {
    static const unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
    if (point > 0x10FFFF || (point >= 0xD800 && point < 0xE000))
        point = 0xFFFD;
    const size_t extra = (size_t)(point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    char bytes[4] = {(char)(leads[extra] | point >> 6 * extra)};
    for (size_t i = 1; i <= extra; i++)
        bytes[i] = (char)(0x80 | (point >> 6 * (extra - i) & 0x3F));
    sc_text_append(text, bytes, extra + 1);
}

static sconce_result replace(sc_text *text, sc_text *replacement) {
    sc_text_append(replacement, "", 0);
    const sconce_result result = replacement->result;
    sc_text_free(result == SCONCE_OK ? text : replacement);
    if (result == SCONCE_OK)
        *text = *replacement;
    return result;
}

typedef struct wide_form {
    size_t size;
    bool big_endian;
} wide_form;

static uint32_t unit_at(const sc_text *text, size_t offset, wide_form form) {
    uint32_t unit = 0;
    for (size_t i = 0; i < form.size && offset + form.size <= text->chars.count; i++)
        unit = unit << 8 |
               (uint8_t)text->chars.items[offset + (form.big_endian ? i : form.size - 1 - i)];
    return unit;
}

/* Detected by the byte-order mark, or by the zeros around the first character, which is ASCII in
 * every format. */
static bool has_form(const sc_text *text, wide_form form) {
    const uint32_t first = unit_at(text, 0, form);
    return first == 0xFEFF || (first > 0 && first < 0x80);
}

static sconce_result narrow(sc_text *text, wide_form form) {
    sc_text utf8 = {0};
    for (size_t at = 0; at + form.size <= text->chars.count; at += form.size) {
        uint32_t point = unit_at(text, at, form);
        const uint32_t next = unit_at(text, at + form.size, form);
        if (point >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            point = 0x10000 + ((point & 0x3FF) << 10 | (next & 0x3FF));
            at += form.size;
        }
        append_code_point(&utf8, point);
    }
    return replace(text, &utf8);
}

/* Returns NULL for 8-bit text. */
static const wide_form *find_form(const sc_text *text) {
    static const wide_form forms[] = {{.size = 4, .big_endian = false},
                                      {.size = 4, .big_endian = true},
                                      {.size = 2, .big_endian = false},
                                      {.size = 2, .big_endian = true}};
    for (const wide_form *form = forms; form < forms + SC_COUNT(forms); form++)
        if (has_form(text, *form))
            return form;
    return NULL;
}

bool sc_is_wide_text(const sc_text *text) {
    return find_form(text) != NULL;
}

size_t sc_size_without_padding(const sc_text *text) {
    size_t size = text->chars.count;
    while (size > 0 &&
           (text->chars.items[size - 1] == '\0' || text->chars.items[size - 1] == '\x1A'))
        size--;
    return size;
}

sconce_result sc_unify_text(sc_text *text) {
    const wide_form *form = find_form(text);
    if (form)
        SC_TRY(narrow(text, *form));
    char *chars = text->chars.items;
    const size_t end = sc_size_without_padding(text);
    size_t from = 0, to = 0;
    while (strncmp(chars + from, "\xEF\xBB\xBF", 3) == 0)
        from += 3;
    for (; from < end; from++) {
        if (chars[from] != '\r')
            chars[to++] = chars[from];
        else if (chars[from + 1] != '\n' && (chars[from + 1] != '\r' || chars[from + 2] != '\n'))
            chars[to++] = '\n';
    }
    chars[to] = '\0';
    text->chars.count = to;
    return SCONCE_OK;
}

bool sc_is_utf8(const sc_text *text) {
    const uint8_t *byte = (const uint8_t *)text->chars.items, *end = byte + text->chars.count;
    while (byte < end) {
        const uint8_t lead = *byte++;
        if (lead < 0x80)
            continue;
        if (lead < 0xC2 || lead > 0xF4)
            return false;
        for (int extra = 1 + (lead >= 0xE0) + (lead >= 0xF0); extra > 0; extra--)
            if (*byte++ >> 6 != 2) /* the 0 after the text fails here too */
                return false;
    }
    return true;
}

sconce_result sc_ensure_utf8(sc_text *text) {
    /* The range in which Windows-1252 differs from Latin-1. */
    static const uint16_t from_0x80[] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    if (sc_is_utf8(text))
        return SCONCE_OK;
    sc_text utf8 = {0};
    SC_FOR_EACH (const char, c, text->chars) {
        const uint8_t byte = (uint8_t)*c;
        append_code_point(&utf8, byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
    }
    return replace(text, &utf8);
}

sconce_result sc_decode_text(sc_text *text) {
    SC_TRY(sc_unify_text(text));
    return sc_ensure_utf8(text);
}

char *sc_cut_line(char **rest) {
    char *line = *rest;
    if (!*line)
        return NULL;
    *rest += strcspn(line, "\n");
    if (**rest)
        *(*rest)++ = '\0';
    return line;
}
