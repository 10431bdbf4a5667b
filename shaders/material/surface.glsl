// Evaluates the surface under a pixel: the material's factors times its maps, and then its hook.
#include "material/maps.glsl"

vec4 sample_base_color() {
#if PREMULTIPLIED_DIFFUSE
    return sample_premultiplied_map(diffuse_map, diffuse_map_index) * vertex_color();
#elif DIFFUSE_MAP
    return sample_map(diffuse_map, diffuse_map_index) * vertex_color();
#else
    return vertex_color();
#endif
}

// A Surface has no room for the pbr model's layers, so their maps are multiplied into the material.
void apply_layer_maps(inout Material material, inout Geometry geometry) {
#if SPECULAR_STRENGTH_MAP
    material.specular_strength *= sample_map(specular_strength_map, specular_strength_map_index).a;
#endif
#if CLEARCOAT_MAP
    material.clearcoat *= sample_map(clearcoat_map, clearcoat_map_index).r;
#endif
#if CLEARCOAT_ROUGHNESS_MAP
    material.clearcoat_roughness *= sample_map(clearcoat_roughness_map, clearcoat_roughness_map_index).g;
#endif
#if CLEARCOAT_NORMAL_MAP
    geometry.clearcoat_normal = face_side(geometry) * sample_normal(clearcoat_normal_map, clearcoat_normal_map_index,
                                                                    material.clearcoat_normal_scale, geometry);
#else
    geometry.clearcoat_normal = face_side(geometry) * geometry.normal;
#endif
#if SHEEN_MAP
    material.sheen *= sample_map(sheen_map, sheen_map_index).rgb;
#endif
#if SHEEN_ROUGHNESS_MAP
    material.sheen_roughness *= sample_map(sheen_roughness_map, sheen_roughness_map_index).a;
#endif
#if TRANSMISSION_MAP
    material.transmission *= sample_map(transmission_map, transmission_map_index).r;
#endif
}

Surface evaluate_surface(inout Material material, inout Geometry geometry) {
    Surface surface = Surface(geometry.position, geometry.normal, geometry.V, center_uvs().xy,
                              material.diffuse, material.ambient, material.specular, material.emission,
                              material.shininess, material.opacity, 0.0, 0.5, 1.0);
#if NORMAL_MAP
    surface.normal = sample_normal(normal_map, normal_map_index, material.normal_scale, geometry);
#endif
    surface.normal *= face_side(geometry);

    vec4 base_color = sample_base_color();
    surface.diffuse *= base_color.rgb;
    surface.ambient *= base_color.rgb;
    surface.alpha *= base_color.a;
#if SPECULAR_MAP
    surface.specular *= sample_map(specular_map, specular_map_index).rgb;
#endif
#if EMISSION_MAP && PREMULTIPLIED_EMISSION
    surface.emission *= sample_premultiplied_map(emission_map, emission_map_index).rgb;
#elif EMISSION_MAP
    surface.emission *= sample_map(emission_map, emission_map_index).rgb;
#endif
#if OCCLUSION_MAP
    surface.occlusion = mix(1.0, sample_map(occlusion_map, occlusion_map_index).r, material.occlusion_strength);
#endif

#if PBR
    surface.metallic = material.metallic;
    surface.roughness = material.roughness;
#if METALLIC_ROUGHNESS_MAP
    vec4 metallic_roughness = sample_map(metallic_roughness_map, metallic_roughness_map_index);
    surface.metallic *= metallic_roughness.b;
    surface.roughness *= metallic_roughness.g;
#endif
    apply_layer_maps(material, geometry);
#endif

#if SURFACE_HOOK
    sconce_surface(surface);
    surface.normal = safe_normalize(surface.normal);
    surface.metallic = saturate(surface.metallic);
    surface.roughness = saturate(surface.roughness);
    surface.occlusion = saturate(surface.occlusion);
#endif
    return surface;
}
