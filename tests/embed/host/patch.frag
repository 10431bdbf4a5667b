#version 450

layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 picture;

void main() {
    picture = v_color;
}
