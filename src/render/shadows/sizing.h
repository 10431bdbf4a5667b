/* Decides when the atlas is replaced, and by how large a one. A replaced atlas counts against the
 * limit until it is destroyed. Where the old and the new atlas cannot coexist, a small *bridge*
 * atlas serves until the old one is gone. All amounts are in texels. */
#pragma once

#include "render/shadows/atlas.h"

typedef struct sc_sizing_params {
    sc_atlas_size current;
    sc_atlas_size wanted; /* for every map at its full resolution */
    uint64_t minimum;     /* the area of every map at the lowest resolution */
    uint64_t budget;      /* the limit, less the other scenes' atlases */
    uint64_t room;        /* what may be allocated now */
    bool is_sufficient;   /* the current atlas holds every map at its full resolution */
    bool should_shrink;
} sc_sizing_params;

/* The largest atlas that exceeds neither `size` nor `texels`. */
sc_atlas_size sc_atlas_within(sc_atlas_size size, uint64_t texels);

/* Returns `current` to keep the atlas. Asked once a frame, it reaches a fixed point. */
sc_atlas_size sc_next_atlas_size(const sc_sizing_params *params);
