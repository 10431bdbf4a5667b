/* The sky as a rough mirror shows it head-on: its integral against a GGX lobe.
 *
 * Random samples would turn a sun into speckles. This sums the whole sky instead, from a quadtree
 * of patches: small ones where the lobe changes quickly, and large ones far from its axis. */
#pragma once

#include "base/containers/array.h"
#include "base/maths/maths.h"

#include <sconce/sky.h>

typedef struct sc_sky_node {
    vec3s center;
    float radius2; /* squared, as a chord of the unit sphere */
    vec3s bright_center;
    float solid_angle;
    vec3s flux;
    uint32_t after; /* the next node that is not within this one */
} sc_sky_node;

/* Each node is followed by those within it. */
typedef SC_ARRAY(sc_sky_node) sc_sky_tree;

/* Free the tree's items after a failure too. */
sconce_result sc_make_sky_tree(const sconce_sky_desc *sky, sc_sky_tree *tree);

/* The nodes that suit every direction within `spread` of `axis`, which is worth finding once for
 * neighbouring texels. `cut` needs room for the whole tree. */
void sc_cut_sky_tree(const sc_sky_tree *tree, vec3s axis, float spread, float alpha,
                     sc_sky_tree *cut);

/* Directions are blurred in batches, one array for each axis, so that the loop can be vectorized.
 */
enum { SC_BLUR_BATCH = 16 };

typedef struct sc_blur_batch {
    float x[SC_BLUR_BATCH], y[SC_BLUR_BATCH], z[SC_BLUR_BATCH];
} sc_blur_batch;

/* `alpha` is GGX's: the square of a roughness. */
void sc_blur_sky(const sc_sky_tree *cut, const sc_blur_batch *directions, float alpha,
                 vec3s colors[SC_BLUR_BATCH]);
