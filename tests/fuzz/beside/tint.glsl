void sconce_surface(inout Surface surface) {
    surface.diffuse *= parameters.tint;
}
