// What a host shader gets from `#include <sconce/lighting.glsl>`. Only the names that start with
// sconce_ or Sconce are public; docs/embedding.md describes them. The builder prefixes the others.
#include "interface/hook_types.glsl"
#include "interface/resources.glsl"
#if FRAGMENT
#include "lighting/shading.glsl"
#include "output/encoding.glsl"
#include "output/fog.glsl"
#endif

struct SconceSurface {
    vec3 position, normal;
    vec3 diffuse, ambient, specular, emission;
    float shininess, metallic, roughness, occlusion;
};

mat4 sconce_world_to_clip() {
    return view.world_to_clip;
}

float sconce_time() {
    return view.time;
}

SconceSurface sconce_surface_at(vec3 position, vec3 normal, vec3 diffuse) {
#if PBR
    const vec3 specular = vec3(1.0);
#else
    const vec3 specular = vec3(0.0);
#endif
    return SconceSurface(position, normal, diffuse, diffuse, specular, vec3(0.0), 32.0, 0.0, 0.5, 1.0);
}

#if FRAGMENT
vec3 sconce_shade(SconceSurface given) {
    Material material; // of which a BRDF with no layers reads only these
    material.diffuse = given.diffuse;
    material.dielectric_f0 = 0.04;
    material.specular_strength = 1.0;

    ViewParams view_params = fetch_view_params(given.position);
    Geometry geometry = make_geometry(given.position, given.position, given.normal,
                                      view_direction(view_params, given.position));
    Surface surface = Surface(given.position, geometry.normal, geometry.V, vec2(0.0), given.diffuse,
                              given.ambient, given.specular, given.emission, given.shininess, 1.0,
                              saturate(given.metallic), saturate(given.roughness), max(given.occlusion, 0.0));

    ShadingPoint point = make_shading_point(surface, material, geometry, view_params);
    vec3 color = expose_and_tonemap(shade(point), view_params);
    return encode_color(apply_fog(color, vec3(1.0), point));
}
#endif
