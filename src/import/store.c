#include "import/store.h"

enum { BLOCK_SIZE = 1 << 14 };

struct sc_arena_block {
    struct sc_arena_block *earlier;
    size_t used, capacity; /* in cells */
    max_align_t cells[];
};

void *sc_arena_take(sc_arena *arena, size_t size) {
    const size_t cells = size / sizeof(max_align_t) + 1;
    struct sc_arena_block *block = arena->last;
    if (!block || block->capacity - block->used < cells) {
        const size_t capacity = SC_MAX(cells, BLOCK_SIZE / sizeof(max_align_t));
        block = calloc(1, sizeof *block + capacity * sizeof(max_align_t));
        if (!block) {
            (void)SC_OUT_OF_MEMORY();
            return NULL;
        }
        block->earlier = arena->last;
        block->capacity = capacity;
        arena->last = block;
    }
    block->used += cells;
    return block->cells + block->used - cells;
}

void *sc_arena_copy(sc_arena *arena, const void *bytes, size_t size) {
    void *copy = sc_arena_take(arena, size + 1);
    return copy && size > 0 ? memcpy(copy, bytes, size) : copy;
}

void sc_arena_free(sc_arena *arena) {
    while (arena->last) {
        struct sc_arena_block *block = arena->last;
        arena->last = block->earlier;
        free(block);
    }
}

struct sc_lookup_entry {
    uint64_t key;
    sc_value value;
    bool used;
};

static struct sc_lookup_entry *entry_for(const sc_lookup *table, uint64_t key) {
    size_t index = key % table->capacity;
    while (table->entries[index].used && table->entries[index].key != key)
        index = (index + 1) % table->capacity;
    return &table->entries[index];
}

sc_value sc_lookup_get(const sc_lookup *table, uint64_t key) {
    return table->capacity ? entry_for(table, key)->value : (sc_value){0};
}

static sconce_result grow(sc_lookup *table) {
    sc_lookup grown = {.count = table->count, .capacity = 2 * table->capacity + 61};
    grown.entries = calloc(grown.capacity, sizeof *grown.entries);
    if (!grown.entries)
        return SC_OUT_OF_MEMORY();
    for (size_t i = 0; i < table->capacity; i++)
        if (table->entries[i].used)
            *entry_for(&grown, table->entries[i].key) = table->entries[i];
    free(table->entries);
    *table = grown;
    return SCONCE_OK;
}

sconce_result sc_lookup_set(sc_lookup *table, uint64_t key, sc_value value) {
    if (2 * table->count >= table->capacity)
        SC_TRY(grow(table));
    struct sc_lookup_entry *entry = entry_for(table, key);
    table->count += !entry->used;
    *entry = (struct sc_lookup_entry){key, value, true};
    return SCONCE_OK;
}
