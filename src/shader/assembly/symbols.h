/* The symbols that a shader file is expanded with. A global symbol has a name in capitals and a
 * value. A list has rows, each with symbols of its own. The table remembers its first failure, so
 * that callers check once, at the end. */
#pragma once

#include "base/containers/hash_map.h"
#include "base/containers/text.h"

typedef struct sc_column {
    const char *name;
    size_t value; /* an offset into `values` */
} sc_column;

typedef struct sc_symbol_row {
    uint64_t list; /* a hash of its name */
    size_t first_column, column_count;
} sc_symbol_row;

typedef struct sc_symbols {
    sc_text values;      /* strings, one after another */
    sc_hash_map globals; /* from a hash of the name to an offset into `values` */
    sc_hash_map lists;   /* a set of the hashes of their names */
    SC_ARRAY(sc_symbol_row) rows;
    SC_ARRAY(sc_column) columns;
    sconce_result result;
} sc_symbols;

/* These define or replace a global. Its name is taken in capitals. A flag is 0 or 1. */
void sc_define_global_text(sc_symbols *symbols, const char *name, const char *value);
void sc_define_global(sc_symbols *symbols, const char *name, int64_t value);
void sc_define_flag(sc_symbols *symbols, const char *name, bool value);

/* Only a list that may have no rows needs declaring. */
void sc_declare_list(sc_symbols *symbols, const char *list);
void sc_begin_row(sc_symbols *symbols, const char *list);

/* These add to the latest row. `name` must outlive the table. */
void sc_define_text(sc_symbols *symbols, const char *name, const char *format, ...)
    SCONCE_PRINTF(3);
void sc_define_number(sc_symbols *symbols, const char *name, int64_t value);

/* The value of a column of `row`, which may be NULL, or else of a global; NULL if there is none. */
const char *sc_find_symbol(const sc_symbols *symbols, const sc_symbol_row *row, const char *name,
                           size_t length);

/* Sets `*list` to what the list's rows are marked with; false if there is no such list. */
bool sc_find_list(const sc_symbols *symbols, const char *name, size_t length, uint64_t *list);

void sc_symbols_free(sc_symbols *symbols);
