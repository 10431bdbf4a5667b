#include "sky/blur.h"

#include "sky/panorama.h"

enum { ROWS = 256, ROOT_SIDE = ROWS / 4 };

/* The Barnes-Hut opening criterion: a node is not subdivided if its radius is below this fraction
 * of the distance over which the lobe varies there. The error falls with the fraction's square. */
#define OPENING_RATIO 0.3F
/* Larger nodes are always subdivided, because the lobe has a kink at the horizon. */
#define MAX_RADIUS 0.2F

static float squared_radius(uint32_t row, uint32_t side) {
    const float height = GLM_PIf * (float)side / ROWS;
    const float width = height * sinf(GLM_PIf * ((float)row + (float)side / 2) / ROWS);
    return (width * width + height * height) / 4;
}

/* Appends the node for a square of patches, then its descendants, and returns their sum. */
static sc_patch add_node(sc_sky_tree *tree, const sc_patch *patches, uint32_t column, uint32_t row,
                         uint32_t side) {
    sc_sky_node *node = &tree->items[tree->count++];
    sc_patch sum = side == 1 ? patches[(size_t)row * 2 * ROWS + column] : (sc_patch){0};
    const uint32_t half = side / 2;
    for (uint32_t i = 0; i < 4 && side > 1; i++) {
        const sc_patch child =
            add_node(tree, patches, column + i % 2 * half, row + i / 2 * half, half);
        sc_merge_patch(&sum, &child);
    }
    *node = (sc_sky_node){
        .center = sc_unit(sum.center, sc_xyz(0, 1, 0)),
        .radius2 = side == 1 ? 0 : squared_radius(row, side),
        .bright_center = sc_patch_direction(&sum),
        .solid_angle = sum.solid_angle,
        .flux = sum.flux,
        .after = (uint32_t)tree->count,
    };
    return sum;
}

sconce_result sc_make_sky_tree(const sconce_sky_desc *sky, sc_sky_tree *tree) {
    sc_patch *patches;
    SC_TRY(SC_RESERVE(*tree, (size_t)2 * ROWS * ROWS * 4 / 3));
    SC_TRY(sc_make_patches(sky, ROWS, &patches));
    tree->count = 0;
    for (uint32_t row = 0; row < ROWS; row += ROOT_SIDE)
        for (uint32_t column = 0; column < 2 * ROWS; column += ROOT_SIDE)
            add_node(tree, patches, column, row, ROOT_SIDE);
    free(patches);
    return SCONCE_OK;
}

void sc_cut_sky_tree(const sc_sky_tree *tree, vec3s axis, float spread, float alpha,
                     sc_sky_tree *cut) {
    cut->count = 0;
    for (size_t i = 0; i < tree->count;) {
        const sc_sky_node *node = &tree->items[i];
        const float distance = sc_max(glms_vec3_distance(node->center, axis) - spread, 0);
        const float max_radius2 =
            OPENING_RATIO * OPENING_RATIO * (distance * distance + 2 * alpha * alpha);
        const bool is_below_horizon = distance - sqrtf(node->radius2) > GLM_SQRT2f;
        const bool is_small = node->radius2 <= sc_min(max_radius2, MAX_RADIUS * MAX_RADIUS);
        if (is_small && !is_below_horizon)
            cut->items[cut->count++] = *node;
        i = is_small || is_below_horizon ? node->after : i + 1;
    }
}

/* GGX's D * V * NoL for N = V, up to a constant factor. The square root in Smith's V is one Newton
 * step from a guess, because sqrtf prevents vectorization. */
static inline float ggx_lobe(float cosine, float alpha) {
    const float alpha2 = alpha * alpha, d = 1 - cosine + alpha2 * (1 + cosine);
    const float NoL = (cosine + fabsf(cosine)) / 2;
    const float square = NoL * NoL * (1 - alpha2) + alpha2, guess = NoL * (1 - alpha) + alpha;
    return NoL * guess / (d * d * ((2 * NoL + guess) * guess + square));
}

static inline float cosine_to(vec3s v, const sc_blur_batch *directions, int i) {
    return v.x * directions->x[i] + v.y * directions->y[i] + v.z * directions->z[i];
}

void sc_blur_sky(const sc_sky_tree *cut, const sc_blur_batch *directions, float alpha,
                 vec3s colors[SC_BLUR_BATCH]) {
    sc_blur_batch sums = {0};
    float weights[SC_BLUR_BATCH] = {0};
    SC_FOR_EACH (const sc_sky_node, node, *cut) {
        for (int i = 0; i < SC_BLUR_BATCH; i++) {
            const float weight = ggx_lobe(cosine_to(node->bright_center, directions, i), alpha);
            sums.x[i] += weight * node->flux.x;
            sums.y[i] += weight * node->flux.y;
            sums.z[i] += weight * node->flux.z;
            weights[i] +=
                node->solid_angle * ggx_lobe(cosine_to(node->center, directions, i), alpha);
        }
    }
    for (int i = 0; i < SC_BLUR_BATCH; i++)
        colors[i] = glms_vec3_divs(sc_xyz(sums.x[i], sums.y[i], sums.z[i]), weights[i]);
}
