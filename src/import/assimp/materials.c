#include "import/assimp/materials.h"

#include "import/model/materials.h"
#include "import/text/words.h"

typedef struct reader {
    const sc_file *file;
    const struct aiScene *scene;
    const struct aiMaterial *material;
} reader;

static bool has_map(const struct aiMaterial *material, enum aiTextureType type) {
    return aiGetMaterialTextureCount(material, type) > 0;
}

/* All of the material's maps share one UV set and tiling, which are taken from this map. */
static enum aiTextureType leading_map(const struct aiMaterial *material) {
    static const enum aiTextureType order[] = {aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR,
                                               aiTextureType_OPACITY, aiTextureType_NORMALS,
                                               aiTextureType_HEIGHT};
    for (size_t i = 0; i < SC_COUNT(order); i++)
        if (has_map(material, order[i]))
            return order[i];
    return aiTextureType_EMISSIVE;
}

static int integer_of(const struct aiMaterial *material, const char *key, unsigned type,
                      unsigned index) {
    int value = 0;
    aiGetMaterialIntegerArray(material, key, type, index, &value, NULL);
    return value;
}

unsigned sc_assimp_uv_set(const struct aiMaterial *material) {
    const unsigned set = (unsigned)integer_of(material, AI_MATKEY_UVWSRC(leading_map(material), 0));
    return set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? set : 0;
}

static sconce_wrap wrap_of(int mode) {
    if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal)
        return SCONCE_WRAP_CLAMP;
    return mode == aiTextureMapMode_Mirror ? SCONCE_WRAP_MIRROR : SCONCE_WRAP_REPEAT;
}

typedef struct map {
    struct aiString name;
    sc_texture_params params; /* source.name is NULL if there is no such map */
} map;

static void find_map(const reader *self, enum aiTextureType type, map *found) {
    *found = (map){.params = {.sampling = sconce_texture_defaults()}};
    if (aiGetMaterialString(self->material, AI_MATKEY_TEXTURE(type, 0), &found->name) !=
        aiReturn_SUCCESS)
        return;
    sc_image_source *source = &found->params.source;
    const char *name = sc_trim(found->name.data);
    source->name = name;
    found->params.sampling.wrap_u =
        wrap_of(integer_of(self->material, AI_MATKEY_MAPPINGMODE_U(type, 0)));
    found->params.sampling.wrap_v =
        wrap_of(integer_of(self->material, AI_MATKEY_MAPPINGMODE_V(type, 0)));
    for (unsigned i = 0; i < self->scene->mNumTextures; i++) {
        const struct aiTexture *texture = self->scene->mTextures[i];
        const bool is_named = name[0] == '*' ? strtoul(name + 1, NULL, 10) == i
                                             : strcmp(name, texture->mFilename.data) == 0;
        if (is_named && texture->mHeight == 0) { /* an encoded file; mWidth is its size */
            source->bytes = texture->pcData;
            source->size = texture->mWidth;
        }
    }
}

static sconce_result add_map(const reader *self, const map *found, sconce_texture *texture) {
    return found->params.source.name ? sc_add_texture(self->file, &found->params, texture)
                                     : SCONCE_OK;
}

typedef struct masking {
    const sc_image_source *mask;
    bool has_no_color;
} masking;

static sconce_result add_alpha(const sc_file *file, sconce_image *image, const void *settings) {
    const masking *how = settings;
    return sc_apply_mask(file, how->mask, how->has_no_color, image);
}

/* An opacity map that is the same image as the colour map means that image's alpha. */
static sconce_result add_color_map(const reader *self, sconce_texture *texture) {
    map color, opacity;
    const bool has_diffuse = has_map(self->material, aiTextureType_DIFFUSE);
    find_map(self, has_diffuse ? aiTextureType_DIFFUSE : aiTextureType_BASE_COLOR, &color);
    find_map(self, aiTextureType_OPACITY, &opacity);
    const sc_image_source *mask = &opacity.params.source;
    const masking how = {.mask = mask, .has_no_color = !color.params.source.name};
    if (!mask->name || (!how.has_no_color && strcmp(mask->name, color.params.source.name) == 0))
        return add_map(self, &color, texture);
    sc_texture_params params = how.has_no_color ? opacity.params : color.params;
    params.edit = add_alpha;
    params.settings = &how;
    params.edit_key =
        sc_hash(sc_hash_string(how.has_no_color, mask->name), mask->bytes, mask->size);
    return sc_add_texture(self->file, &params, texture);
}

static sconce_result add_maps(const reader *self, sconce_material_desc *desc) {
    map found;
    SC_TRY(add_color_map(self, &desc->diffuse_map));
    find_map(self, aiTextureType_SPECULAR, &found);
    SC_TRY(add_map(self, &found, &desc->specular_map));
    find_map(self, aiTextureType_EMISSIVE, &found);
    SC_TRY(add_map(self, &found, &desc->emission_map));
    find_map(self, aiTextureType_NORMALS, &found);
    if (!found.params.source.name) {
        find_map(self, aiTextureType_HEIGHT, &found);
        found.params.edit = sc_bumps_to_normals;
        found.params.edit_key = sc_hash_string(0, "bump");
    }
    return add_map(self, &found, &desc->normal_map);
}

static void read_tiling(const reader *self, sconce_material_desc *desc) {
    enum { OFFSET_U, OFFSET_V, SCALE_U, SCALE_V, ROTATION, COUNT }; /* as in aiUVTransform */
    float values[COUNT] = {[SCALE_U] = 1, [SCALE_V] = 1};
    unsigned count = COUNT;
    aiGetMaterialFloatArray(self->material, AI_MATKEY_UVTRANSFORM(leading_map(self->material), 0),
                            values, &count);
    if (!sc_all_finite(values, COUNT) || values[SCALE_U] == 0 || values[SCALE_V] == 0)
        return;
    sc_set_tiling(desc, (sconce_vec2){.x = values[SCALE_U], .y = values[SCALE_V]},
                  (sconce_vec2){.x = values[OFFSET_U], .y = values[OFFSET_V]});
    if (values[ROTATION] != 0)
        sc_warn(self->file, 0, "the rotation of a texture is ignored");
}

/* Leaves `color` unchanged if the material lacks the key. */
static void read_color(const struct aiMaterial *material, const char *key, unsigned type,
                       unsigned index, sconce_vec3 *color) {
    struct aiColor4D given;
    if (aiGetMaterialColor(material, key, type, index, &given) == aiReturn_SUCCESS)
        *color = sconce_xyz(sc_max(given.r, 0), sc_max(given.g, 0), sc_max(given.b, 0));
}

/* FBX may give only a factor, which scales a colour. */
static float opacity_of(const struct aiMaterial *material) {
    sconce_vec3 passed = {1, 1, 1};
    float factor = 0;
    read_color(material, AI_MATKEY_COLOR_TRANSPARENT, &passed);
    aiGetMaterialFloatArray(material, AI_MATKEY_TRANSPARENCYFACTOR, &factor, NULL);
    float opacity = 1 - factor * (passed.x + passed.y + passed.z) / 3;
    aiGetMaterialFloatArray(material, AI_MATKEY_OPACITY, &opacity, NULL);
    return opacity > 0 ? sc_min(opacity, 1) : 1; /* exporters mix up which end is opaque */
}

static sconce_result add_material(const reader *self, sconce_material *added) {
    const struct aiMaterial *material = self->material;
    struct aiString name = {0};
    aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    sconce_material_desc desc = sc_default_material();
    desc.name = name.data;
    read_color(material, AI_MATKEY_COLOR_DIFFUSE, &desc.diffuse);
    read_color(material, AI_MATKEY_COLOR_SPECULAR, &desc.specular);
    read_color(material, AI_MATKEY_COLOR_EMISSIVE, &desc.emission);
    aiGetMaterialFloatArray(material, AI_MATKEY_SHININESS, &desc.shininess, NULL);
    /* Assimp reports COLLADA's <lambert> as Gouraud, and invents a specular term for it. */
    if (sc_same_word(sc_path_extension(self->file->path), "dae") &&
        integer_of(material, AI_MATKEY_SHADING_MODEL) == aiShadingMode_Gouraud)
        desc.specular = (sconce_vec3){0};
    desc.opacity = opacity_of(material);
    SC_TRY(add_maps(self, &desc));
    read_tiling(self, &desc);
    sc_fix_material(self->file, &desc);
    return sc_import_item(self->file, 0, SC_ITEM_MATERIAL, &desc, &added->id);
}

sconce_result sc_assimp_material(sc_model *model, const struct aiScene *scene, unsigned index,
                                 sconce_material *material) {
    const uint64_t key = sc_cache_key("material", index);
    material->id = sc_hash_map_get(&model->cache, key).number;
    if (material->id)
        return SCONCE_OK;
    const reader self = {.file = model->file, .scene = scene, .material = scene->mMaterials[index]};
    SC_TRY(add_material(&self, material));
    return sc_hash_map_set(&model->cache, key, (sc_hash_value){.number = material->id});
}
