void sconce_vertex(inout Vertex vertex) {
    vertex.position += parameters.shift * time;
}

void sconce_surface(inout Surface surface) {
    surface.emission = vec3(0.25, 0.0, parameters.blue);
}

// The sun's red, as green.
vec3 sconce_light(Surface surface, Light light) {
    return vec3(0.0, light.color.r * dot(surface.normal, light.direction), 0.0);
}
