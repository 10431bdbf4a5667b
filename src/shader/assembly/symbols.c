#include "shader/assembly/symbols.h"

#include "base/containers/hash.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { MAX_NAME_SIZE = 64, MAX_VALUE_SIZE = 256 };

static void keep_failure(sc_symbols *symbols, sconce_result result) {
    if (symbols->result == SCONCE_OK)
        symbols->result = result;
}

static size_t store_value(sc_symbols *symbols, const char *value) {
    const size_t offset = symbols->values.chars.count;
    sc_text_append(&symbols->values, value, strlen(value) + 1);
    keep_failure(symbols, symbols->values.result);
    return offset;
}

void sc_define_global_text(sc_symbols *symbols, const char *name, const char *value) {
    char capitals[MAX_NAME_SIZE];
    size_t length = 0;
    for (; name[length] && length < sizeof capitals; length++)
        capitals[length] = sc_upper(name[length]);
    const sc_hash_value offset = {.number = store_value(symbols, value)};
    keep_failure(symbols, sc_hash_map_set(&symbols->globals, sc_hash(0, capitals, length), offset));
}

void sc_define_global(sc_symbols *symbols, const char *name, int64_t value) {
    char text[24];
    snprintf(text, sizeof text, "%" PRId64, value);
    sc_define_global_text(symbols, name, text);
}

void sc_define_flag(sc_symbols *symbols, const char *name, bool value) {
    sc_define_global_text(symbols, name, value ? "1" : "0");
}

void sc_declare_list(sc_symbols *symbols, const char *list) {
    keep_failure(symbols, sc_hash_map_set(&symbols->lists, sc_hash(0, list, strlen(list)),
                                          (sc_hash_value){0}));
}

void sc_begin_row(sc_symbols *symbols, const char *list) {
    sc_declare_list(symbols, list);
    const sc_symbol_row row = {.list = sc_hash(0, list, strlen(list)),
                               .first_column = symbols->columns.count};
    keep_failure(symbols, SC_PUSH(symbols->rows, row));
}

void sc_define_text(sc_symbols *symbols, const char *name, const char *format, ...) {
    char value[MAX_VALUE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    const sc_column column = {.name = name, .value = store_value(symbols, value)};
    keep_failure(symbols, SC_PUSH(symbols->columns, column));
    if (symbols->result == SCONCE_OK)
        symbols->rows.items[symbols->rows.count - 1].column_count++;
}

void sc_define_number(sc_symbols *symbols, const char *name, int64_t value) {
    sc_define_text(symbols, name, "%" PRId64, value);
}

const char *sc_find_symbol(const sc_symbols *symbols, const sc_symbol_row *row, const char *name,
                           size_t length) {
    for (size_t i = 0; row && i < row->column_count; i++) {
        const sc_column *column = &symbols->columns.items[row->first_column + i];
        if (strncmp(column->name, name, length) == 0 && column->name[length] == '\0')
            return symbols->values.chars.items + column->value;
    }
    const sc_hash_value *global = sc_hash_map_find(&symbols->globals, sc_hash(0, name, length));
    return global ? symbols->values.chars.items + global->number : NULL;
}

bool sc_find_list(const sc_symbols *symbols, const char *name, size_t length, uint64_t *list) {
    *list = sc_hash(0, name, length);
    return sc_hash_map_find(&symbols->lists, *list) != NULL;
}

void sc_symbols_free(sc_symbols *symbols) {
    sc_text_free(&symbols->values);
    sc_hash_map_free(&symbols->globals);
    sc_hash_map_free(&symbols->lists);
    free(symbols->rows.items);
    free(symbols->columns.items);
    *symbols = (sc_symbols){0};
}
