// Gouraud shading: the lights are summed at the vertices, and interpolated. Their shadows are still
// found per pixel, and dim the sum of the lights that cast them.
#include "interface/varyings.glsl"
#include "lighting/direct.glsl"

varying CENTROID vec3 v_diffuse_light;
varying CENTROID vec3 v_specular_light;
varying CENTROID vec3 v_shadowed_diffuse_light;
varying CENTROID vec3 v_shadowed_specular_light;

#if VERTEX
void write_vertex_lighting(Vertex vertex, ObjectData object) {
    Material material = fetch_material(int(object.material));
    ViewParams view_params = fetch_view_params(vertex.position);
    Surface surface; // of which summing the lights reads only these
    surface.position = vertex.position;
    surface.normal = draw.side * safe_normalize(vertex.normal);
    surface.to_eye = view_direction(view_params, vertex.position);
    surface.shininess = material.shininess;
    Geometry unused; // only a shadow look-up needs it, and this stage makes none

    LightSum sum = sum_lights(make_shading_point(surface, material, unused, view_params));
    v_diffuse_light = sum.unshadowed.diffuse;
    v_specular_light = sum.unshadowed.specular;
    v_shadowed_diffuse_light = sum.shadowed.diffuse;
    v_shadowed_specular_light = sum.shadowed.specular;
}
#else
DirectLight interpolate_vertex_lighting(const ShadingPoint point) {
    DirectLight light = DirectLight(at_centroid(v_diffuse_light), at_centroid(v_specular_light));
#if SHADOWS
    LightSum sum = sum_lights(point);
    float shadow = sum.weighted_shadows / sum.weights;
    light.diffuse += shadow * at_centroid(v_shadowed_diffuse_light);
    light.specular += shadow * at_centroid(v_shadowed_specular_light);
#endif
    return light;
}
#endif
