// The sky pass: one triangle that covers the view at its far plane.
#include "interface/prelude.glsl"
#include "interface/varyings.glsl"

void main() {
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 4.0 - 1.0;
    gl_Position = vec4(corner, view.sky.far_depth, 1.0);
    v_direction = mat3(view.sky.clip_to_direction) * vec3(corner, 1.0);
}
