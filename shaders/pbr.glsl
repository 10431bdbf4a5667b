// The pbr model: what its layers do with light, worked out once for the pixel, and then for each
// light. src/sky/dfg_lut.h describes the table.
#pragma declarations
layout(set = 0, binding = 9) uniform sampler2D albedo_table;
const int ALBEDO_TABLE_SIDE = 32;

// A GGX reflection, dimmed by the layers above it.
struct Lobe {
    vec3 normal;
    float cos_eye;
    float alpha;
    vec3 head_on, grazing; // Fresnel's ends, raised by the light that bounces more than once
    vec3 albedo;           // what it reflects of a uniform sky
    vec3 grazing_albedo;   // the part of that which is due to `grazing`
};

Lobe base;
vec3 diffuse_albedo;
#if CLEARCOAT
Lobe coat;
#endif
#if SHEEN
vec3 sheen_color, sheen_albedo;
float sheen_alpha;
#endif
#if TRANSMISSION
vec3 transmittance;
#endif
#pragma functions
vec3 read_albedo_table(float square, float cos_eye, float roughness) {
    const float side = float(ALBEDO_TABLE_SIDE);
    vec2 at = (vec2(sqrt(cos_eye), roughness) * (side - 1.0) + 0.5) / side;
    return textureLod(albedo_table, vec2(at.x, 0.5 * (at.y + square)), 0.0).rgb;
}

vec3 look_up_albedos(float cos_eye, float roughness) {
    return read_albedo_table(0.0, cos_eye, roughness);
}

// GGX loses the light that its facets send into each other. Each further bounce keeps Fresnel's
// mean of it, and their sum is put back by scaling the lobe (Fdez-Aguera, Turquin).
Lobe make_lobe(vec3 normal, float cos_eye, float roughness, vec3 albedos, vec3 head_on, float grazing) {
    vec3 gain = 1.0 / (1.0 - (1.0 - albedos.r) * mix(head_on, vec3(grazing), 1.0 / 21.0));
    return Lobe(normal, cos_eye, roughness * roughness, gain * head_on, gain * grazing,
                gain * (head_on * (albedos.r - albedos.g) + grazing * albedos.g), gain * grazing * albedos.g);
}

float cosine_to_eye(vec3 normal) {
    return clamp(dot(normal, surface.to_eye), 1e-4, 1.0);
}

void dim_lobe(inout Lobe lobe, float share) {
    lobe.head_on *= share;
    lobe.grazing *= share;
    lobe.albedo *= share;
    lobe.grazing_albedo *= share;
}

float brightest(vec3 color) {
    return max(color.r, max(color.g, color.b));
}

// Each layer gets what the one above it does not reflect, so a white surface neither gains nor loses.
void make_layers() {
    float cos_eye = cosine_to_eye(surface.normal);
    vec3 albedos = look_up_albedos(cos_eye, surface.roughness);
    vec3 reflectance = min(v_pbr.z * surface.specular, 1.0) * layers.specular_strength;
    base = make_lobe(surface.normal, cos_eye, surface.roughness, albedos, reflectance, layers.specular_strength);
    diffuse_albedo = surface.diffuse * (1.0 - surface.metallic) * (1.0 - brightest(base.albedo));

    Lobe metal = make_lobe(surface.normal, cos_eye, surface.roughness, albedos, min(surface.diffuse, 1.0), 1.0);
    base.head_on = mix(base.head_on, metal.head_on, surface.metallic);
    base.grazing = mix(base.grazing, metal.grazing, surface.metallic);
    base.albedo = mix(base.albedo, metal.albedo, surface.metallic);
    base.grazing_albedo = mix(base.grazing_albedo, metal.grazing_albedo, surface.metallic);
#if SHEEN

    sheen_alpha = max(layers.sheen_roughness * layers.sheen_roughness, 0.01);
    sheen_color = layers.sheen;
    sheen_albedo = sheen_color * look_up_albedos(cos_eye, layers.sheen_roughness).b;
    dim_lobe(base, 1.0 - brightest(sheen_albedo));
    diffuse_albedo *= 1.0 - brightest(sheen_albedo);
#endif
#if CLEARCOAT

    float coat_cos_eye = cosine_to_eye(layers.coat_normal);
    coat = make_lobe(layers.coat_normal, coat_cos_eye, layers.coat_roughness,
                     look_up_albedos(coat_cos_eye, layers.coat_roughness), vec3(0.04), 1.0);
    dim_lobe(coat, layers.coat);
    float uncoated = 1.0 - coat.albedo.g;
    dim_lobe(base, uncoated);
    diffuse_albedo *= uncoated;
    surface.emission *= uncoated;
#if SHEEN
    sheen_color *= uncoated;
    sheen_albedo *= uncoated;
#endif
#endif
#if TRANSMISSION

    surface.alpha = mix(1.0, clamp(surface.alpha, 0.0, 1.0), v_layers.w);
    transmittance = mix(vec3(1.0), min(diffuse_albedo * layers.transmission, 1.0), surface.alpha);
    diffuse_albedo *= 1.0 - layers.transmission;
#endif
}
#if LIT && !LIGHT_HOOK

// These give pi * BRDF * N.L. With Smith's height-correlated shadowing, and Schlick's Fresnel.
vec3 reflect_light(Lobe lobe, vec3 to_light) {
    float alpha2 = max(lobe.alpha * lobe.alpha, 4e-6); // a mirror would show a point as nothing
    float facing = max(dot(lobe.normal, to_light), 0.0);
    vec3 halfway = to_light + surface.to_eye;
    float length2 = dot(halfway, halfway) + 1e-8;
    float along = dot(lobe.normal, halfway);
    float spread = max(length2 - along * along, 0.0) + along * along * alpha2;
    float shadowing = facing * sqrt(lobe.cos_eye * lobe.cos_eye * (1.0 - alpha2) + alpha2) +
                      lobe.cos_eye * sqrt(facing * facing * (1.0 - alpha2) + alpha2);
    float slant = 1.0 - 0.5 * sqrt(length2), slant2 = slant * slant;
    return (lobe.head_on + (lobe.grazing - lobe.head_on) * (slant2 * slant2 * slant)) *
           (0.5 * alpha2 * length2 * length2 * facing / max(spread * spread * shadowing, 1e-30));
}
#if SHEEN

// Estevez and Kulla's distribution, with Neubelt and Pettineo's visibility.
vec3 scatter_light(vec3 to_light) {
    float facing = max(dot(base.normal, to_light), 0.0);
    float along = dot(base.normal, unit(to_light + surface.to_eye));
    float fibres = (2.0 + 1.0 / sheen_alpha) * pow(max(1.0 - along * along, 1e-6), 0.5 / sheen_alpha);
    return sheen_color * (fibres * facing / (8.0 * (facing + base.cos_eye - facing * base.cos_eye)));
}
#endif

vec3 reflect_from_layers(vec3 to_light) {
    vec3 reflected = reflect_light(base, to_light);
#if SHEEN
    reflected += scatter_light(to_light);
#endif
#if CLEARCOAT
    reflected += reflect_light(coat, to_light);
#endif
    return reflected;
}
#endif
#pragma main
make_layers();
