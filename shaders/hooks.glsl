// Defines what types.glsl promises the hooks.
#pragma functions
float sconce_time() {
    return view.time;
}

vec4 sconce_parameter(int index) {
    return material_row(material_index(), MATERIAL_PARAMETERS_ROW + index);
}
