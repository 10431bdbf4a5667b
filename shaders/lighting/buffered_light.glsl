// A light from the uniform buffer or from a cluster. The any_* constants let the driver drop the
// code, and the loads, for what no such light has.
#include "interface/specialization.glsl"
#include "lighting/light_sum.glsl"
#include "lighting/shadows.glsl"

void add_buffered_light(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver,
                        const LightData data) {
    bool is_sun = any_directional && data.type == float(${LIGHT_DIRECTIONAL});
    vec3 specular = any_own_specular ? data.specular : data.color;

    LightSample light = sample_point_light(point.surface, data.position,
                                           any_attenuation ? data.attenuation : vec3(0.0, 0.0, 1.0),
                                           any_range ? data.inverse_range2 : 0.0);
    if (any_spot && data.type == float(${LIGHT_SPOT}))
        light = apply_spot_cone(light, data.direction,
                                vec4(data.cos_outer, data.inverse_cone_width, data.falloff, data.exponent));
    if (is_sun)
        light = sample_directional_light(point.surface, data.direction);

    float shadow = NO_SHADOW;
#if SHADOWS
    if (any_shadow && reaches_surface(light) && data.shadow_row >= 0.0)
        shadow = sample_shadow(receiver, is_sun, data.position, light.L,
                               vec3(data.shadow_row, data.shadow_softness, data.shadow_bias));
#endif
    add_light(sum, point, light, data.color, specular, shadow);
}
