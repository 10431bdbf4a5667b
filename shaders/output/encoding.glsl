// From display-linear colour to the value that the attachment is given. sc_clear_color does the
// same for the background.

vec3 linear_to_srgb(vec3 c) {
    return mix(12.92 * c, 1.055 * pow(max(c, 1e-6), vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
}

// A raw scene's numbers are final, so they are decoded for a target that will encode them.
vec3 srgb_to_linear(vec3 c) {
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
}

vec3 encode_color(vec3 color) {
#if HOST
    color = view.host.clamps != 0u ? min(color, 1.0) : color;
    if (view.host.transfer != ${TRANSFER_NONE})
        color = view.host.transfer == ${TRANSFER_ENCODE} ? linear_to_srgb(color) : srgb_to_linear(color);
#endif
#if CLAMP
    color = min(color, 1.0);
#endif
#if ENCODE_SRGB
    color = linear_to_srgb(color);
#elif DECODE_SRGB
    color = srgb_to_linear(color);
#endif
    return color;
}
