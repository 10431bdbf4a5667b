// Toon shading: light in a few flat bands, a hard highlight, and ink where the surface turns away.

// A step with a little width, so that it does not alias.
float edge(float threshold, float value) {
    return smoothstep(-parameters.softness, parameters.softness, value - threshold);
}

void sconce_surface(inout Surface surface) {
    float ink = mix(0.12, 1.0, edge(parameters.outline, dot(surface.normal, surface.to_eye)));
    surface.diffuse *= ink;
    surface.ambient *= ink;
}

vec3 sconce_light(Surface surface, Light light) {
    float facing = dot(surface.normal, light.direction);
    float bands = 0.55 * edge(0.15, facing) + 0.45 * edge(0.55, facing);
    float glint = edge(0.985, dot(surface.normal, normalize(light.direction + surface.to_eye)));
    return bands * (light.color * surface.diffuse + glint * light.specular * surface.specular);
}
