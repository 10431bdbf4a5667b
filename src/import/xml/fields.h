/* Fills a struct from an element's attributes or children, by a table. */
#pragma once

#include "import/xml/xml.h"

typedef enum sc_field_type {
    SC_FIELD_NUMBER,     /* float */
    SC_FIELD_AMOUNT,     /* float, not negative */
    SC_FIELD_RANGE,      /* the same, or "none" for 0 */
    SC_FIELD_VECTOR2,    /* sconce_vec2 */
    SC_FIELD_SCALE2,     /* the same, or one number for both */
    SC_FIELD_VECTOR,     /* sconce_vec3 */
    SC_FIELD_DIRECTION,  /* the same, not zero */
    SC_FIELD_SCALE,      /* sconce_vec3, or one number for all */
    SC_FIELD_COLOR,      /* the same, not negative */
    SC_FIELD_QUATERNION, /* sconce_quat, not zero */
    SC_FIELD_COUNT,      /* uint32_t */
    SC_FIELD_SIZE,       /* two uint32_t, from 1 */
    SC_FIELD_LAYERS,     /* a uint32_t mask, from layer numbers and ranges, "all" or "none" */
    SC_FIELD_SWITCH,     /* bool */
    SC_FIELD_KEYWORD,    /* an enum, whose values `keywords` names in order */
    SC_FIELD_TEXT,       /* const char *, that lasts as long as the document */
    SC_FIELD_ELEMENT,    /* const sc_element *, for the caller to read */
    SC_FIELD_IGNORED,    /* recognized, and has no effect on the image */
    SC_FIELD_UNSHOWN     /* recognized but unsupported, so it gives a warning */
} sc_field_type;

/* A table ends with a NULL name, as `keywords` does. */
typedef struct sc_field {
    const char *name;
    sc_field_type type;
    size_t offset;
    const char *const *keywords;
} sc_field;

/* In any letter case. NULL if the table has no such name. */
const sc_field *sc_find_field(const sc_field *fields, const char *name);

/* `value` is the member itself. The message does not name a file. */
sconce_result sc_parse_field(const sc_field *field, const char *text, void *value);

/* Attributes that are not in the table give a warning. */
sconce_result sc_read_attributes(const sc_file *file, const sc_element *element,
                                 const sc_field *fields, void *target);

/* The same for the children's text. An empty child or a NULL element counts as missing. */
sconce_result sc_read_children(const sc_file *file, const sc_element *element,
                               const sc_field *fields, void *target);

/* Warns of an element that is none of `known`, which ends with NULL. */
void sc_warn_of_element(const sc_file *file, const sc_element *element, const char *const *known);
