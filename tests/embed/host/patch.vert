#version 450

layout(push_constant) uniform Patch { vec4 color; float depth; };
layout(location = 0) out vec4 v_color;

// Covers the viewport; the scissor cuts the patch from it.
void main() {
    gl_Position = vec4(4 * (gl_VertexIndex & 1) - 1, 2 * (gl_VertexIndex & 2) - 1, depth, 1.0);
    v_color = color;
}
