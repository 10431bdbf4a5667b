/* Every model format but glTF 2: meshes in a hierarchy, with Phong materials. */
#include "import/model/model.h"
#include "base/platform.h"
#include "import/common/paths.h"
#include "import/model/assimp.h"
#include "import/text/encoding.h"
#include "import/text/words.h"

#include <assimp/cimport.h>
#include <assimp/postprocess.h>

#include <stdio.h>

typedef enum format { OBJ, PLY, STL, OTHER } format;

enum { STEPS = aiProcess_ValidateDataStructure | aiProcess_Triangulate };

sconce_material_desc sc_default_material(void) {
    sconce_material_desc desc = sconce_material_defaults();
    desc.diffuse = sconce_xyz(0.65F, 0.65F, 0.65F);
    desc.specular = sconce_xyz(0.15F, 0.15F, 0.15F);
    desc.double_sided = true; /* these formats promise nothing about winding */
    return desc;
}

static void take_color(const struct aiMaterial *material, const char *key, unsigned type,
                       unsigned index, sconce_vec3 *color) {
    struct aiColor4D given;
    if (aiGetMaterialColor(material, key, type, index, &given) == aiReturn_SUCCESS)
        *color = sconce_xyz(sc_max(given.r, 0), sc_max(given.g, 0), sc_max(given.b, 0));
}

static sconce_result take_material(const sc_model *model, const struct aiMaterial *material,
                                   sconce_material_desc *desc) {
    take_color(material, AI_MATKEY_COLOR_DIFFUSE, &desc->diffuse);
    take_color(material, AI_MATKEY_COLOR_SPECULAR, &desc->specular);
    take_color(material, AI_MATKEY_COLOR_EMISSIVE, &desc->emission);
    aiGetMaterialFloatArray(material, AI_MATKEY_SHININESS, &desc->shininess, NULL);
    aiGetMaterialFloatArray(material, AI_MATKEY_OPACITY, &desc->opacity, NULL);
    /* Exporters mix up which end of the scale is opaque. */
    desc->opacity = desc->opacity > 0 ? sc_min(desc->opacity, 1) : 1;
    const struct {
        enum aiTextureType type;
        sconce_texture *texture;
    } maps[] = {{aiTextureType_DIFFUSE, &desc->diffuse_map},
                {aiTextureType_SPECULAR, &desc->specular_map},
                {aiTextureType_EMISSIVE, &desc->emission_map},
                {aiTextureType_NORMALS, &desc->normal_map}};
    for (size_t i = 0; i < SC_COUNT(maps); i++) {
        sc_texture_recipe recipe = {.sampling = sconce_texture_defaults()};
        if (sc_find_map(model, material, maps[i].type, &(struct aiString){0}, &recipe.source))
            SC_TRY(sc_add_texture(model->file, &recipe, maps[i].texture));
    }
    sc_mend_material(model->file, desc);
    return SCONCE_OK;
}

void sc_mend_material(const sc_file *file, sconce_material_desc *desc) {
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

static sconce_result material_of(sc_model *model, format kind, const struct aiMesh *mesh,
                                 sconce_material *material) {
    const struct aiMaterial *given = model->imported->mMaterials[mesh->mMaterialIndex];
    struct aiString name = {0};
    aiGetMaterialString(given, AI_MATKEY_NAME, &name);
    const size_t number = kind == OBJ ? strtoul(name.data, NULL, 10) : 0;
    *material = number >= 1 && number <= model->materials.count ? model->materials.items[number - 1]
                                                                : (sconce_material){0};
    const bool is_painted = mesh->mColors[0] != NULL;
    const uint64_t key =
        sc_made_key("material", 2 * (kind == OTHER ? mesh->mMaterialIndex : 0) + is_painted);
    if (material->id || (material->id = sc_hash_map_get(&model->made, key).number))
        return SCONCE_OK;

    sconce_material_desc desc = sc_default_material();
    if (kind == OTHER) {
        desc.name = name.data;
        SC_TRY(take_material(model, given, &desc));
    } else {
        const sc_texture_recipe recipe = {{.name = model->texture},
                                          .sampling = sconce_texture_defaults()};
        if (model->texture)
            SC_TRY(sc_add_texture(model->file, &recipe, &desc.diffuse_map));
        if (is_painted || desc.diffuse_map.id)
            desc.diffuse = sconce_xyz(1, 1, 1);
    }
    SC_TRY(sc_import_item(model->file, 0, SC_ITEM_MATERIAL, &desc, &material->id));
    return sc_hash_map_set(&model->made, key, (sc_hash_value){.number = material->id});
}

/* These formats hold colours as a screen shows them, out of 1 or 255, and no alpha to rely on. */
static void linearize_colors(sc_floats *colors) {
    float white = 1;
    SC_FOR_EACH (const float, value, *colors)
        white = *value > 2 ? 255 : white;
    for (size_t i = 0; i < colors->count; i++) {
        const float c = sc_clamp(colors->items[i] / white, 0, 1);
        colors->items[i] = i % 4 == 3 ? 1 : sc_decode_srgb(c);
    }
}

/* Assimp keeps one corner's coordinates for each vertex, which smears the texture at its seams. */
static sconce_result apply_corner_uvs(sc_model *model) {
    sc_geometry *geometry = &model->geometry;
    sc_floats *uvs = &geometry->streams[SC_UVS];
    if (model->corner_uvs.count != 2 * geometry->indices.count || uvs->count == 0)
        return SCONCE_OK;
    for (size_t corner = 0; corner < geometry->indices.count; corner++) {
        uint32_t *index = &geometry->indices.items[corner];
        const float u = model->corner_uvs.items[2 * corner],
                    v = 1 - model->corner_uvs.items[2 * corner + 1];
        if (fabsf(uvs->items[2 * (size_t)*index] - u) +
                fabsf(uvs->items[2 * (size_t)*index + 1] - v) <
            1e-6F)
            continue;
        SC_TRY(sc_split_vertex(geometry, index));
        uvs->items[2 * (size_t)*index] = u;
        uvs->items[2 * (size_t)*index + 1] = v;
    }
    return SCONCE_OK;
}

static sconce_result mesh_of(sc_model *model, format kind, unsigned index, sconce_mesh *mesh) {
    const uint64_t key = sc_made_key("mesh", index);
    if ((mesh->id = sc_hash_map_get(&model->made, key).number))
        return SCONCE_OK;
    const struct aiMesh *given = model->imported->mMeshes[index];
    SC_TRY(sc_take_geometry(model, given, 0));
    SC_TRY(apply_corner_uvs(model));
    sc_floats *fields = model->geometry.streams;
    if (kind == STL) /* often zero or stale, and the winding says the same */
        fields[SC_NORMALS].count = 0;
    if (model->texture) /* then the colours are a coarse copy of it */
        fields[SC_COLORS].count = 0;
    linearize_colors(&fields[SC_COLORS]);
    SC_TRY(sc_add_geometry(model->file, 0, given->mName.data, &model->geometry,
                           kind == STL ? SC_FLAT : SC_CREASED, mesh));
    return sc_hash_map_set(&model->made, key, (sc_hash_value){.number = mesh->id});
}

static sconce_result read_node(sc_model *model, format kind, const struct aiNode *node,
                               unsigned depth, size_t parent) {
    const char *name = depth == 0 ? sc_path_name(model->file->path) : node->mName.data;
    SC_TRY(sc_add_node(model, node, name, depth, &parent));
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        sc_part part = {SC_ITEM_OBJECT, .parent = parent,
                        .object = sconce_object_defaults((sconce_mesh){0})};
        part.object.name = name;
        SC_TRY(mesh_of(model, kind, node->mMeshes[i], &part.object.mesh));
        if (!part.object.mesh.id)
            continue;
        SC_TRY(material_of(model, kind, model->imported->mMeshes[node->mMeshes[i]],
                           &part.object.material));
        SC_TRY(sc_add_part(model->file, &part));
    }
    for (unsigned i = 0; i < node->mNumChildren; i++)
        SC_TRY(read_node(model, kind, node->mChildren[i], depth + 1, parent));
    return SCONCE_OK;
}

/* A binary file may begin with "solid" too, so it is told by its length. */
static sconce_result prepare_stl(const sc_model *model) {
    enum { HEADER = 84, FACET = 50 };
    sc_text *content = model->content;
    const size_t size = content->chars.count;
    const uint64_t facets =
        size >= HEADER ? sc_little_endian(content->chars.items + HEADER - 4) : 0;
    if (size == HEADER + FACET * facets)
        return SCONCE_OK;
    if (facets > 0 && size > HEADER + FACET * facets && size < HEADER + FACET * (facets + 1)) {
        content->chars.count = HEADER + FACET * facets; /* padding */
        return SCONCE_OK;
    }
    SC_TRY(sc_decode_text(content));
    char *chars = content->chars.items;
    const char *start = sc_skip_spaces(chars);
    content->chars.count = strlen(start);
    for (size_t i = 0; i <= content->chars.count; i++)
        chars[i] = sc_lower(start[i]);
    if (!sc_starts_with(chars, "solid") || !strstr(chars, "facet"))
        return SC_REJECT(model->file, 0, "not an STL file, or one that is cut short");
    if (!strstr(chars, "endsolid"))
        return SC_REJECT(model->file, 1 + sc_count_lines(chars, chars + content->chars.count),
                         "the file is cut short: it has no \"endsolid\"");
    return SCONCE_OK;
}

static sconce_result read_plain(sc_model *model, const char *extension) {
    static const char *const extensions[] = {[OBJ] = "obj", [PLY] = "ply", [STL] = "stl", NULL};
    const int known = sc_find_word(extensions, extension);
    const format kind = known < 0 ? OTHER : (format)known;
    sc_file *file = model->file;
    file->z_is_up = kind == STL; /* as printers and CAD programs have it */
    SC_TRY(kind == OBJ   ? sc_prepare_obj(model)
           : kind == PLY ? sc_prepare_ply(model)
           : kind == STL ? prepare_stl(model)
                         : SCONCE_OK);
    SC_TRY(sc_run_assimp(model, extension,
                         STEPS |
                             (kind == OBJ || kind == OTHER ? aiProcess_JoinIdenticalVertices : 0)));
    sc_text_free(model->content);
    if (model->imported->mNumLights + model->imported->mNumCameras > 0)
        sc_warn(file, 0, "lights and cameras are read only from glTF 2 models, and are left out");
    return model->imported->mRootNode ? read_node(model, kind, model->imported->mRootNode, 0, 0)
                                      : SCONCE_OK;
}

bool sc_is_model_extension(const char *extension) {
    static const char *const common[] = {"obj", "ply", "stl", "gltf", "glb", NULL};
    char dotted[16];
    return sc_find_word(common, extension) >= 0 ||
           (snprintf(dotted, sizeof dotted, ".%s", extension) < (int)sizeof dotted &&
            aiIsExtensionSupported(dotted));
}

static bool has_objects(const sc_file *file) {
    SC_FOR_EACH (const sc_part, part, file->parts)
        if (part->kind != SC_ITEM_GROUP)
            return true;
    return false;
}

sconce_result sc_read_model(sc_file *file, sc_text *content) {
    char extension[16] = "";
    const char *given = sc_path_extension(file->path);
    for (size_t i = 0; given[i] && i + 1 < sizeof extension; i++)
        extension[i] = sc_lower(given[i]);
    file->is_model = file->takes_default_lights = true;
    if (content->chars.count == 0)
        return SC_REJECT(file, 1, "the file is empty");

    sc_model model = {.file = file, .content = content};
    const bool is_gltf = strcmp(extension, "gltf") == 0 || strcmp(extension, "glb") == 0;
    sconce_result result = is_gltf ? sc_read_gltf(&model) : read_plain(&model, extension);
    if (result == SCONCE_OK && !has_objects(file))
        result = SC_REJECT(file, 0, "the model has no triangles");
    if (result == SCONCE_OK && model.imported->mNumAnimations > 0)
        sc_warn(file, 0, SC_ANIMATION_WARNING);
    sc_free_model(&model);
    return result;
}

static sconce_result read_ply_geometry(sc_model *model) {
    SC_TRY(sc_read_file(model->file->path, SC_MAX_FILE_SIZE, model->content));
    SC_TRY(sc_prepare_ply(model));
    SC_TRY(sc_run_assimp(model, "ply", STEPS));
    if (model->imported->mNumMeshes == 0)
        return SC_REJECT(model->file, 0, "the model has no triangles");
    SC_TRY(sc_take_geometry(model, model->imported->mMeshes[0], 0));
    return apply_corner_uvs(model);
}

sconce_result sc_read_ply(sc_load *load, const char *path, sc_geometry *geometry) {
    sc_file file = {.load = load, .path = path};
    sc_text content = {0};
    sc_model model = {.file = &file, .content = &content, .geometry = *geometry};
    const sconce_result result = read_ply_geometry(&model);
    *geometry = model.geometry;
    model.geometry = (sc_geometry){0};
    sc_free_model(&model);
    sc_text_free(&content);
    return result;
}
