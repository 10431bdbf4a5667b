// Defines what interface/hooks.glsl declares. Each stage includes this after its material_index().

float sconce_time() {
    return view.time;
}

vec4 sconce_parameter(int index) {
    return fetch_parameter(material_index(), index);
}
