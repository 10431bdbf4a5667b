#include "import/gltf/materials.h"

#include "import/gltf/pbr.h"
#include "import/gltf/textures.h"

static const json_t *specular_glossiness_of(const json_t *material) {
    return sc_extension_of(material, "KHR_materials_pbrSpecularGlossiness");
}

static const json_t *metallic_roughness_of(const json_t *material) {
    return json_object_get(material, "pbrMetallicRoughness");
}

static const json_t *color_map(const json_t *material) {
    return specular_glossiness_of(material)
               ? json_object_get(specular_glossiness_of(material), "diffuseTexture")
               : json_object_get(metallic_roughness_of(material), "baseColorTexture");
}

/* A Phong material's maps share one UV set, which is taken from this map. */
static const json_t *leading_map(const json_t *material) {
    const json_t *normals = json_object_get(material, "normalTexture");
    if (color_map(material))
        return color_map(material);
    return normals ? normals : json_object_get(material, "emissiveTexture");
}

sc_gltf_needs sc_gltf_needs_of(const sc_gltf *gltf, const json_t *material) {
    if (sc_is_authored(gltf->model->file->style))
        return sc_pbr_needs_of(material);
    return (sc_gltf_needs){
        .uv_set = sc_gltf_uv_set(leading_map(material)),
        .tangents = json_object_get(material, "normalTexture") != NULL,
    };
}

static sconce_result add_map(sc_gltf *gltf, const json_t *material, const json_t *map,
                             sconce_texture *texture) {
    const sc_file *file = gltf->model->file;
    const json_t *leader = leading_map(material);
    sc_texture_params params;
    SC_TRY(sc_gltf_texture(gltf, map, &params));
    if (!params.source.name)
        return SCONCE_OK;
    if (sc_gltf_uv_set(map) != sc_gltf_uv_set(leader)) {
        sc_warn(
            file, 0,
            "a material can use only one set of texture coordinates: maps on others are left out");
        return SCONCE_OK;
    }
    if (sc_gltf_map_transform(map) != sc_gltf_map_transform(leader) &&
        !json_equal(sc_gltf_map_transform(map), sc_gltf_map_transform(leader)))
        sc_warn(file, 0, "a material's maps all take the KHR_texture_transform of its first");
    return sc_add_texture(file, &params, texture);
}

/* A Phong material has one shininess, so the metallic-roughness map is reduced to its averages. */
static sconce_result average_metal_map(sc_gltf *gltf, const json_t *map, float *roughness,
                                       float *metallic) {
    sc_model *model = gltf->model;
    sc_texture_params params;
    SC_TRY(sc_gltf_texture(gltf, map, &params));
    const sc_image_source *source = &params.source;
    if (!source->name)
        return SCONCE_OK;
    const uint64_t key =
        sc_hash_string(sc_cache_key("average", (uintptr_t)source->bytes), source->name);
    uint64_t packed = sc_hash_map_get(&model->cache, key).number;
    if (!packed) {
        sconce_image image;
        SC_TRY(sc_read_image(model->file, source, &image));
        const uint64_t count = (uint64_t)image.width * image.height;
        uint64_t green = 0, blue = 0;
        for (size_t i = 0; i < count; i++) {
            green += image.pixels[4 * i + 1];
            blue += image.pixels[4 * i + 2];
        }
        sconce_image_free(&image);
        packed = 1U << 16 | (count ? green / count << 8 | blue / count : 0xFF00);
        SC_TRY(sc_hash_map_set(&model->cache, key, (sc_hash_value){.number = packed}));
    }
    *roughness *= (float)(packed >> 8 & 0xFF) / 255;
    *metallic *= (float)(packed & 0xFF) / 255;
    return SCONCE_OK;
}

/* The Blinn-Phong lobe of equal width and energy, kept broad enough for point lights to show. */
static void set_highlight(sconce_material_desc *desc, vec3s reflectance, float roughness) {
    const float width = sc_clamp(roughness * roughness, 0.08F, 1);
    desc->shininess = sc_max(2 / (width * width) - 2, 2);
    const vec3s peak = glms_vec3_scale(reflectance, desc->shininess / 8);
    desc->specular = sc_public_vec3(glms_vec3_divs(peak, sc_max(glms_vec3_max(peak) / 1.5F, 1)));
}

static vec4s color_in(const json_t *object, const char *key, float fallback) {
    return glms_vec4_clamp(sc_json_vector(object, key, fallback), 0, 1);
}

static vec4s base_color(const json_t *material) {
    return specular_glossiness_of(material)
               ? color_in(specular_glossiness_of(material), "diffuseFactor", 1)
               : color_in(metallic_roughness_of(material), "baseColorFactor", 1);
}

static sconce_result map_glossy(sc_gltf *gltf, const json_t *material, sconce_material_desc *desc) {
    const json_t *glossy = specular_glossiness_of(material);
    set_highlight(desc, glms_vec3(color_in(glossy, "specularFactor", 1)),
                  1 - sc_json_number(glossy, "glossinessFactor", 1));
    return add_map(gltf, material, json_object_get(glossy, "specularGlossinessTexture"),
                   &desc->specular_map);
}

static sconce_result map_metallic(sc_gltf *gltf, const json_t *material,
                                  sconce_material_desc *desc) {
    const json_t *pbr = metallic_roughness_of(material);
    const vec3s color = sc_vec3(desc->diffuse);
    float roughness = sc_clamp(sc_json_number(pbr, "roughnessFactor", 1), 0, 1);
    float metallic = sc_clamp(sc_json_number(pbr, "metallicFactor", 1), 0, 1);
    SC_TRY(average_metal_map(gltf, json_object_get(pbr, "metallicRoughnessTexture"), &roughness,
                             &metallic));
    /* Phong has no environment reflections, so a metal keeps part of its colour as diffuse. */
    desc->ambient = desc->diffuse;
    desc->diffuse =
        sc_public_vec3(glms_vec3_scale(color, 1 - metallic * (0.6F - 0.3F * roughness)));
    set_highlight(desc, glms_vec3_lerp(glms_vec3_broadcast(0.04F), color, metallic), roughness);
    if (metallic > 0.5F)
        desc->specular_map = desc->diffuse_map;
    return SCONCE_OK;
}

static sconce_result map_alpha(const sc_gltf *gltf, const json_t *material,
                               sconce_material_desc *desc) {
    static const char *const words[] = {"OPAQUE", "MASK", "BLEND", NULL};
    static const sconce_alpha modes[] = {SCONCE_ALPHA_OPAQUE, SCONCE_ALPHA_MASK,
                                         SCONCE_ALPHA_BLEND};
    const int mode =
        json_object_get(material, "alphaMode") ? sc_json_keyword(material, "alphaMode", words) : 0;
    if (mode < 0)
        return SC_GLTF_REJECT(gltf, material, "alphaMode", "it must be OPAQUE, MASK or BLEND");
    SC_TRY(sc_gltf_check_range(gltf, material, "alphaCutoff", 0, SC_MAX_COORDINATE));
    desc->alpha = modes[mode];
    desc->alpha_cutoff = sc_json_number(material, "alphaCutoff", 0.5F);
    if (desc->alpha == SCONCE_ALPHA_OPAQUE)
        desc->opacity = 1;
    return SCONCE_OK;
}

static void map_transmission(const sc_file *file, const json_t *material,
                             sconce_material_desc *desc) {
    const float transmission = sc_json_number(
        sc_extension_of(material, "KHR_materials_transmission"), "transmissionFactor", 0);
    if (transmission > 0) {
        sc_warn(file, 0, "KHR_materials_transmission is shown as plain transparency");
        desc->alpha = SCONCE_ALPHA_BLEND;
        desc->opacity *= 1 - 0.5F * sc_min(transmission, 1);
    }
}

static void map_transform(const sc_file *file, const json_t *transform,
                          sconce_material_desc *desc) {
    const vec4s scale = sc_json_vector(transform, "scale", 1),
                offset = sc_json_vector(transform, "offset", 0);
    desc->uv_scale = (sconce_vec2){.x = scale.x, .y = scale.y};
    desc->uv_offset = (sconce_vec2){.x = offset.x, .y = offset.y};
    if (sc_json_number(transform, "rotation", 0) != 0)
        sc_warn(file, 0, "the rotation of KHR_texture_transform is ignored");
}

static sconce_result map_lighting(sc_gltf *gltf, const json_t *json, sconce_material_desc *desc) {
    const json_t *normals = json_object_get(json, "normalTexture");
    SC_TRY(specular_glossiness_of(json) ? map_glossy(gltf, json, desc)
                                        : map_metallic(gltf, json, desc));
    desc->normal_scale = sc_json_number(normals, "scale", 1);
    SC_TRY(add_map(gltf, json, normals, &desc->normal_map));
    return add_map(gltf, json, json_object_get(json, "emissiveTexture"), &desc->emission_map);
}

static sconce_result map_to_phong(sc_gltf *gltf, const json_t *json, sc_gltf_usage usage,
                                  sconce_material_desc *desc) {
    const sc_file *file = gltf->model->file;
    SC_TRY(add_map(gltf, json, color_map(json), &desc->diffuse_map));
    if (desc->model != SCONCE_MODEL_UNLIT)
        SC_TRY(map_lighting(gltf, json, desc));
    if (usage.is_unlit) /* unlit, a metal has no specular term to carry its colour */
        desc->diffuse = sc_public_vec3(glms_vec3(base_color(json)));
    map_transmission(file, json, desc);
    map_transform(file, sc_gltf_map_transform(leading_map(json)), desc);
    return SCONCE_OK;
}

static sconce_result map_emission(const sc_gltf *gltf, const json_t *json,
                                  sconce_material_desc *desc) {
    const json_t *glow = json_object_get(json, "emissiveTexture");
    const json_t *boost = sc_extension_of(json, "KHR_materials_emissive_strength");
    SC_TRY(sc_gltf_check_range(gltf, boost, "emissiveStrength", 0, SC_MAX_COORDINATE));
    if (!glow || desc->emission_map.id) /* without its map, the whole surface would glow */
        desc->emission =
            sc_public_vec3(glms_vec3_scale(glms_vec3(color_in(json, "emissiveFactor", 0)),
                                           sc_json_number(boost, "emissiveStrength", 1)));
    return SCONCE_OK;
}

static sconce_result add_material(sc_gltf *gltf, const json_t *json, sc_gltf_usage usage,
                                  sconce_material *material) {
    const sc_file *file = gltf->model->file;
    sconce_material_desc desc = sconce_material_defaults();
    desc.name = sc_json_string(json, "name");
    desc.diffuse = sc_public_vec3(glms_vec3(base_color(json)));
    desc.opacity = base_color(json).w;
    desc.double_sided = json_is_true(json_object_get(json, "doubleSided"));
    const bool is_authored = sc_is_authored(file->style);
    if (sc_extension_of(json, "KHR_materials_unlit"))
        desc.model = SCONCE_MODEL_UNLIT;
    else if (is_authored)
        desc.model = SCONCE_MODEL_PBR;
    SC_TRY(map_alpha(gltf, json, &desc));
    SC_TRY(is_authored ? sc_read_pbr(gltf, json, &desc) : map_to_phong(gltf, json, usage, &desc));
    if (desc.model != SCONCE_MODEL_UNLIT)
        SC_TRY(map_emission(gltf, json, &desc));
    if (!usage.has_vertex_alpha)
        sc_make_opaque_if_solid(file, &desc);
    return sc_import_item(file, 0, SC_ITEM_MATERIAL, &desc, &material->id);
}

sconce_result sc_gltf_material(sc_gltf *gltf, const json_t *json, sc_gltf_usage usage,
                               sconce_material *material) {
    sc_hash_map *cache = &gltf->model->cache;
    const uint64_t key = sc_hash(sc_gltf_key("material", json), &usage, sizeof usage);
    material->id = sc_hash_map_get(cache, key).number;
    if (material->id)
        return SCONCE_OK;
    SC_TRY(add_material(gltf, json, usage, material));
    return sc_hash_map_set(cache, key, (sc_hash_value){.number = material->id});
}
