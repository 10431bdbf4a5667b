// The buffers and helpers that both stages share. src/shader/layout.h is the C side of it.
#pragma declarations
#if TEXEL_TABLES
#define TABLE(slot, name) layout(set = 0, binding = slot) uniform samplerBuffer name
#define fetch(table, index) texelFetch(table, index)
#else
#define TABLE(slot, name) \
    layout(set = 0, binding = slot, std430) readonly buffer name##_table { vec4 rows[]; } name
#define fetch(table, index) table.rows[index]
#endif

// For a loop that leaves at its start, lavapipe runs the body once more, and AMD's compiler may copy
// it. SwiftShader gets one that leaves at its end wrong: a pixel that leaves before its neighbours
// loses its last iteration.
#if TAIL_TESTED_LOOPS
#define WHILE(condition) if (condition) do
#define END_WHILE(condition) while (condition);
#else
#define WHILE(condition) while (condition)
#define END_WHILE(condition)
#endif

struct Grid {
    mat4 world_to_cell;
    vec4 shape; // columns, rows and slices; then the view's slices per doubling, or the sprites' first cell
};

layout(set = 0, binding = 0, std140) uniform View {
    mat4 world_to_clip;
    vec4 eye; // with w = 0, that of an orthographic camera, which is as good as infinitely far off
    vec4 depth_plane;
    vec3 ambient;
    float exposure;
    Grid grids[2]; // of the view, and of the XY plane for 2d materials
    float time;
    int uniform_light_count;
    vec2 half_size; // of the picture, in pixels
#if SKY || FOG || SHOW_DATA
    mat3x4 clip_to_direction;
    vec3 background;
    float far_depth;
    float fog_start, fog_slope, fog_density;
    float sky_intensity;
    vec2 sky_turn; // its cosine and sine
    vec2 sky_texel_size;
    float sky_texel_scale, sky_sharp_side;
    float sky_alpha; // of the background; negative if the sky is not shown
    vec4 irradiance[18];
    bool shows_objects; // in place of depths
    float camera_depth;
    // A host's shader is not built again when the scene changes, so it reads these too.
    int tonemap, transfer;
    bool is_clamped;
    int bake_id; // of the constants that suit this frame
    ivec2 light_counts; // of the uniform lights, without such constants and with them
#endif
} view;

TABLE(3, materials);
const int MATERIAL_DIFFUSE_ROW = 0, MATERIAL_SPECULAR_ROW = 1, MATERIAL_AMBIENT_ROW = 2;
const int MATERIAL_EMISSION_ROW = 3, MATERIAL_UV_ROW = 4, MATERIAL_WIDTHS_ROW = 5;
const int MATERIAL_PARAMETERS_ROW = 6, MATERIAL_PBR_ROW = 22, MATERIAL_LAYERS_ROW = 23;
const int MATERIAL_SHEEN_ROW = 24, MATERIAL_HIGHLIGHT_ROW = 25, MATERIAL_TRANSFORMS_ROW = 26;
const int MATERIAL_ROWS = 52;

#if SPRITE
const int GRID = 1;
#else
const int GRID = 0;
#endif

Surface surface;
#pragma functions
vec4 material_row(int material, int row) {
    return fetch(materials, MATERIAL_ROWS * material + row);
}

// Unlike normalize, gives no NaN for a zero vector.
vec3 unit(vec3 v) {
    return v * inversesqrt(dot(v, v) + 1e-36);
}

