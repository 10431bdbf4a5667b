/* glTF 2. Assimp gives the meshes, the images and the tree of nodes. The rest is read from the
 * JSON, since Assimp drops some of it and changes the meaning of more between its releases. */
#pragma once

#include "import/model/assimp.h"

#include <jansson.h>

typedef struct sc_gltf {
    sc_model *model;
    json_t *json;
    const char *binary; /* a GLB's own buffer */
    size_t binary_size;
    bool is_binary;
    sc_text buffer; /* the one in hand, if it is a file */
    const char *buffer_uri;
} sc_gltf;

/* Each of these takes NULL, and anything of the wrong type, as missing. */

static inline const json_t *sc_extension_of(const json_t *object, const char *name) {
    return json_object_get(json_object_get(object, "extensions"), name);
}

/* The item of `owner`'s array `list` that `index` stands for. */
static inline const json_t *sc_json_item(const json_t *owner, const char *list,
                                         const json_t *index) {
    return json_is_number(index) && json_number_value(index) >= 0 && json_number_value(index) < 1e9
               ? json_array_get(json_object_get(owner, list), (size_t)json_number_value(index))
               : NULL;
}

static inline float sc_json_float(const json_t *number, float fallback) {
    return json_is_number(number) ? (float)fmax(fmin(json_number_value(number), FLT_MAX), -FLT_MAX)
                                  : fallback;
}

static inline float sc_json_number(const json_t *object, const char *key, float fallback) {
    return sc_json_float(json_object_get(object, key), fallback);
}

static inline vec4s sc_json_vector(const json_t *object, const char *key, float fallback) {
    vec4s vector;
    for (size_t i = 0; i < 4; i++)
        vector.raw[i] = sc_json_float(json_array_get(json_object_get(object, key), i), fallback);
    return vector;
}

static inline const char *sc_json_string(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

/* Whether a string is this word, but for letter case and spaces around it. */
bool sc_json_is(const json_t *object, const char *key, const char *word);

/* Parses the JSON, and checks the version and the extensions. */
sconce_result sc_open_gltf(sc_gltf *gltf);

/* `json` is NULL for the default material. */
sconce_result sc_add_gltf_material(const sc_gltf *gltf, const json_t *json,
                                   const struct aiMaterial *images, sconce_material *material);

/* The set of texture coordinates that the material's maps are read with. */
unsigned sc_gltf_uv_set(const json_t *material);

typedef SC_ARRAY(sconce_mat4) sc_matrices;

/* The places of a node's mesh within the node: one, unless EXT_mesh_gpu_instancing gives more. */
sconce_result sc_read_instances(sc_gltf *gltf, const json_t *node, sc_matrices *instances);
