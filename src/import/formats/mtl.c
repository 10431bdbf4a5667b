#include "import/formats/mtl.h"

#include "base/system/platform.h"
#include "import/common/paths.h"
#include "import/model/materials.h"
#include "import/text/encoding.h"
#include "import/text/words.h"
#include "import/xml/fields.h"

typedef struct map {
    sc_image_source source;
    sconce_vec2 scale, offset;
    float strength;
    bool clamps;
} map;

struct sc_mtl {
    const sc_file *file, *model_file;
    unsigned line;
    sconce_material_desc desc;
    sconce_vec3 diffuse;
    float dissolve, transparency, illumination; /* these four are negative unless given */
    map diffuse_map, specular_map, emission_map, bump_map, alpha_map;
};

#define AT(member) .offset = offsetof(sc_mtl, member)
static const sc_field fields[] = {
    {.name = "Kd", .type = SC_FIELD_COLOR, AT(diffuse)},
    {.name = "Ks", .type = SC_FIELD_COLOR, AT(desc.specular)},
    {.name = "Ke", .type = SC_FIELD_COLOR, AT(desc.emission)},
    {.name = "Ns", .type = SC_FIELD_NUMBER, AT(desc.shininess)},
    {.name = "d", .type = SC_FIELD_AMOUNT, AT(dissolve)},
    {.name = "Tr", .type = SC_FIELD_AMOUNT, AT(transparency)},
    {.name = "illum", .type = SC_FIELD_AMOUNT, AT(illumination)},
    {.name = "map_Kd", .type = SC_FIELD_TEXT, AT(diffuse_map)},
    {.name = "map_Ks", .type = SC_FIELD_TEXT, AT(specular_map)},
    {.name = "map_Ke", .type = SC_FIELD_TEXT, AT(emission_map)},
    {.name = "map_d", .type = SC_FIELD_TEXT, AT(alpha_map)},
    {.name = "map_Bump", .type = SC_FIELD_TEXT, AT(bump_map)},
    {.name = "bump", .type = SC_FIELD_TEXT, AT(bump_map)},
    {.name = "norm", .type = SC_FIELD_TEXT, AT(bump_map)},
    {.name = "map_Kn", .type = SC_FIELD_TEXT, AT(bump_map)},
    {.name = "map_Ns", .type = SC_FIELD_UNSHOWN},
    {.name = "disp", .type = SC_FIELD_UNSHOWN},
    {.name = "refl", .type = SC_FIELD_UNSHOWN},
    {0},
};
#undef AT

char *sc_cut_statement(char **rest, unsigned *line) {
    char *start = *rest, *end = start + strcspn(start, "\n");
    const bool is_comment = start[strspn(start, " \t")] == '#';
    for (++*line; !is_comment && *end && end > start && end[-1] == '\\'; ++*line) {
        end[-1] = end[0] = ' ';
        end += strcspn(end, "\n");
    }
    *rest = end + (*end != '\0');
    *end = '\0';
    /* A # can also be part of a name, as in 3ds Max's "Material #25". */
    for (char *hash = strchr(start, '#'); hash; hash = strchr(hash + 1, '#')) {
        const bool is_named = sc_after_word(sc_skip_spaces(start), "usemtl") ||
                              sc_after_word(sc_skip_spaces(start), "newmtl");
        if (hash == start || (sc_is_space(hash[-1]) && (!is_named || sc_is_space(hash[1])))) {
            *hash = '\0';
            break;
        }
    }
    return sc_trim(start);
}

/* Numbers that are missing keep their values. */
static void cut_numbers(char **text, float *numbers, size_t capacity) {
    for (size_t i = 0; i < capacity; i++) {
        double value = 0;
        const char *end = sc_scan_number(*text, &value);
        if (!end || !sc_is_space(*end) || fabs(value) > FLT_MAX)
            return;
        numbers[i] = (float)value;
        sc_cut_word(text);
    }
}

static sconce_vec2 cut_vector(char **text, float fallback) {
    float numbers[3] = {fallback, fallback};
    cut_numbers(text, numbers, SC_COUNT(numbers));
    return (sconce_vec2){.x = numbers[0], .y = numbers[1]};
}

/* False if the text does not begin with an option. */
static bool cut_option(char **text, map *into) {
    enum { SCALE, OFFSET, STRENGTH, TURBULENCE, RANGE, CLAMP };
    static const char *const options[] = {"-s",      "-o",       "-bm",     "-t",     "-mm",
                                          "-clamp",  "-blendu",  "-blendv", "-boost", "-cc",
                                          "-texres", "-imfchan", "-type",   NULL};
    int option = 0;
    while (options[option] && !sc_after_word(*text, options[option]))
        option++;
    if (!options[option])
        return false;
    sc_cut_word(text);
    float unused[3];
    switch (option) {
    case SCALE: into->scale = cut_vector(text, 1); break;
    case OFFSET: into->offset = cut_vector(text, 0); break;
    case STRENGTH: cut_numbers(text, &into->strength, 1); break;
    case TURBULENCE: cut_numbers(text, unused, 3); break;
    case RANGE: cut_numbers(text, unused, 2); break;
    case CLAMP: into->clamps = sc_same_word(sc_cut_word(text), "on"); break;
    default: sc_cut_word(text); break;
    }
    return true;
}

static void read_map(char *text, unsigned line, map *into) {
    *into = (map){.scale = {1, 1}, .strength = 1};
    while (cut_option(&text, into)) {
    }
    text += *text == '"';
    text[strcspn(text, "\"")] = '\0';
    into->source = (sc_image_source){.name = *text ? text : NULL, .line = line};
}

static void read_field(sc_mtl *mtl, unsigned line, const char *keyword, char *text) {
    const sc_field *field = sc_find_field(fields, keyword);
    if (!field)
        return;
    void *value = (char *)mtl + field->offset;
    if (field->type == SC_FIELD_TEXT)
        read_map(text, line, value);
    else if (field->type == SC_FIELD_UNSHOWN)
        sc_warn(mtl->file, line, "%s cannot be shown, and is ignored", field->name);
    else if (sc_parse_field(field, text, value) != SCONCE_OK)
        sc_warn(mtl->file, line, "%s; the line is ignored", sconce_last_error());
}

static uint64_t caseless_key(const char *name) {
    uint64_t key = 1;
    for (; *name; name++)
        key = sc_hash(key, &(char){sc_lower(*name)}, 1);
    return key;
}

const sc_mtl *sc_find_mtl(const sc_hash_map *library, const char *name) {
    const sc_mtl *exact = sc_hash_map_get(library, sc_hash_string(0, name)).pointer;
    return exact ? exact : sc_hash_map_get(library, caseless_key(name)).pointer;
}

static sconce_result read_statements(sc_model *model, const sc_file *file, char *rest,
                                     sc_hash_map *library) {
    sc_mtl *mtl = NULL;
    for (unsigned next = 1, count = 0; *rest;) {
        const unsigned line = next;
        char *text = sc_cut_statement(&rest, &next);
        const char *keyword = sc_cut_word(&text);
        if (!sc_same_word(keyword, "newmtl")) {
            if (mtl)
                read_field(mtl, line, keyword, text);
            continue;
        }
        if (++count > SC_MAX_INSTANCES)
            return SC_REFUSE(SCONCE_ERROR_LIMIT, file, line, "more materials than the limit of %d",
                             SC_MAX_INSTANCES);
        mtl = sc_arena_take(&model->arena, sizeof *mtl);
        if (!mtl)
            return SCONCE_ERROR_MEMORY;
        *mtl = (sc_mtl){.file = file,
                        .model_file = model->file,
                        .line = line,
                        .desc = sc_default_material(),
                        .diffuse = {-1, -1, -1},
                        .dissolve = -1,
                        .transparency = -1,
                        .illumination = -1};
        mtl->desc.name = text;
        mtl->desc.specular = (sconce_vec3){0};
        SC_TRY(sc_hash_map_set(library, sc_hash_string(0, text), (sc_hash_value){.pointer = mtl}));
        SC_TRY(sc_hash_map_set(library, caseless_key(text), (sc_hash_value){.pointer = mtl}));
    }
    return SCONCE_OK;
}

sconce_result sc_read_mtl(sc_model *model, const char *path, sc_hash_map *library) {
    sc_text content = {0};
    SC_TRY(sc_read_file(path, SC_MAX_XML_SIZE, &content));
    char *kept = sc_decode_text(&content) == SCONCE_OK
                     ? sc_arena_copy(&model->arena, content.chars.items, content.chars.count)
                     : NULL;
    sc_text_free(&content);
    const sc_file library_file = {.load = model->file->load, .path = path};
    const sc_file *file =
        kept ? sc_arena_copy(&model->arena, &library_file, sizeof library_file) : NULL;
    return file ? read_statements(model, file, kept, library) : SCONCE_ERROR_MEMORY;
}

/* Paths are relative to the MTL file or, with some exporters, to the OBJ file. */
static sconce_result find_origin(const sc_mtl *mtl, sc_image_source *source,
                                 const sc_file **origin) {
    sc_found found;
    *origin = mtl->file;
    SC_TRY(sc_find_file(mtl->file, source->name, &found));
    if (found.path)
        return SCONCE_OK;
    SC_TRY(sc_find_file(mtl->model_file, source->name, &found));
    if (found.path) {
        *origin = mtl->model_file;
        source->line = 0;
    }
    return SCONCE_OK;
}

static sconce_result add_alpha(const sc_file *file, sconce_image *image, const void *settings) {
    const sc_mtl *mtl = settings;
    sc_image_source source = mtl->alpha_map.source;
    SC_TRY(find_origin(mtl, &source, &file));
    return sc_apply_mask(file, &source, !mtl->diffuse_map.source.name, image);
}

static sconce_result add_map(const sc_mtl *mtl, const map *given, sc_texture_params params,
                             sconce_texture *texture) {
    if (!given->source.name)
        return SCONCE_OK;
    params.source = given->source;
    params.sampling = sconce_texture_defaults();
    params.sampling.wrap_u = params.sampling.wrap_v =
        given->clamps ? SCONCE_WRAP_CLAMP : SCONCE_WRAP_REPEAT;
    const sc_file *origin = NULL;
    SC_TRY(find_origin(mtl, &params.source, &origin));
    return sc_add_texture(origin, &params, texture);
}

static sconce_result add_maps(const sc_mtl *mtl, sconce_material_desc *desc) {
    const char *mask = mtl->alpha_map.source.name;
    const map *first = mask ? &mtl->alpha_map : &mtl->bump_map;
    if (mtl->diffuse_map.source.name)
        first = &mtl->diffuse_map;
    const sc_texture_params plain = {0};
    const sc_texture_params bumpy = {.edit = sc_bumps_to_normals,
                                     .edit_key = sc_hash_string(0, "bump")};
    const sc_texture_params masked = {.edit = add_alpha,
                                      .settings = mtl,
                                      .edit_key = sc_hash_string(first == &mtl->alpha_map, mask)};
    if (first != &mtl->bump_map)
        SC_TRY(add_map(mtl, first, mask ? masked : plain, &desc->diffuse_map));
    SC_TRY(add_map(mtl, &mtl->specular_map, plain, &desc->specular_map));
    SC_TRY(add_map(mtl, &mtl->emission_map, plain, &desc->emission_map));
    SC_TRY(add_map(mtl, &mtl->bump_map, bumpy, &desc->normal_map));
    if (desc->normal_map.id)
        desc->normal_scale = mtl->bump_map.strength;
    if (first->source.name)
        sc_set_tiling(desc, first->scale, first->offset);
    return SCONCE_OK;
}

sconce_result sc_add_mtl(const sc_mtl *mtl, sconce_material *material) {
    sconce_material_desc desc = mtl->desc;
    SC_TRY(add_maps(mtl, &desc));
    if (mtl->diffuse.x >= 0)
        desc.diffuse = mtl->diffuse;
    else if (desc.diffuse_map.id)
        desc.diffuse = sconce_xyz(1, 1, 1);
    if (mtl->illumination == 0 || mtl->illumination == 1)
        desc.model = SCONCE_MODEL_LAMBERT;
    if (mtl->illumination >= 3 && mtl->illumination <= 7) /* a mirror shows the ambient light */
        desc.ambient = sc_public_vec3(glms_vec3_add(sc_vec3(desc.diffuse), sc_vec3(desc.specular)));
    /* MeshLab and 3ds Max write "Tr 1" for opaque, so `d` is trusted first. */
    if (mtl->dissolve >= 0)
        desc.opacity = sc_min(mtl->dissolve, 1);
    else if (mtl->transparency >= 0 && mtl->transparency < 1)
        desc.opacity = 1 - mtl->transparency;
    if (desc.opacity == 0)
        sc_warn(mtl->file, mtl->line, "the material \"%s\" is invisible: its d is 0", desc.name);
    sc_fix_material(mtl->file, &desc);
    return sc_import_item(mtl->file, mtl->line, SC_ITEM_MATERIAL, &desc, &material->id);
}
