// The application's own geometry: a translucent ribbon that winds through the scene.
#version 450

layout(push_constant) uniform Camera { mat4 view, projection; };
layout(location = 0) out vec3 color;

void main() {
    float angle = radians(float(gl_VertexIndex / 2) * 3.0);
    float height = 0.5 + 0.25 * sin(3.0 * angle) + 0.12 * float(gl_VertexIndex % 2);
    gl_Position = projection * view * vec4(1.3 * cos(angle), height, 1.3 * sin(angle), 1.0);
    color = 0.5 + 0.5 * cos(angle + vec3(0.0, 2.0, 4.0));
}
