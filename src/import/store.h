/* Memory that is freed all at once, and a table to find things again. Both start zeroed. */
#pragma once

#include "base/array.h"

typedef struct sc_arena {
    struct sc_arena_block *last;
} sc_arena;

/* Zeroed memory; NULL, with the error set, when there is none. */
void *sc_arena_take(sc_arena *arena, size_t size);

/* A copy that is followed by a 0 byte. */
void *sc_arena_copy(sc_arena *arena, const void *bytes, size_t size);

void sc_arena_free(sc_arena *arena);

/* From hashes to handles, pointers or counts. `free(lookup.entries)` ends it. */
typedef struct sc_lookup {
    struct sc_lookup_entry *entries;
    size_t count, capacity;
} sc_lookup;

typedef union sc_value {
    uint64_t id;
    const void *pointer;
} sc_value;

/* Zero if the key has no value. */
sc_value sc_lookup_get(const sc_lookup *table, uint64_t key);
sconce_result sc_lookup_set(sc_lookup *table, uint64_t key, sc_value value);
