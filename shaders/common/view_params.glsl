// What shading a point needs to know about the view.
#include "common/maths.glsl"

struct ViewParams {
    vec3 eye;
    vec3 ambient;
    float exposure;
    float depth; // of the point: linear, along the view
    // The cluster grid's columns, rows and slices; then its slices per doubling of the depth, or for
    // the sprites' grid its first cell.
    vec4 grid_shape;
};

#if SPRITE
const int GRID = 1;
#else
const int GRID = 0;
#endif

ViewParams fetch_view_params(vec3 position) {
    ClusterGrid grid = view.grids[GRID];
    float last = GRID == 0 ? grid.slices_per_doubling : grid.first_cell;
    return ViewParams(view.eye.xyz, view.ambient, view.exposure, dot(view.depth_plane, vec4(position, 1.0)),
                      vec4(grid.columns, grid.rows, grid.slices, last));
}

// This is no member of ViewParams, where it would hold four registers through every shadow look-up.
vec4 project_to_grid(vec3 position) {
    return view.grids[GRID].world_to_cell * vec4(position, 1.0);
}

vec3 view_direction(const ViewParams view_params, vec3 position) {
    return safe_normalize(view_params.eye - position);
}
