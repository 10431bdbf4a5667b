#version 450

layout(location = 0) in vec3 color;
layout(location = 0) out vec4 picture;

void main() {
    const float opacity = 0.6;
    picture = opacity * vec4(color, 1.0);
}
