// For CPU drivers only; common/control_flow.glsl has the plain forms.
//
// glslang compiles most ?: to a branch, and each branch in a row doubles SwiftShader's time to
// compile a loop.

float select(bool condition, float if_true, float if_false) {
    return mix(if_false, if_true, condition);
}

vec2 select(bool condition, vec2 if_true, vec2 if_false) {
    return mix(if_false, if_true, bvec2(condition));
}

// lavapipe samples a texture for inactive lanes too. At one fixed texel, that stays in the cache.
vec2 idle_lanes_to_zero(bool is_active, vec2 coordinates) {
    return is_active ? coordinates : vec2(0.0);
}
