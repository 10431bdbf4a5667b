/* The shadow maps' storage: keeps an atlas that suits them within the memory limit, and lowers
 * their resolutions while it is too small. */
#pragma once

#include "render/shadows/placement.h"

typedef struct sc_shadow_storage {
    sc_shadow_atlas atlas;
    sc_placement placement;
    uint64_t frame;
    uint64_t atlas_limit;      /* bytes: the limit under which the atlas was allocated */
    uint64_t atlas_keys;       /* the layout's keys at that time */
    uint32_t oversized_frames; /* consecutive frames that needed at most half of the atlas */
    bool is_trim_requested;    /* the atlas shrinks without waiting for those frames */
    /* The latest atlas that the device refused in this frame, or 0. In later frames the memory
     * budget's allowance keeps the atlas small. */
    uint64_t refused_texels;
    bool is_cramped; /* even at the lowest resolution, the maps leave no room for another view */
} sc_shadow_storage;

typedef struct sc_storage_params {
    sc_frames *frames;
    uint64_t limit; /* bytes, for all the atlases that share the counter */
} sc_storage_params;

/* Does nothing for a frame's later views. */
void sc_start_storage_frame(sc_shadow_storage *storage, sc_shadow_layout *layout, uint64_t frame);

/* The part of the limit that other atlases leave to this one, in texels. */
uint64_t sc_storage_budget(const sc_shadow_storage *storage, uint64_t limit);

/* Replaces the atlas if the maps' latest fits call for it and the limit allows it, and sets the
 * maps' resolutions to what the atlas holds. `is_late` says that cells are pinned. Then only the
 * maps in view are provided for. */
sconce_result sc_provide_storage(sc_shadow_storage *storage, sc_shadow_layout *layout,
                                 const sc_storage_params *params, bool is_late);

/* For maps that could not be placed after all. Returns false if no resolution can be lowered. */
bool sc_lower_resolutions(sc_shadow_storage *storage, sc_shadow_layout *layout, bool is_late);

/* Gives up the atlas. The next update of the maps makes another. */
void sc_release_storage(sc_shadow_storage *storage, sc_shadow_layout *layout, sc_frames *frames);
