/* Memory that is freed all at once. A zeroed arena is empty. */
#pragma once

#include "base/containers/array.h"

typedef struct sc_arena {
    struct sc_arena_block *last;
} sc_arena;

/* Zeroed memory; NULL, with the error set, when there is none. */
void *sc_arena_take(sc_arena *arena, size_t size);

/* A copy that is followed by a 0 byte. */
void *sc_arena_copy(sc_arena *arena, const void *bytes, size_t size);

/* Takes back all that it gave, and keeps some of the memory. */
void sc_arena_clear(sc_arena *arena);
void sc_arena_free(sc_arena *arena);
