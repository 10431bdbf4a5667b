/* A log of recent partial edits to a mesh or texture, so that a renderer uploads only those. */
#pragma once

#include "base/containers/array.h"

/* A rectangle of pixels, or a range of vertices, for which `row` is the vertex stream. */
typedef struct sc_edit {
    uint64_t before, revision; /* the item's revision before and after; 0 in an unused entry */
    uint32_t first, count, row, rows;
} sc_edit;

enum { SC_KEPT_EDITS = 32 };

/* `latest` is NULL until the first edit, and then has SC_KEPT_EDITS entries, oldest first. */
typedef struct sc_edits {
    sc_edit *latest;
} sc_edits;

sconce_result sc_reserve_edits(sc_edits *edits);

/* Requires sc_reserve_edits. Drops the oldest edit. */
void sc_add_edit(sc_edits *edits, sc_edit edit);

/* Whether the log goes back far enough to update a copy made at `revision`. */
bool sc_can_catch_up(const sc_edits *edits, uint64_t revision);

/* The range that covers all edits to `row` since `revision`. */
sc_edit sc_edits_since(const sc_edits *edits, uint64_t revision, uint32_t row);
