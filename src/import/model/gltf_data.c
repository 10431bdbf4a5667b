/* A glTF file's container, its extensions, and the few accessors that Assimp does not read. */
#include "base/platform.h"
#include "import/model/gltf.h"
#include "import/text/encoding.h"
#include "import/text/words.h"

static const char *const extensions[] = {"KHR_lights_punctual",
                                         "KHR_materials_unlit",
                                         "KHR_materials_pbrSpecularGlossiness",
                                         "KHR_materials_emissive_strength",
                                         "KHR_materials_transmission",
                                         "KHR_texture_transform",
                                         "KHR_draco_mesh_compression",
                                         "EXT_mesh_gpu_instancing",
                                         NULL};

bool sc_json_is(const json_t *object, const char *key, const char *word) {
    const char *value = sc_json_string(object, key);
    const char *rest = value ? sc_after_word(sc_skip_spaces(value), word) : NULL;
    return rest && !*sc_skip_spaces(rest);
}

/* Finds the JSON and the buffer of a GLB file. */
static sconce_result split_chunks(sc_gltf *gltf, const char **text, size_t *size) {
    enum { HEADER = 12, CHUNK_HEADER = 8 };
    const char *bytes = *text;
    const size_t total = *size;
    if (total < HEADER + CHUNK_HEADER || sc_little_endian(bytes + 8) > total ||
        sc_little_endian(bytes + HEADER) > total - HEADER - CHUNK_HEADER)
        return SC_REJECT(gltf->model->file, 0, "the file is cut short");
    *text = bytes + HEADER + CHUNK_HEADER;
    *size = sc_little_endian(bytes + HEADER);
    const size_t next = HEADER + CHUNK_HEADER + (*size + 3) / 4 * 4;
    if (next + CHUNK_HEADER <= total) {
        gltf->binary = bytes + next + CHUNK_HEADER;
        gltf->binary_size = SC_MIN(sc_little_endian(bytes + next), total - next - CHUNK_HEADER);
    }
    return SCONCE_OK;
}

static sconce_result check_extensions(const sc_gltf *gltf) {
    static const char *const lists[] = {"extensionsRequired", "extensionsUsed"};
    for (size_t list = 0; list < SC_COUNT(lists); list++) {
        const json_t *names = json_object_get(gltf->json, lists[list]);
        for (size_t i = 0; i < json_array_size(names); i++) {
            const char *name = json_string_value(json_array_get(names, i));
            if (!name || sc_find_word(extensions, name) >= 0)
                continue;
            if (list == 0 || sc_same_word(name, "KHR_mesh_quantization"))
                return SC_REFUSE(
                    SCONCE_ERROR_UNSUPPORTED, gltf->model->file, 0,
                    "the model needs the extension %s, which Sconce cannot read: export it without",
                    name);
            sc_warn(gltf->model->file, 0, "the extension %s is ignored", name);
        }
    }
    return SCONCE_OK;
}

static bool is_numeric(const json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!json_is_number(json_array_get(value, i)))
            return false;
    return json_is_number(value) || json_is_array(value);
}

static bool is_one_of(const json_t *object, const char *key, const char *const *words) {
    while (*words && !sc_json_is(object, key, *words))
        words++;
    return *words != NULL;
}

/* A value of the wrong kind would otherwise count as missing, and take its default in silence. */
static sconce_result check_values(const sc_file *file, json_t *owner) {
    static const char *const numbers[] = {"scene",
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
    static const char *const modes[] = {"OPAQUE", "MASK", "BLEND", NULL};
    static const char *const types[] = {"point", "spot", "directional", NULL};
    for (size_t i = 0; i < json_array_size(owner); i++)
        SC_TRY(check_values(file, json_array_get(owner, i)));
    if (json_object_get(owner, "alphaMode") && !is_one_of(owner, "alphaMode", modes))
        return SC_REJECT(file, 0, "a material's alphaMode must be OPAQUE, MASK or BLEND");
    const json_t *lights = json_object_get(json_object_get(owner, "KHR_lights_punctual"), "lights");
    for (size_t i = 0; i < json_array_size(lights); i++)
        if (!is_one_of(json_array_get(lights, i), "type", types))
            return SC_REJECT(file, 0, "the type of light %zu must be point, spot or directional",
                             i);

    for (void *at = json_object_iter(owner); at; at = json_object_iter_next(owner, at)) {
        const char *key = json_object_iter_key(at);
        json_t *value = json_object_iter_value(at);
        const int number = sc_find_word(numbers, key);
        if (number >= 0 && strcmp(numbers[number], key) == 0 && !is_numeric(value))
            return SC_REJECT(file, 0, "\"%s\" has a value that is not a number", key);
        const bool is_foreign =
            strcmp(key, "extras") == 0 || (strchr(key, '_') && sc_find_word(extensions, key) < 0);
        if (!is_foreign)
            SC_TRY(check_values(file, value));
    }
    return SCONCE_OK;
}

sconce_result sc_open_gltf(sc_gltf *gltf) {
    const sc_file *file = gltf->model->file;
    sc_text *content = gltf->model->content;
    gltf->is_binary = strncmp(content->chars.items, "glTF", 4) == 0;
    if (!gltf->is_binary)
        SC_TRY(sc_decode_text(content));
    const char *text = content->chars.items;
    size_t size = content->chars.count;
    if (gltf->is_binary)
        SC_TRY(split_chunks(gltf, &text, &size));

    json_error_t error = {0};
    gltf->json = json_loadb(text, size, JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, &error);
    if (!gltf->json)
        return SC_REJECT(file, gltf->is_binary ? 0 : (unsigned)SC_MAX(error.line, 0),
                         "not valid JSON: %s", error.text);
    const char *version = sc_json_string(json_object_get(gltf->json, "asset"), "version");
    if (!version)
        return SC_REJECT(file, 0, "not a glTF model: it has no asset.version");
    if (version[0] != '2')
        return SC_REFUSE(SCONCE_ERROR_UNSUPPORTED, file, 0,
                         "the model is glTF %s, and Sconce reads glTF 2", version);
    SC_TRY(check_extensions(gltf));
    if (json_array_size(json_object_get(gltf->json, "skins")) > 0)
        sc_warn(file, 0, SC_SKIN_WARNING);
    if (json_array_size(json_object_get(gltf->json, "animations")) > 0)
        sc_warn(file, 0, SC_ANIMATION_WARNING);
    return check_values(file, gltf->json);
}

/* `*bytes` stays NULL for a buffer that is in a data URI. */
static sconce_result open_buffer(sc_gltf *gltf, const json_t *view, const char **bytes,
                                 size_t *size) {
    const sc_file *file = gltf->model->file;
    const char *uri =
        sc_json_string(sc_json_item(gltf->json, "buffers", json_object_get(view, "buffer")), "uri");
    *bytes = uri ? NULL : gltf->binary;
    *size = gltf->binary_size;
    if (!uri || sc_starts_with(uri, "data:"))
        return SCONCE_OK;
    if (uri != gltf->buffer_uri) {
        sc_found found;
        SC_TRY(sc_find_uri(file, uri, &found));
        if (!found.path)
            return SC_REFUSE(SCONCE_ERROR_FILE, file, 0, "cannot find the file \"%s\"", uri);
        sc_text_free(&gltf->buffer);
        SC_TRY_AT(file, 0, sc_read_file(found.path, SC_MAX_FILE_SIZE, &gltf->buffer));
        gltf->buffer_uri = uri;
    }
    *bytes = gltf->buffer.chars.items;
    *size = gltf->buffer.chars.count;
    return SCONCE_OK;
}

static uint64_t size_in(const json_t *object, const char *key) {
    return (uint64_t)fmax(fmin(json_number_value(json_object_get(object, key)), UINT32_MAX), 0);
}

typedef enum channel { TRANSLATION, ROTATION, SCALE } channel;

static mat4s channel_matrix(channel kind, vec4s value) {
    return kind == TRANSLATION ? glms_translate_make(glms_vec3(value))
           : kind == SCALE     ? glms_scale_make(glms_vec3(value))
                               : glms_quat_mat4(glms_quat_init(value.x, value.y, value.z, value.w));
}

/* Sets `*is_read` to false for any accessor but one of plain floats. */
static sconce_result apply_channel(sc_gltf *gltf, const json_t *accessor, channel kind,
                                   sc_matrices *instances, bool *is_read) {
    enum { GL_FLOAT = 5126 };
    const sc_file *file = gltf->model->file;
    const json_t *view =
        sc_json_item(gltf->json, "bufferViews", json_object_get(accessor, "bufferView"));
    const char *bytes = NULL;
    size_t size = 0;
    if (view && size_in(accessor, "componentType") == GL_FLOAT &&
        !json_object_get(accessor, "sparse"))
        SC_TRY(open_buffer(gltf, view, &bytes, &size));
    *is_read = bytes != NULL;
    if (!bytes)
        return SCONCE_OK;

    const uint64_t width = sizeof(float) * (kind == ROTATION ? 4 : 3),
                   count = size_in(accessor, "count");
    const uint64_t stride = SC_MAX(size_in(view, "byteStride"), width);
    const uint64_t start = size_in(view, "byteOffset") + size_in(accessor, "byteOffset");
    if (count > SC_MAX_INSTANCES)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, file, 0, "more instances than the limit of %d",
                         SC_MAX_INSTANCES);
    if (count == 0 || start + (count - 1) * stride + width > size ||
        (instances->count && instances->count != count))
        return SC_REJECT(file, 0,
                         "the instances of a node do not fit their buffer, or differ in number");
    while (instances->count < count)
        SC_TRY(SC_PUSH(*instances, sconce_identity()));
    for (size_t i = 0; i < count; i++) {
        vec4s value = {{0}};
        memcpy(&value, bytes + start + i * stride, width);
        instances->items[i] = sc_public_mat4(
            glms_mat4_mul(sc_mat4(&instances->items[i]), channel_matrix(kind, value)));
    }
    return SCONCE_OK;
}

sconce_result sc_read_instances(sc_gltf *gltf, const json_t *node, sc_matrices *instances) {
    static const char *const names[] = {"TRANSLATION", "ROTATION", "SCALE"};
    const json_t *attributes =
        json_object_get(sc_extension_of(node, "EXT_mesh_gpu_instancing"), "attributes");
    bool is_read = true;
    instances->count = 0;
    for (channel kind = TRANSLATION; kind <= SCALE && is_read; kind++) {
        const json_t *accessor =
            sc_json_item(gltf->json, "accessors", json_object_get(attributes, names[kind]));
        if (accessor)
            SC_TRY(apply_channel(gltf, accessor, kind, instances, &is_read));
    }
    if (!is_read) {
        sc_warn(gltf->model->file, 0,
                "EXT_mesh_gpu_instancing is read only as floats in a binary buffer: the mesh is "
                "drawn once");
        instances->count = 0;
    }
    return instances->count > 0 ? SCONCE_OK : SC_PUSH(*instances, sconce_identity());
}
