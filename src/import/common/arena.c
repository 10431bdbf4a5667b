#include "import/common/arena.h"

/* Maximally aligned, in place of max_align_t, which MSVC's C lacks. */
typedef struct cell {
    _Alignas(16) char bytes[16];
} cell;

enum { BLOCK_SIZE = 1 << 14 };

struct sc_arena_block {
    struct sc_arena_block *earlier;
    size_t used, capacity; /* in cells */
    cell cells[];
};

void *sc_arena_take(sc_arena *arena, size_t size) {
    const size_t cells = size / sizeof(cell) + 1;
    struct sc_arena_block *block = arena->last;
    if (!block || block->capacity - block->used < cells) {
        const size_t capacity = SC_MAX(cells, BLOCK_SIZE / sizeof(cell));
        block = calloc(1, sizeof *block + capacity * sizeof(cell));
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

void sc_arena_clear(sc_arena *arena) {
    struct sc_arena_block *kept = arena->last;
    if (!kept)
        return;
    sc_arena_free(&(sc_arena){.last = kept->earlier});
    memset(kept->cells, 0, kept->used * sizeof *kept->cells);
    kept->earlier = NULL;
    kept->used = 0;
}

void sc_arena_free(sc_arena *arena) {
    while (arena->last) {
        struct sc_arena_block *block = arena->last;
        arena->last = block->earlier;
        free(block);
    }
}
