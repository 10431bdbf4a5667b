// The geometry that a shadow look-up needs of its point, the same for every light.
#include "lighting/shading_point.glsl"

struct ShadowReceiver {
    vec3 position;
    float depth;           // along the view, which chooses a cascade
    vec3 geometric_normal; // toward the eye
    float pixel_size;      // in world units
    vec3 view_bias;
    vec3 smooth_normal; // on the same side
    float terminator_offset; // along the smooth normal
};

ShadowReceiver make_shadow_receiver(const ShadingPoint point) {
    Geometry geometry = point.geometry;
    ShadowReceiver receiver;
    receiver.position = point.surface.position;
    receiver.depth = point.view_params.depth;

    float width2 = dot(geometry.dPdx, geometry.dPdx), height2 = dot(geometry.dPdy, geometry.dPdy);
#if TRIANGLES
    vec3 normal = cross(geometry.dPdx, geometry.dPdy);
    receiver.pixel_size = sqrt(min(width2, height2) + 1e-36);
#else
    // Points and lines span no plane.
    vec3 normal = dot(geometry.vertex_normal, geometry.vertex_normal) > 0.0 ? geometry.vertex_normal : geometry.V;
    receiver.pixel_size = 1e-18;
#endif
    receiver.geometric_normal = safe_normalize(dot(normal, geometry.V) < 0.0 ? -normal : normal);

    // Bias toward the camera: nothing lies between a visible point and the eye.
#if MULTISAMPLED && TRIANGLES
    // With MSAA, a floor that runs on under a wall can be shaded at a point that the wall hides.
    receiver.view_bias = geometry.V * min(sqrt(width2 + height2), 5.0 * receiver.pixel_size);
#else
    receiver.view_bias = geometry.V * (0.5 * receiver.pixel_size);
#endif

#if HOST || SPRITE || FLAT_NORMALS || !TRIANGLES
    receiver.smooth_normal = receiver.geometric_normal;
    receiver.terminator_offset = 0.0;
#else
    float side = dot(geometry.vertex_normal, receiver.geometric_normal) < 0.0 ? -1.0 : 1.0;
    receiver.smooth_normal = side * geometry.normal;
    receiver.terminator_offset = max(side * geometry.terminator_offset, 0.0);
#endif
    return receiver;
}
