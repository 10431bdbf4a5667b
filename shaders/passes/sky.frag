// The sky pass: the environment, in the pixels that no opaque object has covered.
#include "interface/prelude.glsl"
#include "interface/varyings.glsl"
#include "lighting/sky.glsl"
#include "output/attachments.glsl"
#include "output/encoding.glsl"
#include "output/tonemap.glsl"

void main() {
    vec3 radiance = sky_radiance(v_direction, view.sky.background_alpha);
    write_color(vec4(encode_color(tonemap(radiance * view.exposure)), 1.0));
    write_motion();
}
