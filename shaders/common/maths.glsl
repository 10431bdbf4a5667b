// Small helpers that every stage uses.

float saturate(float x) {
    return clamp(x, 0.0, 1.0);
}

float max3(vec3 v) {
    return max(v.x, max(v.y, v.z));
}

// Unlike normalize, this gives no NaN for a zero vector.
vec3 safe_normalize(vec3 v) {
    return v * inversesqrt(dot(v, v) + 1e-36);
}
