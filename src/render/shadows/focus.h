/* Where a point or spot light's focus maps go: to the near part of the view. */
#pragma once

#include "render/shadows/caster_query.h"

/* What one map has been asked for. */
typedef struct sc_focus {
    sc_box region; /* empty if the map needs no focus */
    /* The views share the map, so the first of each frame settles it, for the others as they were
     * in the frame before. */
    uint64_t frame;
    sc_box later_views;
} sc_focus;

/* `receivers` is around what the map's shadows can be seen on. */
void sc_update_focus(sc_focus *focus, uint64_t frame, const sc_caster_query *reach,
                     const sc_frustum *frustum, sc_box receivers);
