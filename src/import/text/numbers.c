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

static double power_of_ten(double exponent) {
    static const double exact[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    return exponent <= 22 ? exact[(int)exponent] : pow(10, exponent);
}

const char *sc_scan_number(const char *text, double *value) {
    const uint64_t full = 100000000000000000; /* further digits are beyond a double */
    bool negative = false;
    uint64_t digits = 0;
    double exponent = 0;
    const char *start = scan_sign(text, &negative);
    for (text = start; sc_is_digit(*text); text++) {
        if (digits < full)
            digits = 10 * digits + (uint64_t)(*text - '0');
        else
            exponent++;
    }
    if (text == start && (text[0] != '.' || !sc_is_digit(text[1])))
        return NULL;
    if (*text == '.') {
        for (text++; sc_is_digit(*text); text++) {
            if (digits < full) {
                digits = 10 * digits + (uint64_t)(*text - '0');
                exponent--;
            }
        }
    }
    text = scan_exponent(text, &exponent);
    double size = (double)digits;
    if (digits != 0) /* dividing is exact where multiplying by 0.1 is not */
        size = exponent < 0 ? size / power_of_ten(-exponent) : size * power_of_ten(exponent);
    *value = negative ? -size : size;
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

void sc_skip_number(sc_number_reader *reader) {
    reader->at += strcspn(reader->at, SC_SEPARATORS);
    reader->at += strspn(reader->at, SC_SEPARATORS);
}
