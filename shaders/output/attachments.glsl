// The colour attachments of the host's pass.
#include "output/encoding.glsl"

layout(location = ${COLOR_LOCATION}) out vec4 out_color;

// Without independentBlend the host's other attachments cannot be masked. They are then blended like
// ours, and a zero leaves them as they are.
#each other_attachments
layout(location = ${location}) out vec4 out_other_${location};
#end

void write_color(vec4 color) {
    out_color = color;
#each other_attachments
    out_other_${location} = vec4(0.0);
#end
}
