// What the vertex stage hands to the fragment stage. A device has to allow only 64 components, the
// built-in outputs among them, which leaves 14 locations.
#pragma declarations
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
layout(location = 7) VARYING vec4 v_cell;
#elif SHOW_DATA
layout(location = 7) flat VARYING uint v_object; // its slot, plus 1
#endif
#if SECOND_UVS
layout(location = 8) VARYING vec4 v_uv;
#elif SHADED && (UVS || VERTEX_HOOK)
layout(location = 8) VARYING vec2 v_uv;
#endif
#if SHADED && (COLORS || VERTEX_HOOK)
layout(location = 9) VARYING vec4 v_color;
#endif
#if TANGENTS
layout(location = 10) VARYING vec4 v_tangent;
#endif
#if PBR
layout(location = 11) flat VARYING vec4 v_pbr; // metallic, roughness, reflectance, specular strength
#endif
#if CLEARCOAT || TRANSMISSION
// The clearcoat, its roughness, the transmission, and 1 if alpha counts.
layout(location = 12) flat VARYING vec4 v_layers;
#endif
#if SHEEN
layout(location = 13) flat VARYING vec4 v_sheen; // and its roughness
#endif
#if GOURAUD
layout(location = 10) VARYING vec3 v_diffuse_light;
layout(location = 11) VARYING vec3 v_specular_light;
#endif
#if GOURAUD && SHADOWS
layout(location = 12) VARYING vec3 v_shadowed_diffuse_light;
layout(location = 13) VARYING vec3 v_shadowed_specular_light;
#endif
