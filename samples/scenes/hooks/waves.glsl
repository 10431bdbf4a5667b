// A sea: long waves move the vertices, and shorter ones tilt the normal of each pixel.

// The height of the first `count` waves, and its slopes along X and Z.
vec3 waves(vec2 at, int count) {
    vec3 sum = vec3(0.0);
    vec2 wave = vec2(0.7, 1.0);
    float height = parameters.height;
    for (int i = 0; i < count; i++) {
        float phase = dot(wave, at) - sqrt(length(wave)) * parameters.speed * time + float(i * i);
        sum += height * vec3(sin(phase), wave * cos(phase));
        wave = 1.55 * mat2(-0.74, 0.68, -0.68, -0.74) * wave;
        height *= 0.56;
    }
    return sum;
}

void sconce_vertex(inout Vertex vertex) {
    vertex.position.y += waves(vertex.position.xz, 3).x;
}

void sconce_surface(inout Surface surface) {
    vec3 sea = waves(surface.position.xz, 9);
    surface.normal = normalize(vec3(-sea.y, 1.0, -sea.z));
    float crest = smoothstep(-1.5, 2.0, sea.x / parameters.height);
    surface.diffuse = surface.ambient = mix(surface.diffuse, parameters.crest, crest);
    // Water mirrors more of the sky the flatter it is seen.
    float mirror = pow(1.0 - max(dot(surface.normal, surface.to_eye), 0.0), 5.0);
    surface.emission = mirror * parameters.sky;
}
