// For CPU drivers only; lighting/model_phong.glsl has the plain forms.
//
// They spell pow out in some 25 instructions. So where the specialization constants allow it, a
// highlight is an integer power or a fitted curve.

// All but a few of the multiplications fold away, since the exponent is a constant. It is below 256.
float integer_power(float base, int exponent) {
    float result = 1.0;
    for (int bit = 0; bit < 8; bit++, base *= base)
        result *= (exponent >> bit & 1) == 1 ? base : 1.0;
    return result;
}

// numerator / denominator to the material's power. src/shader/highlight_curve.h fits the curve.
float fitted_power(vec3 curve, float numerator, float denominator) {
    float u = (denominator - numerator) / (denominator + numerator);
    return integer_power(max(1.0 + u * (curve.x + u * (curve.y + u * curve.z)), 0.0), 8);
}

float fast_cosine_power(float cosine, float exponent) {
    return integer_exponent > 0 ? integer_power(cosine, integer_exponent) : cosine_power(cosine, exponent);
}

float specular_phong(const Brdf brdf, float shininess, float RoV) {
    if (fitted_highlight)
        return fitted_power(brdf.highlight_curve, max(RoV, 0.0), 1.0);
    return fast_cosine_power(saturate(RoV), shininess);
}

// The first two forms take the square of the cosine, which needs no square root.
float specular_blinn_phong(const Brdf brdf, float shininess, float NoH, float HoH) {
    if (fitted_highlight)
        return fitted_power(brdf.highlight_curve, max(NoH, 0.0) * NoH, HoH);
    if (integer_exponent > 0 && integer_exponent % 2 == 0)
        return integer_power(saturate(NoH * abs(NoH) / HoH), integer_exponent / 2);
    return fast_cosine_power(saturate(NoH * inversesqrt(HoH)), shininess);
}
