// The static lights, whose values are specialization constants. Each has a slot with code of its
// own, and the constant `_on` switches an empty slot off.
#include "common/control_flow.glsl"
#include "interface/specialization.glsl"
#include "interface/baked_constants.glsl"
#include "lighting/light_sum.glsl"
#include "lighting/shadows.glsl"

#if HOST
// When a host's constants are out of date, it reads the same lights from the uniform buffer.
bool is_bake_current() {
    return bake_id == view.host.bake_id;
}

#define IS_ON(slot_is_on) (slot_is_on && is_bake_current())
#else
#define IS_ON(slot_is_on) slot_is_on
#endif

#if SHADOWED_LAMPS
// A point or spot light with shadows, but for its colours.
struct Lamp {
    vec3 position;
    vec3 attenuation;
    float inverse_range2;
    vec3 shadow;
    bool is_spot;
    vec3 direction;
    vec4 cone;
};

// A point light takes the cone of a spot light, or else this one. It does not use that cone, but a
// value that all the lamps share then remains a constant.
const vec3 no_spot_direction = vec3(0.0);
const vec4 no_spot_cone = vec4(0.0);

#each shadowed_lamps
#define LAMP_${bit} Lamp(${light}_position, ${light}_attenuation, ${light}_inverse_range2, ${light}_shadow, ${is_spot}, ${spot}_direction, ${spot}_cone)
#end

LightSample sample_lamp(const Surface surface, Lamp lamp) {
    LightSample light = sample_point_light(surface, lamp.position, lamp.attenuation, lamp.inverse_range2);
    return lamp.is_spot ? apply_spot_cone(light, lamp.direction, lamp.cone) : light;
}

void add_lamp(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver, int bit) {
    Lamp lamp;
#each shadowed_lamps
    if (${is_first} || (${light}_on && bit == ${bit}))
        lamp = LAMP_${bit};
#end
    LightSample light = sample_lamp(point.surface, lamp);
    float shadow = sample_shadow(receiver, false, lamp.position, light.L, lamp.shadow);

    // The colours are chosen after the look-up, so that they hold no registers through it.
    vec3 color, specular;
#each shadowed_lamps
    if (${is_first} || (${light}_on && bit == ${bit}))
        color = ${light}_color, specular = ${light}_specular;
#end
    add_light(sum, point, light, color, specular, shadow);
}

#if SEVERAL_SHADOWED_LAMPS
// A shadow look-up is long, so the lamps share one. Its loop takes only those that reach the point.
void add_shadowed_lamps(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver) {
    int lamps = 0;
#each shadowed_lamps
    if (IS_ON(${light}_on) && reaches_surface(sample_lamp(point.surface, LAMP_${bit})))
        lamps |= ${bit};
#end
    WHILE (lamps != 0) {
        int lowest_bit = lamps & -lamps;
        lamps ^= lowest_bit;
        add_lamp(sum, point, receiver, lowest_bit);
    } END_WHILE (lamps != 0)
}
#else
// A single lamp gets no loop, which would keep the whole receiver in registers.
void add_shadowed_lamps(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver) {
#each shadowed_lamps
    LightSample light = sample_lamp(point.surface, LAMP_${bit});
    if (IS_ON(${light}_on) && reaches_surface(light))
        add_light(sum, point, light, ${light}_color, ${light}_specular,
                  sample_shadow(receiver, false, ${light}_position, light.L, ${light}_shadow));
#end
}
#endif
#endif

void add_shadowed_sun(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver, vec3 direction,
                      vec3 color, vec3 specular, vec3 shadow) {
    LightSample light = sample_directional_light(point.surface, direction);
    add_light(sum, point, light, color, specular,
              reaches_surface(light) ? sample_shadow(receiver, true, vec3(0.0), light.L, shadow) : 0.0);
}

// A shadowed sun comes first, so that the sum holds no registers through its look-up.
void add_baked_lights(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver) {
#each shadowed_suns
    if (IS_ON(${light}_on))
        add_shadowed_sun(sum, point, receiver, ${light}_direction, ${light}_color, ${light}_specular, ${light}_shadow);
#end
#each baked_points
    if (IS_ON(${light}_on))
        add_light(sum, point,
                  sample_point_light(point.surface, ${light}_position, ${light}_attenuation, ${light}_inverse_range2),
                  ${light}_color, ${light}_specular, NO_SHADOW);
#end
#each baked_suns
    if (IS_ON(${light}_on))
        add_light(sum, point, sample_directional_light(point.surface, ${light}_direction),
                  ${light}_color, ${light}_specular, NO_SHADOW);
#end
#each baked_spots
    if (IS_ON(${light}_on))
        add_light(sum, point,
                  apply_spot_cone(sample_point_light(point.surface, ${light}_position, ${light}_attenuation,
                                                     ${light}_inverse_range2), ${light}_direction, ${light}_cone),
                  ${light}_color, ${light}_specular, NO_SHADOW);
#end
#if SHADOWED_LAMPS
    add_shadowed_lamps(sum, point, receiver);
#endif
}
