// From where a light arrives at a point, and how much of it, before any shadow.

struct LightSample {
    vec3 L;
    float NoL;
    float attenuation;
};

// A 2d material is lit as if it faced every light.
float cosine_term(float NoL) {
#if SPRITE
    return 1.0;
#else
    return NoL;
#endif
}

LightSample sample_directional_light(const Surface surface, vec3 direction) {
    return LightSample(-direction, cosine_term(-dot(surface.normal, direction)), 1.0);
}

// The conditions on a light's values cost nothing where those are baked.
LightSample sample_point_light(const Surface surface, vec3 position, vec3 coefficients, float inverse_range2) {
    vec3 to_light = position - surface.position;
    float distance2 = dot(to_light, to_light) + 1e-30;
    float inverse_distance = inversesqrt(distance2);
    vec3 L = to_light * inverse_distance;
    float NoL = dot(surface.normal, to_light) * inverse_distance; // the dot need not wait for the root
#if SPRITE
    distance2 = dot(to_light.xy, to_light.xy) + 1e-30;
    inverse_distance = inversesqrt(distance2);
#endif

    float divisor = dot(coefficients, vec3(1.0, distance2 * inverse_distance, distance2));
    float falloff = coefficients == vec3(0.0, 0.0, 1.0) ? min(inverse_distance * inverse_distance, 1e4)
                                                        : 1.0 / max(divisor, 1e-4);
    // The window takes the light smoothly to zero at its range.
    float fraction2 = min(distance2 * inverse_range2, 1.0);
    float window = 1.0 - fraction2 * fraction2;
    return LightSample(L, cosine_term(NoL), falloff * (window * window));
}

// `cone` holds cos_outer, inverse_cone_width, falloff and exponent, as in LightData.
LightSample apply_spot_cone(LightSample light, vec3 axis, vec4 cone) {
    float cosine = -dot(light.L, axis);
    float ramp = clamp((cosine - cone.x) * cone.y, 0.0, 1.0);
    float ramp2 = ramp * ramp;
    if (cone.z == 4.0)
        light.attenuation *= ramp2 * ramp2;
    else if (cone.z == 2.0)
        light.attenuation *= ramp2;
    else
        light.attenuation *= ramp > 0.0 ? pow(ramp, cone.z) : 0.0;
    if (cone.w > 0.0)
        light.attenuation *= cosine > 0.0 ? pow(cosine, cone.w) : 0.0;
    return light;
}
