#version 450
#include <sconce/lighting.glsl>

layout(location = 0) in vec3 world_position;
layout(location = 1) in vec3 world_normal;
layout(location = 0) out vec4 color;

void main() {
    SconceSurface surface = sconce_surface_at(world_position, world_normal, vec3(0.8, 0.6, 0.1));
    surface.specular = vec3(0.4);
    surface.shininess = 40.0;
    color = vec4(sconce_shade(surface), 1.0);
}
