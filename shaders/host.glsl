// What a host's shader gets from `#include <sconce/lighting.glsl>`, with the lighting pieces after it.
// Only the names that start with sconce_ or Sconce are public, and docs/embedding.md describes them.
#pragma declarations
struct SconceSurface {
    vec3 position, normal;
    vec3 diffuse, ambient, specular, emission;
    float shininess, metallic, roughness, occlusion;
};
#if FRAGMENT

// These stand in for what Sconce's own vertex stage would hand over.
vec3 center_position;
vec4 v_diffuse;
#if PBR
const vec4 v_pbr = vec4(0.0, 0.0, 0.04, 1.0);
struct Layers {
    float specular_strength;
};
const Layers layers = Layers(1.0);
#endif
float normal_spread2;
#endif
#pragma functions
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

bool is_bake_current() {
    return bake_id == view.bake_id;
}
#endif
#pragma main
#if FRAGMENT
outlook = outlook_from(given.position);
center_position = given.position;
v_diffuse = vec4(given.diffuse, 1.0);
surface = Surface(given.position, unit(given.normal), toward_eye(given.position), vec2(0.0), given.diffuse,
                  given.ambient, given.specular, given.emission, given.shininess, 1.0,
                  clamp(given.metallic, 0.0, 1.0), clamp(given.roughness, 0.0, 1.0), given.occlusion);
normal_spread2 = dot(dFdx(surface.normal), dFdx(surface.normal)) + dot(dFdy(surface.normal), dFdy(surface.normal));
measure_facet();
diffuse_light = specular_light = vec3(0.0);
#endif
