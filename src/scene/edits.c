#include "scene/edits.h"

sconce_result sc_reserve_edits(sc_edits *edits) {
    if (!edits->latest)
        edits->latest = calloc(SC_KEPT_EDITS, sizeof *edits->latest);
    return edits->latest ? SCONCE_OK : SC_OUT_OF_MEMORY();
}

void sc_add_edit(sc_edits *edits, sc_edit edit) {
    memmove(edits->latest, edits->latest + 1, (SC_KEPT_EDITS - 1) * sizeof edit);
    edits->latest[SC_KEPT_EDITS - 1] = edit;
}

bool sc_can_catch_up(const sc_edits *edits, uint64_t revision) {
    for (size_t i = 0; edits->latest && revision && i < SC_KEPT_EDITS; i++)
        if (edits->latest[i].before == revision)
            return true;
    return false;
}

sc_edit sc_edits_since(const sc_edits *edits, uint64_t revision, uint32_t row) {
    uint32_t first = UINT32_MAX, end = 0;
    for (const sc_edit *edit = edits->latest; edit < edits->latest + SC_KEPT_EDITS; edit++) {
        if (edit->revision > revision && edit->row == row) {
            first = SC_MIN(first, edit->first);
            end = SC_MAX(end, edit->first + edit->count);
        }
    }
    return (sc_edit){.first = first, .count = end ? end - first : 0, .row = row, .rows = 1};
}
