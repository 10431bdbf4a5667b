/* Memory that is freed all at once. A zeroed arena is empty. */
#pragma once

#include "base/containers/array.h"

typedef struct sc_arena {
    struct sc_arena_block *last;
} sc_arena;

/* Returns zeroed memory, or NULL with the error set. */
void *sc_arena_take(sc_arena *arena, size_t size);

/* Returns a copy, followed by a 0 byte. */
void *sc_arena_copy(sc_arena *arena, const void *bytes, size_t size);

/* Frees all allocations, and keeps some memory for reuse. */
void sc_arena_clear(sc_arena *arena);
void sc_arena_free(sc_arena *arena);
