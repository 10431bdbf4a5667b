// How much of a light arrives at the surface, and from where.
#pragma declarations
struct Incidence {
    vec3 direction; // toward the light
    float facing;   // its cosine with the surface's normal
    float strength;
};
#pragma functions
Incidence sun_incidence(vec3 direction) {
    return Incidence(-direction, -dot(surface.normal, direction), 1.0);
}

// The conditions on a light's values cost nothing where those are constants.
Incidence point_incidence(vec3 position, vec3 attenuation, float inverse_range2) {
    vec3 offset = position - surface.position;
    float distance2 = dot(offset, offset) + 1e-30;
    float inverse_distance = inversesqrt(distance2);
    vec3 direction = offset * inverse_distance;
    float facing = dot(surface.normal, offset) * inverse_distance; // need not wait for the root
#if SPRITE
    distance2 = dot(offset.xy, offset.xy) + 1e-30;
    inverse_distance = inversesqrt(distance2);
#endif
    float divisor = dot(attenuation, vec3(1.0, distance2 * inverse_distance, distance2));
    float fade = attenuation == vec3(0.0, 0.0, 1.0) ? min(inverse_distance * inverse_distance, 1e4)
                                                    : 1.0 / max(divisor, 1e-4);
    float part2 = min(distance2 * inverse_range2, 1.0);
    float window = 1.0 - part2 * part2;
    return Incidence(direction, facing, fade * (window * window));
}

// `cone` holds cos(outer), 1 / (cos(inner) - cos(outer)), the falloff and the exponent.
Incidence spot_incidence(Incidence incident, vec3 axis, vec4 cone) {
    float cosine = -dot(incident.direction, axis);
    float ramp = clamp((cosine - cone.x) * cone.y, 0.0, 1.0);
    float ramp2 = ramp * ramp;
    if (cone.z == 4.0)
        incident.strength *= ramp2 * ramp2;
    else if (cone.z == 2.0)
        incident.strength *= ramp2;
    else
        incident.strength *= ramp > 0.0 ? pow(ramp, cone.z) : 0.0;
    if (cone.w > 0.0)
        incident.strength *= cosine > 0.0 ? pow(cosine, cone.w) : 0.0;
    return incident;
}
