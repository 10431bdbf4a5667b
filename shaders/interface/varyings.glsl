// What the vertex stage hands to the fragment stage. The builder gives a location to each varying
// that the fragment stage reads, and makes the others plain variables.

// With MSAA a pixel's centre can lie outside the triangle: behind a wall, or in the next cell of a
// sprite sheet. So values are sampled at the centroid, and only derivatives at the centre.
#if MULTISAMPLED
#define CENTROID centroid
#else
#define CENTROID
#endif

#if SECOND_UVS
#define UvSets vec4
#else
#define UvSets vec2
#endif

varying CENTROID vec4 v_position; // w is 1, but see cpu_drivers/constant_varyings.glsl
varying CENTROID vec4 v_normal;   // w is dot(normal, position), for the shadow terminator
varying vec4 v_center_position;   // w is a random number, for dithering
varying UvSets v_center_uvs;
varying CENTROID UvSets v_uvs;
varying CENTROID vec4 v_color;
varying vec4 v_tangent;
varying flat int v_material;
varying flat float v_side;         // as in DrawConstants
varying flat uint v_object_number; // the object's slot, plus 1
varying vec3 v_direction;          // of the sky pass
varying vec3 v_clip_position;      // x, y and w, for motion vectors
varying vec3 v_previous_clip_position;

#if SKEWED_CENTROIDS && MULTISAMPLED
#include "cpu_drivers/skewed_centroids.glsl"
#else
#define at_centroid(value) (value)
#endif
