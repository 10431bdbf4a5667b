// The terms of the microfacet BRDF, f = D * V * F. Each D is multiplied by pi, so that a white light
// of intensity 1 makes a white matte surface white.

// D and V come as fractions, so that their product takes one division.
struct Fraction {
    float numerator, denominator;
};

float product(Fraction a, Fraction b) {
    return a.numerator * b.numerator / max(a.denominator * b.denominator, 1e-30);
}

// The GGX (Trowbridge-Reitz) distribution. It takes a half vector H of any length, which spares a
// square root: NoH is then the dot product, and no cosine.
Fraction D_GGX(float alpha2, float NoH, float HoH) {
    float d = max(HoH - NoH * NoH, 0.0) + NoH * NoH * alpha2;
    return Fraction(alpha2 * HoH * HoH, d * d);
}

// Smith's height-correlated visibility, G / (4 NoL NoV) (Heitz).
Fraction V_SmithGGXCorrelated(float alpha2, float NoV, float NoL) {
    return Fraction(0.5, NoL * sqrt(NoV * NoV * (1.0 - alpha2) + alpha2) +
                         NoV * sqrt(NoL * NoL * (1.0 - alpha2) + alpha2));
}

// Schlick's approximation of the Fresnel term.
vec3 F_Schlick(vec3 f0, vec3 f90, float VoH) {
    float x = 1.0 - VoH, x2 = x * x;
    return f0 + (f90 - f0) * (x2 * x2 * x);
}

// The sheen distribution of Estevez and Kulla.
float D_Charlie(float alpha, float NoH) {
    return 0.5 * (2.0 + 1.0 / alpha) * pow(max(1.0 - NoH * NoH, 1e-6), 0.5 / alpha);
}

// The sheen visibility of Neubelt and Pettineo.
float V_Neubelt(float NoV, float NoL) {
    return 0.25 / (NoL + NoV - NoL * NoV);
}
