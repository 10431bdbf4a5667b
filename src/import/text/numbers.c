#include "import/text/numbers.h"

#include "import/text/words.h"

#include <float.h>
#include <math.h>

static const char *scan_sign(const char *text, bool *negative) {
    static const char minus_sign[] = "\xE2\x88\x92"; /* what word processors put for a hyphen */
    const bool is_typeset = *text == minus_sign[0] && sc_starts_with(text, minus_sign);
    *negative = *text == '-' || is_typeset;
    return text + (is_typeset ? strlen(minus_sign) : *text == '-' || *text == '+');
}

static const char *scan_exponent(const char *text, double *exponent) {
    bool negative = false;
    const char *digit = sc_lower(*text) == 'e' ? scan_sign(text + 1, &negative) : "";
    if (!sc_is_digit(*digit))
        return text;
    double value = 0;
    for (; sc_is_digit(*digit); digit++)
        value = SC_MIN(10 * value + (*digit - '0'), 1e12);
    *exponent += negative ? -value : value;
    return digit;
}

const char *sc_scan_number(const char *text, double *value) {
    bool negative = false, in_fraction = false, has_digits = false;
    double digits = 0, exponent = 0;
    for (text = scan_sign(text, &negative); sc_is_digit(*text) || (*text == '.' && !in_fraction);
         text++) {
        if (*text == '.') {
            in_fraction = true;
            continue;
        }
        has_digits = true;
        if (digits < 1e17)
            digits = 10 * digits + (*text - '0');
        else
            exponent++;
        exponent -= in_fraction;
    }
    if (!has_digits)
        return NULL;
    text = scan_exponent(text, &exponent);
    if (digits != 0 && exponent != 0) /* dividing is exact where multiplying by 0.1 is not */
        digits = exponent < 0 ? digits / pow(10, -exponent) : digits * pow(10, exponent);
    *value = negative ? -digits : digits;
    return text;
}

/* The first word like "0,5", unless a point or a word like "1,0,0" shows that commas separate. */
static const char *find_decimal_comma(const char *text) {
    const char *found = NULL;
    if (!strchr(text, ',') || strchr(text, '.'))
        return NULL;
    for (const char *c = sc_skip_spaces(text); *c; c = sc_skip_spaces(c)) {
        const char *word = c;
        int commas = 0;
        for (; *c && !sc_is_space(*c); c++)
            commas += *c == ',' && c > word && sc_is_digit(c[-1]) && sc_is_digit(c[1]);
        if (commas > 1)
            return NULL;
        if (commas == 1 && !found)
            found = word;
    }
    return found;
}

static sconce_result refuse(const sc_number_reader *reader, const char *ends, const char *reason) {
    return SC_FAIL(SCONCE_ERROR_FORMAT, "%s has \"%.*s\", which %s", reader->name,
                   (int)SC_MIN(strcspn(reader->at, ends), 40), reader->at, reason);
}

sconce_result sc_begin_numbers(sc_number_reader *reader, const char *name, const char *text) {
    const char *comma = find_decimal_comma(text);
    *reader =
        (sc_number_reader){.name = name, .at = comma ? comma : text + strspn(text, SC_SEPARATORS)};
    return comma ? refuse(reader, " \t\n",
                          "looks like a decimal comma: write a point, as in 0.5, or a space "
                          "between two numbers")
                 : SCONCE_OK;
}

sconce_result sc_next_number(sc_number_reader *reader, double *value) {
    const char *end = sc_scan_number(reader->at, value);
    if (!end || (*end && !sc_is_space(*end) && *end != ','))
        return refuse(reader, SC_SEPARATORS, "is not a number");
    if (fabs(*value) > FLT_MAX)
        return refuse(reader, SC_SEPARATORS, "is too large a number");
    while (sc_is_space(*end) || *end == ',')
        end++;
    reader->at = end;
    return SCONCE_OK;
}

sconce_result sc_parse_numbers(const char *name, const char *text, double *values, size_t capacity,
                               size_t *count) {
    sc_number_reader reader;
    SC_TRY(sc_begin_numbers(&reader, name, text));
    for (*count = 0; *reader.at; ++*count)
        SC_TRY(sc_next_number(&reader, *count < capacity ? &values[*count] : &(double){0}));
    return SCONCE_OK;
}

sconce_result sc_parse_rows(const char *name, const char *text, size_t columns, sc_floats *values,
                            unsigned *line) {
    sc_number_reader reader;
    sconce_result result = sc_begin_numbers(&reader, name, text);
    for (double value = 0; result == SCONCE_OK && *reader.at;) {
        result = sc_next_number(&reader, &value);
        if (result == SCONCE_OK)
            result = SC_PUSH(*values, (float)value);
    }
    if (result != SCONCE_OK)
        *line += sc_count_lines(text, reader.at);
    else if (values->count % columns != 0)
        result = SC_FAIL(SCONCE_ERROR_FORMAT, "%s has %zu numbers, which is no multiple of %zu",
                         name, values->count, columns);
    return result;
}

void sc_append_numbers(sc_text *out, const char *text, size_t count) {
    for (size_t i = 0; i < count; i++) {
        text += strspn(text, SC_SEPARATORS);
        if (!*text)
            return;
        bool negative = false;
        text = scan_sign(text, &negative);
        const size_t length = strcspn(text, SC_SEPARATORS);
        sc_text_print(out, "%s%s%s", i > 0 ? " " : "", negative ? "-" : "",
                      *text == '.' ? "0" : "");
        sc_text_append(out, text, length);
        text += length;
    }
}
