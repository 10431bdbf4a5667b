/* A hash table from 64-bit keys to indices. A zeroed map is empty; `free(map.slots.items)` ends it.
 */
#pragma once

#include "base/array.h"

#define SC_NO_INDEX UINT32_MAX

typedef struct sc_index_slot {
    uint64_t key;
    uint32_t index_plus_one;
} sc_index_slot;

typedef struct sc_index_map {
    SC_ARRAY(sc_index_slot) slots; /* a power of two of them, at most half in use */
    size_t used;
} sc_index_map;

/* SC_NO_INDEX if the key is not there. */
uint32_t sc_index_find(const sc_index_map *map, uint64_t key);

/* The key must be new. */
sconce_result sc_index_add(sc_index_map *map, uint64_t key, size_t index);

void sc_index_clear(sc_index_map *map);
