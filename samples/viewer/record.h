/* Named results, written as the members of a JSON object or as the rows of a table. */
#pragma once

#include "text.h"

typedef struct record {
    bool json;
    text body;
} record;

void record_count(record *self, const char *name, uint64_t count);
void record_measure(record *self, const char *name, double measure);
void record_flag(record *self, const char *name, bool flag);
void record_point(record *self, const char *name, sconce_vec3 point);
void record_string(record *self, const char *name, const char *string);
void record_strings(record *self, const char *name, const char *const *strings, size_t count);

/* Writes it to standard output, and frees it. */
sconce_result record_print(record *self);

/* As many digits as tell it from every other float; null for what JSON has no number for. */
void text_add_float(text *self, float number);
