// What both stages share. src/shader/layout.h is the C side of it.
#pragma declarations
#if TEXEL_TABLES
#define TABLE(slot, name) layout(set = 0, binding = slot) uniform samplerBuffer name
#define fetch(table, index) texelFetch(table, index)
#else
#define TABLE(slot, name) \
    layout(set = 0, binding = slot, std430) readonly buffer name##_table { vec4 name[]; }
#define fetch(table, index) table[index]
#endif

struct Grid {
    mat4 world_to_cell;
    vec4 shape; // columns, rows, slices, and where its cells start
    float slices_per_doubling;
};

layout(set = 0, binding = 0, std140) uniform View {
    mat4 world_to_clip;
    vec4 eye; // with w = 0, the direction toward an orthographic camera
    vec4 depth_plane;
    vec3 ambient;
    float exposure;
    Grid grids[2]; // of the view, and of the XY plane for 2d materials
    float time;
    int uniform_light_count;
} view;

TABLE(3, materials);
const int MATERIAL_ROWS = 21, FIRST_PARAMETER_ROW = 5;

// Values that are the same for a whole object pass through the vertex stage: a CPU device reads a
// flat input at once, but a buffer lane by lane.
#if VERTEX
#define VARYING out
#else
#define VARYING in
#endif
#if SHADED
layout(location = 0) VARYING vec3 v_position;
layout(location = 1) VARYING vec3 v_normal;
layout(location = 2) VARYING vec4 v_to_eye; // and the depth in the view
layout(location = 3) flat VARYING vec4 v_diffuse;  // and the opacity
layout(location = 4) flat VARYING vec4 v_specular; // and the shininess
layout(location = 5) flat VARYING vec4 v_ambient;  // and the alpha cutoff
layout(location = 6) flat VARYING vec4 v_emission; // and 1 + the material; negative on a back face
#endif
#if LIT
layout(location = 7) flat VARYING vec4 v_ambient_light; // and the grid's slices per doubling
layout(location = 8) flat VARYING vec4 v_grid;
layout(location = 9) VARYING vec4 v_cell;
#endif
#if UV && SHADED || VERTEX_HOOK && SHADED
layout(location = 10) VARYING vec2 v_uv;
#endif
#if COLOR && SHADED || VERTEX_HOOK && SHADED
layout(location = 11) VARYING vec4 v_color;
#endif
#if TANGENT
layout(location = 12) VARYING vec4 v_tangent;
#endif
#if GOURAUD
layout(location = 12) VARYING vec3 v_diffuse_light;
layout(location = 13) VARYING vec3 v_specular_light;
#endif
#if GOURAUD && SHADOWS
layout(location = 14) VARYING vec3 v_shadowed_diffuse_light;
layout(location = 15) VARYING vec3 v_shadowed_specular_light;
#endif

Surface surface;
#pragma functions
// Unlike normalize, gives no NaN for a zero vector.
vec3 unit(vec3 v) {
    return v * inversesqrt(dot(v, v) + 1e-36);
}
