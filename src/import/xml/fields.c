#include "import/xml/fields.h"

#include "import/text/numbers.h"
#include "import/text/words.h"

#include <math.h>
#include <stdio.h>

typedef struct number_form {
    size_t count;
    bool one_for_all, from_zero, whole;
    const char *wanted;
} number_form;

static const number_form number_forms[] = {
    [SC_FIELD_NUMBER] = {.count = 1, .wanted = "one number"},
    [SC_FIELD_AMOUNT] = {.count = 1,
                         .from_zero = true,
                         .wanted = "one number that is not negative"},
    [SC_FIELD_RANGE] = {.count = 1,
                        .from_zero = true,
                        .wanted = "one number that is not negative, or none"},
    [SC_FIELD_VECTOR2] = {.count = 2, .wanted = "two numbers"},
    [SC_FIELD_SCALE2] = {.count = 2, .one_for_all = true, .wanted = "one number or two"},
    [SC_FIELD_VECTOR] = {.count = 3, .wanted = "three numbers"},
    [SC_FIELD_DIRECTION] = {.count = 3, .wanted = "three numbers"},
    [SC_FIELD_SCALE] = {.count = 3, .one_for_all = true, .wanted = "one number or three"},
    [SC_FIELD_COLOR] = {.count = 3,
                        .one_for_all = true,
                        .from_zero = true,
                        .wanted = "one number or three, none of them negative"},
    [SC_FIELD_QUATERNION] = {.count = 4, .wanted = "a quaternion: x, y, z and w"},
    [SC_FIELD_COUNT] = {.count = 1,
                        .one_for_all = false,
                        .from_zero = true,
                        .whole = true,
                        .wanted = "a whole number that is not negative"},
    [SC_FIELD_SIZE] = {.count = 2,
                       .one_for_all = false,
                       .from_zero = true,
                       .whole = true,
                       .wanted = "a width and a height in whole pixels"},
};

static sconce_result mismatch(const sc_field *field, const char *text, const char *wanted) {
    return SC_FAIL(SCONCE_ERROR_FORMAT, "%s is \"%.60s\", but must be %s", field->name, text,
                   wanted);
}

/* Where exactly two numbers are due, "640,480" cannot be a decimal comma. Sizes may have an x. */
static const char *split_pair(const sc_field *field, const char *text, char buffer[64]) {
    const bool is_size = field->type == SC_FIELD_SIZE;
    if ((!is_size && field->type != SC_FIELD_VECTOR2) || snprintf(buffer, 64, "%s", text) >= 64)
        return text;
    char *separator = strpbrk(buffer, is_size ? ",xX" : ",");
    if (separator && (*separator != ',' || !strchr(buffer, ' ')))
        *separator = ' ';
    return buffer;
}

static sconce_result parse_numbers(const sc_field *field, const char *text, void *value) {
    const number_form *form = &number_forms[field->type];
    double numbers[4] = {0};
    size_t count = 1;
    if (field->type != SC_FIELD_RANGE || !sc_same_word(text, "none"))
        SC_TRY(sc_parse_numbers(field->name, split_pair(field, text, (char[64]){0}), numbers,
                                SC_COUNT(numbers), &count));
    if (count != form->count && !(count == 1 && form->one_for_all))
        return mismatch(field, text, form->wanted);
    const bool is_zero = numbers[0] == 0 && numbers[1] == 0 && numbers[2] == 0 && numbers[3] == 0;
    if (is_zero && field->type == SC_FIELD_QUATERNION)
        return SC_FAIL(SCONCE_ERROR_FORMAT,
                       "%s is zero, which is no rotation: 0 0 0 1 leaves it unturned", field->name);
    if (is_zero && field->type == SC_FIELD_DIRECTION)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "%s is zero, so it points nowhere", field->name);
    for (size_t i = 0; i < form->count; i++) {
        const double number = numbers[count == 1 ? 0 : i];
        if ((form->from_zero && number < (field->type == SC_FIELD_SIZE)) ||
            (form->whole && number != floor(number)))
            return mismatch(field, text, form->wanted);
        if (form->whole && number > UINT32_MAX)
            return SC_FAIL(SCONCE_ERROR_LIMIT, "%s is \"%.60s\", which is far past the limit",
                           field->name, text);
        if (form->whole)
            ((uint32_t *)value)[i] = (uint32_t)number;
        else
            ((float *)value)[i] = (float)number;
    }
    return SCONCE_OK;
}

static sconce_result parse_keyword(const sc_field *field, const char *text, void *value) {
    const int index = sc_find_word(field->keywords, text);
    if (index >= 0) {
        memcpy(value, &index, sizeof index);
        return SCONCE_OK;
    }
    char wanted[256] = "";
    for (const char *const *word = field->keywords; *word; word++) {
        const size_t used = strlen(wanted);
        snprintf(wanted + used, sizeof wanted - used, "%s%s",
                 used == 0 ? ""
                 : word[1] ? ", "
                           : " or ",
                 *word);
    }
    return mismatch(field, text, wanted);
}

static sconce_result parse_switch(const sc_field *field, const char *text, bool *value) {
    static const char *const words[] = {"false", "true", "0", "1", "no", "yes", "off", "on", NULL};
    const int index = sc_find_word(words, text);
    *value = index % 2 == 1;
    return index >= 0 ? SCONCE_OK : mismatch(field, text, "true or false");
}

/* Returns where the layer number ends; NULL if there is none, or if it is past the last layer. */
static const char *scan_layer(const char *text, unsigned *layer) {
    const char *end = text;
    for (*layer = 0; sc_is_digit(*end) && *layer < 32; end++)
        *layer = 10 * *layer + (unsigned)(*end - '0');
    return end != text && *layer < 32 ? end : NULL;
}

static sconce_result parse_layers(const sc_field *field, const char *text, uint32_t *mask) {
    *mask = sc_same_word(text, "all") ? SCONCE_ALL_LAYERS : 0;
    if (*mask || sc_same_word(text, "none"))
        return SCONCE_OK;
    const char *at = text;
    do {
        unsigned first;
        at = scan_layer(at, &first);
        unsigned last = first;
        if (at && *at == '-')
            at = scan_layer(at + 1, &last);
        if (!at || last < first)
            return mismatch(field, text,
                            "layer numbers from 0 to 31, as in \"0 2 4-7\", or all, or none");
        for (unsigned layer = first; layer <= last; layer++)
            *mask |= SCONCE_LAYER(layer);
        at += strspn(at, SC_SEPARATORS);
    } while (*at);
    return SCONCE_OK;
}

sconce_result sc_parse_field(const sc_field *field, const char *text, void *value) {
    switch (field->type) {
    case SC_FIELD_LAYERS: return parse_layers(field, text, value);
    case SC_FIELD_SWITCH: return parse_switch(field, text, value);
    case SC_FIELD_KEYWORD: return parse_keyword(field, text, value);
    case SC_FIELD_TEXT: *(const char **)value = *text ? text : NULL; return SCONCE_OK;
    case SC_FIELD_ELEMENT:
    case SC_FIELD_IGNORED:
    case SC_FIELD_UNSHOWN: return SCONCE_OK;
    default: return parse_numbers(field, text, value);
    }
}

const sc_field *sc_find_field(const sc_field *fields, const char *name) {
    while (fields->name && !sc_same_word(fields->name, name))
        fields++;
    return fields->name ? fields : NULL;
}

static const char *nearest_field(const sc_field *fields, const char *name) {
    sc_suggestion suggestion = {.typed = name};
    for (; fields->name; fields++)
        sc_offer(&suggestion, fields->name);
    return suggestion.nearest;
}

static void warn_of_element(const sc_file *file, const sc_element *element, const char *nearest) {
    if (nearest)
        sc_warn(file, element->line, "unknown element <%s> in <%s>; did you mean <%s>?",
                element->name, element->parent->name, nearest);
    else
        sc_warn(file, element->line, "unknown element <%s> in <%s>, which holds no elements",
                element->name, element->parent->name);
}

void sc_warn_of_element(const sc_file *file, const sc_element *element, const char *const *known) {
    sc_suggestion suggestion = {.typed = element->name};
    for (; *known; known++)
        sc_offer(&suggestion, *known);
    warn_of_element(file, element, suggestion.nearest);
}

sconce_result sc_read_attributes(const sc_file *file, const sc_element *element,
                                 const sc_field *fields, void *target) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        const sc_attribute *attribute = &element->attributes[i];
        const sc_field *field = sc_find_field(fields, attribute->name);
        if (field)
            SC_TRY_AT(file, element->line,
                      sc_parse_field(field, attribute->value, (char *)target + field->offset));
        else
            sc_warn(file, element->line, "unknown attribute \"%s\" of <%s>; did you mean \"%s\"?",
                    attribute->name, element->name, nearest_field(fields, attribute->name));
    }
    return SCONCE_OK;
}

sconce_result sc_read_children(const sc_file *file, const sc_element *element,
                               const sc_field *fields, void *target) {
    for (const sc_element *child = sc_first_child(element); child; child = child->next) {
        const sc_field *field = sc_find_field(fields, child->name);
        void *value = field ? (char *)target + field->offset : NULL;
        if (field && field->type == SC_FIELD_ELEMENT && *(const sc_element **)value)
            sc_warn(file, child->line, "a second <%s> takes the place of the first", field->name);
        if (!field)
            warn_of_element(file, child, nearest_field(fields, child->name));
        else if (field->type == SC_FIELD_UNSHOWN)
            sc_warn(file, child->line, "<%s> cannot be shown, and is ignored", field->name);
        else if (field->type == SC_FIELD_ELEMENT)
            *(const sc_element **)value = child;
        else if (*child->text)
            SC_TRY_AT(file, child->text_line, sc_parse_field(field, child->text, value));
    }
    return SCONCE_OK;
}
