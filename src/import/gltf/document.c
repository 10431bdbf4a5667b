#include "import/gltf/document.h"

#include "import/common/bytes.h"
#include "import/text/encoding.h"

/* The supported extensions. */
static const char *const extensions[] = {
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_animation_pointer",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_variants",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_texture_basisu", /* for its fallback image, or else a helpful message */
    "KHR_texture_transform",
    NULL,
};

/* The extensions that are read only for authored materials. */
static const char *const pbr_extensions[] = {
    "KHR_materials_clearcoat", "KHR_materials_ior",    "KHR_materials_sheen",
    "KHR_materials_specular",  "KHR_materials_volume", NULL,
};

/* Appends the JSON path from `from` to `target`. Paths are searched for only when a message needs
 * one. */
static bool find_path(json_t *from, const json_t *target, sc_text *path) {
    const size_t length = path->chars.count;
    if (from == target)
        return true;
    for (size_t i = 0; i < json_array_size(from); i++) {
        sc_text_print(path, "[%zu]", i);
        if (find_path(json_array_get(from, i), target, path))
            return true;
        path->chars.count = length;
    }
    for (void *at = json_object_iter(from); at; at = json_object_iter_next(from, at)) {
        sc_text_print(path, "%s%.60s", length > 0 ? "." : "", json_object_iter_key(at));
        if (find_path(json_object_iter_value(at), target, path))
            return true;
        path->chars.count = length;
    }
    return false;
}

void sc_gltf_locate_error(const sc_gltf *gltf, const json_t *owner, const char *key) {
    const sconce_result result = sconce_last_result();
    sc_text path = {0};
    find_path(gltf->json, owner, &path);
    if (key)
        sc_text_print(&path, "%s%.60s", path.chars.count > 0 ? "." : "", key);
    sconce_set_error(result, "%.400s: %s", sc_text_string(&path), sconce_last_error());
    sc_text_free(&path);
    (void)sc_locate_error(gltf->model->file, 0);
}

static bool is_size(const json_t *value) {
    const double number = json_number_value(value);
    return json_is_number(value) && number >= 0 && number <= UINT32_MAX && number == floor(number);
}

sconce_result sc_gltf_size(const sc_gltf *gltf, const json_t *owner, const char *key,
                           size_t *size) {
    const json_t *value = json_object_get(owner, key);
    if (!value || json_is_null(value))
        return SCONCE_OK;
    if (!is_size(value))
        return SC_GLTF_REJECT(gltf, owner, key, "it must be a whole number from 0 to %u",
                              UINT32_MAX);
    *size = (size_t)json_number_value(value);
    return SCONCE_OK;
}

sconce_result sc_gltf_check_range(const sc_gltf *gltf, const json_t *owner, const char *key,
                                  float low, float high) {
    const float value = sc_json_number(owner, key, low);
    if (value < low || value > high)
        return SC_GLTF_REJECT(gltf, owner, key, "it is %g, but must be from %g to %g", value, low,
                              high);
    return SCONCE_OK;
}

const json_t *sc_gltf_item(const json_t *list, const json_t *index) {
    const json_t *item =
        is_size(index) ? json_array_get(list, (size_t)json_number_value(index)) : NULL;
    return json_is_object(item) ? item : NULL;
}

sconce_result sc_gltf_follow(const sc_gltf *gltf, const json_t *owner, const char *key,
                             const char *list, const json_t **item) {
    const json_t *index = json_object_get(owner, key), *items = json_object_get(gltf->json, list);
    *item = sc_gltf_item(items, index);
    /* Some exporters write -1 or null for none. */
    if (*item || !index || json_is_null(index) || json_number_value(index) == -1)
        return SCONCE_OK;
    if (!json_is_number(index))
        return SC_GLTF_REJECT(gltf, owner, key, "it is not a number");
    return SC_GLTF_REJECT(gltf, owner, key, "%g is none of the %zu %s", json_number_value(index),
                          json_array_size(items), list);
}

sconce_result sc_gltf_require(const sc_gltf *gltf, const json_t *owner, const char *key,
                              const char *list, const json_t **item) {
    SC_TRY(sc_gltf_follow(gltf, owner, key, list, item));
    return *item ? SCONCE_OK : SC_GLTF_REJECT(gltf, owner, key, "it is missing");
}

/* Finds the JSON and the buffer of a GLB file. */
static sconce_result split_chunks(sc_gltf *gltf, const char **text, size_t *size) {
    enum { HEADER = 12, CHUNK_HEADER = 8 };
    const char *bytes = *text;
    const size_t total = *size;
    if (total < HEADER + CHUNK_HEADER || sc_load_u32(bytes + 8) > total ||
        sc_load_u32(bytes + HEADER) > total - HEADER - CHUNK_HEADER)
        return SC_REJECT(gltf->model->file, 0, "the file is cut short at byte %zu", total);
    *text = bytes + HEADER + CHUNK_HEADER;
    *size = sc_load_u32(bytes + HEADER);

    /* The JSON should be padded to four bytes, but is not always. */
    const size_t end = HEADER + CHUNK_HEADER + *size;
    for (size_t next = end; next < end + 4 && next + CHUNK_HEADER <= total; next++) {
        if (memcmp(bytes + next + 4, "BIN", 4) == 0)
            gltf->binary = (sc_bytes){
                .start = (const uint8_t *)bytes + next + CHUNK_HEADER,
                .size = SC_MIN(sc_load_u32(bytes + next), total - next - CHUNK_HEADER),
            };
    }
    return SCONCE_OK;
}

/* Judges by the extension's name, so that future extensions are covered too. */
static bool affects_only_appearance(const char *name) {
    static const char *const subjects[] = {"_material", "_texture",   "_light", "_technique",
                                           "_blend",    "_animation", "_xmp",   "_audio",
                                           "_node_",    "_lod"};
    for (size_t i = 0; i < SC_COUNT(subjects); i++)
        if (strstr(name, subjects[i]))
            return true;
    return false;
}

static sconce_result check_extensions(const sc_gltf *gltf, const char *list, bool are_required) {
    const json_t *names = json_object_get(gltf->json, list);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        if (!name || sc_find_word(extensions, name) >= 0)
            continue;
        if (sc_is_authored(gltf->model->file->style) && sc_find_word(pbr_extensions, name) >= 0)
            continue;
        if (are_required && !affects_only_appearance(name))
            return SC_REFUSE(
                SCONCE_ERROR_UNSUPPORTED, gltf->model->file, 0,
                "the model needs the extension %s, which Sconce cannot read: export it without",
                name);
        sc_warn(gltf->model->file, 0, "the extension %s is ignored", name);
    }
    return SCONCE_OK;
}

static bool is_numeric(const json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!json_is_number(json_array_get(value, i)))
            return false;
    return json_is_number(value) || json_is_array(value);
}

static bool holds_numbers(const char *key) {
    static const char *const keys[] = {"scene",
                                       "mesh",
                                       "camera",
                                       "light",
                                       "material",
                                       "index",
                                       "color",
                                       "intensity",
                                       "range",
                                       "innerConeAngle",
                                       "outerConeAngle",
                                       "yfov",
                                       "ymag",
                                       "znear",
                                       "zfar",
                                       "alphaCutoff",
                                       "baseColorFactor",
                                       "metallicFactor",
                                       "roughnessFactor",
                                       "emissiveFactor",
                                       "translation",
                                       "rotation",
                                       "scale",
                                       "matrix",
                                       NULL};
    const int found = sc_find_word(keys, key);
    return found >= 0 && strcmp(keys[found], key) == 0;
}

/* A value of the wrong type would otherwise count as missing, and silently take its default. */
static sconce_result check_values(const sc_gltf *gltf, json_t *owner) {
    for (size_t i = 0; i < json_array_size(owner); i++)
        SC_TRY(check_values(gltf, json_array_get(owner, i)));
    for (void *at = json_object_iter(owner); at; at = json_object_iter_next(owner, at)) {
        const char *key = json_object_iter_key(at);
        json_t *value = json_object_iter_value(at);
        if (!is_numeric(value) && holds_numbers(key))
            return SC_GLTF_REJECT(gltf, owner, key, "it has a value that is not a number");
        const bool is_foreign =
            strcmp(key, "extras") == 0 || (strchr(key, '_') && sc_find_word(extensions, key) < 0);
        if (!is_foreign)
            SC_TRY(check_values(gltf, value));
    }
    return SCONCE_OK;
}

static sconce_result parse(sc_gltf *gltf) {
    const sc_file *file = gltf->model->file;
    sc_text *content = gltf->model->content;
    const bool is_binary = strncmp(content->chars.items, "glTF", 4) == 0;
    if (!is_binary)
        SC_TRY(sc_decode_text(content));
    const char *text = content->chars.items;
    size_t size = content->chars.count;
    gltf->input_size = size;
    if (is_binary)
        SC_TRY(split_chunks(gltf, &text, &size));

    json_error_t error = {0};
    gltf->json = json_loadb(text, size, JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, &error);
    if (gltf->json)
        return SCONCE_OK;
    if (is_binary)
        return SC_REJECT(file, 0, "not valid JSON at byte %zu: %s",
                         (size_t)(text - content->chars.items) + (size_t)error.position,
                         error.text);
    return SC_REJECT(file, (unsigned)SC_MAX(error.line, 0), "not valid JSON: %s", error.text);
}

sconce_result sc_open_gltf(sc_gltf *gltf) {
    const sc_file *file = gltf->model->file;
    SC_TRY(parse(gltf));
    const char *version = sc_json_string(json_object_get(gltf->json, "asset"), "version");
    if (!version)
        return SC_REJECT(file, 0, "not a glTF model: it has no asset.version");
    if (*sc_skip_spaces(version) != '2')
        return SC_REFUSE(SCONCE_ERROR_UNSUPPORTED, file, 0,
                         "the model is glTF %s, and Sconce reads glTF 2", version);
    SC_TRY(check_extensions(gltf, "extensionsRequired", true));
    SC_TRY(check_extensions(gltf, "extensionsUsed", false));
    return check_values(gltf, gltf->json);
}

void sc_close_gltf(sc_gltf *gltf) {
    SC_FOR_EACH (sc_text, buffer, gltf->buffers)
        sc_text_free(buffer);
    free(gltf->buffers.items);
    json_decref(gltf->json);
}
