/* A glTF file's JSON, and messages that say where in it a fault is. */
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
    sc_bytes binary;           /* a GLB's own buffer */
    SC_ARRAY(sc_text) buffers; /* the other files, and decoded URIs, so far */
    uint64_t input_size;       /* of the file and those */
    uint64_t unpacked;         /* numbers so far */
    const json_t *variant;     /* the chosen one of KHR_materials_variants, if any */
} sc_gltf;

/* Parses the JSON, and checks the version, the extensions and the kinds of values. */
sconce_result sc_open_gltf(sc_gltf *gltf);
void sc_close_gltf(sc_gltf *gltf);

/* Puts the file and the JSON path of `owner`'s member `key` before the latest error. With no `key`,
 * it is the path of `owner`. */
void sc_gltf_blame(const sc_gltf *gltf, const json_t *owner, const char *key);

/* Fails with "file: meshes[0].primitives[1].indices: message". */
#define SC_GLTF_REFUSE(result, gltf, owner, key, ...)                                              \
    (sconce_set_error(result, __VA_ARGS__), sc_gltf_blame(gltf, owner, key), (result))
#define SC_GLTF_REJECT(gltf, owner, key, ...)                                                      \
    SC_GLTF_REFUSE(SCONCE_ERROR_FORMAT, gltf, owner, key, __VA_ARGS__)

/* Leaves `*size` as it is if there is no such member. It is otherwise a whole number below 2^32. */
sconce_result sc_gltf_size(const sc_gltf *gltf, const json_t *owner, const char *key, size_t *size);

/* Fails if the member is a number outside the range. */
sconce_result sc_gltf_check_range(const sc_gltf *gltf, const json_t *owner, const char *key,
                                  float low, float high);

/* The object that `index` stands for in the array `list`; NULL if there is none. */
const json_t *sc_gltf_item(const json_t *list, const json_t *index);

/* The same for the member `key`, and one of the document's own arrays, such as "accessors". It
 * gives NULL if there is no such member, and fails if that is a wrong index. */
sconce_result sc_gltf_follow(const sc_gltf *gltf, const json_t *owner, const char *key,
                             const char *list, const json_t **item);

/* As that, but the member must be there. */
sconce_result sc_gltf_require(const sc_gltf *gltf, const json_t *owner, const char *key,
                              const char *list, const json_t **item);

/* A key for what is made of a JSON value, in the model's `made`. */
static inline uint64_t sc_gltf_key(const char *kind, const json_t *value) {
    return sc_made_key(kind, (uintptr_t)value);
}
