#include "record.h"

#include <inttypes.h>

static sc_text *begin_field(record *self, const char *name) {
    if (self->json)
        sc_text_print(&self->body, "%s\"%s\": ", self->body.chars.count ? ", " : "", name);
    else
        sc_text_print(&self->body, "%s%-20s", self->body.chars.count ? "\n" : "", name);
    return &self->body;
}

void record_count(record *self, const char *name, uint64_t count) {
    sc_text_print(begin_field(self, name), "%" PRIu64, count);
}

void record_measure(record *self, const char *name, double measure) {
    sc_text_print(begin_field(self, name), "%.3f", measure);
}

void record_flag(record *self, const char *name, bool flag) {
    sc_text_print(begin_field(self, name), "%s", flag ? "true" : "false");
}

static void add_string(record *self, const char *string) {
    if (self->json)
        append_json_string(&self->body, string);
    else
        append_printable(&self->body, string);
}

void record_string(record *self, const char *name, const char *string) {
    begin_field(self, name);
    add_string(self, string);
}

void record_point(record *self, const char *name, sconce_vec3 point) {
    const float numbers[] = {point.x, point.y, point.z};
    record_numbers(self, name, numbers, SC_COUNT(numbers));
}

void record_numbers(record *self, const char *name, const float *numbers, size_t count) {
    sc_text *body = begin_field(self, name);
    sc_text_print(body, "%s", self->json ? "[" : "");
    for (size_t i = 0; i < count; i++) {
        sc_text_print(body, "%s", i ? ", " : "");
        append_float(body, numbers[i]);
    }
    sc_text_print(body, "%s", self->json ? "]" : "");
}

void record_strings(record *self, const char *name, const char *const *strings, size_t count) {
    sc_text *body = begin_field(self, name);
    sc_text_print(body, "%s", self->json ? "[" : "");
    for (size_t i = 0; i < count; i++) {
        sc_text_print(body, "%s", i ? ", " : "");
        add_string(self, strings[i]);
    }
    sc_text_print(body, "%s", self->json ? "]" : "");
}

sconce_result record_print(record *self) {
    const sconce_result result = self->body.result;
    if (result == SCONCE_OK)
        printf(self->json ? "{%s}\n" : "%s\n", sc_text_string(&self->body));
    sc_text_free(&self->body);
    return result;
}
