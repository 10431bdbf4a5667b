// The colour attachments of the host's pass.
#include "interface/varyings.glsl"
#include "output/encoding.glsl"

#each attachments
layout(location = ${location}) out vec4 out_${name};
#end

// Without independentBlend, the attachments that a pass does not write cannot be masked. They are
// then blended like the others, and a zero leaves them as they are.
#each other_attachments
layout(location = ${location}) out vec4 out_other_${location};
#end

void keep_other_attachments() {
#each other_attachments
    out_other_${location} = vec4(0.0);
#end
}

void write_color(vec4 color) {
    out_color = color;
    keep_other_attachments();
}

void write_normal(vec3 normal) {
#if WRITES_UNSIGNED_NORMAL
    out_normal = vec4(0.5 + 0.5 * normal, 1.0);
#elif WRITES_NORMAL
    out_normal = vec4(normal, 1.0);
#endif
}

// How far the point has moved since the previous frame, as a fraction of the view's area. A point
// that was behind the camera gets a vector that leads out of the picture.
void write_motion() {
#if WRITES_MOTION
    vec2 now = v_clip_position.xy / max(v_clip_position.z, 1e-20);
    vec2 before = v_previous_clip_position.xy / max(v_previous_clip_position.z, 1e-20);
    out_motion = vec4(v_previous_clip_position.z < 0.0 ? vec2(2.0) : clamp(0.5 * (now - before), -2.0, 2.0), 0.0, 1.0);
#endif
}
