// What lighting a point needs of the view.
#pragma declarations
struct Outlook {
    vec3 eye;
    vec3 ambient;
    float exposure;
    float depth;
    vec4 grid_shape;
} outlook;
#if RELAYS_VIEW && !BACKGROUND
// lavapipe's fragment stage reads a uniform lane by lane, at a sixth of the cost of a light for each
// number. So the vertex stage reads them, and hands over those that the constants call for. Each
// input adds to the cost of a triangle, so a plain surface has them folded into its colours.
#if !PLAIN
layout(location = 14) flat VARYING vec4 v_eye; // and the exposure
#if LIT && (FRAGMENT_HOOKS || PBR)
layout(location = 15) flat VARYING vec3 v_ambient_light;
#endif
#endif
#if LIT
layout(location = 16) INNER vec4 v_cell;
layout(location = 17) flat VARYING vec4 v_grid_shape;
#endif
#if MULTISAMPLED && (SHADOWS || FOG || SHOW_DATA)
layout(location = 18) VARYING float v_depth;
#else
#define v_depth v_position.w
#endif
#endif
#pragma functions
Outlook outlook_from(vec3 position) {
    return Outlook(view.eye.xyz, view.ambient, view.exposure, dot(view.depth_plane, vec4(position, 1.0)),
                   view.grids[GRID].shape);
}

// In the outlook, it would hold four registers through every shadow's look-up.
vec4 place_in_grid(vec3 position) {
#if RELAYS_VIEW && !BACKGROUND && LIT && FRAGMENT
    return inner(v_cell);
#else
    return view.grids[GRID].world_to_cell * vec4(position, 1.0);
#endif
}

vec3 toward_eye(vec3 position) {
    return unit(outlook.eye - position);
}
#if RELAYS_VIEW && !BACKGROUND

#if VERTEX
void relay_outlook(vec3 position, vec3 emission) {
#if PLAIN
    v_diffuse = vec4(v_diffuse.rgb * outlook.exposure, outlook.eye.x);
    v_specular = vec4(v_specular.rgb * outlook.exposure, outlook.eye.y);
    v_ambient = vec4((v_ambient.rgb * outlook.ambient + emission) * outlook.exposure, outlook.eye.z);
#else
    v_eye = vec4(outlook.eye, outlook.exposure);
#if LIT && (FRAGMENT_HOOKS || PBR)
    v_ambient_light = outlook.ambient;
#elif LIT
    v_ambient.rgb *= outlook.ambient;
#endif
#endif
#if LIT
    if (any_clustered_light) {
        v_cell = place_in_grid(position);
        v_grid_shape = outlook.grid_shape;
    }
#endif
#if SHADOWS || FOG || SHOW_DATA
    v_depth = outlook.depth;
#endif
}
#else
void relay_outlook() {
    outlook.ambient = vec3(1.0);
#if PLAIN
    outlook.eye = vec3(v_diffuse.w, v_specular.w, v_ambient.w);
    outlook.exposure = 1.0;
#else
    outlook.eye = v_eye.xyz;
    outlook.exposure = v_eye.w;
#if LIT && (FRAGMENT_HOOKS || PBR)
    outlook.ambient = v_ambient_light;
#endif
#endif
#if LIT
    outlook.grid_shape = v_grid_shape;
#endif
#if SHADOWS || FOG || SHOW_DATA
    outlook.depth = v_depth;
#endif
}
#endif
#endif
