// Defines what types.glsl promises the hooks.
#pragma functions
float sconce_time() {
    return view.time;
}

vec4 sconce_parameter(int index) {
    return fetch(materials, MATERIAL_ROWS * material_index() + FIRST_PARAMETER_ROW + index);
}
