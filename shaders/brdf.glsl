// How the surface reflects the light that arrives from one source.
#pragma declarations
#if LIGHT_HOOK
vec3 hooked_light = vec3(0.0);
#elif GOURAUD && FRAGMENT
vec2 shadowed_weights = vec2(1e-30); // of the light that arrives, and of all that could
#else
vec3 diffuse_light = vec3(0.0);
vec3 specular_light = vec3(0.0);
#endif
#if GOURAUD && SHADOWS && VERTEX
vec3 shadowed_diffuse_light = vec3(0.0);
vec3 shadowed_specular_light = vec3(0.0);
#endif
#if SHOW_LIGHT_COUNT
int light_count = 0;
#endif

#if SHADOWS
// A baked point or spot light with shadows, but for its colours.
struct Lamp {
    vec3 position;
    vec3 attenuation;
    float inverse_range2;
    vec3 shadow;
    bool is_spot;
    vec3 direction;
    vec4 cone;
};

#endif
// Stands for the shadow of a light that casts none.
const float NO_SHADOW = -1.0;
#pragma functions
#if HIGHLIGHTS
// A whole power by squaring: all but a few multiplications fold away.
float whole_power(float base, int power) {
    float result = 1.0;
    for (int bit = 0; bit < 8; bit++, base *= base)
        result *= (power >> bit & 1) == 1 ? base : 1.0;
    return result;
}

#if FITTED_HIGHLIGHTS
// top / bottom to the material's power. src/shader/highlight_curve.h describes the curve.
float fitted_power(float top, float bottom) {
    float u = (bottom - top) / (bottom + top);
    vec3 curve = v_highlight.xyz;
    return whole_power(max(1.0 + u * (curve.x + u * (curve.y + u * curve.z)), 0.0), 8);
}

#endif
float highlight(vec3 to_light, float facing) {
#if PHONG
    float cosine = 2.0 * facing * dot(surface.normal, surface.to_eye) - dot(to_light, surface.to_eye);
#if FITTED_HIGHLIGHTS
    if (fitted_highlight)
        return fitted_power(max(cosine, 0.0), 1.0);
#endif
    cosine = clamp(cosine, 0.0, 1.0);
#else
    vec3 halfway = to_light + surface.to_eye;
    float along = facing + dot(surface.normal, surface.to_eye);
    float length2 = dot(halfway, halfway) + 1e-12;
#if FITTED_HIGHLIGHTS
    if (fitted_highlight)
        return fitted_power(max(along, 0.0) * along, length2);
#endif
    if (whole_shininess > 0 && whole_shininess % 2 == 0) // spares the square root
        return whole_power(clamp(along * abs(along) / length2, 0.0, 1.0), whole_shininess / 2);
    float cosine = clamp(along * inversesqrt(length2), 0.0, 1.0);
#endif
    if (whole_shininess > 0)
        return whole_power(cosine, whole_shininess);
    return cosine > 0.0 ? pow(cosine, surface.shininess) : float(surface.shininess == 0.0);
}

#endif
void add_light(Incidence incident, vec3 color, vec3 specular, float shadow) {
#if SHOW_LIGHT_COUNT
    light_count++;
#endif
#if LIGHT_HOOK
    float strength = incident.strength * abs(shadow);
    if (incident.strength > 0.0) // as if it had been culled
        hooked_light += sconce_light(surface, Light(incident.direction, color * strength, specular * strength,
                                                    incident.strength, abs(shadow)));
#elif PBR
    float strength = incident.strength * abs(shadow);
    diffuse_light += color * (strength * max(incident.facing, 0.0));
    specular_light += specular * strength * reflect_from_layers(incident.direction);
#else
#if SPRITE
    float facing = 1.0;
#else
    float facing = incident.facing;
#endif
#if GOURAUD && FRAGMENT
    // The vertices have the light; the pixel only finds what share of it is in shadow.
    float weight = dot(color + specular, vec3(max(incident.strength, 1e-12))) * max(facing, 1e-3);
    if (shadow != NO_SHADOW)
        shadowed_weights += weight * vec2(shadow, 1.0);
#else
    float strength = facing > 0.0 ? incident.strength * abs(shadow) : 0.0;
    color *= strength * facing;
#if HIGHLIGHTS
    specular *= matte ? 0.0 : strength * highlight(incident.direction, facing);
#else
    specular = vec3(0.0);
#endif
#if GOURAUD && SHADOWS
    if (shadow != NO_SHADOW) {
        shadowed_diffuse_light += color;
        shadowed_specular_light += specular;
        return;
    }
#endif
    diffuse_light += color;
    specular_light += specular;
#endif
#endif
}
#if SHADOWS

// If not, its shadow need not be looked up.
bool shines_on_surface(Incidence incident) {
#if GOURAUD || SHOW_LIGHT_COUNT
    return true; // light from the vertices spreads past the light's volume
#elif LIGHT_HOOK || SPRITE || CLEARCOAT
    return incident.strength > 0.0;
#else
    return incident.strength > 0.0 && incident.facing > 0.0;
#endif
}

float find_sun_shadow(vec3 direction, vec3 shadow) {
    return shines_on_surface(sun_incidence(direction)) ? find_shadow(true, vec3(0.0), -direction, shadow) : 0.0;
}

Incidence lamp_incidence(Lamp lamp) {
    Incidence incident = point_incidence(lamp.position, lamp.attenuation, lamp.inverse_range2);
    return lamp.is_spot ? spot_incidence(incident, lamp.direction, lamp.cone) : incident;
}
#endif
