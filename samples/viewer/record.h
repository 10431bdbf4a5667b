/* Named results, written as the members of a JSON object or as the rows of a table. */
#pragma once

#include "escape.h"

typedef struct record {
    bool json;
    sc_text body;
} record;

void record_count(record *self, const char *name, uint64_t count);
void record_measure(record *self, const char *name, double measure);
void record_flag(record *self, const char *name, bool flag);
void record_point(record *self, const char *name, sconce_vec3 point);
void record_numbers(record *self, const char *name, const float *numbers, size_t count);
void record_string(record *self, const char *name, const char *string);
void record_strings(record *self, const char *name, const char *const *strings, size_t count);

/* Writes the record to standard output, and frees it. */
sconce_result record_print(record *self);
