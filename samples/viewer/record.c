#include "record.h"

#include <inttypes.h>
#include <math.h>

static text *begin_field(record *self, const char *name) {
    if (self->json)
        text_add(&self->body, "%s\"%s\": ", self->body.length ? ", " : "", name);
    else
        text_add(&self->body, "%s%-20s", self->body.length ? "\n" : "", name);
    return &self->body;
}

void text_add_float(text *self, float number) {
    char digits[32] = "null";
    for (int precision = 6; precision <= 9 && isfinite(number); precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtof(digits, NULL) == number)
            break;
    }
    text_add(self, "%s", digits);
}

void record_count(record *self, const char *name, uint64_t count) {
    text_add(begin_field(self, name), "%" PRIu64, count);
}

void record_measure(record *self, const char *name, double measure) {
    text_add(begin_field(self, name), "%.3f", measure);
}

void record_flag(record *self, const char *name, bool flag) {
    text_add(begin_field(self, name), "%s", flag ? "true" : "false");
}

static void add_string(record *self, const char *string) {
    (self->json ? text_add_json : text_add_printable)(&self->body, string);
}

void record_string(record *self, const char *name, const char *string) {
    begin_field(self, name);
    add_string(self, string);
}

void record_point(record *self, const char *name, sconce_vec3 point) {
    const float numbers[] = {point.x, point.y, point.z};
    text *body = begin_field(self, name);
    for (size_t i = 0; i < COUNT(numbers); i++) {
        text_add(body, "%s", i ? ", " : self->json ? "[" : "");
        text_add_float(body, numbers[i]);
    }
    text_add(body, "%s", self->json ? "]" : "");
}

void record_strings(record *self, const char *name, const char *const *strings, size_t count) {
    text *body = begin_field(self, name);
    text_add(body, "%s", self->json ? "[" : "");
    for (size_t i = 0; i < count; i++) {
        text_add(body, "%s", i ? ", " : "");
        add_string(self, strings[i]);
    }
    text_add(body, "%s", self->json ? "]" : "");
}

sconce_result record_print(record *self) {
    const sconce_result result = text_result(&self->body);
    if (result == SCONCE_OK)
        printf(self->json ? "{%s}\n" : "%s\n", text_string(&self->body));
    text_free(&self->body);
    return result;
}
