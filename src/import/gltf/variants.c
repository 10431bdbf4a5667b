#include "import/gltf/variants.h"

static const json_t *variants_member(const json_t *owner, const char *key) {
    return json_object_get(sc_extension_of(owner, "KHR_materials_variants"), key);
}

static sconce_result refuse_variant(const sc_file *file, const json_t *variants) {
    sc_text names = {0};
    for (size_t i = 0; i < json_array_size(variants) && names.chars.count < SC_MESSAGE_SIZE; i++) {
        const char *name = sc_json_string(json_array_get(variants, i), "name");
        sc_text_print(&names, "%s\"%s\"", i > 0 ? ", " : "", name ? name : "");
    }
    const sconce_result result = SC_REJECT(file, 0, "there is no variant \"%s\": the model has %s",
                                           file->style.variant, sc_text_string(&names));
    sc_text_free(&names);
    return result;
}

sconce_result sc_choose_variant(sc_gltf *gltf) {
    sc_file *file = gltf->model->file;
    const json_t *variants = variants_member(gltf->json, "variants");
    const char *wanted = file->style.variant;
    file->has_variants = json_array_size(variants) > 0;
    if (!wanted || !file->has_variants)
        return SCONCE_OK;
    for (size_t i = 0; i < json_array_size(variants) && !gltf->variant; i++) {
        const char *name = sc_json_string(json_array_get(variants, i), "name");
        if (name && strcmp(name, wanted) == 0)
            gltf->variant = json_array_get(variants, i);
    }
    if (!gltf->variant && *wanted && !wanted[strspn(wanted, "0123456789")])
        gltf->variant = json_array_get(variants, strtoul(wanted, NULL, 10));
    return gltf->variant ? SCONCE_OK : refuse_variant(file, variants);
}

sconce_result sc_material_of_primitive(const sc_gltf *gltf, const json_t *primitive,
                                       const json_t **material) {
    const json_t *variants = variants_member(gltf->json, "variants");
    const json_t *mappings = gltf->variant ? variants_member(primitive, "mappings") : NULL;
    for (size_t i = 0; i < json_array_size(mappings); i++) {
        const json_t *mapping = json_array_get(mappings, i),
                     *indices = json_object_get(mapping, "variants");
        for (size_t k = 0; k < json_array_size(indices); k++)
            if (sc_gltf_item(variants, json_array_get(indices, k)) == gltf->variant)
                return sc_gltf_require(gltf, mapping, "material", "materials", material);
    }
    return sc_gltf_follow(gltf, primitive, "material", "materials", material);
}
