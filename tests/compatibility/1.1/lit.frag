// A host's shader, as it was first promised to work. Its own names are on purpose some of Sconce's.
#version 450
#include <sconce/lighting.glsl>

layout(constant_id = 0) const float unit = 1.0;
layout(location = 0) in vec3 v_position;
layout(location = 1) in vec3 v_normal;
layout(location = 0) out vec4 picture;

struct Surface { float view; };
vec3 fetch(SconceSurface surface) { return sconce_shade(surface); }

void main() {
    SconceSurface surface = sconce_surface_at(v_position, v_normal, vec3(0.8, 0.6, 0.1));
    vec3 other = fetch(surface); // which must leave nothing behind for the next call
    surface.position = v_position;
    surface.normal = 2.0 * v_normal;
    surface.diffuse = surface.ambient = vec3(0.8, 0.6, 0.1);
    surface.specular = vec3(0.4);
    surface.emission = vec3(0.0);
    surface.shininess = 40.0;
    surface.metallic = 0.0;
    surface.roughness = 0.5;
    surface.occlusion = unit;
    picture = vec4(sconce_time() < 0.0 ? other : fetch(surface), 1.0);
}
