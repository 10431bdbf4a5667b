// Clustered shading: each cell of a grid over the frustum lists the lights that reach it. A list's
// entry is half a word: twice the light's index, plus 1 if another entry follows.
#include "lighting/shading_point.glsl"

#if CONSTANT_VARYINGS && FRAGMENT
#include "material/inputs.glsl"
#else
#define grid_coordinates project_to_grid
#endif

// The first word of the point's list; 0 if that is empty.
int find_cluster(const ShadingPoint point) {
    vec4 shape = point.view_params.grid_shape, projected = grid_coordinates(point.surface.position);
#if SPRITE
    float first_cell = shape.w, slices_per_doubling = 0.0;
#else
    float first_cell = 1.0, slices_per_doubling = shape.w;
#endif
    vec3 cell = vec3(projected.xy / max(projected.z, 1e-20), log2(max(projected.w, 1.0)) * slices_per_doubling);
#if VERTEX
    // A vertex can lie outside the frustum. Word 0 leads to the list of all the lights.
    if (projected.z <= 0.0 || projected.w < 1.0 || cell != clamp(cell, vec3(0.0), shape.xyz))
        return fetch_cluster_word(0);
#endif
    cell = floor(clamp(cell, vec3(0.0), shape.xyz - 1.0));
    return fetch_cluster_word(int(first_cell + cell.x + shape.x * (cell.y + shape.y * cell.z)));
}

int fetch_cluster_entry(int half_word) {
    return fetch_cluster_word(half_word >> 1) >> (half_word << 4 & 16);
}

int light_index(int entry) {
    return entry >> 1 & 0x7FFF;
}

bool has_next_light(int entry) {
    return (entry & 1) == 1;
}
