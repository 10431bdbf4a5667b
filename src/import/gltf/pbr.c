#include "import/gltf/pbr.h"

#include "base/api/material_maps.h"
#include "import/gltf/textures.h"

#define GLOSSY "KHR_materials_pbrSpecularGlossiness"
#define SPECULAR "KHR_materials_specular"
#define CLEARCOAT "KHR_materials_clearcoat"
#define SHEEN "KHR_materials_sheen"
#define TRANSMISSION "KHR_materials_transmission"

static const json_t *member_of(const json_t *material, const char *extension, const char *key) {
    return json_object_get(sc_extension_of(material, extension), key);
}

/* The textureInfo for a Sconce map; NULL if the material has none. */
static const json_t *map_of(const json_t *material, sc_map map) {
    const json_t *glossy = sc_extension_of(material, GLOSSY);
    const json_t *metallic = json_object_get(material, "pbrMetallicRoughness");
    const json_t *gloss = json_object_get(glossy, "specularGlossinessTexture");
    if (map != SC_DIFFUSE_MAP && sc_extension_of(material, "KHR_materials_unlit"))
        return NULL;
    switch (map) {
    case SC_DIFFUSE_MAP:
        return glossy ? json_object_get(glossy, "diffuseTexture")
                      : json_object_get(metallic, "baseColorTexture");
    case SC_SPECULAR_MAP:
        return glossy ? gloss : member_of(material, SPECULAR, "specularColorTexture");
    case SC_METALLIC_ROUGHNESS_MAP:
        return glossy ? gloss : json_object_get(metallic, "metallicRoughnessTexture");
    case SC_EMISSION_MAP: return json_object_get(material, "emissiveTexture");
    case SC_NORMAL_MAP: return json_object_get(material, "normalTexture");
    case SC_OCCLUSION_MAP: return json_object_get(material, "occlusionTexture");
    case SC_TRANSMISSION_MAP: return member_of(material, TRANSMISSION, "transmissionTexture");
    case SC_CLEARCOAT_MAP: return member_of(material, CLEARCOAT, "clearcoatTexture");
    case SC_CLEARCOAT_NORMAL_MAP: return member_of(material, CLEARCOAT, "clearcoatNormalTexture");
    case SC_CLEARCOAT_ROUGHNESS_MAP:
        return member_of(material, CLEARCOAT, "clearcoatRoughnessTexture");
    case SC_SHEEN_MAP: return member_of(material, SHEEN, "sheenColorTexture");
    case SC_SHEEN_ROUGHNESS_MAP: return member_of(material, SHEEN, "sheenRoughnessTexture");
    case SC_SPECULAR_STRENGTH_MAP: return member_of(material, SPECULAR, "specularTexture");
    default: return NULL;
    }
}

/* Uses UV sets 0 and 1. If no map reads one of them, a higher set that a map reads takes its
 * place. */
sc_gltf_needs sc_pbr_needs_of(const json_t *material) {
    unsigned sets[] = {0, 1};
    bool is_taken[] = {false, false};
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        const unsigned set = sc_gltf_uv_set(map_of(material, map));
        if (map_of(material, map) && set < SC_COUNT(sets))
            is_taken[set] = true;
    }
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        const unsigned set = sc_gltf_uv_set(map_of(material, map));
        const size_t place = is_taken[0] ? 1 : 0;
        if (set >= SC_COUNT(sets) && set != sets[0] && !is_taken[place]) {
            sets[place] = set;
            is_taken[place] = true;
        }
    }
    return (sc_gltf_needs){
        .uv_set = sets[0],
        .second_uv_set = sets[1],
        .tangents = map_of(material, SC_NORMAL_MAP) || map_of(material, SC_CLEARCOAT_NORMAL_MAP),
    };
}

static sconce_map_transform transform_of(const json_t *info, sc_gltf_needs needs) {
    const json_t *transform = sc_gltf_map_transform(info);
    const vec4s scale = sc_json_vector(transform, "scale", 1),
                offset = sc_json_vector(transform, "offset", 0);
    return (sconce_map_transform){
        .scale = {scale.x, scale.y},
        .rotation = glm_deg(fmodf(sc_json_number(transform, "rotation", 0), 2 * GLM_PIf)),
        .offset = {offset.x, offset.y},
        .uv_set = sc_gltf_uv_set(info) == needs.second_uv_set,
    };
}

/* Converts glossiness in an image's alpha to roughness in its green channel. */
static sconce_result roughen(const sc_file *file, sconce_image *image, const void *settings) {
    (void)file;
    const float glossiness = *(const float *)settings;
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        uint8_t *pixel = image->pixels + 4 * i;
        pixel[1] = (uint8_t)lroundf(UINT8_MAX - glossiness * (float)pixel[3]);
        pixel[3] = UINT8_MAX;
    }
    return SCONCE_OK;
}

static float share_in(const json_t *object, const char *key, float fallback) {
    return sc_clamp(sc_json_number(object, key, fallback), 0, 1);
}

static sconce_vec3 color_in(const json_t *object, const char *key, float fallback, float most) {
    return sc_public_vec3(
        glms_vec3_clamp(glms_vec3(sc_json_vector(object, key, fallback)), 0, most));
}

static sconce_result add_map(sc_gltf *gltf, const json_t *material, sc_map map,
                             sconce_texture *texture) {
    const json_t *glossy = sc_extension_of(material, GLOSSY);
    const float glossiness = share_in(glossy, "glossinessFactor", 1);
    sc_texture_params params;
    SC_TRY(sc_gltf_texture(gltf, map_of(material, map), &params));
    if (glossy && map == SC_METALLIC_ROUGHNESS_MAP) {
        params.edit = roughen;
        params.settings = &glossiness;
        params.edit_key = sc_hash(sc_hash_string(0, GLOSSY), &glossiness, sizeof glossiness);
    }
    return params.source.name ? sc_add_texture(gltf->model->file, &params, texture) : SCONCE_OK;
}

static sconce_result add_maps(sc_gltf *gltf, const json_t *material, sconce_material_desc *desc) {
    const sc_file *file = gltf->model->file;
    const sc_gltf_needs needs = sc_pbr_needs_of(material);
    uint32_t count = 0;
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        const json_t *info = map_of(material, map);
        const unsigned set = sc_gltf_uv_set(info);
        if (!info)
            continue;
        if (set != needs.uv_set && set != needs.second_uv_set)
            sc_warn(
                file, 0,
                "a material can use two sets of texture coordinates: maps on others are left out");
        else if (count == SCONCE_MAX_MAPS)
            sc_warn(file, 0, "a material can have %u maps: its %s is left out", SCONCE_MAX_MAPS,
                    sc_material_maps[map].name);
        else
            SC_TRY(add_map(gltf, material, map, sc_map_in(desc, map)));
        *sc_map_transform_in(desc, map) = transform_of(info, needs);
        count += sc_map_in(desc, map)->id != 0;
    }
    return SCONCE_OK;
}

/* Specular-glossiness is exactly a dielectric whose f0 is the specular colour. */
static void read_glossy(const json_t *glossy, sconce_material_desc *desc) {
    desc->ior = 0;
    desc->specular_tint = color_in(glossy, "specularFactor", 1, 1);
    desc->roughness =
        desc->metallic_roughness_map.id ? 1 : 1 - share_in(glossy, "glossinessFactor", 1);
}

static void read_metallic(const json_t *material, sconce_material_desc *desc) {
    const json_t *metallic = json_object_get(material, "pbrMetallicRoughness");
    const json_t *specular = sc_extension_of(material, SPECULAR);
    const float ior =
        sc_json_number(sc_extension_of(material, "KHR_materials_ior"), "ior", desc->ior);
    desc->metallic = share_in(metallic, "metallicFactor", 1);
    desc->roughness = share_in(metallic, "roughnessFactor", 1);
    desc->ior = ior == 0 ? 0 : sc_clamp(ior, 1, SC_MAX_COORDINATE);
    desc->specular_strength = share_in(specular, "specularFactor", 1);
    desc->specular_tint = color_in(specular, "specularColorFactor", 1, SC_MAX_COORDINATE);
}

static void read_layers(const json_t *material, sconce_material_desc *desc) {
    const json_t *clearcoat = sc_extension_of(material, CLEARCOAT),
                 *sheen = sc_extension_of(material, SHEEN);
    desc->clearcoat = share_in(clearcoat, "clearcoatFactor", 0);
    desc->clearcoat_roughness = share_in(clearcoat, "clearcoatRoughnessFactor", 0);
    desc->clearcoat_normal_scale =
        sc_json_number(map_of(material, SC_CLEARCOAT_NORMAL_MAP), "scale", 1);
    desc->sheen = color_in(sheen, "sheenColorFactor", 0, 1);
    desc->sheen_roughness = share_in(sheen, "sheenRoughnessFactor", 0);
    desc->transmission = share_in(sc_extension_of(material, TRANSMISSION), "transmissionFactor", 0);
}

/* Transmission is thin-walled, so the volume's attenuation at the stated thickness is folded into
 * the base colour. */
static void apply_volume_attenuation(const json_t *volume, sconce_material_desc *desc) {
    const float thickness = sc_json_number(volume, "thicknessFactor", 0);
    const float distance = sc_json_number(volume, "attenuationDistance", 0);
    if (thickness <= 0 || distance <= 0)
        return;
    const vec3s attenuation = sc_vec3(color_in(volume, "attenuationColor", 1, 1));
    /* A double-sided material is drawn twice, so each wall gets half the thickness. */
    const float walls = desc->double_sided ? 2 : 1;
    vec3s color = sc_vec3(desc->diffuse);
    for (int i = 0; i < 3; i++)
        color.raw[i] *=
            glm_lerp(1, powf(attenuation.raw[i], thickness / distance / walls), desc->transmission);
    desc->diffuse = sc_public_vec3(color);
}

sconce_result sc_read_pbr(sc_gltf *gltf, const json_t *material, sconce_material_desc *desc) {
    SC_TRY(add_maps(gltf, material, desc));
    if (desc->model != SCONCE_MODEL_PBR)
        return SCONCE_OK;
    desc->normal_scale = sc_json_number(map_of(material, SC_NORMAL_MAP), "scale", 1);
    desc->occlusion_strength = share_in(map_of(material, SC_OCCLUSION_MAP), "strength", 1);
    if (sc_extension_of(material, GLOSSY))
        read_glossy(sc_extension_of(material, GLOSSY), desc);
    else
        read_metallic(material, desc);
    read_layers(material, desc);
    if (desc->transmission == 0)
        return SCONCE_OK;
    sc_warn(gltf->model->file, 0,
            TRANSMISSION
            " is approximated: what is behind glass is tinted, but neither bent nor blurred");
    apply_volume_attenuation(sc_extension_of(material, "KHR_materials_volume"), desc);
    return SCONCE_OK;
}
