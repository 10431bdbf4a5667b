/* Convolves the sky with a GGX lobe, assuming N = V as the split-sum approximation does.
 *
 * Importance sampling would turn a sun into fireflies. Instead the whole sky is summed from a
 * quadtree of patches: small ones where the lobe varies quickly, and large ones far from its
 * axis. */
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
    uint32_t after; /* skip pointer: the first node after this subtree */
} sc_sky_node;

/* Nodes in depth-first order. */
typedef SC_ARRAY(sc_sky_node) sc_sky_tree;

/* Free the tree's items even after a failure. */
sconce_result sc_make_sky_tree(const sconce_sky_desc *sky, sc_sky_tree *tree);

/* Finds a cut through the tree that is accurate for every direction within `spread` of `axis`, so
 * that neighbouring texels can share it. `cut` needs capacity for the whole tree. */
void sc_cut_sky_tree(const sc_sky_tree *tree, vec3s axis, float spread, float alpha,
                     sc_sky_tree *cut);

/* Directions are filtered in batches, as a structure of arrays, so that the loop vectorizes. */
enum { SC_BLUR_BATCH = 16 };

typedef struct sc_blur_batch {
    float x[SC_BLUR_BATCH], y[SC_BLUR_BATCH], z[SC_BLUR_BATCH];
} sc_blur_batch;

/* `alpha` is the square of the perceptual roughness. */
void sc_blur_sky(const sc_sky_tree *cut, const sc_blur_batch *directions, float alpha,
                 vec3s colors[SC_BLUR_BATCH]);
