/* Fits a light's shadow map to what casts its shadows. A map is a square block of the atlas, shared
 * among its tiles; a point that falls in no tile is lit.
 *
 * Point and spot lights use the faces of a cube with the world's axes, each cropped to the casters
 * in it, so no direction and no width of cone is special. Their depth is near / distance. Where
 * the camera is close to a small part of all that, a face has a second tile for it: a focus map.
 * A face's first row says where its focus map is used, and each tile has the next two.
 *
 * A directional light has one tile around all the casters, or where that is too coarse up to four
 * cascades along the view. Row 0 says where they end, and each cascade has the next two.
 *
 * shaders/shadows.glsl says what the rows hold. A fit follows from its request alone, so a map that
 * is kept is the map that would be drawn afresh. */
#pragma once

#include "render/lights/light_volume.h"
#include "render/view/frustum.h"

enum { SC_CUBE_FACES = 6, SC_MAX_TILES = 2 * SC_CUBE_FACES };

typedef struct sc_square {
    uint32_t x, y, layer;
    uint32_t size; /* 0 for none */
} sc_square;

typedef struct sc_tile {
    mat4s world_to_clip;
    sc_square square;
} sc_tile;

typedef struct sc_fit {
    sc_tile tiles[SC_MAX_TILES];
    vec4s rows[SC_ROWS_PER_SHADOW_MAP];
} sc_fit;

/* Where along the view shadows can be seen. */
typedef struct sc_receiver_depths {
    sc_range depths;      /* surely within these */
    float likely_nearest; /* a guess, which only steers the cascades' sizes */
} sc_receiver_depths;

typedef struct sc_fit_params {
    sc_light_volume volume;
    float softness, bias;
    sc_square block;
    const sc_box
        *casters; /* what the tiles have to hold; for a directional light, along sc_sun_axes */
    size_t caster_count;
    float finest_texel; /* in the world: anything finer would show the rounding in large casters */
    /* Float depth can start well before the casters, to take in an intersected ground plane. */
    bool has_float_depth;

    sc_box focus; /* for a point or spot light; see focus.h */

    /* For a directional light. */
    const sc_frustum *frustum;
    sc_receiver_depths receivers;
} sc_fit_params;

/* Two rows across a directional light, and one along it: those of under_sun in shadows.glsl. */
void sc_sun_axes(vec3s along, vec4s axes[3]);
sc_box sc_box_under_sun(vec3s along, sc_box box);

void sc_fit_cube(const sc_fit_params *request, sc_fit *fit);
void sc_fit_cascades(const sc_fit_params *request, sc_fit *fit);
