// The sky pass: one triangle that covers the view at its far plane.
#include "interface/prelude.glsl"
#include "interface/varyings.glsl"

void main() {
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 4.0 - 1.0;
    gl_Position = vec4(corner, view.sky.far_depth, 1.0);
    v_direction = mat3(view.sky.clip_to_direction) * vec3(corner, 1.0);
#if WRITES_MOTION
    // The sky is infinitely far off, so only the camera's rotation moves it. An orthographic view
    // shows it as one colour.
    bool is_perspective = view.eye.w > 0.0;
    v_clip_position = is_perspective ? (view.motion.world_to_clip * vec4(v_direction, 0.0)).xyw : vec3(0.0);
    v_previous_clip_position = is_perspective ? (view.motion.previous_world_to_clip * vec4(v_direction, 0.0)).xyw : vec3(0.0);
#endif
}
