// The light that arrives from all around: the scene's ambient, and the sky.
#pragma functions
#if SKY
// What a white matte surface shows. src/sky/irradiance.h describes the rows.
vec3 sky_irradiance(vec3 normal) {
    vec3 n = to_sky_axes(normal);
    vec3 sum = irradiance_row(0) + irradiance_row(1) * n.x + irradiance_row(2) * n.y +
               irradiance_row(3) * n.z + irradiance_row(4) * (n.x * n.y) +
               irradiance_row(5) * (n.y * n.z) + irradiance_row(6) * (n.z * n.x) +
               irradiance_row(7) * (3.0 * n.y * n.y - 1.0) + irradiance_row(8) * (n.x * n.x - n.z * n.z) +
               irradiance_row(9) * ((35.0 * n.y * n.y - 30.0) * n.y * n.y + 3.0);
    sum = max(sum, 0.0);
    sum += irradiance_row(14) * max(dot(irradiance_row(10), n), 0.0);
    sum += irradiance_row(15) * max(dot(irradiance_row(11), n), 0.0);
    sum += irradiance_row(16) * max(dot(irradiance_row(12), n), 0.0);
    sum += irradiance_row(17) * max(dot(irradiance_row(13), n), 0.0);
    return sum * view.sky_intensity;
}
#if PBR || HIGHLIGHTS

// A rough lobe leans from the mirror's direction, where `lean` is 1, toward the normal.
vec3 sky_reflection(vec3 normal, float lean, float alpha) {
    vec3 direction = mix(normal, reflect(-surface.to_eye, normal), lean);
    // A curved mirror shows a wide part of the sky in each pixel.
    return sky_color(direction, sqrt(min(alpha * alpha + 0.125 * normal_spread2, 1.0)));
}
#endif

#endif
#if PBR
vec3 reflect_surroundings(Lobe lobe) {
    vec3 color = lobe.albedo * outlook.ambient;
#if SKY
    // A slanted view stretches the lobe, and Fresnel favours its lower end. Two round ones follow that.
    vec2 leans = read_albedo_table(1.0, lobe.cos_eye, sqrt(lobe.alpha)).rg;
    color += (lobe.albedo - lobe.grazing_albedo) * sky_reflection(lobe.normal, leans.x, lobe.alpha) +
             lobe.grazing_albedo * sky_reflection(lobe.normal, leans.y, lobe.alpha);
#endif
#if OCCLUSION_MAP || SURFACE_HOOK || HOST
    // Occlusion is measured for the whole hemisphere, of which a narrow lobe that is seen head-on
    // needs less (Lagarde and de Rousiers).
    float open = pow(lobe.cos_eye + surface.occlusion, exp2(-16.0 * lobe.alpha - 1.0));
    color *= clamp(open - 1.0 + surface.occlusion, 0.0, 1.0);
#endif
    return color;
}

vec3 surrounding_light() {
    vec3 light = outlook.ambient, albedo = diffuse_albedo;
#if SKY
    light += sky_irradiance(surface.normal);
#endif
#if SHEEN
    albedo += sheen_albedo;
#endif
    vec3 color = albedo * light * surface.occlusion + reflect_surroundings(base);
#if CLEARCOAT
    color += reflect_surroundings(coat);
#endif
    return color;
}
#else
#if SKY && HIGHLIGHTS
// A highlight is not normalized, so summed over the sky a tight one would mirror next to nothing.
// A surface therefore mirrors at least the share of the light that its diffuse colour leaves.
vec3 phong_reflection() {
#if PHONG
    float power = 4.0 * max(surface.shininess, 0.0); // as Blinn's, which measures half the angle
#else
    float power = max(surface.shininess, 0.0);
#endif
    float spare = 1.0 - max(v_diffuse.r, max(v_diffuse.g, v_diffuse.b));
    float share = max(8.0 / (power + 8.0), spare);
    float alpha = sqrt(2.0 / (power + 2.0));
    return surface.specular * share * sky_reflection(surface.normal, 1.0 - alpha * alpha, alpha);
}

#endif
vec3 surrounding_light() {
    vec3 color = surface.ambient * outlook.ambient;
#if SKY && SPRITE
    vec3 suns = irradiance_row(14) + irradiance_row(15) + irradiance_row(16) + irradiance_row(17);
    color += surface.diffuse * (irradiance_row(0) + 0.25 * suns) * view.sky_intensity; // the sky's mean
#elif SKY
    color += surface.diffuse * sky_irradiance(surface.normal);
#endif
#if SKY && HIGHLIGHTS
    if (!matte)
        color += phong_reflection();
#endif
    return color * surface.occlusion;
}
#endif
