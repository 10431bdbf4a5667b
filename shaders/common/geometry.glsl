// The triangle under a pixel, before any map. It holds the derivatives that lighting needs, since
// there are none after a discard. The alpha test takes its own, so a masked material's hook should
// set the alpha, and not discard.
#include "common/maths.glsl"

struct Geometry {
    vec3 position;
    vec3 V;
    vec3 normal;        // unit length, on the front face's side
    vec3 vertex_normal; // as interpolated
    vec3 clearcoat_normal;
    vec3 dPdx, dPdy;
    float normal_variance; // across the pixel, for specular antialiasing
    // How far the curved surface that the vertex normals describe lies above the triangle.
    float terminator_offset;
};

float variance_across_pixel(vec3 normal) {
    return dot(dFdx(normal), dFdx(normal)) + dot(dFdy(normal), dFdy(normal));
}

Geometry make_geometry(vec3 position, vec3 center_position, vec3 vertex_normal, vec3 V) {
    vec3 normal = safe_normalize(vertex_normal);
    return Geometry(position, V, normal, vertex_normal, normal, dFdx(center_position), dFdy(center_position),
                    variance_across_pixel(normal), 0.0);
}
