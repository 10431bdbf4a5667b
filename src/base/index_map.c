#include "base/index_map.h"

/* The key's slot, or the free one where it belongs. */
static sc_index_slot *probe(const sc_index_map *map, uint64_t key) {
    const size_t mask = map->slots.count - 1;
    size_t at = (size_t)((key ^ key >> 31) * UINT64_C(0x9E3779B97F4A7C15) >> 32) & mask;
    while (map->slots.items[at].index_plus_one != 0 && map->slots.items[at].key != key)
        at = (at + 1) & mask;
    return &map->slots.items[at];
}

uint32_t sc_index_find(const sc_index_map *map, uint64_t key) {
    return map->used == 0 ? SC_NO_INDEX : probe(map, key)->index_plus_one - 1;
}

sconce_result sc_index_add(sc_index_map *map, uint64_t key, size_t index) {
    if (2 * map->used >= map->slots.count) {
        sc_index_map larger = {.used = map->used};
        SC_TRY(SC_RESIZE(larger.slots, SC_MAX(2 * map->slots.count, 16)));
        SC_FOR_EACH (const sc_index_slot, slot, map->slots) {
            if (slot->index_plus_one != 0)
                *probe(&larger, slot->key) = *slot;
        }
        free(map->slots.items);
        *map = larger;
    }
    *probe(map, key) = (sc_index_slot){key, (uint32_t)index + 1};
    map->used++;
    return SCONCE_OK;
}

void sc_index_clear(sc_index_map *map) {
    if (map->used > 0)
        memset(map->slots.items, 0, map->slots.count * sizeof *map->slots.items);
    map->used = 0;
}
