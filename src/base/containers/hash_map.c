#include "base/containers/hash_map.h"

/* Keys may be counts or packed fields as well as hashes, so their bits are mixed first. */
static size_t bucket_of(const sc_hash_map *map, uint64_t key) {
    const uint64_t mixed = (key ^ key >> 31) * UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)(mixed >> 32) & (map->entries.count - 1);
}

/* Linear probing: returns the key's entry, or the free entry where the key would go. */
static sc_hash_entry *probe(const sc_hash_map *map, uint64_t key) {
    size_t at = bucket_of(map, key);
    while (map->entries.items[at].key != 0 && map->entries.items[at].key != key)
        at = (at + 1) & (map->entries.count - 1);
    return &map->entries.items[at];
}

const sc_hash_value *sc_hash_map_find(const sc_hash_map *map, uint64_t key) {
    if (key == 0)
        return map->has_zero ? &map->at_zero : NULL;
    if (map->used == 0)
        return NULL;
    const sc_hash_entry *entry = probe(map, key);
    return entry->key ? &entry->value : NULL;
}

static sconce_result grow(sc_hash_map *map) {
    sc_hash_map larger = {0};
    SC_TRY(SC_RESIZE(larger.entries, SC_MAX(2 * map->entries.count, 16)));
    SC_FOR_EACH (const sc_hash_entry, entry, map->entries) {
        if (entry->key != 0)
            *probe(&larger, entry->key) = *entry;
    }
    free(map->entries.items);
    map->entries = larger.entries;
    return SCONCE_OK;
}

sconce_result sc_hash_map_set(sc_hash_map *map, uint64_t key, sc_hash_value value) {
    if (key == 0) {
        map->has_zero = true;
        map->at_zero = value;
        return SCONCE_OK;
    }
    if (2 * map->used >= map->entries.count)
        SC_TRY(grow(map));
    sc_hash_entry *entry = probe(map, key);
    map->used += entry->key == 0;
    *entry = (sc_hash_entry){.key = key, .value = value};
    return SCONCE_OK;
}

void sc_hash_map_remove(sc_hash_map *map, uint64_t key) {
    if (key == 0)
        map->has_zero = false;
    if (!sc_hash_map_find(map, key))
        return;
    /* Backward-shift deletion: later entries fill the gap, but never move before their bucket. */
    sc_hash_entry *entries = map->entries.items;
    const size_t mask = map->entries.count - 1;
    size_t gap = (size_t)(probe(map, key) - entries);
    for (size_t at = (gap + 1) & mask; entries[at].key != 0; at = (at + 1) & mask) {
        const size_t probe_distance = (at - bucket_of(map, entries[at].key)) & mask;
        if (probe_distance >= ((at - gap) & mask)) {
            entries[gap] = entries[at];
            gap = at;
        }
    }
    entries[gap].key = 0;
    map->used--;
}

void sc_hash_map_clear(sc_hash_map *map) {
    if (map->used > 0)
        memset(map->entries.items, 0, map->entries.count * sizeof *map->entries.items);
    map->used = 0;
    map->has_zero = false;
}

void sc_hash_map_free(sc_hash_map *map) {
    free(map->entries.items);
    *map = (sc_hash_map){0};
}
