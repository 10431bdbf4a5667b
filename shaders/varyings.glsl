// What the vertex stage hands to the fragment stage. A device has to allow only 64 components, the
// built-in outputs among them, which leaves 14 locations. Those past them are for devices that allow more.
#pragma declarations
// Values that are the same for a whole object pass through the vertex stage: a CPU device reads a
// flat input at once, but a buffer lane by lane.
#if VERTEX
#define VARYING out
#else
#define VARYING in
#endif
// A pixel's centre can be outside a triangle that covers some of its samples: behind a wall, or in
// the next cell of a sprite sheet. So values are taken inside it, and only slopes at the centre.
#if MULTISAMPLED
#define INNER centroid VARYING
#else
#define INNER VARYING
#endif
// lavapipe divides such values by the w of the centre. A 1 among them shows how far off that is.
#if MULTISAMPLED && SKEWED_CENTROIDS
#define inner(value) ((value) / v_position.w)
#else
#define inner(value) (value)
#endif
#if SHADED
layout(location = 0) INNER vec4 v_position;
layout(location = 1) INNER vec4 v_normal; // and its dot product with the position
#if MULTISAMPLED || COVERAGE
layout(location = 2) VARYING vec4 v_center; // the position, and a random number for dithering
#define center_position v_center.xyz
#else
#define center_position v_position.xyz
#endif
layout(location = 3) flat VARYING vec4 v_diffuse;  // and the opacity
layout(location = 4) flat VARYING vec4 v_specular; // and the shininess
layout(location = 5) flat VARYING vec4 v_ambient;  // and the alpha cutoff
#if !PLAIN
layout(location = 6) flat VARYING vec4 v_emission; // and 1 + the material; negative on a back face
#endif
#endif
#if SECOND_UVS
#define UV_SETS vec4
#else
#define UV_SETS vec2
#endif
#if SHADED && (UVS || SECOND_UVS || VERTEX_HOOK)
layout(location = 7) VARYING UV_SETS v_uv;
#if MULTISAMPLED && MAPS
layout(location = 8) INNER UV_SETS v_inner_uv;
#endif
#endif
#if SHADED && (COLORS || VERTEX_HOOK)
layout(location = 9) INNER vec4 v_color;
#endif
#if TANGENTS
layout(location = 10) VARYING vec4 v_tangent;
#endif
#if SHOW_DATA
layout(location = 11) flat VARYING uint v_object; // its slot, plus 1
#elif PBR
layout(location = 11) flat VARYING vec4 v_pbr; // metallic, roughness, reflectance, specular strength
#endif
#if CLEARCOAT || TRANSMISSION
// The clearcoat, its roughness, the transmission, and 1 if alpha counts.
layout(location = 12) flat VARYING vec4 v_layers;
#endif
#if SHEEN
layout(location = 13) flat VARYING vec4 v_sheen; // and its roughness
#endif
#if HIGHLIGHTS && FITTED_HIGHLIGHTS
layout(location = 20) flat VARYING vec4 v_highlight; // its curve, and the shininess
#endif
#if GOURAUD
layout(location = 10) INNER vec3 v_diffuse_light;
layout(location = 11) INNER vec3 v_specular_light;
#endif
#if GOURAUD && SHADOWS
layout(location = 12) INNER vec3 v_shadowed_diffuse_light;
layout(location = 13) INNER vec3 v_shadowed_specular_light;
#endif
