/* An open-addressing hash map from 64-bit keys to numbers or pointers. A zeroed map is empty. */
#pragma once

#include "base/containers/array.h"

typedef union sc_hash_value {
    uint64_t number;
    const void *pointer;
} sc_hash_value;

typedef struct sc_hash_entry {
    uint64_t key; /* 0 in a free entry */
    sc_hash_value value;
} sc_hash_entry;

typedef struct sc_hash_map {
    SC_ARRAY(sc_hash_entry) entries; /* a power of two in size, at most half full */
    size_t used;
    bool has_zero; /* key 0 marks free entries, so its value is stored separately */
    sc_hash_value at_zero;
} sc_hash_map;

/* NULL if the key is not there. The pointer lasts until the map changes. */
const sc_hash_value *sc_hash_map_find(const sc_hash_map *map, uint64_t key);

/* Zero if the key is not there. */
static inline sc_hash_value sc_hash_map_get(const sc_hash_map *map, uint64_t key) {
    const sc_hash_value *found = sc_hash_map_find(map, key);
    return found ? *found : (sc_hash_value){0};
}

sconce_result sc_hash_map_set(sc_hash_map *map, uint64_t key, sc_hash_value value);
void sc_hash_map_remove(sc_hash_map *map, uint64_t key);

/* Removes all entries, and keeps the allocation. */
void sc_hash_map_clear(sc_hash_map *map);
void sc_hash_map_free(sc_hash_map *map);
