/* Places the maps' cells in the atlas: a buddy allocator along the Morton curve. A cell that a view
 * samples is *pinned* for the rest of the frame, since that view may be drawn after later views
 * have been prepared. */
#pragma once

#include "render/shadows/budget.h"

typedef struct sc_placement {
    sc_atlas_size size;
    SC_ARRAY(uint8_t) units; /* the state of each square of the smallest cell's size */
    uint64_t pinned_texels;
} sc_placement;

/* Evicts every map, for a new atlas. Cannot fail after sc_reserve_placement for that size. */
sconce_result sc_reserve_placement(sc_placement *placement, sc_atlas_size size);
void sc_reset_placement(sc_placement *placement, sc_shadow_layout *layout, sc_atlas_size size);
void sc_placement_free(sc_placement *placement);

/* Takes the map's cells and cached tiles away. Pinned cells stay reserved. */
void sc_evict_map(sc_shadow_map *map);

/* Works out which cells the map's new fit uses. */
void sc_find_used_cells(sc_shadow_map *map);

/* Gives cells to the maps in view, or to all maps, and moves unpinned maps if it must. Returns
 * false if a map is left without. */
bool sc_place_maps(sc_placement *placement, sc_shadow_layout *layout, bool only_in_view);
bool sc_is_placed(const sc_shadow_map *map);

/* The fit of a placed map, in atlas coordinates. */
sc_fit sc_placed_fit(const sc_shadow_map *map);

void sc_pin_map(sc_placement *placement, sc_shadow_map *map);
void sc_unpin_maps(sc_placement *placement, sc_shadow_layout *layout);
