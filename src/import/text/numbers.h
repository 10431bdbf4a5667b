/* Locale-independent number parsing. Error messages begin with `name`, the value's name. */
#pragma once

#include "base/containers/text.h"

/* Reads a decimal number, and returns where it ends; NULL if there is none. */
const char *sc_scan_number(const char *text, double *value);

/* Parses finite numbers separated by spaces or commas. Stores up to `capacity`, and counts all. */
sconce_result sc_parse_numbers(const char *name, const char *text, double *values, size_t capacity,
                               size_t *count);

typedef SC_ARRAY(float) sc_floats;

/* Any number of rows of `columns` numbers. On failure, `*line` moves on to the line at fault. */
sconce_result sc_parse_rows(const char *name, const char *text, size_t columns, sc_floats *values,
                            unsigned *line);

/* Walks a list of numbers. */
typedef struct sc_number_reader {
    const char *name;
    const char *at; /* the start of the next number, or the end of the text */
} sc_number_reader;

sconce_result sc_begin_numbers(sc_number_reader *reader, const char *name, const char *text);

/* Does not advance past an invalid number. */
sconce_result sc_next_number(sc_number_reader *reader, double *value);

/* Skips an invalid number. */
void sc_skip_number(sc_number_reader *reader);
