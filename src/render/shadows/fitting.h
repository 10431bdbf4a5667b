/* Fits a light's shadow map to its casters. A map is a square block, divided into tiles, which
 * placement.h then moves into the atlas. A point that falls in no tile is lit.
 *
 * Point and spot lights both use a world-aligned cube map, with each face cropped to its casters,
 * so no direction or cone angle is a special case. Stored depth is near / distance. When the camera
 * is close to a small part of a face, that part gets a second tile: a focus map. In the shadow
 * table, a face's first row gives the focus map's region, and each tile has two more rows.
 *
 * A directional light has one tile around all the casters or, where that is too coarse, up to four
 * cascades. Row 0 holds the split depths, and each cascade has two more rows.
 *
 * shaders/lighting/shadows.glsl describes the rows. A fit is a pure function of sc_fit_params, so a
 * cached map always equals a freshly drawn one. */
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
    uint32_t row; /* the map's table row that locates the square */
} sc_tile;

typedef struct sc_fit {
    sc_tile tiles[SC_MAX_TILES];
    vec4s rows[SC_ROWS_PER_SHADOW_MAP];
} sc_fit;

/* The range of view depths in which shadow receivers are visible. */
typedef struct sc_receiver_depths {
    sc_range depths;         /* conservative */
    float estimated_nearest; /* an estimate, which only affects the cascade splits */
} sc_receiver_depths;

typedef struct sc_fit_params {
    sc_light_volume volume;
    float softness, bias;
    sc_square block;
    /* Bounds that the tiles must cover. For a directional light they are in light space. */
    const sc_box *casters;
    size_t caster_count;
    float min_texel_size; /* world units; smaller texels would show rounding in large casters */
    /* With float depth the range can start well before the casters, to include a penetrated ground
     * plane. */
    bool has_float_depth;

    sc_box focus; /* for a point or spot light; see focus.h */

    /* For a directional light. With no frustum, it gets one tile around all the casters. */
    const sc_frustum *frustum;
    sc_receiver_depths receivers;
} sc_fit_params;

/* A directional light's space: two axes across the light and one along it. Must match the basis in
 * shaders/lighting/shadows.glsl. */
void sc_light_space_axes(vec3s direction, vec4s axes[3]);
sc_box sc_box_in_light_space(vec3s direction, sc_box box);

void sc_fit_cube(const sc_fit_params *params, sc_fit *fit);
void sc_fit_cascades(const sc_fit_params *params, sc_fit *fit);
