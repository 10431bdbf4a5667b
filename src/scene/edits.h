/* The latest edits to parts of a mesh or a texture, so that a copy of it can take only those. */
#pragma once

#include "base/containers/array.h"

/* A rectangle of pixels, or some vertices in the one row that is their stream. */
typedef struct sc_edit {
    uint64_t before, revision; /* the item's, until the edit and from it on; 0 in an unused entry */
    uint32_t first, count, row, rows;
} sc_edit;

enum { SC_KEPT_EDITS = 32 };

/* `latest` is NULL until the first edit, and then has SC_KEPT_EDITS entries, oldest first. */
typedef struct sc_edits {
    sc_edit *latest;
} sc_edits;

sconce_result sc_reserve_edits(sc_edits *edits);

/* After sc_reserve_edits. The oldest is forgotten. */
void sc_add_edit(sc_edits *edits, sc_edit edit);

/* Whether the edits lead from a copy of that revision to the present one. */
bool sc_can_catch_up(const sc_edits *edits, uint64_t revision);

/* Around the edits to one row that came after that revision. */
sc_edit sc_edits_since(const sc_edits *edits, uint64_t revision, uint32_t row);
