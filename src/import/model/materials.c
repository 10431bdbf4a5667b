#include "import/model/materials.h"

#include "import/image/bumps.h"
#include "import/image/codecs.h"

sconce_material_desc sc_default_material(void) {
    sconce_material_desc desc = sconce_material_defaults();
    desc.diffuse = sconce_xyz(0.65F, 0.65F, 0.65F);
    desc.specular = sconce_xyz(0.15F, 0.15F, 0.15F);
    desc.double_sided = true; /* these formats promise nothing about winding */
    return desc;
}

static sconce_result add_once(sc_model *model, uint64_t key, const sconce_material_desc *desc,
                              sconce_material *material) {
    material->id = sc_hash_map_get(&model->cache, key).number;
    if (material->id)
        return SCONCE_OK;
    SC_TRY(sc_import_item(model->file, 0, SC_ITEM_MATERIAL, desc, &material->id));
    return sc_hash_map_set(&model->cache, key, (sc_hash_value){.number = material->id});
}

sconce_result sc_add_default_material(sc_model *model, bool is_painted, sconce_material *material) {
    sconce_material_desc desc = sc_default_material();
    if (is_painted)
        desc.diffuse = sconce_xyz(1, 1, 1);
    return add_once(model, sc_cache_key("default material", is_painted), &desc, material);
}

sconce_result sc_add_textured_material(const sc_file *file, const sc_texture_params *params,
                                       sconce_material *material) {
    sconce_material_desc desc = sc_default_material();
    desc.diffuse = sconce_xyz(1, 1, 1);
    *material = (sconce_material){0};
    SC_TRY(sc_add_texture(file, params, &desc.diffuse_map));
    if (!desc.diffuse_map.id)
        return SCONCE_OK;
    return sc_import_item(file, params->source.line, SC_ITEM_MATERIAL, &desc, &material->id);
}

void sc_fix_material(const sc_file *file, sconce_material_desc *desc) {
    const sconce_vec3 white = {1, 1, 1};
    if (desc->shininess < 1) { /* meant as "not shiny", though it would whiten every lit face */
        desc->shininess = 1;
        desc->specular = (sconce_vec3){0};
    }
    if (desc->diffuse_map.id && glms_vec3_max(sc_vec3(desc->diffuse)) == 0)
        desc->diffuse = white;
    if (desc->emission_map.id && glms_vec3_max(sc_vec3(desc->emission)) == 0)
        desc->emission = white;
    if (desc->opacity == 1 && sc_texture_has_alpha(file, desc->diffuse_map))
        desc->alpha = SCONCE_ALPHA_MASK;
}

sconce_result sc_bumps_to_normals(const sc_file *file, sconce_image *image, const void *unused) {
    (void)file, (void)unused;
    const float depth = (float)image->width / 128; /* the same relief at any resolution */
    return sc_looks_like_normals(image) ? SCONCE_OK : sc_heights_to_normals(image, depth);
}

sconce_result sc_apply_mask(const sc_file *file, const sc_image_source *mask, bool is_same_image,
                            sconce_image *image) {
    sconce_image alphas;
    SC_TRY(sc_read_image(file, mask, &alphas));
    const size_t channel =
        sc_has_alpha(alphas.pixels, (size_t)alphas.width * alphas.height) ? 3 : 1;
    for (size_t y = 0; alphas.pixels && y < image->height; y++) {
        const uint8_t *row = alphas.pixels + 4 * (y * alphas.height / image->height * alphas.width);
        for (size_t x = 0; x < image->width; x++) {
            uint8_t *pixel = image->pixels + 4 * (y * image->width + x);
            if (is_same_image)
                memset(pixel, UINT8_MAX, 3);
            pixel[3] = row[4 * (x * alphas.width / image->width) + channel];
        }
    }
    sconce_image_free(&alphas);
    return SCONCE_OK;
}

void sc_set_tiling(sconce_material_desc *desc, sconce_vec2 scale, sconce_vec2 offset) {
    desc->uv_scale = scale;
    desc->uv_offset = (sconce_vec2){.x = offset.x, .y = 1 - scale.y - offset.y};
}

sconce_result sc_cull_back_faces(sc_model *model, sconce_material *material) {
    sconce_material_desc desc = sconce_material_defaults();
    SC_TRY(sconce_scene_get_material(model->file->load->scene, *material, &desc));
    if (!desc.double_sided)
        return SCONCE_OK;
    desc.double_sided = false;
    return add_once(model, sc_cache_key("single-sided", material->id), &desc, material);
}
