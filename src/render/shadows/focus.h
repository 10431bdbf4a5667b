/* Chooses the region that a point or spot light's focus maps cover: the near part of the view. */
#pragma once

#include "render/shadows/caster_query.h"

/* One shadow map's focus state. */
typedef struct sc_focus {
    sc_box region; /* empty if the map needs no focus */
    /* All views share the map. A frame's first view fixes the region, and includes what the later
     * views needed in the previous frame. */
    uint64_t frame;
    sc_box later_views;
} sc_focus;

/* `receivers` bounds the objects on which the map's shadows can be seen. */
void sc_update_focus(sc_focus *focus, uint64_t frame, const sc_caster_query *query,
                     const sc_frustum *frustum, sc_box receivers);
