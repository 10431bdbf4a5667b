#include "import/dialect/course_material.h"
#include "import/image/bumps.h"
#include "import/text/words.h"

static sconce_vec3 scaled(sconce_vec3 color, float factor) {
    return sconce_xyz(color.x * factor, color.y * factor, color.z * factor);
}

static sconce_vec3 degamma(sconce_vec3 color) {
    return sconce_xyz(powf(color.x, 2.2F), powf(color.y, 2.2F), powf(color.z, 2.2F));
}

enum {
    ORIGINAL_PHONG,
    ORIGINAL_BLINN_PHONG,
    MODIFIED_PHONG,
    MODIFIED_BLINN_PHONG,
    TORRANCE_SPARROW
};
static const char *const brdfs[] = {"OriginalPhong",      "OriginalBlinnPhong", "ModifiedPhong",
                                    "ModifiedBlinnPhong", "TorranceSparrow",    NULL};

static sconce_result apply_brdf(const sc_dialect *self, unsigned line, uint32_t id,
                                sconce_material_desc *desc) {
    static const sc_field attributes[] = {{.name = "normalized", .type = SC_FIELD_SWITCH},
                                          {.name = "id", .type = SC_FIELD_IGNORED},
                                          {.name = "kdfresnel", .type = SC_FIELD_IGNORED},
                                          {0}};
    static const sc_field children[] = {{.name = "Exponent", .type = SC_FIELD_AMOUNT}, {0}};
    int kind = 0;
    while (brdfs[kind] && !sc_element_with_id(self, brdfs[kind], id))
        kind++;
    if (!brdfs[kind])
        return SC_REJECT(self->file, line, "no BRDF has the id %u", id);
    const sc_element *element = sc_element_with_id(self, brdfs[kind], id);
    bool is_normalized = kind == TORRANCE_SPARROW;
    SC_TRY(sc_read_attributes(self->file, element, attributes, &is_normalized));
    SC_TRY(sc_read_children(self->file, element, children, &desc->shininess));
    const bool is_phong = kind == ORIGINAL_PHONG || kind == MODIFIED_PHONG;
    desc->model = is_phong ? SCONCE_MODEL_PHONG : SCONCE_MODEL_BLINN_PHONG;
    if (kind >= MODIFIED_PHONG)
        sc_warn(self->file, element->line, "the highlight of <%s> is approximated", brdfs[kind]);
    if (is_normalized) {
        const float spread = is_phong ? 2 : 8;
        desc->diffuse = scaled(desc->diffuse, 1 / GLM_PIf);
        desc->specular = scaled(desc->specular, (desc->shininess + spread) / (spread * GLM_PIf));
    }
    return SCONCE_OK;
}

static sconce_result read_material(const sc_dialect *self, const sc_element *element,
                                   sconce_material_desc *desc) {
    typedef struct options {
        const char *type;
        uint32_t brdf;
        bool degamma;
    } options;
    static const sc_field attributes[] = {
        {.name = "type", .type = SC_FIELD_TEXT, .offset = offsetof(options, type)},
        {.name = "BRDF", .type = SC_FIELD_COUNT, .offset = offsetof(options, brdf)},
        {.name = "degamma", .type = SC_FIELD_SWITCH, .offset = offsetof(options, degamma)},
        {.name = "id", .type = SC_FIELD_IGNORED},
        {0},
    };
    options chosen = {0};
    sc_reflectances given;
    SC_TRY(sc_read_attributes(self->file, element, attributes, &chosen));
    SC_TRY(sc_read_reflectances(self, element, &given));
    *desc = given.desc;
    if (chosen.degamma) {
        desc->ambient = degamma(desc->ambient);
        desc->diffuse = degamma(desc->diffuse);
        desc->specular = degamma(desc->specular);
    }
    if (glms_vec3_max(sc_vec3(given.transparency)) > 0 ||
        (chosen.type && sc_same_word(chosen.type, "dielectric"))) {
        sc_warn(self->file, element->line,
                "glass cannot refract here, and is shown as plain transparency");
        desc->opacity = 0.25F;
    } else if (glms_vec3_max(sc_vec3(given.mirror)) > 0) {
        sc_warn(self->file, element->line, "mirror reflections cannot be shown, and are ignored");
    }
    return sc_attribute_value(element, "BRDF") ? apply_brdf(self, element->line, chosen.brdf, desc)
                                               : SCONCE_OK;
}

typedef enum decal {
    REPLACE_KD,
    BLEND_KD,
    REPLACE_KS,
    REPLACE_ALL,
    REPLACE_NORMAL,
    BUMP_NORMAL,
    REPLACE_BACKGROUND
} decal;

/* Holds only numbers, because it is hashed as the edit's cache key. */
typedef struct decal_edit {
    decal mode;
    float gain, bump_factor;
    uint32_t degamma;
    sconce_vec3 diffuse;
} decal_edit;

typedef struct texture_map {
    decal_edit edit;
    const char *type, *image_id, *image_name, *appearance;
    enum { BILINEAR, NEAREST, TRILINEAR } interpolation;
    float normalizer;
    bool degamma, is_bump;
} texture_map;

static const char *const decals[] = {
    "replace_kd",     "blend_kd",    "replace_ks",         "replace_all",
    "replace_normal", "bump_normal", "replace_background", NULL};
static const char *const interpolations[] = {"bilinear", "nearest", "trilinear", NULL};

#define AT(member) .offset = offsetof(texture_map, member)
static const sc_field map_attributes[] = {
    {.name = "type", .type = SC_FIELD_TEXT, AT(type)},
    {.name = "degamma", .type = SC_FIELD_SWITCH, AT(degamma)},
    {.name = "bumpmap", .type = SC_FIELD_SWITCH, AT(is_bump)},
    {.name = "bumpmapMultiplier", .type = SC_FIELD_NUMBER, AT(edit.bump_factor)},
    {.name = "id", .type = SC_FIELD_IGNORED},
    {0},
};
static const sc_field map_children[] = {
    {.name = "ImageId", .type = SC_FIELD_TEXT, AT(image_id)},
    {.name = "ImageName", .type = SC_FIELD_TEXT, AT(image_name)},
    {.name = "DecalMode", .type = SC_FIELD_KEYWORD, AT(edit.mode), .keywords = decals},
    {.name = "Interpolation",
     .type = SC_FIELD_KEYWORD,
     AT(interpolation),
     .keywords = interpolations},
    {.name = "Normalizer", .type = SC_FIELD_AMOUNT, AT(normalizer)},
    {.name = "BumpFactor", .type = SC_FIELD_NUMBER, AT(edit.bump_factor)},
    {.name = "Appearance", .type = SC_FIELD_TEXT, AT(appearance)},
    {.name = "NoiseConversion", .type = SC_FIELD_IGNORED},
    {.name = "NoiseScale", .type = SC_FIELD_IGNORED},
    {.name = "NumOctaves", .type = SC_FIELD_IGNORED},
    {.name = "ScalingFactor", .type = SC_FIELD_IGNORED},
    {.name = "BlackColor", .type = SC_FIELD_IGNORED},
    {.name = "WhiteColor", .type = SC_FIELD_IGNORED},
    {.name = "Scale", .type = SC_FIELD_IGNORED},
    {.name = "Offset", .type = SC_FIELD_IGNORED},
    {0},
};
#undef AT

/* A blend is (kd + gain * texel) / 2. The texture stores that as a fraction of its maximum. */
static sconce_result edit_decal(const sc_file *file, sconce_image *image, const void *settings) {
    (void)file;
    const decal_edit *edit = settings;
    if (edit->mode == BUMP_NORMAL)
        return sc_heights_to_normals(image, edit->bump_factor);
    uint8_t levels[3][256];
    for (int channel = 0; channel < 3; channel++) {
        const float kd = edit->mode == BLEND_KD ? sc_vec3(edit->diffuse).raw[channel] : 0;
        for (int level = 0; level < 256; level++) {
            const float texel = powf((float)level / 255, edit->degamma ? 2.2F : 1);
            levels[channel][level] =
                (uint8_t)(0.5F +
                          255 * sc_clamp((kd + edit->gain * texel) / (kd + edit->gain), 0, 1));
            if (edit->mode == REPLACE_NORMAL && channel == 1) /* the course's green points down */
                levels[channel][level] = (uint8_t)(255 - level);
        }
    }
    for (size_t i = 0; i < (size_t)image->width * image->height * 4; i++)
        image->pixels[i] = i % 4 == 3 ? UINT8_MAX : levels[i % 4][image->pixels[i]];
    return SCONCE_OK;
}

static sconce_result load_map(const sc_dialect *self, const sc_element *element,
                              const texture_map *map, sconce_texture *texture) {
    sc_texture_params params = {.source = {.name = map->image_name, .line = element->line},
                                .sampling = sconce_texture_defaults(),
                                .edit = edit_decal,
                                .settings = &map->edit,
                                .edit_key = sc_hash(0, &map->edit, sizeof map->edit)};
    if (map->image_id) {
        const sc_element *image = NULL;
        SC_TRY(sc_resolve(self, element->line, "Image", map->image_id, &image));
        params.source = (sc_image_source){.name = image->text, .line = image->line};
    }
    if (!params.source.name)
        return SC_REJECT(self->file, element->line, "<%s> needs an <ImageId>", element->name);
    params.sampling.filter =
        map->interpolation == NEAREST ? SCONCE_FILTER_NEAREST : SCONCE_FILTER_LINEAR;
    params.sampling.mipmaps = map->interpolation == TRILINEAR;
    if (map->appearance && sc_same_word(map->appearance, "clamp"))
        params.sampling.wrap_u = params.sampling.wrap_v = SCONCE_WRAP_CLAMP;
    return sc_add_texture(self->file, &params, texture);
}

static void attach(const texture_map *map, sconce_texture texture, sconce_material_desc *desc) {
    const sconce_vec3 white = {1, 1, 1}, gain = scaled(white, map->edit.gain);
    switch (map->edit.mode) {
    case REPLACE_KD: desc->diffuse = gain; break;
    case BLEND_KD:
        desc->diffuse = sc_public_vec3(glms_vec3_center(sc_vec3(desc->diffuse), sc_vec3(gain)));
        break;
    case REPLACE_ALL:
        desc->model = SCONCE_MODEL_UNLIT;
        desc->diffuse = white;
        break;
    case REPLACE_KS:
        desc->specular = gain;
        desc->specular_map = texture;
        return;
    default: desc->normal_map = texture; return;
    }
    desc->diffuse_map = texture;
}

static sconce_result read_map(const sc_dialect *self, const sc_element *element, texture_map *map,
                              bool *is_shown) {
    *map = (texture_map){.edit.bump_factor = 1, .normalizer = 255};
    SC_TRY(sc_read_attributes(self->file, element, map_attributes, map));
    SC_TRY(sc_read_children(self->file, element, map_children, map));
    const char *type =
        map->image_name && sc_same_word(map->image_name, "perlin") ? "perlin" : map->type;
    const bool is_image = !type || sc_same_word(type, "image");
    *is_shown = is_image && map->edit.mode != REPLACE_BACKGROUND;
    if (!*is_shown)
        sc_warn(self->file, element->line, "a %s texture cannot be shown, and is ignored",
                is_image ? "background" : type);
    else if (map->is_bump)
        sc_warn(self->file, element->line, "a texture that is its own bump map is shown flat");
    if (map->normalizer < 1e-6F)
        return SC_REJECT(self->file, element->line, "Normalizer must be above 0");
    map->edit.gain = 255 / map->normalizer;
    /* An sRGB scene decodes colour maps anyway. */
    map->edit.degamma = map->degamma && self->file->environment.color_space == SCONCE_COLOR_RAW;
    return SCONCE_OK;
}

static sconce_result apply_map(const sc_dialect *self, const sc_element *element,
                               sconce_material_desc *desc) {
    texture_map map;
    bool is_shown = false;
    SC_TRY(read_map(self, element, &map, &is_shown));
    if (map.edit.mode == BLEND_KD)
        map.edit.diffuse = desc->diffuse;
    sconce_texture texture = {0};
    if (is_shown)
        SC_TRY(load_map(self, element, &map, &texture));
    if (!texture.id)
        return SCONCE_OK;
    attach(&map, texture, desc);
    /* The course has a texel's value at its corner, and Vulkan at its centre. */
    sconce_texture_desc made = sconce_texture_defaults();
    SC_TRY(sconce_scene_get_texture(self->file->load->scene,
                                    desc->diffuse_map.id ? desc->diffuse_map : texture, &made));
    desc->uv_offset = (sconce_vec2){0.5F / (float)made.width, 0.5F / (float)made.height};
    return SCONCE_OK;
}

static sconce_result apply_maps(const sc_dialect *self, const sc_element *list,
                                sconce_material_desc *desc) {
    const char *name = sc_element_at(self, "TextureMap", 0) ? "TextureMap" : "Texture";
    for (const char *text = list ? list->text : ""; *text;) {
        char id[32];
        const sc_element *map = NULL;
        sc_copy_word(&text, id, sizeof id);
        SC_TRY(sc_resolve(self, list->text_line, name, id, &map));
        SC_TRY(apply_map(self, map, desc));
    }
    /* The course's ambient term ignores the texture, as emission does here. */
    if (desc->diffuse_map.id && desc->model != SCONCE_MODEL_UNLIT) {
        desc->emission = sc_public_vec3(
            glms_vec3_mul(sc_vec3(desc->ambient), sc_vec3(self->file->environment.ambient)));
        desc->ambient = (sconce_vec3){0};
    }
    return SCONCE_OK;
}

static sconce_result make_material(sc_dialect *self, const sc_element *element,
                                   const sc_course_material *course_material,
                                   sconce_material *material) {
    const uint64_t key =
        sc_hash(sc_hash_string(sc_element_key(0, element),
                               course_material->textures ? course_material->textures->text : ""),
                &course_material->radiance, sizeof course_material->radiance);
    if ((material->id = sc_hash_map_get(&self->known, key).number))
        return SCONCE_OK;
    sconce_material_desc desc = sconce_material_defaults();
    if (element)
        SC_TRY(read_material(self, element, &desc));
    else
        desc.ambient = desc.diffuse;
    SC_TRY(apply_maps(self, course_material->textures, &desc));
    desc.emission = sc_public_vec3(
        sc_step(sc_vec3(desc.emission), sc_vec3(course_material->radiance), 1 / 255.0F));
    desc.double_sided = true; /* a ray hits either side */
    SC_TRY(sc_import_item(self->file, element ? element->line : self->objects->line,
                          SC_ITEM_MATERIAL, &desc, &material->id));
    return sc_hash_map_set(&self->known, key, (sc_hash_value){.number = material->id});
}

sconce_result sc_add_course_material(sc_dialect *self, const sc_course_material *course_material,
                                     sconce_material *material) {
    const sc_element *element = NULL;
    if (course_material->material && *course_material->material->text)
        SC_TRY(sc_resolve(self, course_material->material->text_line, "Material",
                          course_material->material->text, &element));
    return make_material(self, element, course_material, material);
}

sconce_result sc_index_course_materials(sc_dialect *self) {
    sc_warn_of_others(self, self->brdfs, brdfs);
    sc_warn_of_others(self, self->textures,
                      (const char *const[]){"Images", "TextureMap", "Texture", NULL});
    for (const char *const *name = brdfs; *name; name++)
        SC_TRY(sc_index(self, self->brdfs, *name));
    SC_TRY(sc_index(self, sc_child(self->textures, "Images"), "Image"));
    SC_TRY(sc_index(self, self->textures, "TextureMap"));
    SC_TRY(sc_index(self, self->textures, "Texture"));
    SC_FOR_CHILDREN(map, self->textures) /* no object refers to a background, so warn here */
    if (sc_is_named(map, "TextureMap"))
        SC_TRY(read_map(self, map, &(texture_map){0}, &(bool){0}));
    SC_FOR_CHILDREN(material, self->materials)
    if (sc_is_named(material, "Material"))
        SC_TRY(make_material(self, material, &(sc_course_material){0}, &(sconce_material){0}));
    return SCONCE_OK;
}
