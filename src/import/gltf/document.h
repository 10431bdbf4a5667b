/* A glTF file's JSON, and error messages with JSON paths. */
#pragma once

#include "import/gltf/json.h"
#include "import/model/model.h"

typedef struct sc_bytes {
    const uint8_t *start;
    size_t size;
} sc_bytes;

typedef struct sc_gltf {
    sc_model *model;
    json_t *json;
    sc_bytes binary;           /* a GLB's BIN chunk */
    SC_ARRAY(sc_text) buffers; /* external buffers and decoded URIs */
    uint64_t input_size;       /* of the file and those buffers */
    uint64_t unpacked;         /* numbers decoded so far */
    const json_t *variant;     /* the chosen one of KHR_materials_variants, if any */
} sc_gltf;

/* Parses the JSON, and checks the version, the extensions and the value types. */
sconce_result sc_open_gltf(sc_gltf *gltf);
void sc_close_gltf(sc_gltf *gltf);

/* Prefixes the last error with the file and the JSON path of `owner`'s member `key`, or of `owner`
 * if `key` is NULL. */
void sc_gltf_locate_error(const sc_gltf *gltf, const json_t *owner, const char *key);

/* Fails with "file: meshes[0].primitives[1].indices: message". */
#define SC_GLTF_REFUSE(result, gltf, owner, key, ...)                                              \
    (sconce_set_error(result, __VA_ARGS__), sc_gltf_locate_error(gltf, owner, key), (result))
#define SC_GLTF_REJECT(gltf, owner, key, ...)                                                      \
    SC_GLTF_REFUSE(SCONCE_ERROR_FORMAT, gltf, owner, key, __VA_ARGS__)

/* Reads an integer below 2^32. Leaves `*size` unchanged if there is no such member. */
sconce_result sc_gltf_size(const sc_gltf *gltf, const json_t *owner, const char *key, size_t *size);

/* Fails if the member is a number outside the range. */
sconce_result sc_gltf_check_range(const sc_gltf *gltf, const json_t *owner, const char *key,
                                  float low, float high);

/* The object that `index` stands for in the array `list`; NULL if there is none. */
const json_t *sc_gltf_item(const json_t *list, const json_t *index);

/* Resolves the member `key` as an index into a top-level array, such as "accessors". Gives NULL if
 * there is no such member, and fails if the index is invalid. */
sconce_result sc_gltf_follow(const sc_gltf *gltf, const json_t *owner, const char *key,
                             const char *list, const json_t **item);

/* Like sc_gltf_follow, but the member is required. */
sconce_result sc_gltf_require(const sc_gltf *gltf, const json_t *owner, const char *key,
                              const char *list, const json_t **item);

/* The key in the model's `cache` for what is created from a JSON value. */
static inline uint64_t sc_gltf_key(const char *kind, const json_t *value) {
    return sc_cache_key(kind, (uintptr_t)value);
}
